#pragma once

#include <memory>
#include <vector>

#include "qtilde/generator/shower_rules.hpp"
#include "qtilde/hard/process.hpp"
#include "qtilde/io/lhe/header.hpp"
#include "qtilde/pdf/pdf.hpp"

namespace qtilde {

/// How the events of a Les Houches file are showered: by our matching if the file is ours, and else
/// by what its header and first events tell.
class LheRules {
 public:
  LheRules(Settings settings, const LheHeader& header, const std::vector<int>& radiated_decays);

  /// Null for lepton beams.
  const Pdf* pdf() const { return pdf_.get(); }

  /// Throws InputError if the event is not of the process that the file's card names.
  void apply_to(HardEvent& hard) const;

 private:
  struct OfProcess {
    std::unique_ptr<const HardProcess> process;  ///< where its matching is needed
    ShowerRules rules;
  };

  std::unique_ptr<const Pdf> pdf_;
  std::vector<OfProcess> processes_;
};

ForeignMatching foreign_matching(const LheHeader& header);

inline bool is_from_powheg_box(const LheHeader& header) {
  return foreign_matching(header) == ForeignMatching::powheg_box;
}

}  // namespace qtilde
