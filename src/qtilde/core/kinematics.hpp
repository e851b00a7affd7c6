// Boosts, rotations and phase space that several stages share.
#pragma once

#include <algorithm>
#include <cassert>
#include <cmath>
#include <optional>
#include <span>

#include "qtilde/core/math.hpp"
#include "qtilde/core/vectors.hpp"

namespace qtilde {

/// The rest frame of a time-like momentum, reached by a pure boost. The mass is passed in, since
/// E² − p² loses its digits at a large boost.
template <class Real>
class BasicRestFrame {
  using Four = BasicVec4<Real>;

 public:
  BasicRestFrame(const BasicVec4<Real>& p, Scalar<Real> mass)
      : p_(p), inverse_mass_(1 / mass), inverse_sum_(1 / (p.e + mass)) {}
  explicit BasicRestFrame(const BasicVec4<Real>& p) : BasicRestFrame(p, p.m()) {}

  Four to_lab(const Four& q) const { return boost(q, p_.vec()); }
  Four to_rest(const Four& q) const { return boost(q, -p_.vec()); }

 private:
  Four boost(const Four& q, BasicVec3<Real> p) const {
    const Real e = (p_.e * q.e + dot(p, q.vec())) * inverse_mass_;
    return with_energy(q.vec() + ((q.e + e) * inverse_sum_) * p, e);
  }

  Four p_;
  Real inverse_mass_;
  Real inverse_sum_;
};
using RestFrame = BasicRestFrame<double>;

/// Right-handed orthonormal axes.
template <class Real>
struct BasicAxes {
  using Three = BasicVec3<Real>;

  Three x{1, 0, 0};
  Three y{0, 1, 0};
  Three z{0, 0, 1};

  /// Some axes whose third is the unit vector `n` (Duff et al., JCGT 6 (2017) 1).
  static BasicAxes around(Three n) {
    using std::copysign;
    if constexpr (std::is_same_v<Real, double>) assert(std::abs(norm2(n) - 1) < 1e-6);
    const Real sign = copysign(Real(1), n.z);
    const Real a = -1 / (sign + n.z);
    const Real b = n.x * n.y * a;
    return {{1 + sign * n.x * n.x * a, sign * b, -sign * n.x}, {b, sign + n.y * n.y * a, -n.y}, n};
  }

  Three to_global(Three v) const { return v.x * x + v.y * y + v.z * z; }
  Three to_local(Three v) const { return {dot(v, x), dot(v, y), dot(v, z)}; }
};
using Axes = BasicAxes<double>;

template <class Real>
BasicAxes<Real> axes_around(const BasicVec3<Real>& n) {
  return BasicAxes<Real>::around(n);
}

/// The unit vector at a polar angle and azimuth.
template <class Real = double>
inline BasicVec3<Real> direction(Scalar<Real> cos_theta, BasicAzimuth<Real> phi) {
  using std::max, std::sqrt;
  if constexpr (std::is_same_v<Real, double>) assert(std::abs(cos_theta) <= 1 + 1e-9);
  const Real sin_theta = sqrt(max(Real(0), 1 - cos_theta * cos_theta));
  return {sin_theta * phi.cos, sin_theta * phi.sin, cos_theta};
}

/// The momentum of either product in the rest frame of a two-body decay; zero below threshold.
inline double decay_momentum(double mass, double m1, double m2) {
  assert(m1 >= 0 && m2 >= 0);
  const double lambda = (mass - m1 - m2) * (mass + m1 + m2) * (mass - m1 + m2) * (mass + m1 - m2);
  return mass > m1 + m2 ? std::sqrt(lambda) / (2 * mass) : 0;
}

/// A squared three-momentum, and the squared mass that it is to carry.
struct Shell {
  double p2;
  double m2;
};

/// The factor k on all three-momenta for which Σ √(k²p² + m²) = `energy`, if the masses fit.
std::optional<double> momentum_scale(std::span<const Shell> shells, double energy);

}  // namespace qtilde
