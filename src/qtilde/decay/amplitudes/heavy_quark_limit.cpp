// The mesons follow Leibovich, Ligeti, Stewart and Wise (hep-ph/9705467), with the corrections in
// 1/m that the mass splittings fix. The excited baryons follow Leibovich and Stewart
// (hep-ph/9711257).
#include "qtilde/decay/amplitudes/heavy_quark_limit.hpp"

#include <algorithm>
#include <cmath>

#include "qtilde/core/math.hpp"

namespace qtilde {
namespace {

constexpr double half_over_charm = 1 / (2 * 1.4);  // 1/2m, in GeV⁻¹
constexpr double half_over_bottom = 1 / (2 * 4.8);
constexpr double ground_binding = 0.4;  // Λ̄, in GeV
constexpr double p_wave_binding = 0.78;

/// In units of the parent's mass.
struct WeakRecoil {
  double r;  ///< the daughter's mass
  double w;  ///< its Lorentz factor
  double p;  ///< √(w² − 1)
  double q;

  WeakRecoil(double parent, double daughter, double q2)
      : r(daughter / parent),
        w(std::max(1.0, (square(parent) + square(daughter) - q2) / (2 * parent * daughter))),
        p(std::sqrt(w * w - 1)),
        q(std::sqrt(q2) / parent) {}

  /// The Isgur-Wise function of slope ρ².
  double overlap(double slope) const { return math::pow(2 / (w + 1), 2 * slope); }

  /// For the current g₊ (v + v′) + g₋ (v − v′).
  HelicityAmplitudes to_scalar(double sum, double difference) const {
    return {.zero = p * (sum * (1 + r) - difference * (1 - r)),
            .time = sum * (w + 1) * (1 - r) - difference * (w - 1) * (1 + r)};
  }

  /// For the current f₁ ε + (f₂ v + f₃ v′) ε·v, and g times the antisymmetric one.
  HelicityAmplitudes to_vector(double f1, double f2, double f3, double g) const {
    return {.plus = q * (f1 - p * g),
            .minus = q * (f1 + p * g),
            .zero = f1 * (w - r) + p * p * (r * f2 + f3),
            .time = p * (f1 + f2 * (1 - r * w) + f3 * (w - r))};
  }

  HelicityAmplitudes to_ground_state(int twice_spin) const {
    return twice_spin == 0 ? to_scalar(1, 0) : to_vector(w + 1, 0, -1, 1);
  }
};

HelicityAmplitudes scaled(double factor, const HelicityAmplitudes& h) {
  return {factor * h.plus, factor * h.minus, factor * h.zero, factor * h.time};
}

HelicityTerms to_tensor_meson(const WeakRecoil& recoil, double overlap) {
  const HelicityAmplitudes h = scaled(recoil.p * overlap, recoil.to_ground_state(2));
  // The factors couple ε·v and the spin of the ground state to spin 2.
  const double across = std::sqrt(1.0 / 2);
  const double along = std::sqrt(2.0 / 3);
  return {{{{{.plus = across * h.plus}, 2},
            {{.minus = across * h.minus}, -2},
            {{.zero = along * h.zero, .time = along * h.time}, 0}}},
          3};
}

HelicityTerms to_excited_meson(const WeakRecoil& recoil, const DaughterState& state) {
  const double w = recoil.w;
  const double splitting = w * p_wave_binding - ground_binding;
  const auto one_term = [&](double factor, const HelicityAmplitudes& h) {
    return HelicityTerms{{{{scaled(factor, h)}}}, 1};
  };
  if (state.kind == DaughterState::Kind::radial_meson) {
    // It is orthogonal to the ground state, but for the corrections in 1/m.
    constexpr double at_rest = 0.1;
    return one_term((w - 1 + at_rest) * recoil.overlap(1.5),
                    recoil.to_ground_state(state.twice_spin));
  }
  if (state.kind == DaughterState::Kind::meson_with_j_half) {
    const double sum = -3 * (half_over_charm + half_over_bottom) * splitting / (w + 1);
    return one_term(recoil.overlap(1), state.twice_spin == 0 ? recoil.to_scalar(sum, 1)
                                                             : recoil.to_vector(w - 1, 0, -1, 1));
  }
  if (state.twice_spin == 4) return to_tensor_meson(recoil, recoil.overlap(1.5));
  const double delta = 4 * half_over_charm * splitting;
  return one_term(recoil.overlap(1.5),
                  recoil.to_vector((w + 1) * (w - 1 + delta), 3, 2 - w - delta, w + 1 + delta));
}

}  // namespace

// Those of a free quark, times the overlap of the light quarks.
BaryonCurrents baryon_currents(double parent, double daughter, const DaughterState& state,
                               double q2) {
  const WeakRecoil recoil(parent, daughter, q2);
  const auto [r, w, p, q] = recoil;
  // The slope of Λ_b → Λ_c is LHCb's (arXiv:1709.01920). A light baryon's form factors fall as a
  // dipole.
  double overlap =
      state.kind == DaughterState::Kind::free_quark ? 1 : recoil.overlap(state.is_light ? 1 : 1.63);
  if (state.kind == DaughterState::Kind::excited_baryon) {
    constexpr double at_rest = 0.1;  // from the corrections in 1/m
    overlap *= std::sqrt(p * p + at_rest);
  }
  const double small = overlap * std::sqrt(w - 1);
  const double large = overlap * std::sqrt(w + 1);
  const double across = std::sqrt(2.0) * q;
  return {{.minus = across * small, .zero = (1 + r) * small, .time = (1 - r) * large},
          {.minus = across * large, .zero = (1 - r) * large, .time = (1 + r) * small}};
}

HelicityTerms heavy_quark_terms(double parent, double daughter, const DaughterState& state,
                                double q2) {
  if (state.twice_spin % 2 == 0) return to_excited_meson({parent, daughter, q2}, state);
  const auto [v, a] = baryon_currents(parent, daughter, state, q2);
  return {{{{{.minus = v.minus + a.minus, .zero = v.zero + a.zero, .time = v.time + a.time}, -1},
            {{.plus = v.minus - a.minus, .zero = v.zero - a.zero, .time = v.time - a.time}, 1}}},
          2};
}

}  // namespace qtilde
