// B → K(*) ℓ⁺ℓ⁻ and its like (docs/decay-files.md#models).
#pragma once

#include "qtilde/core/random.hpp"
#include "qtilde/decay/amplitudes/phase_space.hpp"
#include "qtilde/decay/decay_modes.hpp"

namespace qtilde {

/// Draws the momenta, the vector meson's analyser and each lepton's own polarisation.
void sample_penguin_decay(double mass, const DecayMode& mode, DecayProducts& products,
                          Random& random);

}  // namespace qtilde
