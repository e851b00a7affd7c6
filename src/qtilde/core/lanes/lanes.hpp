// Several numbers that each operation works on at once (docs/performance.md#lanes). Every lane has
// the bits that scalar code would give, so no result depends on how many there are.
#pragma once

#include <algorithm>
#include <bit>
#include <cmath>
#include <cstddef>
#include <cstdint>
#include <functional>
#include <type_traits>
#include <utility>

#include "qtilde/core/lanes/registers.hpp"

namespace qtilde {

// With these, one formula serves a double and lanes alike.
using std::abs, std::copysign, std::max, std::min, std::sqrt;
constexpr double select(bool condition, double a, double b) { return condition ? a : b; }

template <class T, std::size_t n>
class Lanes;

/// For each lane, whether a comparison of `size` bytes holds.
template <std::size_t size, std::size_t n>
struct Mask {
  using Bits = Lanes<std::conditional_t<size == 4, std::int32_t, std::int64_t>, n>;
  Bits all_or_none;

  friend Mask operator&(const Mask& a, const Mask& b) { return {a.all_or_none & b.all_or_none}; }
  friend Mask operator|(const Mask& a, const Mask& b) { return {a.all_or_none | b.all_or_none}; }
  friend Mask operator!(const Mask& a) { return {a.all_or_none ^ -1}; }

  /// Lane 0 is the lowest.
  unsigned bits() const {
    const unsigned low = sign_bits(all_or_none.parts[0]);
    if constexpr (size == 8) return low | sign_bits(all_or_none.parts[1]) << n / 2;
    return low;
  }
};

/// Numbers of four bytes fill one register, and those of eight two.
template <class T, std::size_t n>
class Lanes {
  using Part = Register<T, 4 * n>;
  using Holds = Mask<sizeof(T), n>;
  using Bits = typename Holds::Bits;
  static constexpr std::size_t part_count = sizeof(T) / 4;
  static constexpr std::size_t per_part = n / part_count;

 public:
  Part parts[part_count];

  Lanes() = default;
  template <class Number>
    requires std::is_arithmetic_v<Number>
  Lanes(Number value) : Lanes(of([value](std::size_t) { return value; })) {}
  template <class Other>
  explicit Lanes(const Lanes<Other, n>& other)
      : Lanes(of([&](std::size_t lane) { return other[lane]; })) {}
  /// 1 or 0.
  explicit Lanes(const Holds& holds) : Lanes(select(holds, Lanes(1), Lanes(0))) {}

  /// With `value(lane)` in each.
  template <class Function>
  static Lanes of(const Function& value) {
    return [&]<std::size_t... k>(std::index_sequence<k...>) {
      Lanes result;
      assemble(result.parts[0], static_cast<T>(value(k))...);
      if constexpr (part_count == 2)
        assemble(result.parts[1], static_cast<T>(value(per_part + k))...);
      return result;
    }(std::make_index_sequence<per_part>{});
  }
  /// From adjacent places.
  static Lanes load(const T* first) {
    Lanes result;
    __builtin_memcpy(&result.parts[0], first, sizeof(Part));
    if constexpr (part_count == 2)
      __builtin_memcpy(&result.parts[1], first + per_part, sizeof(Part));
    return result;
  }
  void store(T* first) const {
    __builtin_memcpy(first, &parts[0], sizeof(Part));
    if constexpr (part_count == 2) __builtin_memcpy(first + per_part, &parts[1], sizeof(Part));
  }

  T operator[](std::size_t lane) const { return parts[lane / per_part][lane % per_part]; }

  /// The same bits as another type of that size.
  template <class Other>
  Lanes<Other, n> as() const {
    return Lanes<Other, n>::map([](const Part& a) { return a; }, *this);
  }

