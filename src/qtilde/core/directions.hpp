#pragma once

#include <cmath>
#include <cstddef>
#include <cstdint>
#include <vector>

#include "qtilde/core/errors.hpp"
#include "qtilde/core/random.hpp"

namespace qtilde {

/// Many isotropic unit vectors, made from points of the unit disc with no sine or cosine
/// (Marsaglia, Ann. Math. Stat. 43 (1972) 645). Drawn together, the points need no branch on their
/// rejection.
class Directions {
 public:
  void draw(std::size_t count, Random& random) {
    if (points_.size() < count) points_.resize(2 * count);
    const std::size_t max_trials = 1000 + 2 * count;
    Random local = random;  // stays in registers
    for (std::size_t kept = 0, trial = 0; kept < count; ++trial) {
      if (trial == max_trials) throw EventError("no isotropic direction was accepted");
      const std::uint64_t bits = local.bits();
      const Point point{coordinate(bits), coordinate(bits >> 32)};
      points_[kept] = point;
      kept += static_cast<std::size_t>(point.radius2() < 1);
    }
    random = local;
  }

  Vec3 operator[](std::size_t i) const {
    const double r2 = points_[i].radius2();
    const double stretch = 2 * std::sqrt(1 - r2);
    return {stretch * points_[i].u, stretch * points_[i].v, 1 - 2 * r2};
  }

 private:
  struct Point {
    double u = 0;
    double v = 0;

    double radius2() const { return u * u + v * v; }
  };

  /// From −1 to 1, by the low 32 bits.
  static double coordinate(std::uint64_t bits) {
    return static_cast<std::int32_t>(bits | 1) * 0x1p-31;
  }

  std::vector<Point> points_;
};

}  // namespace qtilde
