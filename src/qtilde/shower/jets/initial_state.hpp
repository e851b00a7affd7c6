// Initial-state jets and their recoil (docs/shower.md#recoil). Intrinsic pT is arXiv:0708.4390,
// eq. 8.1.
#pragma once

#include <array>
#include <optional>
#include <vector>

#include "qtilde/core/scatter.hpp"
#include "qtilde/shower/backward.hpp"
#include "qtilde/shower/jets/final_state.hpp"

namespace qtilde {

/// Showers the two incoming partons backward, and what they emit forward. Each side is then
/// boosted along the beam so that the hard final state keeps its mass and rapidity.
class InitialState {
 public:
  struct Start {
    const BackwardEvolution& evolution;
    double intrinsic_pt;
    double factor;  ///< on the first q̃
    bool has_spin;
  };

  /// Draws both chains of branchings, and plants the jets of what they emit. Returns the hardest
  /// emission off a quark's line.
  Emission plant(const Start& start, const ShowerContext& context);

  /// Once the jets have grown, adds each beam's remnant and chain of partons, with their jets. Each
  /// chain ends in a copy on the mass shell; the two share the space-like partons' momentum.
  /// Returns the vertex at which they collide, or nothing if the beams have too little energy.
  /// `new_mass` is that of the collision, if it is to differ from the hard event's.
  std::optional<ShoweredVertex> write(std::optional<double> new_mass,
                                      const ShowerContext& context) const;

  /// The jet of the forced branching, if it was on either side.
  Index forced_emission() const;

 private:
  struct Step {
    Branching branching;
    Parton parent;
    Parton emitted;
    Side side;  ///< on which a gluon is emitted
    Azimuth phi;
    Polarisation polarisation;  ///< of what is emitted
    bool is_forced;
    double plus = 0;  ///< p⁺, k and jet of what is emitted
    Vec2 k{};
    Index jet = no_particle;
  };

  /// Light-cone components, with p⁺ along the side's own beam.
  struct Momentum {
    double plus = 0;
    double minus = 0;
    Vec2 k{};
  };

  /// One beam's side, before its boost.
  struct Chain {
    std::vector<Step> steps;  ///< from the hard process outwards
    Momentum outermost;
  };

  static Emission evolve(std::size_t beam, Chain& chain, const Start& start,
                         const ShowerContext& context);
  static void plant_jets(Chain& chain, const ShowerContext& context);
  /// The space-like parton that a step leaves.
  static Momentum after(const Momentum& p, const Step& step, const Jets& jets);
  static Momentum innermost(const Chain& chain, const Jets& jets);
  static Index write_chain(std::size_t beam, const Chain& chain, double boost,
                           const ShowerContext& context);

  std::array<Chain, 2> chains_;
};

}  // namespace qtilde
