// The coordinates of a hadron collider, with the same bits on every processor.
#pragma once

#include "qtilde/core/lanes/lane_math.hpp"
#include "qtilde/core/math.hpp"
#include "qtilde/core/vectors.hpp"

namespace qtilde {

/// Through the transverse mass, which keeps its digits near the beams. It is finite along them.
inline double rapidity(const Vec4& p) {
  constexpr double least = 1e-100;
  const double mt2 = std::max(p.pt2() + std::max(0.0, p.plus() * p.minus() - p.pt2()), least);
  return std::copysign(0.5 * math::log((square(p.e + std::abs(p.z)) + least) / mt2), p.z);
}

/// From 0 to 2π, to 10⁻¹³. It takes no branch, as no processor could predict the octant.
inline double azimuth(const Vec4& p) {
  constexpr double tan_sixteenth_turn = std::numbers::sqrt2 - 1;
  const double larger = std::max({std::abs(p.x), std::abs(p.y), 1e-300});
  const double smaller = std::min(std::abs(p.x), std::abs(p.y));
  // arctan t = π/4 + arctan((t − 1)/(t + 1))
  const double turned = 0.5 + std::copysign(0.5, smaller - tan_sixteenth_turn * larger);
  const double z = (smaller - turned * larger) / (larger + turned * smaller);
  double angle =
      turned * (pi / 4) + z * math::series<16>(-z * z, [](int n) { return 1.0 / (2 * n + 1); });
  angle = pi / 4 + std::copysign(pi / 4 - angle, std::abs(p.y) - std::abs(p.x));
  angle = pi / 2 - std::copysign(pi / 2 - angle, p.x);
  return pi - std::copysign(pi - angle, p.y);
}

/// From 0 to π.
inline double azimuth_between(const Vec4& a, const Vec4& b) {
  const double difference = std::abs(azimuth(a) - azimuth(b));
  return std::min(difference, two_pi - difference);
}

/// ΔR² = Δy² + Δφ².
inline double delta_r2(const Vec4& a, const Vec4& b) {
  return square(rapidity(a) - rapidity(b)) + square(azimuth_between(a, b));
}

/// The rapidity that it would have without a mass.
inline double pseudorapidity(const Vec4& p) { return rapidity(on_shell(p.vec(), 0)); }

}  // namespace qtilde
