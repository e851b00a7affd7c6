// Elementary functions and random numbers for the lanes of a batch (batch.hpp). Unlike those of
// math.hpp they have no table and no branch, which a compiler could not turn into vector
// instructions. They are good to a few ulp, and check no argument.
#pragma once

#include <bit>
#include <cstdint>
#include <numbers>
#include <utility>

#include "qtilde/core/kinematics.hpp"
#include "qtilde/core/random.hpp"

namespace qtilde {
namespace old {

/// Σ term(n) xⁿ for `count` terms from n = `first`. Halving the sum keeps its chain of steps short.
template <int count, int first = 0, class Term>
constexpr double series(double x, Term term) {
  if constexpr (count == 1) {
    constexpr double coefficient = Term{}(first);
    return coefficient;
  } else {
    constexpr int half = static_cast<int>(std::bit_floor(static_cast<unsigned>(count - 1)));
    double power = x;
    if constexpr (half > 1) power *= power;
    if constexpr (half > 2) power *= power;
    if constexpr (half > 4) power *= power;
    static_assert(half <= 8);
    return series<half, first>(x, term) + power * series<count - half, first + half>(x, term);
  }
}

constexpr double inverse_factorial(int n) { return n < 2 ? 1 : inverse_factorial(n - 1) / n; }

/// For a normal, positive x = 2ᵏ m, with ln m = 2 artanh((m − 1)/(m + 1)).
inline double log(double x) {
  constexpr auto lowest = std::bit_cast<std::uint64_t>(std::numbers::sqrt2 / 2);
  constexpr auto one = std::bit_cast<std::uint64_t>(1.0);
  const std::uint64_t exponent = (std::bit_cast<std::uint64_t>(x) + (one - lowest)) >> 52;
  const auto m = std::bit_cast<double>(std::bit_cast<std::uint64_t>(x) + one - (exponent << 52));
  const double k =
      std::bit_cast<double>(exponent | std::bit_cast<std::uint64_t>(0x1p52)) - (0x1p52 + 1023);
  const double s = (m - 1) / (m + 1);
  return k * std::numbers::ln2 + s * series<10>(s * s, [](int n) { return 2.0 / (2 * n + 1); });
}

/// For |x| < 700. The relative error grows with |x|.
inline double exp(double x) {
  const double shifted = x * std::numbers::log2e + math::detail::rounder;
  const double r = x - (shifted - math::detail::rounder) * std::numbers::ln2;
  const double rest = series<13>(r, [](int n) { return inverse_factorial(n); });
  return std::bit_cast<double>(std::bit_cast<std::uint64_t>(rest) +
                               (std::bit_cast<std::uint64_t>(shifted) << 52));
}

/// Cosine and sine of 2π × `turns`, from −½ to ½.
inline Azimuth turn(double turns) {
  const double r = turns * (pi / 2);
  const Azimuth quarter{series<9>(-r * r, [](int n) { return inverse_factorial(2 * n); }),
                        r * series<8>(-r * r, [](int n) { return inverse_factorial(2 * n + 1); })};
  const Azimuth half = quarter + quarter;
  return half + half;
}

}  // namespace old

/// One lane's part of a SplitMix64 sequence (Steele et al., OOPSLA 2014), whose start the event's
/// own stream gives. It has room for eight draws.
class OldRandom {
 public:
  OldRandom(std::uint64_t start, std::uint64_t lane) : state_(start + lane * (8 * step)) {}

  /// Flat in the open interval (0, 1).
  double flat() {
    const std::uint64_t bits = Random::mix(std::exchange(state_, state_ + step));
    return std::bit_cast<double>(bits >> 12 | std::bit_cast<std::uint64_t>(1.0)) - (1 - 0x1p-53);
  }
  double exponential() { return -old::log(flat()); }
  Azimuth azimuth() { return old::turn(flat() - 0.5); }
  Vec3 direction() {
    const double cos_theta = 2 * flat() - 1;
    return qtilde::direction(cos_theta, azimuth());
  }

 private:
  static constexpr std::uint64_t step = 0x9e3779b97f4a7c15;

  std::uint64_t state_;
};

}  // namespace qtilde
