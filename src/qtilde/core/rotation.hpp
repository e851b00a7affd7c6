#pragma once

#include "qtilde/core/kinematics.hpp"

namespace qtilde {

/// The smallest rotation that takes one unit vector to another, as two reflections.
class Rotation {
 public:
  Rotation(Vec3 from, Vec3 to) : from_(from), normal_(from + to) {
    // Opposite directions leave the plane of the rotation free.
    constexpr double opposite = 1e-16;
    if (norm2(normal_) < opposite) normal_ = Axes::around(from).x;
    scale_ = 2 / norm2(normal_);
  }

  Vec3 operator()(Vec3 v) const {
    const Vec3 reflected = v - 2 * dot(v, from_) * from_;
    return reflected - scale_ * dot(reflected, normal_) * normal_;
  }

 private:
  Vec3 from_;
  Vec3 normal_;
  double scale_;
};

}  // namespace qtilde
