#pragma once

#include <array>

#include "qtilde/core/event.hpp"
#include "qtilde/core/random.hpp"
#include "qtilde/hadron/remnant_parameters.hpp"
#include "qtilde/hadron/remnants_splitting.hpp"

namespace qtilde {

class Pdf;
struct HadronParameters;

/// Turns what is left of two (anti)protons into partons. Each beam's last space-like parton is
/// forced back to a u or d of the hadron: any other quark comes from a gluon, and a gluon from a u
/// or d. A diquark takes the rest of the beam. There are no further interactions.
class Remnants {
 public:
  /// Keeps no reference to its arguments. The constituent masses come from `hadron`.
  Remnants(const Pdf& pdf, const RemnantParameters& parameters, const HadronParameters& hadron);

  /// Each beam must have two adjacent children: its outermost space-like parton, and a final
  /// placeholder of id pdg::remnant with the rest of its momentum and the complementary colours.
  /// Beam 0 runs along +z. Adds one vertex, from both placeholders to the forced partons and the
  /// two diquarks, which are final and at their constituent masses. No other particle moves.
  /// Returns false, with the record untouched, if the placeholders' joint mass is too small.
  bool resolve(Event& event, Random& random) const;

 private:
  struct System;
  struct Side;

  System draw(const Side& side, Random& random) const;

  ForcedSplitting splitting_;
  std::array<double, 6> masses_{};  ///< by PDG number
  double max_scale_;
  double ln_range_;  ///< ln(min_scale/max_scale)
};

}  // namespace qtilde
