// Decays that are not flat in phase space, in the parent's rest frame. DecayModel gives the order
// of the products. Only a tau's spin enters here; every other parent decays isotropically.
#pragma once

#include "qtilde/core/random.hpp"
#include "qtilde/decay/amplitudes/phase_space.hpp"

namespace qtilde {

/// A unit vector with density 1 + n·`polarisation`, whose length is at most one.
Vec3 polarised_direction(Vec3 polarisation, Random& random);

/// X ℓ⁻ ℓ⁺ through a virtual photon (Kroll and Wada, Phys. Rev. 98 (1955) 1355), with a ρ pole as
/// the form factor.
void sample_dalitz_decay(double mass, DecayProducts& products, Random& random);

/// A vector meson to three pseudoscalars: |M|² ∝ |p₀ × p₁|².
void sample_three_pions(double mass, DecayProducts& products, Random& random);
/// The momenta form a triangle with a perimeter of at most √(M² − (Σm)²), largest if equilateral.
inline double three_pion_bound(double mass, const DecayProducts& products) {
  const double threshold = products.mass[0] + products.mass[1] + products.mass[2];
  return (0.75 / 81) * square((mass - threshold) * (mass + threshold));
}

/// V−A: |M|² ∝ (P·p₀)(p₁·p₂). Product 0 follows `polarisation`, the parent's spin or, for an
/// antifermion, its opposite.
void sample_weak_decay(double mass, Vec3 polarisation, DecayProducts& products, Random& random);

/// Spin 0 to two leptons and spin 0: |M|² ∝ f(q²)² [2 (P·p₀)(P·p₁) − M² p₀·p₁], with one pole in f.
void sample_semileptonic(double mass, DecayProducts& products, Random& random);

/// τ → ν and several hadrons, with a transverse hadronic current and no resonance in it.
void sample_tau_to_hadrons(double mass, DecayProducts& products, Random& random);

/// The rate of τ → ν + vector relative to its largest, at r = (m / m_τ)² (Tsai, Phys. Rev. D 4
/// (1971) 2821).
constexpr double tau_vector_rate(double r) { return square(1 - r) * (1 + 2 * r); }

/// How far that vector follows the tau's spin; a pseudoscalar follows it fully.
constexpr double tau_vector_analysing_power(double r) { return (1 - 2 * r) / (1 + 2 * r); }

}  // namespace qtilde
