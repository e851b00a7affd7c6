// The Dalitz plots that only a decay file asks for (docs/decay-files.md#models).
#pragma once

#include "qtilde/core/random.hpp"
#include "qtilde/decay/amplitudes/phase_space.hpp"
#include "qtilde/decay/isobars/isobar_model.hpp"

namespace qtilde {

/// ψ(2S) → J/ψ π π and the like: M ∝ ε·ε′ (m²(ππ) − 4m²) (Brown and Cahn, Phys. Rev. Lett. 35
/// (1975) 1). The first product inherits the analyser, which is zero if the parent has none.
void sample_dipion_transition(double mass, Vec3 analyser, DecayProducts& products, Random& random);

/// η → π⁺ π⁻ π⁰: |M|² ∝ 1 − 1.07 y, where y = 3T/Q − 1 for the last pion's kinetic energy T.
void sample_eta_dalitz(double mass, DecayProducts& products, Random& random);

void sample_isobars(double mass, const IsobarModel& model, DecayProducts& products, Random& random);

}  // namespace qtilde
