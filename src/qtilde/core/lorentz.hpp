#pragma once

#include "qtilde/core/kinematics.hpp"
#include "qtilde/core/vectors.hpp"

namespace qtilde {

/// A Lorentz transformation, held as the images of the four axes.
template <class Real>
struct BasicLorentz {
  using Four = BasicVec4<Real>;

  Four x{1, 0, 0, 0};
  Four y{0, 1, 0, 0};
  Four z{0, 0, 1, 0};
  Four t{0, 0, 0, 1};

  Four operator()(const Four& v) const { return v.x * x + v.y * y + v.z * z + v.e * t; }

  Four inverse(const Four& v) const { return {-dot(v, x), -dot(v, y), -dot(v, z), dot(v, t)}; }

  /// This transformation followed by the linear function `next`.
  template <class Function>
  BasicLorentz then(const Function& next) const {
    return {next(x), next(y), next(z), next(t)};
  }
};
using Lorentz = BasicLorentz<double>;

/// From the components along these axes to the global ones.
inline Lorentz rotation_to(const Axes& axes) {
  return {with_energy(axes.x, 0), with_energy(axes.y, 0), with_energy(axes.z, 0)};
}

/// The vector with light-cone components p± = E ± p_z.
constexpr Vec4 from_light_cone(double plus, double minus, double x, double y) {
  return {x, y, (plus - minus) / 2, (plus + minus) / 2};
}

/// The boost along z that multiplies p⁺ by `factor`.
constexpr Vec4 boost_along_z(const Vec4& v, double factor) {
  return from_light_cone(v.plus() * factor, v.minus() / factor, v.x, v.y);
}

}  // namespace qtilde
