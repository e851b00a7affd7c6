#include "qtilde/model/electroweak.hpp"

#include <algorithm>
#include <numbers>

#include "qtilde/core/constants.hpp"
#include "qtilde/core/math.hpp"
#include "qtilde/core/pdg.hpp"

namespace qtilde {
namespace {

/// √2 GF M²/π: α/sin²θ for the W, and α/(sin²θ cos²θ) for the Z.
double weak_coupling(double gf, double mass) { return std::numbers::sqrt2 * gf * mass * mass / pi; }

}  // namespace

Electroweak::Electroweak(const ElectroweakParameters& parameters)
    : parameters_(parameters),
      sin2_theta_(parameters.scheme == ElectroweakScheme::gmu
                      ? 1 - square(parameters.mw / parameters.mz)
                      : parameters.sin2_theta) {}

double Electroweak::alpha(double s) const {
  if (parameters_.scheme == ElectroweakScheme::gmu) {
    return weak_coupling(parameters_.gf, parameters_.mw) * sin2_theta_;
  }
  constexpr double charges2 = 20.0 / 3;  // of three leptons and five quarks
  constexpr double thomson_limit = 137.036;
  const double running = charges2 / (3 * pi) * math::log(s / square(parameters_.mz));
  return 1 / std::min(thomson_limit, parameters_.inverse_alpha - running);
}

Electroweak::Propagators Electroweak::propagators(double s) const {
  const std::complex<double> pole(s - square(parameters_.mz), parameters_.mz * parameters_.width_z);
  return {alpha(s),
          weak_coupling(parameters_.gf, parameters_.mz) * s / modulus2(pole) * std::conj(pole)};
}

double Electroweak::charged2(double s) const {
  const double mw = parameters_.mw;
  return square(weak_coupling(parameters_.gf, mw) * s / 2) /
         (square(s - mw * mw) + square(mw * parameters_.width_w));
}

double Electroweak::ckm2(int up, int down) const {
  const ElectroweakParameters& p = parameters_;
  const std::array<double, 3> row =
      up == pdg::up ? std::array{p.vud, p.vus, p.vub} : std::array{p.vcd, p.vcs, p.vcb};
  return square(row[static_cast<std::size_t>(down / 2)]);
}

}  // namespace qtilde