  friend Lanes operator+(const Lanes& a, const Lanes& b) { return map(std::plus(), a, b); }
  friend Lanes operator-(const Lanes& a, const Lanes& b) { return map(std::minus(), a, b); }
  friend Lanes operator*(const Lanes& a, const Lanes& b) { return map(std::multiplies(), a, b); }
  friend Lanes operator/(const Lanes& a, const Lanes& b) { return map(std::divides(), a, b); }
  friend Lanes operator&(const Lanes& a, const Lanes& b) { return map(std::bit_and(), a, b); }
  friend Lanes operator|(const Lanes& a, const Lanes& b) { return map(std::bit_or(), a, b); }
  friend Lanes operator^(const Lanes& a, const Lanes& b) { return map(std::bit_xor(), a, b); }
  friend Lanes operator-(const Lanes& a) { return map(std::negate(), a); }
  friend Lanes operator<<(const Lanes& a, int places) {
    return map([places](const Part& x) { return x << places; }, a);
  }
  friend Lanes operator>>(const Lanes& a, int places) {
    return map([places](const Part& x) { return x >> places; }, a);
  }

  friend Holds operator<(const Lanes& a, const Lanes& b) { return {Bits::map(std::less(), a, b)}; }
  friend Holds operator<=(const Lanes& a, const Lanes& b) {
    return {Bits::map(std::less_equal(), a, b)};
  }
  friend Holds operator==(const Lanes& a, const Lanes& b) {
    return {Bits::map(std::equal_to(), a, b)};
  }
  friend Holds operator>(const Lanes& a, const Lanes& b) { return b < a; }
  friend Holds operator>=(const Lanes& a, const Lanes& b) { return b <= a; }

  /// Both have been computed, so both must be valid.
  friend Lanes select(const Holds& condition, const Lanes& a, const Lanes& b) {
    return from_bits((condition.all_or_none & a.bits()) | ((!condition).all_or_none & b.bits()));
  }
  friend Lanes min(const Lanes& a, const Lanes& b) {
    return map([](const Part& x, const Part& y) { return y < x ? y : x; }, a, b);
  }
  friend Lanes max(const Lanes& a, const Lanes& b) {
    return map([](const Part& x, const Part& y) { return x < y ? y : x; }, a, b);
  }
  friend Lanes abs(const Lanes& a) { return from_bits(a.bits() ^ a.sign()); }
  friend Lanes copysign(const Lanes& a, const Lanes& b) {
    return from_bits(abs(a).bits() | b.sign());
  }
  friend Lanes square(const Lanes& a) { return a * a; }
  friend Lanes sqrt(Lanes a) {
    take_root(a.parts[0]);
    if constexpr (part_count == 2) take_root(a.parts[1]);
    return a;
  }

  /// Applies an operation to the registers, and takes the bits that it gives.
  template <class Operation, class... Operands>
  static Lanes map(const Operation& operation, const Operands&... operands) {
    Lanes result;
    result.parts[0] = reinterpret_cast<Part>(operation(operands.parts[0]...));
    if constexpr (part_count == 2)
      result.parts[1] = reinterpret_cast<Part>(operation(operands.parts[1]...));
    return result;
  }

 private:
  Bits bits() const {
    return Bits::map([](const Part& a) { return a; }, *this);
  }
  Bits sign() const { return bits() & Lanes(-0.0).bits(); }
  static Lanes from_bits(const Bits& bits) {
    return map([](const auto& a) { return a; }, bits);
  }
};

/// Trials, choices and angles need no more than single precision.
template <std::size_t n>
using Floats = Lanes<float, n>;
/// Momenta do.
template <std::size_t n>
using Doubles = Lanes<double, n>;

template <class T, std::size_t n>
Floats<n> to_float(const Lanes<T, n>& x) {
  return Floats<n>(x);
}
template <class T, std::size_t n>
Doubles<n> to_double(const Lanes<T, n>& x) {
  return Doubles<n>(x);
}

/// `table[place]` for a place that is a whole number, or for one in each lane.
template <class T>
double look_up(const T* table, double place) {
  return table[static_cast<std::int64_t>(place)];
}
template <class T, std::size_t n>
Floats<n> look_up(const T* table, const Floats<n>& place) {
  const Lanes<std::int32_t, n> whole(place);
  return Floats<n>::of([&](std::size_t lane) { return table[whole[lane]]; });
}

/// Rounds towards zero, below 2³¹.
inline double whole_part(double x) { return static_cast<double>(static_cast<std::int32_t>(x)); }
template <std::size_t n>
Floats<n> whole_part(const Floats<n>& x) {
  return Floats<n>(Lanes<std::int32_t, n>(x));
}

}  // namespace qtilde
