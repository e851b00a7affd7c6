#include "qtilde/core/kinematics.hpp"

namespace qtilde {

Vec3 rotate(Vec3 v, Vec3 from, Vec3 to) {
  const auto reflect = [](Vec3 w, Vec3 normal) {
    return w - (2 * dot(w, normal) / norm2(normal)) * normal;
  };
  // Two reflections. Opposite directions leave the plane of the rotation free.
  constexpr double opposite = 1e-16;
  const Vec3 bisector = from + to;
  return reflect(reflect(v, from), norm2(bisector) > opposite ? bisector : Axes::around(from).x);
}

std::optional<double> momentum_scale(std::span<const Shell> shells, double energy) {
  // The sum is convex in k, so after one step Newton's method falls monotonically onto the root.
  // With no root it falls through zero.
  constexpr int max_steps = 100;
  constexpr double tolerance = 1e-14;
  double k = 1;
  for (int step = 0; step < max_steps && k > 0; ++step) {
    double excess = -energy;
    double slope = 0;
    for (const Shell& shell : shells) {
      const double e = std::sqrt(k * k * shell.p2 + shell.m2);
      excess += e;
      if (e > 0) slope += k * shell.p2 / e;
    }
    if (std::abs(excess) < tolerance * energy) return k;
    if (!(slope > 0)) break;
    k -= excess / slope;
  }
  return std::nullopt;
}

}  // namespace qtilde
