#pragma once

#include "qtilde/core/kinematics.hpp"

namespace qtilde {

/// The smallest rotation that takes one unit vector to another, as two reflections.
template <class Real>
class BasicRotation {
  using Three = BasicVec3<Real>;

 public:
  BasicRotation(BasicVec3<Real> from, BasicVec3<Real> to) : from_(from), normal_(from + to) {
    // Opposite directions leave the plane of the rotation free.
    constexpr double opposite = 1e-16;
    const Real is_opposite(norm2(normal_) < opposite);
    normal_ = (1 - is_opposite) * normal_ + is_opposite * axes_around(from).x;
    scale_ = 2 / norm2(normal_);
  }

  Three operator()(Three v) const {
    const Three reflected = v - 2 * dot(v, from_) * from_;
    return reflected - scale_ * dot(reflected, normal_) * normal_;
  }

 private:
  Three from_;
  Three normal_;
  Real scale_;
};
using Rotation = BasicRotation<double>;

}  // namespace qtilde
