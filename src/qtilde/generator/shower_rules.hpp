// How the hard events of one process, or of one file, are showered
// (docs/architecture.md#one-event).
#pragma once

#include <cstdint>
#include <optional>
#include <vector>

#include "qtilde/hard/hard_source.hpp"
#include "qtilde/resonances/first_emissions.hpp"
#include "qtilde/settings/settings.hpp"

namespace qtilde {

/// What another program has done of the first emission.
enum class ForeignMatching : std::uint8_t {
  none,
  powheg_box,
  herwigpp,  ///< MC@NLO for a shower like ours
  mcatnlo,   ///< for another one
};

class ShowerRules {
 public:
  /// For one process of ours. `matching` is its own, and must outlive the rules.
  ShowerRules(const Settings& settings, const ShowerMatching* matching);
  /// `radiated_decays` are the resonances whose decays have had their emissions.
  ShowerRules(const Settings& settings, ForeignMatching matching, std::vector<int> radiated_decays);

  bool labels_h_events() const {
    return matching_ != nullptr && has_hard_events(mode_, Zone::dead);
  }

  /// To an event whose record is filled. The rules must stay in place while it is showered.
  void apply_to(HardEvent& hard) const;

 private:
  Matching mode_;
  const ShowerMatching* matching_ = nullptr;
  VetoRule veto_rule_ = VetoRule::pt;
  Recoil recoil_;
  bool follows_herwigpp_ = false;
  SpinSource spins_ = SpinSource::record;
  bool is_hardest_scatter_ = false;
  bool radiates_;
  std::optional<FirstEmissions> decay_emissions_;
};

}  // namespace qtilde
