// The accept step of the veto algorithm, which the forward and backward evolution and POWHEG's
// hardest emission share (docs/shower.md#variations).
#pragma once

#include <algorithm>

#include "qtilde/core/random.hpp"
#include "qtilde/core/tally.hpp"
#include "qtilde/shower/coupling.hpp"
#include "qtilde/shower/emission.hpp"
#include "qtilde/shower/scale_variation.hpp"

namespace qtilde {

/// One event's state of the veto algorithm.
struct Veto {
  Random& random;
  Tally& tally;
  double pt2_max;
  ScaleVariation* variation = nullptr;  ///< told of every branching and probe, if there is one
  VetoRule rule = VetoRule::pt;
  bool is_probe = false;  ///< its trials only count in the variation
  /// A gluon makes a heavy pair only if the limit on pT is above twice the quark's mass.
  bool limits_heavy_pairs = false;
  std::uint64_t trials = 0;

  double exponential() {
    ++trials;
    return random.exponential();
  }

  bool spares_photons() const { return rule != VetoRule::pt; }

  /// The flat number that decides a trial. A probe's is 0, so that no short cut drops it.
  double level() { return is_probe ? 0 : random.flat(); }

  /// Keeps a trial with probability αs/bound × factor × rest(). The last is costly, and at most 1.
  template <class Rest>
  bool accept(const ShowerCoupling& coupling, double scale2, double factor, const Rest& rest,
              double level) {
    if (is_probe) [[unlikely]] {
      variation->count_probe(coupling, scale2, factor * rest());
      return false;
    }
    const double probability = coupling.alphas_over_bound(scale2) * factor;
    if (!(level < probability && level < probability * rest())) return false;
    if (variation != nullptr) variation->count_branching(coupling, scale2);
    return true;
  }

  bool accept(const ShowerCoupling& coupling, double scale2, double factor, double level) {
    return accept(coupling, scale2, factor, [] { return 1.0; }, level);
  }

  /// Gives the variation, if any, the Sudakov factor of a stretch in which nothing has branched.
  /// `run_trials(probe)` must cover just that stretch.
  template <class Trials>
  void probe(const Trials& run_trials) const {
    if (variation == nullptr) [[likely]]
      return;
    Veto probing{variation->random, tally, pt2_max, variation, rule, true};
    for (int pass = 0; pass < ScaleVariation::passes; ++pass) run_trials(probing);
  }
};

}  // namespace qtilde
