// Recognises a sample that needs merging by its events (docs/lhe.md#settings).
#pragma once

#include <cstdint>
#include <map>

#include "qtilde/core/event.hpp"

namespace qtilde {

/// Which numbers of jets come with each final state. The order of the events does not matter.
class JetMultiplicities {
 public:
  void add(const Event& hard);
  /// Whether the shower of some events makes jets that others have from their matrix element. One
  /// more jet is no such sign at NLO, where it is the real emission.
  bool overlap(bool is_nlo) const;

 private:
  /// Sets of multiplicities, with bit n for n jets.
  struct Seen {
    std::uint64_t all = 0;
    std::uint64_t radiating = 0;  ///< with a SCALUP that lets the shower make a jet
    std::uint64_t with_gluon = 0;
  };

  std::map<std::uint64_t, Seen> by_final_state_;
  bool has_negative_weights_ = false;
};

}  // namespace qtilde
