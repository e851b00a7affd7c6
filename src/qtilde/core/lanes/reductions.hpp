// Minima and sums over a list, taken in lanes, with the same result for any number of them.
#pragma once

#include <bit>
#include <cstddef>
#include <cstdint>
#include <limits>
#include <utility>

#include "qtilde/core/lanes/lanes.hpp"
#include "qtilde/core/lanes/queue.hpp"
#include "qtilde/core/vectors.hpp"

namespace qtilde {

/// The length of a list with its idle lanes, at any width.
constexpr std::size_t padded_size(std::size_t size) {
  return (size + most_lanes - 1) / most_lanes * most_lanes;
}

/// The same number in each lane.
template <std::size_t n, class T>
Lanes<T, n> in_each(T value) {
  return value;
}
template <std::size_t n, class T>
BasicVec3<Lanes<T, n>> in_each(const BasicVec3<T>& v) {
  return {in_each<n>(v.x), in_each<n>(v.y), in_each<n>(v.z)};
}

/// 0, 1, 2 and so on.
template <class T, std::size_t n>
Lanes<T, n> lane_numbers() {
  return Lanes<T, n>::of([](std::size_t lane) { return lane; });
}

/// The least of all lanes, in each.
template <class T, std::size_t n, std::size_t step = n / 2>
Lanes<T, n> least_in_each(const Lanes<T, n>& x) {
  const auto lesser = min(x, Lanes<T, n>::of([&](std::size_t lane) { return x[lane ^ step]; }));
  if constexpr (step > 1) return least_in_each<T, n, step / 2>(lesser);
  return lesser;
}

/// The least of the numbers that it is shown, and its place. Of equal ones it takes the first. None
/// may be negative: their bits are compared as integers, which is quicker.
template <std::size_t n>
class Minimum {
 public:
  using Places = typename Mask<4, n>::Bits;

  /// The places start at zero or above, and rise from call to call.
  void add(const Floats<n>& values, const Places& places) {
    const auto bits = values.template as<std::int32_t>();
    places_ = max(places_, places & (bits < least_).all_or_none);
    least_ = min(least_, bits);
  }

  /// Of each lane alone.
  Floats<n> values() const { return least_.template as<float>(); }
  const Places& places() const { return places_; }

  float value() const { return least_in_each(least_).template as<float>()[0]; }
  std::size_t place() const {
    // All bits are set in the other lanes.
    const Places others = (least_ > least_in_each(least_)).all_or_none;
    return least_in_each((places_ | others).template as<std::uint32_t>())[0];
  }

 private:
  Places least_ = in_each<n>(std::bit_cast<std::int32_t>(std::numeric_limits<float>::max()));
  Places places_{};
};

/// A sum with the same bits at any width: it has eight partial sums, which are added in one order.
template <std::size_t n>
class LaneSum {
 public:
  /// For each group of a padded list, in turn.
  void add(const Doubles<n>& terms) {
    if constexpr (n == most_lanes) {
      next_ = next_ + terms;
    } else {
      static_assert(2 * n == most_lanes);
      next_ = std::exchange(other_, next_ + terms);
    }
  }

  double total() const {
    const auto pair = [&](std::size_t k) {
      return next_[k] + (n == most_lanes ? next_[(k + 4) % n] : other_[k]);
    };
    return (pair(0) + pair(2)) + (pair(1) + pair(3));
  }

 private:
  Doubles<n> next_{};
  Doubles<n> other_{};  ///< the other four, with four lanes
};

}  // namespace qtilde
