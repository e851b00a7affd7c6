// The hadronic side of a semileptonic decay (docs/decays.md#semileptonic-decays).
#pragma once

#include <numbers>

#include "qtilde/core/random.hpp"
#include "qtilde/decay/file/model_arguments.hpp"
#include "qtilde/model/particle_table.hpp"

namespace qtilde {

/// By the helicity of the W, each times √q². For a heavy quark, not an antiquark, `minus` is the
/// larger. A daughter without spin has only the last two.
struct HelicityAmplitudes {
  double plus = 0;
  double minus = 0;
  double zero = 0;
  double time = 0;
};

/// The amplitudes that add incoherently. A daughter of spin 0 or 1 has one term, and any other has
/// one for each of its helicities.
struct HelicityTerms {
  struct Term {
    HelicityAmplitudes amplitudes;
    int twice_helicity = 0;
  };
  std::array<Term, 3> terms{};
  std::size_t size = 0;

  const Term* begin() const { return terms.data(); }
  const Term* end() const { return terms.data() + size; }
};

/// In place of a vector meson's analyser, it lets each amplitude of a term count in full. Its
/// azimuth averages their interference away.
inline Vec3 any_helicity(Random& random) {
  const Azimuth phi = random.azimuth();
  return {std::numbers::sqrt2 * phi.cos, std::numbers::sqrt2 * phi.sin, 1};
}

struct WeakTransition {
  DecayModel model =
      DecayModel::heavy_quark;  ///< or `vector_poles`, or `penguin` for two neutrinos
  bool to_vector = false;
  double parent = 0;  ///< the masses
  double daughter = 0;
  std::optional<HeavyQuarkShape> shape{};  ///< in place of the measured one
  std::optional<DaughterState> state{};    ///< unless the daughter is a meson of the ground state

  /// The daughter's, in the parent's rest frame.
  double momentum(double q2) const;
  /// Up to a constant factor.
  HelicityTerms terms(double q2) const;
  /// The one term of a meson of the ground state.
  HelicityAmplitudes amplitudes(double q2) const;
};

}  // namespace qtilde
