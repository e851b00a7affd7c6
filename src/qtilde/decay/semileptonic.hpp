// A hadron's decay to two leptons and one or two hadrons, by its form factors
// (docs/decays.md#semileptonic-decays).
#pragma once

#include "qtilde/core/random.hpp"
#include "qtilde/decay/amplitudes/phase_space.hpp"
#include "qtilde/decay/decay_modes.hpp"

namespace qtilde {

/// Draws the momenta, the hadron's spin and the charged lepton's polarisation.
void sample_with_form_factors(double mass, const DecayMode& mode, DecayProducts& products,
                              Random& random);

}  // namespace qtilde
