// The coupling and rotation of spins (Review of Particle Physics, "Clebsch-Gordan coefficients,
// spherical harmonics, and d functions"). All spins and their components are doubled.
#pragma once

namespace qtilde {

/// ⟨j₁ m₁; j₂ m₂ | J, m₁ + m₂⟩.
double clebsch_gordan(int j1, int m1, int j2, int m2, int total);

/// d^j_{m′m}(θ).
double wigner_d(int j, int m_prime, int m, double cos_theta);

}  // namespace qtilde
