#include "qtilde/model/electroweak.hpp"

#include <algorithm>
#include <cmath>
#include <numbers>

#include "qtilde/core/constants.hpp"
#include "qtilde/core/math.hpp"
#include "qtilde/core/pdg.hpp"
#include "qtilde/model/particle_table.hpp"

namespace qtilde {
namespace {

/// √2 GF M²/π: α/sin²θ for the W, and α/(sin²θ cos²θ) for the Z.
double weak_coupling(double gf, double mass) { return std::numbers::sqrt2 * gf * mass * mass / pi; }

/// What the electroweak loops make of a fermion's couplings to the Z, at the peak.
struct FormFactors {
  double rho = 1;
  double angle_shift = 0;  ///< sin²θ_f less that of the charged leptons
};

/// From ZFITTER 6.43 (hep-ph/9908433), with mt = 172.6 GeV and mH = 125.2 GeV.
FormFactors form_factors(int fermion) {
  if (pdg::is_lepton(fermion)) return {1.0051, 0};
  if (fermion == pdg::bottom) return {0.9943, 0.00147};
  return fermion % 2 == 0 ? FormFactors{1.0058, -0.00011} : FormFactors{1.0067, -0.00023};
}

}  // namespace

double lepton_mass(int id, const ElectroweakParameters& parameters) {
  return pdg::magnitude(id) == pdg::tau ? parameters.mtau : particle_mass(id);
}

Electroweak::Electroweak(const ElectroweakParameters& parameters)
    : parameters_(parameters),
      sin2_theta_(is_improved() ? parameters.sin2_theta
                                : 1 - square(parameters.mw / parameters.mz)) {
  for (int id = pdg::down; id < std::ssize(couplings_); ++id) {
    const auto [rho, angle_shift] = is_improved() ? form_factors(id) : FormFactors{};
    const double charge = pdg::three_charge(id) / 3.0;
    const double right = -charge * (sin2_theta_ + angle_shift);
    couplings_[static_cast<std::size_t>(id)] = {
        charge, std::sqrt(rho) * (pdg::weak_isospin(id) + right), std::sqrt(rho) * right};
  }
}

// 1/α(s) = 1/α(MZ) − (ΣQ²/3π) (ln(s/MZ²) − iπ)
std::complex<double> Electroweak::complex_alpha(double s) const {
  if (!is_improved()) return weak_coupling(parameters_.gf, parameters_.mw) * sin2_theta_;
  constexpr double charges2 = 20.0 / 3;  // of three leptons and five quarks
  const double running = charges2 / (3 * pi) * math::log(s / square(parameters_.mz));
  const std::complex<double> inverse(
      std::min(1 / alpha_thomson, parameters_.inverse_alpha - running), charges2 / 3);
  return std::conj(inverse) / modulus2(inverse);
}

double Electroweak::alpha(double s) const {
  const std::complex<double> value = complex_alpha(s);
  return modulus2(value) / value.real();  // 1/Re(1/α)
}

std::complex<double> Electroweak::pole(double s, double mass, double width) const {
  return {s - mass * mass, is_improved() ? s * width / mass : mass * width};
}

Electroweak::Propagators Electroweak::propagators(double s) const {
  const std::complex<double> z = pole(s, parameters_.mz, parameters_.width_z);
  Propagators both{complex_alpha(s),
                   weak_coupling(parameters_.gf, parameters_.mz) * s / modulus2(z) * std::conj(z)};
  if (parameters_.neutral_current == NeutralCurrent::z) both.photon = 0;
  if (parameters_.neutral_current == NeutralCurrent::photon) both.z = 0;
  return both;
}

double Electroweak::charged2(double s) const {
  return square(weak_coupling(parameters_.gf, parameters_.mw) * s / 2) /
         modulus2(pole(s, parameters_.mw, parameters_.width_w));
}

double Electroweak::ckm2(int up, int down) const {
  const ElectroweakParameters& p = parameters_;
  const std::array<double, 3> row =
      up == pdg::up ? std::array{p.vud, p.vus, p.vub} : std::array{p.vcd, p.vcs, p.vcb};
  return square(row[static_cast<std::size_t>(down / 2)]);
}

}  // namespace qtilde
