// Elementary functions made of +, −, × and ÷ alone, good to a few ulp.
//
// glibc picks its log, exp and sin by processor, and the variants differ in the last bit, so a
// seed would not give the same events on every machine. Whatever shapes an event, set-up tables
// included, calls these instead. std::sqrt is correctly rounded everywhere.
#pragma once

#include <array>
#include <bit>
#include <cmath>
#include <cstddef>
#include <cstdint>
#include <numbers>

#include "qtilde/core/constants.hpp"

namespace qtilde {

constexpr double square(double x) { return x * x; }

/// A point on the unit circle.
template <class Real>
struct BasicAzimuth {
  Real cos = 1;
  Real sin = 0;
};
using Azimuth = BasicAzimuth<double>;

/// The sum of two angles.
template <class Real = double>
constexpr BasicAzimuth<Real> operator+(BasicAzimuth<Real> a, BasicAzimuth<Real> b) {
  return {a.cos * b.cos - a.sin * b.sin, a.sin * b.cos + a.cos * b.sin};
}

namespace math {
namespace detail {

struct LogNode {
  double inverse;
  double log;
};

extern const std::array<LogNode, 128> log_nodes;  // from 0.75 to 1.5, in steps of 2⁴⁵ ulp
extern const std::array<double, 64> exp_nodes;    // 2^(i/64)
extern const std::array<Azimuth, 64> turn_nodes;  // i/64 of a turn

inline constexpr std::uint64_t first_log_node = std::bit_cast<std::uint64_t>(0.75);
/// Adding this rounds to an integer, which is left in the low bits.
inline constexpr double rounder = 0x1.8p52;

}  // namespace detail

inline double log(double x) {
  const auto bits = std::bit_cast<std::uint64_t>(x);
  constexpr std::uint64_t smallest_normal = 1ULL << 52;
  if (bits - smallest_normal >= 0x7feULL << 52) [[unlikely]] {
    return std::log(x);  // zero, negative, subnormal or not finite
  }
  // x = 2^k c (1 + r), with c the nearest node.
  const std::uint64_t rounded = (bits + (1ULL << 44)) >> 45 << 45;
  const std::uint64_t offset = rounded - detail::first_log_node;
  const std::int64_t k = static_cast<std::int64_t>(offset) >> 52;
  const std::uint64_t exponent = offset >> 52 << 52;
  const detail::LogNode& node = detail::log_nodes[(offset >> 45) % 128];
  const double r =
      (std::bit_cast<double>(bits - exponent) - std::bit_cast<double>(rounded - exponent)) *
      node.inverse;
  const double r2 = r * r;
  const double tail = (r * (1.0 / 3) - 0.5) + r2 * ((r * 0.2 - 0.25) - r2 * (1.0 / 6));
  return (static_cast<double>(k) * std::numbers::ln2 + node.log + r) + r2 * tail;
}

inline double exp(double x) {
  if (!(std::abs(x) < 700)) [[unlikely]] {
    return std::exp(x);  // near underflow or overflow
  }
  // x = n ln2/64 + r. The step is split so that n times its first part is exact.
  constexpr double step_high = 0x1.62e42fee00000p-7;
  constexpr double step_low = 0x1.a39ef35793c76p-39;
  const double shifted = x * (64 / std::numbers::ln2) + detail::rounder;
  const auto bits = std::bit_cast<std::uint64_t>(shifted);
  const double n = shifted - detail::rounder;
  const double r = (x - n * step_high) - n * step_low;
  const auto scale = std::bit_cast<double>(
      std::bit_cast<std::uint64_t>(detail::exp_nodes[bits % 64]) + (bits >> 6 << 52));
  const double r2 = r * r;
  return scale + scale * (r + r2 * ((0.5 + r * (1.0 / 6)) + r2 * (1.0 / 24 + r * (1.0 / 120))));
}

/// x^y for x ≥ 0. The relative error grows with |y ln x|.
inline double pow(double x, double y) { return y == 0 ? 1 : exp(y * log(x)); }

/// Cosine and sine of 2π × `turns`.
inline Azimuth turn(double turns) {
  const double shifted = 64 * turns + detail::rounder;
  const double r = (64 * turns - (shifted - detail::rounder)) * (two_pi / 64);
  const double r2 = r * r;
  const double r4 = r2 * r2;
  const Azimuth rest{(1 - 0.5 * r2) + r4 * (1.0 / 24 - r2 * (1.0 / 720) + r4 * (1.0 / 40320)),
                     r + r * r2 * (r2 * (1.0 / 120) - 1.0 / 6 - r4 * (1.0 / 5040))};
  return detail::turn_nodes[std::bit_cast<std::uint64_t>(shifted) % 64] + rest;
}

inline double tan(double x) {
  const Azimuth angle = turn(x * (1 / two_pi));
  return angle.sin / angle.cos;
}

double atan(double x);

/// Li₂(x) for 0 ≤ x ≤ 1.
double dilog(double x);

}  // namespace math
}  // namespace qtilde
