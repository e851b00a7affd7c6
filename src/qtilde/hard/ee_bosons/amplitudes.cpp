#include "qtilde/hard/ee_bosons/amplitudes.hpp"

#include <algorithm>
#include <cmath>
#include <numbers>

#include "qtilde/core/kinematics.hpp"
#include "qtilde/model/electroweak.hpp"

namespace qtilde::ee_bosons {
namespace {

using Complex = std::complex<double>;
using Spinor = std::array<Complex, 2>;

/// (E + `sign` σ·p) on a Weyl spinor.
Spinor slash(const Vec4& p, int sign, const Spinor& in) {
  const Complex across(sign * p.x, sign * p.y);
  return {(p.e + sign * p.z) * in[0] + std::conj(across) * in[1],
          across * in[0] + (p.e - sign * p.z) * in[1]};
}

/// The electron's line between massless spinors, with one vertex or with two and a propagator.
struct ElectronLine {
  int helicity;
  double energy;  ///< √s

  Spinor electron() const { return helicity > 0 ? Spinor{energy, 0} : Spinor{0, energy}; }
  Complex close(const Vec4& last, const Spinor& in) const {
    return slash(last, -helicity, in)[helicity > 0 ? 1 : 0];
  }
  Complex current(const Vec4& a) const { return close(a, electron()); }
  /// What reaches the second vertex, once the boson of momentum `k` has left by the first.
  Spinor after(const Vec4& polarisation, const Vec4& k) const {
    const Vec4 q = Vec4{0, 0, energy / 2, energy / 2} - k;
    return slash((1 / q.m2()) * q, helicity, slash(polarisation, -helicity, electron()));
  }
};

}  // namespace

std::array<Vec4, 2> PairPoint::momenta() const {
  const double energy = std::sqrt(s);
  const double first = (s + mass2[0] - mass2[1]) / (2 * energy);
  const double z = (t - u()) / (2 * energy);
  const double x = std::sqrt(std::max(0.0, (t * u() - mass2[0] * mass2[1]) / s));
  return {Vec4{x, 0, z, first}, Vec4{-x, 0, -z, energy - first}};
}

std::array<Vec4, 3> PairPoint::polarisations(std::size_t boson) const {
  const Vec4 k = momenta()[boson];
  const Vec3 n = unit(k.vec());
  const double mass = std::sqrt(mass2[boson]);
  return {Vec4{n.z, 0, -n.x, 0}, Vec4{0, 1, 0, 0},
          with_energy(k.e / mass * n, norm(k.vec()) / mass)};
}

double electron_exchange(const PairPoint& point) {
  const auto [s, mass2, t] = point;
  const double u = point.u();
  return 4 * ((t * u - mass2[0] * mass2[1]) * (1 / (t * t) + 1 / (u * u)) +
              2 * s * (mass2[0] + mass2[1]) / (t * u));
}

Amplitudes::Amplitudes(Pair pair, const ElectroweakParameters& electroweak)
    : pair_(pair),
      mz2_(square(electroweak.mz)),
      z_damping_(electroweak.mz * electroweak.width_z),
      g2_(4 * std::numbers::sqrt2 * electroweak.gf * square(electroweak.mw)),
      gz2_(4 * std::numbers::sqrt2 * electroweak.gf * mz2_),
      sin2_(electroweak.scheme == ElectroweakScheme::gmu ? 1 - g2_ / gz2_ : electroweak.sin2_theta),
      to_z_{sin2_ - 0.5, sin2_} {}

std::complex<double> Amplitudes::s_channel(double s, std::size_t hand) const {
  const Complex propagator =
      Complex(s - mz2_, -z_damping_) / (square(s - mz2_) + square(z_damping_));
  if (pair_ == Pair::zh) return gz2_ * std::sqrt(mz2_) * to_z_[hand] * propagator;
  // At high energy this tends to the neutrino's g²/2, or to 0, which keeps the rate unitary.
  return g2_ * (sin2_ - to_z_[hand] * s * propagator);
}

// The functions A, I and E are those of Brown, Sahdev and Mikaelian, Phys. Rev. D 20 (1979) 1164.
std::array<double, 2> Amplitudes::summed(const PairPoint& point) const {
  const auto [s, mass2, t] = point;
  const double u = point.u();
  const double sum = mass2[0] + mass2[1];
  const double product = mass2[0] * mass2[1];
  const double across = t * u - product;  // s pT²
  if (pair_ == Pair::zh) {
    const double shape = 2 * s + across / mass2[0];
    return {modulus2(s_channel(s, 0)) * shape, modulus2(s_channel(s, 1)) * shape};
  }
  if (pair_ == Pair::zz) {
    const double shape = electron_exchange(point);
    return {square(gz2_ * square(to_z_[0])) * shape, square(gz2_ * square(to_z_[1])) * shape};
  }
  const double lambda = square(s - sum) - 4 * product;
  const double a =
      (across * (lambda + 12 * product) / (4 * s * s) + lambda * sum / (2 * s)) / product;
  const double i =
      (across * ((s - sum) / (4 * s) - product / (s * t)) + sum * ((s - sum) / 2 + product / t)) /
      product;
  const double e = across / (t * t) + (across / 4 + s * sum / 2) / product;
  const Complex left = s_channel(s, 0);
  return {4 * (modulus2(left) * a - g2_ * left.real() * i + square(g2_ / 2) * e),
          4 * modulus2(s_channel(s, 1)) * a};
}

SpinTensor Amplitudes::tensor(const PairPoint& point, int helicity) const {
  const std::size_t hand = helicity > 0 ? 1 : 0;
  const ElectronLine line{helicity, std::sqrt(point.s)};
  const auto [k1, k2] = point.momenta();
  const std::array<Vec4, 3> first = point.polarisations(0);
  const Complex coupling = s_channel(point.s, hand);
  SpinTensor m{};
  if (pair_ == Pair::zh) {
    for (std::size_t i = 0; i < 3; ++i) m[i][0] = coupling * line.current(first[i]);
    return m;
  }
  const std::array<Vec4, 3> second = point.polarisations(1);
  const Complex recoil = line.current(k1 - k2);
  for (std::size_t i = 0; i < 3; ++i) {
    const Vec4& a = first[i];
    const Spinor exchanged = line.after(a, k1);
    for (std::size_t j = 0; j < 3; ++j) {
      const Vec4& b = second[j];
      if (pair_ == Pair::zz) {
        m[i][j] = gz2_ * square(to_z_[hand]) *
                  (line.close(b, exchanged) + line.close(a, line.after(b, k2)));
        continue;
      }
      const Complex vertex =
          dot(a, b) * recoil + 2.0 * line.current(dot(k2, a) * b - dot(k1, b) * a);
      m[i][j] =
          coupling * vertex / point.s + (helicity < 0 ? g2_ / 2 : 0) * line.close(b, exchanged);
    }
  }
  return m;
}

}  // namespace qtilde::ee_bosons
