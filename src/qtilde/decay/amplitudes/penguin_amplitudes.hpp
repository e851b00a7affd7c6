// The helicity amplitudes of b → s ℓ⁺ℓ⁻ in a meson (Altmannshofer et al., arXiv:0811.1214,
// section 3), without charmonium resonances.
#pragma once

#include <array>
#include <complex>

#include "qtilde/decay/file/model_arguments.hpp"

namespace qtilde {

/// By the helicity of the lepton pair, each times √q². They are those of a b quark, not of its
/// antiquark. A daughter without spin has only `zero`.
struct PenguinCurrent {
  std::complex<double> plus{};
  std::complex<double> minus{};
  std::complex<double> zero{};
};

struct PenguinAmplitudes {
  PenguinCurrent vector;  ///< by the leptons' current that it couples to
  PenguinCurrent axial;
  double time = 0;  ///< of the axial one
};

PenguinAmplitudes penguin_amplitudes(double parent, double daughter, bool to_vector, double q2);

/// For a baryon or a free quark, of the helicity −½ and then +½.
std::array<PenguinAmplitudes, 2> baryon_penguin_amplitudes(double parent, double daughter,
                                                           const DaughterState& state, double q2);

}  // namespace qtilde
