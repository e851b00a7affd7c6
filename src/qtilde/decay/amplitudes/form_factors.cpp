// The form factors of Caprini, Lellouch and Neubert (hep-ph/9712417), with the parameters of HFLAV
// (arXiv:2206.07501), and the helicity amplitudes of Körner and Schuler (Z. Phys. C 46 (1990) 93).
#include "qtilde/decay/amplitudes/form_factors.hpp"

#include <cmath>
#include <numbers>

#include "qtilde/core/kinematics.hpp"
#include "qtilde/decay/amplitudes/heavy_quark_limit.hpp"
#include "qtilde/decay/amplitudes/penguin_amplitudes.hpp"

namespace qtilde {
namespace {

struct VectorFormFactors {
  double v;
  double a0;
  double a1;
  double a2;
};

/// The daughter's Lorentz factor w.
double recoil_of(const WeakTransition& t, double q2) {
  return (square(t.parent) + square(t.daughter) - q2) / (2 * t.parent * t.daughter);
}

double conformal_variable(double w) {
  const double root = std::sqrt(w + 1);
  return (root - std::numbers::sqrt2) / (root + std::numbers::sqrt2);
}

/// R* = 2√(Mm)/(M + m), squared.
double mass_factor2(const WeakTransition& t) {
  return 4 * t.parent * t.daughter / square(t.parent + t.daughter);
}

VectorFormFactors heavy_vector(const WeakTransition& t, double q2) {
  const auto [slope, r0, r1, r2, linear, curvature, delta] =
      t.shape.value_or(HeavyQuarkShape{.slope = 1.121, .r1 = 1.269, .r2 = 0.853});
  const double w = recoil_of(t, q2);
  const double z = conformal_variable(w);
  const double h = linear ? 1 - slope * (w - 1)
                          : 1 + z * (-8 * slope + z * (53 * slope - 15 - z * (231 * slope - 91)));
  const double u = linear ? 0 : w - 1;
  return {.v = h * (r1 + u * (-0.12 + 0.05 * u)),
          .a0 = h * (r0 + u * (-0.11 + 0.01 * u)),
          .a1 = h * mass_factor2(t) * (w + 1) / 2,
          .a2 = h * (r2 + u * (0.11 - 0.06 * u))};
}

/// One pole each, placed as in the fits to D → K*ℓν. The ratios are the PDG's for K*, ρ and φ.
VectorFormFactors light_vector(const WeakTransition& t, double q2) {
  constexpr double vector_ratio = 1.5;
  constexpr double a2_ratio = 0.8;
  const auto pole = [&](double gap) { return 1 / (1 - q2 / square(t.parent + gap)); };
  const double a0 = (t.parent + t.daughter - (t.parent - t.daughter) * a2_ratio) / (2 * t.daughter);
  const double axial = pole(0.63);
  return {vector_ratio * pole(0.24), a0 * pole(0.1), axial, a2_ratio * axial};
}

HelicityAmplitudes heavy_scalar(const WeakTransition& t, double q2) {
  const HeavyQuarkShape shape = t.shape.value_or(HeavyQuarkShape{.slope = 1.129});
  const double slope = shape.slope;
  const double w = recoil_of(t, q2);
  const double z = conformal_variable(w);
  const double f_plus = shape.linear
                            ? 1 - slope * (w - 1) + shape.curvature * square(w - 1)
                            : 1 + z * (-8 * slope + z * (51 * slope - 10 - z * (252 * slope - 84)));
  // S₁/V₁ of Tanaka and Watanabe (arXiv:1005.4306).
  const double scalar_ratio = 1 + shape.delta * (-0.019 + (w - 1) * (0.041 - 0.015 * (w - 1)));
  const double f_zero = scalar_ratio * f_plus * mass_factor2(t) * (w + 1) / 2;
  return {.zero = 2 * t.parent * t.momentum(q2) * f_plus,
          .time = (square(t.parent) - square(t.daughter)) * f_zero};
}

}  // namespace

double WeakTransition::momentum(double q2) const {
  return decay_momentum(parent, daughter, std::sqrt(q2));
}

HelicityTerms WeakTransition::terms(double q2) const {
  return state ? heavy_quark_terms(parent, daughter, *state, q2)
               : HelicityTerms{{{{amplitudes(q2)}}}, 1};
}

HelicityAmplitudes WeakTransition::amplitudes(double q2) const {
  if (model == DecayModel::penguin) {
    // Only the Z and the box make neutrinos, so the current is that of C₁₀.
    const PenguinCurrent h = penguin_amplitudes(parent, daughter, to_vector, q2).axial;
    return {h.plus.real(), h.minus.real(), h.zero.real()};
  }
  if (!to_vector) return heavy_scalar(*this, q2);
  const auto [v, a0, a1, a2] =
      model == DecayModel::heavy_quark ? heavy_vector(*this, q2) : light_vector(*this, q2);
  const double sum = parent + daughter;
  const double root = 2 * parent * momentum(q2);
  const double q = std::sqrt(q2);
  const double gap = square(parent) - square(daughter) - q2;
  return {.plus = q * (sum * a1 - root * v / sum),
          .minus = q * (sum * a1 + root * v / sum),
          .zero = (gap * sum * a1 - square(root) * a2 / sum) / (2 * daughter),
          .time = root * a0};
}

}  // namespace qtilde
