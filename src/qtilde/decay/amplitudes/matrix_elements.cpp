#include "qtilde/decay/amplitudes/matrix_elements.hpp"

#include <algorithm>
#include <cassert>
#include <cmath>

namespace qtilde {
namespace {

constexpr double rho_pole_mass = 0.775;
constexpr double rho_pole_width = 0.149;

/// The pole of a semileptonic form factor lies this far above the parent: K*(892) for K, and near
/// D_s* for D and B_c* for B.
constexpr double semileptonic_pole_gap = 0.4;

/// |F(s)|² of vector-meson dominance, up to a constant.
double rho_form_factor2(double s) {
  return 1 / (square(square(rho_pole_mass) - s) + square(rho_pole_mass * rho_pole_width));
}

/// dΓ/ds ∝ (1/s) β (1 + 2m²/s) p³ |F(s)|², with p the recoil's momentum.
double sample_lepton_pair_mass(double mass, double recoil, double lepton, Random& random) {
  const double low = 4 * square(lepton);
  const double high = square(mass - recoil);
  const double range = math::log(high / low);
  const double p_max = decay_momentum(mass, recoil, 0);
  const double bound = rho_form_factor2(std::min(high, square(rho_pole_mass)));
  for (int trial = 0; trial < max_decay_trials; ++trial) {
    const double s = low * math::exp(range * random.flat());
    const double p = decay_momentum(mass, recoil, std::sqrt(s)) / p_max;
    const double weight = std::sqrt(1 - low / s) * (1 + low / (2 * s)) * p * p * p;
    if (weight * rho_form_factor2(s) > bound * random.flat()) return std::sqrt(s);
  }
  throw EventError("no mass of a Dalitz pair was accepted");
}

/// Density 1 + cos²θ + (4m²/s) sin²θ.
double sample_lepton_cosine(double threshold_over_s, Random& random) {
  for (int trial = 0; trial < max_decay_trials; ++trial) {
    const double c = random.flat(-1, 1);
    if (1 + c * c + threshold_over_s * (1 - c * c) > 2 * random.flat()) return c;
  }
  throw EventError("no angle of a Dalitz pair was accepted");
}

}  // namespace

Vec3 polarised_direction(Vec3 polarisation, Random& random) {
  assert(norm2(polarisation) <= 1 + 1e-9);
  const Vec3 n = random.direction();
  return 2 * random.flat() < 1 + dot(n, polarisation) ? n : -n;
}

void sample_dalitz_decay(double mass, DecayProducts& products, Random& random) {
  const double recoil = products.mass[0];
  const double lepton = products.mass[1];
  const double pair_mass = sample_lepton_pair_mass(mass, recoil, lepton, random);
  const Vec3 axis = random.direction();
  const Vec4 pair = two_body_momentum(mass, pair_mass, recoil, axis);
  const double cosine = sample_lepton_cosine(square(2 * lepton / pair_mass), random);
  const Vec3 n = Axes::around(axis).to_global(direction(cosine, random.azimuth()));
  products.p[0] = Vec4{0, 0, 0, mass} - pair;
  products.p[1] =
      RestFrame(pair, pair_mass).to_lab(two_body_momentum(pair_mass, lepton, lepton, n));
  products.p[2] = pair - products.p[1];
}

void sample_three_pions(double mass, DecayProducts& products, Random& random) {
  const double bound = three_pion_bound(mass, products);
  const DalitzPoint point = sample_dalitz_plot(mass, products, random, [&](const DalitzPoint& x) {
    return x.cross2() > bound * random.flat();
  });
  orient(point, random.direction(), products, random);
}

void sample_weak_decay(double mass, Vec3 polarisation, DecayProducts& products, Random& random) {
  // P·p₀ = M E₀ and p₁·p₂ = M (end − E₀).
  const auto& m = products.mass;
  const double end = (square(mass) + square(m[0]) - square(m[1]) - square(m[2])) / (2 * mass);
  const double peak = std::clamp(end / 2, m[0], m[0] + max_kinetic_energy(mass, products, 0));
  const double bound = peak * (end - peak);
  const DalitzPoint point = sample_dalitz_plot(mass, products, random, [&](const DalitzPoint& x) {
    return x.energy[0] * (end - x.energy[0]) > bound * random.flat();
  });
  orient(point, polarised_direction(polarisation, random), products, random);
}

void sample_semileptonic(double mass, DecayProducts& products, Random& random) {
  // In the rest frame the bracket is ∝ |p₂|² − (E₀ − E₁)² + m₀² + m₁², and |p₂| f peaks at q² = 0.
  const auto& m = products.mass;
  const double pole2 = square(mass + semileptonic_pole_gap);
  const auto inverse_f2 = [&](double hadron_energy) {
    return square(1 - (square(mass) + square(m[2]) - 2 * mass * hadron_energy) / pole2);
  };
  const double leptons = square(m[0]) + square(m[1]);
  const double bound = square(decay_momentum(mass, m[2], 0)) + leptons / inverse_f2(m[2]);
  const DalitzPoint point = sample_dalitz_plot(mass, products, random, [&](const DalitzPoint& x) {
    return x.p2[2] - square(x.energy[0] - x.energy[1]) + leptons >
           bound * inverse_f2(x.energy[2]) * random.flat();
  });
  orient(point, random.direction(), products, random);
}

void sample_tau_to_hadrons(double mass, DecayProducts& products, Random& random) {
  // |M|² ∝ (1 − r)(1 + 2r) = x (3 − 2x) ≤ 9/8, with x = 2E_ν / m_τ = 1 − r.
  for (int trial = 0; trial < max_decay_trials; ++trial) {
    sample_phase_space(mass, products, random);
    const double x = 2 * products.p[0].e / mass;
    if (x * (3 - 2 * x) > 1.125 * random.flat()) return;
  }
  throw EventError("no hadronic decay of a tau was accepted");
}

}  // namespace qtilde
