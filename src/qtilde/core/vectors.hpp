// Three- and four-vectors. The metric is (+, −, −, −). `Real` is double, or several numbers side by
// side.
#pragma once

#include <algorithm>
#include <cmath>
#include <type_traits>

namespace qtilde {

/// An argument that is converted to the vectors' kind of number.
template <class Real>
using Scalar = std::type_identity_t<Real>;

template <class Real>
struct BasicVec3 {
  Real x = 0;
  Real y = 0;
  Real z = 0;
};
using Vec3 = BasicVec3<double>;

template <class Real = double>
constexpr BasicVec3<Real> operator+(BasicVec3<Real> a, BasicVec3<Real> b) {
  return {a.x + b.x, a.y + b.y, a.z + b.z};
}
template <class Real = double>
constexpr BasicVec3<Real> operator-(BasicVec3<Real> a, BasicVec3<Real> b) {
  return {a.x - b.x, a.y - b.y, a.z - b.z};
}
template <class Real = double>
constexpr BasicVec3<Real> operator-(BasicVec3<Real> a) {
  return {-a.x, -a.y, -a.z};
}
template <class Real = double>
constexpr BasicVec3<Real> operator*(Scalar<Real> k, BasicVec3<Real> a) {
  return {k * a.x, k * a.y, k * a.z};
}
template <class Real = double>
constexpr BasicVec3<Real>& operator+=(BasicVec3<Real>& a, BasicVec3<Real> b) {
  return a = a + b;
}

template <class Real = double>
constexpr Real dot(BasicVec3<Real> a, BasicVec3<Real> b) {
  return a.x * b.x + a.y * b.y + a.z * b.z;
}
template <class Real = double>
constexpr BasicVec3<Real> cross(BasicVec3<Real> a, BasicVec3<Real> b) {
  return {a.y * b.z - a.z * b.y, a.z * b.x - a.x * b.z, a.x * b.y - a.y * b.x};
}
template <class Real = double>
constexpr Real norm2(BasicVec3<Real> a) {
  return dot(a, a);
}
template <class Real = double>
inline Real norm(BasicVec3<Real> a) {
  using std::sqrt;
  return sqrt(norm2(a));
}

/// The direction of `a`; the z axis for a null vector, where any direction serves.
template <class Real = double>
inline BasicVec3<Real> unit(BasicVec3<Real> a) {
  const Real length = norm(a);
  const Real is_null(length == 0);
  return (1 / (length + is_null)) * BasicVec3<Real>{a.x, a.y, a.z + is_null};
}

/// A momentum in GeV, or a position in mm with c·t as its last component.
template <class Real>
struct BasicVec4 {
  Real x = 0;
  Real y = 0;
  Real z = 0;
  Real e = 0;

  constexpr BasicVec3<Real> vec() const { return {x, y, z}; }
  constexpr Real m2() const { return e * e - x * x - y * y - z * z; }
  /// Zero for a space-like vector.
  Real m() const {
    using std::max, std::sqrt;
    return sqrt(max(m2(), Real(0)));
  }
  constexpr Real pt2() const { return x * x + y * y; }
  Real pt() const {
    using std::sqrt;
    return sqrt(pt2());
  }
  constexpr Real plus() const { return e + z; }
  constexpr Real minus() const { return e - z; }
};
using Vec4 = BasicVec4<double>;

template <class Real = double>
constexpr BasicVec4<Real> with_energy(BasicVec3<Real> p, Scalar<Real> e) {
  return {p.x, p.y, p.z, e};
}
template <class Real = double>
inline BasicVec4<Real> on_shell(BasicVec3<Real> p, Scalar<Real> mass) {
  using std::sqrt;
  return with_energy(p, sqrt(norm2(p) + mass * mass));
}

template <class Real = double>
constexpr BasicVec4<Real> operator+(const BasicVec4<Real>& a, const BasicVec4<Real>& b) {
  return {a.x + b.x, a.y + b.y, a.z + b.z, a.e + b.e};
}
template <class Real = double>
constexpr BasicVec4<Real> operator-(const BasicVec4<Real>& a, const BasicVec4<Real>& b) {
  return {a.x - b.x, a.y - b.y, a.z - b.z, a.e - b.e};
}
template <class Real = double>
constexpr BasicVec4<Real> operator*(Scalar<Real> k, const BasicVec4<Real>& a) {
  return {k * a.x, k * a.y, k * a.z, k * a.e};
}
template <class Real = double>
constexpr BasicVec4<Real>& operator+=(BasicVec4<Real>& a, const BasicVec4<Real>& b) {
  return a = a + b;
}
template <class Real = double>
constexpr BasicVec4<Real>& operator-=(BasicVec4<Real>& a, const BasicVec4<Real>& b) {
  return a = a - b;
}
template <class Real = double>
constexpr Real dot(const BasicVec4<Real>& a, const BasicVec4<Real>& b) {
  return a.e * b.e - dot(a.vec(), b.vec());
}

}  // namespace qtilde
