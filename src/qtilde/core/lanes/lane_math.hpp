// The functions of math.hpp for lanes, in single precision and without a table. They are good to a
// few ulp, and check no argument.
#pragma once

#include <bit>
#include <cstdint>
#include <numbers>

#include "qtilde/core/constants.hpp"
#include "qtilde/core/lanes/lanes.hpp"
#include "qtilde/core/math.hpp"

namespace qtilde::math {

/// Σ term(n) xⁿ for `count` terms from n = `first`. Halving the sum keeps its chain of steps short.
template <int count, int first = 0, class Real, class Term>
constexpr Real series(const Real& x, Term term) {
  if constexpr (count == 1) {
    constexpr double coefficient = Term{}(first);
    return coefficient;
  } else {
    constexpr int half = static_cast<int>(std::bit_floor(static_cast<unsigned>(count - 1)));
    Real power = x;
    if constexpr (half > 1) power = power * power;
    if constexpr (half > 2) power = power * power;
    if constexpr (half > 4) power = power * power;
    static_assert(half <= 8);
    return series<half, first>(x, term) + power * series<count - half, first + half>(x, term);
  }
}

constexpr double inverse_factorial(int n) { return n < 2 ? 1 : inverse_factorial(n - 1) / n; }

/// For a normal, positive x = 2ᵏ m, with ln m = 2 artanh((m − 1)/(m + 1)).
template <std::size_t n>
Floats<n> log(const Floats<n>& x) {
  constexpr auto lowest = std::bit_cast<std::int32_t>(std::numbers::sqrt2_v<float> / 2);
  const auto bits = x.template as<std::int32_t>();
  const auto k = (bits - lowest) >> 23;
  const Floats<n> m = (bits - k * (1 << 23)).template as<float>();
  const Floats<n> s = (m - 1) / (m + 1);
  return Floats<n>(k) * std::numbers::ln2 +
         s * series<5>(s * s, [](int i) { return 2.0 / (2 * i + 1); });
}

/// For |x| < 80.
template <std::size_t n>
Floats<n> exp(const Floats<n>& x) {
  // Adding this rounds to an integer k, which is left in the low bits. k times the first part of ln
  // 2 is exact.
  constexpr float rounder = 0x1.8p23;
  constexpr double high = 0x1.62ep-1;
  const Floats<n> shifted = x * std::numbers::log2e + rounder;
  const Floats<n> k = shifted - rounder;
  const Floats<n> rest = series<7>((x - k * high) - k * (std::numbers::ln2 - high),
                                   [](int i) { return inverse_factorial(i); });
  return (rest.template as<std::uint32_t>() + (shifted.template as<std::uint32_t>() << 23))
      .template as<float>();
}

/// Cosine and sine of 2π × `turns`, from −½ to ½.
template <std::size_t n>
BasicAzimuth<Floats<n>> turn(const Floats<n>& turns) {
  const Floats<n> r = turns * (pi / 2);
  const BasicAzimuth<Floats<n>> quarter{
      series<5>(-r * r, [](int i) { return inverse_factorial(2 * i); }),
      r * series<5>(-r * r, [](int i) { return inverse_factorial(2 * i + 1); })};
  const auto half = quarter + quarter;
  return half + half;
}

}  // namespace qtilde::math
