#include "qtilde/decay/isobars/isobar_model.hpp"

#include <algorithm>
#include <cmath>

#include "qtilde/core/kinematics.hpp"
#include "qtilde/sampling/breit_wigner.hpp"

namespace qtilde {
namespace {

/// The square of Blatt and Weisskopf's factor, for a squared momentum and a radius in GeV⁻¹.
double barrier2(int spin, double momentum2, double radius) {
  const double z = momentum2 * square(radius);
  return spin == 0 ? 1 : (spin == 1 ? 1 / (1 + z) : 1 / (9 + z * (3 + z)));
}

constexpr double isobar_radius = 1.5;
constexpr double charm_radius = 5;

}  // namespace

double IsobarModel::pair_momentum2(double mass2, std::array<std::size_t, 2> pair) const {
  const double a = masses_[pair[0]];
  const double b = masses_[pair[1]];
  return std::max(0.0, (mass2 - square(a + b)) * (mass2 - square(a - b)) / (4 * mass2));
}

std::complex<double> IsobarModel::in_pair(const Term& term, std::array<std::size_t, 2> pair,
                                          const Point& point) const {
  const auto [mass, width, spin, has_fixed_width] = term.isobar.resonance;
  if (width == 0) return 1;
  const auto [a, b] = pair;
  const std::size_t c = 3 - a - b;
  const double s = point[c];
  const double p2 = pair_momentum2(s, pair);
  const double outer = square(parent_) - square(masses_[c]);
  const double inner = square(masses_[a]) - square(masses_[b]);
  // 4 p·q in the pair's rest frame, where p is the momentum of a, and q that of c.
  const double dipole = point[a] - point[b] + outer * inner / s;
  const double q2 = square(outer - s) / (4 * s) - square(masses_[c]);
  const double angular = spin == 0 ? 1 : (spin == 1 ? dipole : square(dipole) - 16 * p2 * q2 / 3);

  const double barrier = barrier2(spin, p2, isobar_radius);
  // A resonance whose peak lies below the pair's threshold keeps its width.
  double running = 1;
  if (term.momentum2 > 0) {
    const double ratio = p2 / term.momentum2;
    running = std::sqrt(ratio * square(mass) / s) *
              (spin == 0 ? 1 : (spin == 1 ? ratio : square(ratio))) * barrier /
              barrier2(spin, term.momentum2, isobar_radius);
  }
  const std::complex<double> pole(square(mass) - s, mass * width * running);
  return angular * std::sqrt(barrier * barrier2(spin, std::max(0.0, q2), charm_radius)) /
         std::norm(pole) * pole;
}

std::complex<double> IsobarModel::amplitude(const Term& term, const Point& point) const {
  const std::array<std::size_t, 2> pair = term.isobar.pair;
  const auto twin = [](std::size_t k) { return k == 0 ? 0 : 3 - k; };
  return in_pair(term, pair, point) +
         (has_twins_ ? in_pair(term, {twin(pair[0]), twin(pair[1])}, point) : 0);
}

template <class Visit>
void IsobarModel::scan(const Term& term, const Visit& visit) const {
  const auto [a, b] = term.isobar.pair;
  const std::size_t c = 3 - a - b;
  const auto [mass, width, spin, has_fixed_width] = term.isobar.resonance;
  const BreitWigner shape =
      width > 0 ? BreitWigner::in_mass2(mass, 2 * width) : BreitWigner{0, square(parent_)};
  const double first = shape.angle_at(square(masses_[a] + masses_[b]));
  const double last = shape.angle_at(square(parent_ - masses_[c]));
  const double sum = square(parent_) + square(masses_[0]) + square(masses_[1]) + square(masses_[2]);
  constexpr int mass_steps = 100;
  constexpr int angle_steps = 24;
  for (int i = 0; i < mass_steps; ++i) {
    const double s = shape.at(first + (last - first) * (i + 0.5) / mass_steps);
    const double energy_a = (s + square(masses_[a]) - square(masses_[b])) / (2 * std::sqrt(s));
    const double energy_c = (square(parent_) - s - square(masses_[c])) / (2 * std::sqrt(s));
    const double reach = 2 * std::sqrt(pair_momentum2(s, {a, b}) *
                                       std::max(0.0, square(energy_c) - square(masses_[c])));
    const double measure = 2 * reach / angle_steps * (last - first) / mass_steps *
                           (square(s - shape.peak) + square(shape.half_width)) / shape.half_width;
    // The trapezoidal rule reaches the edges, where a resonance with spin is strongest.
    for (int k = 0; k <= angle_steps; ++k) {
      Point point{};
      point[c] = s;
      point[b] = square(masses_[a]) + square(masses_[c]) + 2 * energy_a * energy_c +
                 reach * (2.0 * k / angle_steps - 1);
      point[a] = sum - s - point[b];
      visit(point, k % angle_steps == 0 ? measure / 2 : measure);
    }
  }
}

IsobarModel::IsobarModel(double parent, std::array<double, 3> masses, bool has_twins,
                         std::span<const Isobar> isobars)
    : parent_(parent), masses_(masses), has_twins_(has_twins) {
  for (const Isobar& isobar : isobars) {
    const double peak2 = square(isobar.resonance.mass);
    const bool runs = !isobar.resonance.has_fixed_width &&
                      peak2 > square(masses[isobar.pair[0]] + masses[isobar.pair[1]]);
    Term term{isobar, runs ? pair_momentum2(peak2, isobar.pair) : 0, 1};
    // With twins, each of the two halves adds the same to the integral.
    double integral = 0;
    scan(term, [&](const Point& point, double measure) {
      integral += (has_twins ? 2 : 1) * measure *
                  (in_pair(term, isobar.pair, point) * std::conj(amplitude(term, point))).real();
    });
    const Azimuth phase = math::turn(isobar.phase / 360);
    term.coefficient = std::sqrt(isobar.fraction / integral) * std::complex(phase.cos, phase.sin);
    terms_.push_back(term);
  }
  double most = 0;
  for (const Term& term : terms_)
    scan(term, [&](const Point& point, double) { most = std::max(most, rate(point)); });
  constexpr double margin = 1.1;
  bound_ = margin * most;
}

double IsobarModel::rate(const Point& point) const {
  std::complex<double> sum;
  for (const Term& term : terms_) sum += term.coefficient * amplitude(term, point);
  return std::norm(sum) / bound_;
}

}  // namespace qtilde
