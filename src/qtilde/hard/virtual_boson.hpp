// A Z/γ* or W between an incoming fermion's line and a pair of fermions
// (docs/jets.md#bosons-with-a-jet).
#pragma once

#include <array>
#include <vector>

#include "qtilde/hard/process_kind.hpp"
#include "qtilde/model/electroweak.hpp"
#include "qtilde/resonances/resonance_decays.hpp"

namespace qtilde {

class VirtualBoson {
 public:
  /// With the channels that the request chooses for this PDG number.
  VirtualBoson(int id, const HardRequest& request);

  /// σ̂(q q̄ → f f̄) in GeV⁻², without a CKM element.
  double cross_section(int quark, double q2) const;

  struct Decay {
    std::array<int, 2> products;
    Chirality incoming;
    Chirality fermion;
    double rate;  ///< |A|², with the colours and the phase space of the products
  };
  /// Σ |A|² over the decays, for a left-handed and a right-handed incoming fermion.
  std::array<double, 2> rates(int incoming, double q2) const;
  /// Those that are open, for one chirality of the incoming fermion.
  std::vector<Decay> decays(int incoming, Chirality chirality, double q2) const;
  /// `weights` are the factors on those two rates.
  Decay draw_decay(int incoming, double q2, Random& random,
                   std::array<double, 2> weights = {1, 1}) const;

 private:
  struct Pair {
    std::array<int, 2> products;
    double least_mass;
    double mass2;
    double factor;
  };

  template <class Visit>
  void for_each_decay(int incoming, double q2, const Visit& visit) const;

  bool is_neutral_;
  Electroweak electroweak_;
  std::vector<Pair> pairs_;
};

}  // namespace qtilde
