#include "qtilde/decay/amplitudes/penguin_amplitudes.hpp"

#include <cmath>

#include "qtilde/core/kinematics.hpp"
#include "qtilde/decay/amplitudes/heavy_quark_limit.hpp"

namespace qtilde {
namespace {

// The Standard Model at NNLO, at a scale of 2.5 GeV (Ali et al., hep-ph/0112300).
constexpr double wilson_7 = -0.330;
constexpr double wilson_9 = 4.069;
constexpr double wilson_10 = -4.213;
constexpr double loop_bottom_mass = 4.8;
constexpr double loop_charm_mass = 1.4;

/// The function h of a quark's loop (Buras and Münz, hep-ph/9501281).
std::complex<double> quark_loop(double mass, double q2) {
  const double x = 4 * square(mass) / q2;
  const double root = std::sqrt(std::abs(1 - x));
  const std::complex<double> cut = x < 1 ? std::complex(math::log((1 + root) / (1 - root)), -pi)
                                         : std::complex(2 * math::atan(1 / root), 0.0);
  return 8.0 / 27 - 8.0 / 9 * math::log(mass / loop_bottom_mass) + 4 * x / 9 -
         2 * (2 + x) * root / 9 * cut;
}

/// C₉ with the loops of charm, bottom and light quarks. Those with a further gluon are left out.
std::complex<double> effective_wilson_9(double q2) {
  const std::complex light(8.0 / 27 - 4.0 / 9 * math::log(q2 / square(loop_bottom_mass)),
                           4 * pi / 9);
  return wilson_9 + 0.394 * quark_loop(loop_charm_mass, q2) +
         0.068 * quark_loop(loop_bottom_mass, q2) + 0.060 * light;
}

/// The form factors of B → K are Ball and Zwicky's (hep-ph/0406232).
PenguinAmplitudes to_kaon(double parent, double daughter, double q2, double root) {
  const double pole = 1 / (1 - q2 / square(5.41));
  const double f_plus = pole * (0.162 + 0.173 * pole);
  const double f_tensor = pole * (0.161 + 0.198 * pole);
  const double f_zero = 0.330 / (1 - q2 / 37.46);
  const double dipole = 2 * loop_bottom_mass * wilson_7 * f_tensor / (parent + daughter);
  return {.vector = {.zero = root * (effective_wilson_9(q2) * f_plus + dipole)},
          .axial = {.zero = root * wilson_10 * f_plus},
          .time = wilson_10 * (square(parent) - square(daughter)) * f_zero};
}

/// Those of B → K* are theirs too (hep-ph/0412079).
PenguinAmplitudes to_excited_kaon(double parent, double daughter, double q2, double root) {
  const auto pole = [&](double mass2) { return 1 / (1 - q2 / mass2); };
  const double v = 0.923 * pole(square(5.32)) - 0.511 * pole(49.40);
  const double a0 = 1.364 * pole(square(5.28)) - 0.990 * pole(36.78);
  const double a1 = 0.290 * pole(40.38);
  const double a2 = pole(52.00) * (-0.084 + 0.342 * pole(52.00));
  const double t1 = 0.823 * pole(square(5.32)) - 0.491 * pole(46.31);
  const double t2 = 0.332 * pole(41.41);
  const double t3_tilde = pole(48.10) * (-0.036 + 0.368 * pole(48.10));

  const double sum = parent + daughter;
  const double gap = square(parent) - square(daughter);
  const double q = std::sqrt(q2);
  const double plus = q * (sum * a1 - root * v / sum);
  const double minus = q * (sum * a1 + root * v / sum);
  const double zero = ((gap - q2) * sum * a1 - square(root) * a2 / sum) / (2 * daughter);
  const double dipole = 2 * loop_bottom_mass * wilson_7;
  const double dipole_zero =
      (gap + 4 * square(daughter) - q2) * t2 - square(root) * (t3_tilde - t2) / q2;
  const std::complex<double> c9 = effective_wilson_9(q2);
  return {.vector = {c9 * plus + dipole * (gap * t2 - root * t1) / q,
                     c9 * minus + dipole * (gap * t2 + root * t1) / q,
                     c9 * zero + dipole * dipole_zero / (2 * daughter)},
          .axial = {wilson_10 * plus, wilson_10 * minus, wilson_10 * zero},
          .time = wilson_10 * root * a0};
}

}  // namespace

PenguinAmplitudes penguin_amplitudes(double parent, double daughter, bool to_vector, double q2) {
  const double root = 2 * parent * decay_momentum(parent, daughter, std::sqrt(q2));  // √λ
  return (to_vector ? to_excited_kaon : to_kaon)(parent, daughter, q2, root);
}

// Between free spinors, Gordon's identity turns the dipole into multiples of the two currents.
std::array<PenguinAmplitudes, 2> baryon_penguin_amplitudes(double parent, double daughter,
                                                           const DaughterState& state, double q2) {
  const BaryonCurrents currents = baryon_currents(parent, daughter, state, q2);
  const HelicityAmplitudes& v = currents.vector;
  const std::complex<double> c9 = effective_wilson_9(q2);
  const double dipole = 2 * std::min(parent, loop_bottom_mass) * wilson_7;
  const double sum = parent + daughter;
  const double gap = parent - daughter;
  const auto with_axial = [&](double sign, std::complex<double> PenguinCurrent::* across) {
    const HelicityAmplitudes& a = currents.axial;
    PenguinAmplitudes h{
        .vector = {.zero = (c9 + dipole / sum) * v.zero + sign * (c9 + dipole / gap) * a.zero},
        .axial = {.zero = wilson_10 * (v.zero + sign * a.zero)},
        .time = wilson_10 * (v.time + sign * a.time)};
    h.vector.*across =
        (c9 + dipole * sum / q2) * v.minus + sign * (c9 + dipole * gap / q2) * a.minus;
    h.axial.*across = wilson_10 * (v.minus + sign * a.minus);
    return h;
  };
  return {with_axial(1, &PenguinCurrent::minus), with_axial(-1, &PenguinCurrent::plus)};
}

}  // namespace qtilde
