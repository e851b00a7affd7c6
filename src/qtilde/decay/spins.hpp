// The spins of particles that have yet to decay (docs/decays.md#tau-spin).
#pragma once

#include <array>
#include <complex>
#include <vector>

#include "qtilde/core/event.hpp"
#include "qtilde/core/kinematics.hpp"

namespace qtilde {

/// The amplitude to make two particles of spin ½, by the spin along z of the first and then of the
/// second, up before down.
using SpinAmplitude = std::array<std::array<std::complex<double>, 2>, 2>;

/// A decay has the rate 1 + h·P, with h its polarimeter vector and P the polarisation. The first of
/// a pair to decay passes its h on to the second (Collins, Nucl. Phys. B 304 (1988) 794).
class Spins {
 public:
  struct State {
    Index particle = no_particle;
    Vec3 polarisation{};  ///< along `axes`; of a vector meson, its analyser
    Axes axes{};          ///< in the rest frame that a boost from the laboratory reaches
    int partner = -1;     ///< among the states, while both have yet to decay
    SpinAmplitude amplitude{};
  };

  void clear() { states_.clear(); }

  void add(Index particle, Vec3 polarisation) {
    states_.push_back({.particle = particle, .polarisation = polarisation});
  }
  void add_pair(std::array<Index, 2> particles, const std::array<Axes, 2>& axes,
                const SpinAmplitude& amplitude);

  /// Two that fly apart with no spin in all, which holds along any axes that they share.
  void add_singlet(std::array<Index, 2> particles, const std::array<Axes, 2>& axes) {
    add_pair(particles, axes, {{{0, 1}, {-1, 0}}});
  }

  /// Null if nothing is known of its spin.
  const State* find(Index particle) const {
    for (const State& state : states_) {
      if (state.particle == particle) return &state;
    }
    return nullptr;
  }

  /// `polarimeter` is along the state's axes.
  void note_decay(const State& state, Vec3 polarimeter);

 private:
  std::vector<State> states_;
};

}  // namespace qtilde
