#include "qtilde/analysis/observables/thrust.hpp"

#include <algorithm>
#include <array>
#include <bit>
#include <cmath>

#include "qtilde/core/kinematics.hpp"
#include "qtilde/core/lanes/instruction_set.hpp"
#include "qtilde/core/lanes/reductions.hpp"

namespace qtilde {
namespace {

constexpr std::size_t max_seeds = static_cast<std::size_t>(AxisSearch::thorough);
constexpr std::size_t max_starts = std::size_t{1} << (max_seeds - 1);
/// A climb takes a few; this ends one on momenta that are not numbers.
constexpr int max_climbing_steps = 200;

/// Finds the signs ε that make |Σ εp| largest. Vectors in two `dimensions` have z = 0.
template <std::size_t n, int dimensions>
class PeakSearch {
 public:
  /// Beyond `count`, the vectors are padding.
  PeakSearch(const VectorColumns<double>& vectors, std::size_t count, ThrustScratch& scratch)
      : vectors_(vectors), count_(count), rounded_(scratch.rounded), keys_(scratch.keys) {}

  /// Σ εp. The climbs only find the signs, in single precision. The highest of their sums, and
  /// those that it cannot tell from that, are taken again in double.
  Vec3 highest_sum(AxisSearch search) {
    const std::size_t seeds = std::min(static_cast<std::size_t>(search), count_);
    const std::size_t starts = std::size_t{1} << (seeds - 1);
    round_vectors();
    const std::array<std::size_t, max_seeds> places = longest(seeds);
    std::array<Climbers, max_starts / n> ends;
    const std::size_t groups = (starts + n - 1) / n;
    Floats<n> highest = 0;
    for (std::size_t k = 0; k < groups; ++k) {
      ends[k] = climb(starting_points(k * n, std::span(places).first(seeds)));
      highest = max(highest, norm2(ends[k]));
    }
    const Floats<n> nearly_highest = -0.99999F * least_in_each(-highest);
    const auto those = [&](const auto& holds) {
      unsigned bits = 0;
      for (std::size_t k = 0; k < groups; ++k) bits |= holds(ends[k]).bits() << k * n;
      return bits & ((1U << starts) - 1);
    };
    Vec3 best;
    unsigned left = those([&](const Climbers& end) { return norm2(end) >= nearly_highest; });
    while (left != 0) {
      const auto first = static_cast<std::size_t>(std::countr_zero(left));
      const Climbers& group = ends[first / n];
      const BasicVec3<float> end{group.x[first % n], group.y[first % n], group.z[first % n]};
      const Vec3 sum = signed_sum({end.x, end.y, end.z});
      if (norm2(sum) > norm2(best)) best = sum;
      // Most climbers end at the same point, or opposite it.
      left &= (left - 1) & those([&](const Climbers& other) {
                const Climbers here = in_each<n>(end);
                return min(norm2(other - here), norm2(other + here)) > 1e-12F * nearly_highest;
              });
    }
    return best;
  }

 private:
  using Climbers = BasicVec3<Floats<n>>;

  /// A key is a negated squared length, with its vector's place in the lowest bits.
  std::int64_t place_bits() const {
    return static_cast<std::int64_t>(std::bit_ceil(vectors_.size()) - 1);
  }

  void round_vectors() {
    rounded_.resize(vectors_.size());
    keys_.resize(vectors_.size());
    const Lanes<std::int64_t, n> length_bits = in_each<n>(~place_bits());
    for (std::size_t first = 0; first < vectors_.size(); first += n) {
      const auto p = vectors_.load<n>(first);
      rounded_.store(first, Climbers{to_float(p.x), to_float(p.y), to_float(p.z)});
      const auto lengths = (-norm2(p)).template as<std::int64_t>() & length_bits;
      (lengths | (lane_numbers<std::int64_t, n>() + in_each<n, std::int64_t>(first)))
          .template as<double>()
          .store(&keys_[first]);
    }
  }

  /// The places of the longest vectors, in falling order.
  std::array<std::size_t, max_seeds> longest(std::size_t count) const {
    std::array<std::size_t, max_seeds> places{};
    Doubles<n> last = std::numeric_limits<double>::lowest();
    for (std::size_t k = 0; k < count; ++k) {
      Doubles<n> next = 0;
      for (std::size_t first = 0; first < keys_.size(); first += n) {
        const auto keys = Doubles<n>::load(&keys_[first]);
        next = min(next, select(keys > last, keys, Doubles<n>(0)));
      }
      last = least_in_each(next);
      places[k] = static_cast<std::size_t>(std::bit_cast<std::int64_t>(last[0]) & place_bits());
    }
    return places;
  }

  /// Some of ±p₁ ± p₂ … − p_last, whose signs are the bits of the numbers from `first` on.
  Climbers starting_points(std::size_t first, std::span<const std::size_t> seeds) const {
    auto bits = lane_numbers<std::int32_t, n>() + in_each<n, std::int32_t>(first);
    Climbers sum = -in_each<n>(rounded_[seeds.back()]);
    for (const std::size_t seed : seeds.first(seeds.size() - 1)) {
      sum += Floats<n>((bits & 1) * 2 - 1) * in_each<n>(rounded_[seed]);
      bits = bits >> 1;
    }
    return sum;
  }

  /// Replaces each direction by Σ εp, where ε is the sign of its product with p, until all stay. F
  /// rises with every step.
  Climbers climb(Climbers axis) const {
    const auto bits = [](const Floats<n>& x) { return x.template as<std::int32_t>(); };
    for (int step = 0; step < max_climbing_steps; ++step) {
      Climbers sum;
#pragma GCC unroll 2
      for (std::size_t i = 0; i < count_; ++i) {
        const Climbers p = in_each<n>(rounded_[i]);
        Floats<n> along = p.x * axis.x + p.y * axis.y;
        if constexpr (dimensions == 3) along = along + p.z * axis.z;
        const auto sign = bits(along) & bits(-0.0F);
        const auto with_sign = [&](const Floats<n>& x) {
          return (bits(x) ^ sign).template as<float>();
        };
        sum.x = sum.x + with_sign(p.x);
        sum.y = sum.y + with_sign(p.y);
        if constexpr (dimensions == 3) sum.z = sum.z + with_sign(p.z);
      }
      const auto stays = (sum.x == axis.x) & (sum.y == axis.y) & (sum.z == axis.z);
      axis = sum;
      if ((!stays).bits() == 0) break;
    }
    return axis;
  }

  Vec3 signed_sum(Vec3 axis) const {
    LaneSum<n> x, y, z;
    for (std::size_t first = 0; first < vectors_.size(); first += n) {
      const auto p = vectors_.load<n>(first);
      const Doubles<n> sign = copysign(Doubles<n>(1), dot(p, in_each<n>(axis)));
      x.add(sign * p.x);
      y.add(sign * p.y);
      z.add(sign * p.z);
    }
    return {x.total(), y.total(), z.total()};
  }

  const VectorColumns<double>& vectors_;
  std::size_t count_;
  VectorColumns<float>& rounded_;
  Queue<double>& keys_;
};

void fill_columns(std::span<const Track> tracks, ThrustScratch& scratch) {
  const std::size_t size = padded_size(tracks.size());
  auto& [x, y, z] = scratch.momenta;
  for (Queue<double>* column : {&x, &y, &z, &scratch.energies, &scratch.lengths}) {
    column->resize(size);
    if (size > 0) std::fill_n(column->end() - most_lanes, most_lanes, 0.0);
  }
  for (std::size_t i = 0; i < tracks.size(); ++i) {
    x[i] = tracks[i].p.x;
    y[i] = tracks[i].p.y;
    z[i] = tracks[i].p.z;
    scratch.energies[i] = tracks[i].p.e;
    scratch.lengths[i] = tracks[i].length;
  }
}

template <std::size_t n>
Thrust thrust_of_columns(std::size_t count, AxisSearch search, ThrustScratch& scratch) {
  const std::size_t size = scratch.momenta.size();
  LaneSum<n> lengths;
  for (std::size_t first = 0; first < size; first += n)
    lengths.add(Doubles<n>::load(&scratch.lengths[first]));
  const double total = lengths.total();
  if (total == 0) return {};
  const Vec3 thrust = PeakSearch<n, 3>(scratch.momenta, count, scratch).highest_sum(search);

  const Axes axes = Axes::around(unit(thrust));
  const auto along = [](Vec3 axis, const BasicVec3<Doubles<n>>& p) {
    return dot(p, in_each<n>(axis));
  };
  VectorColumns<double>& transverse = scratch.transverse;
  transverse.resize(size);
  for (std::size_t first = 0; first < size; first += n) {
    const auto p = scratch.momenta.load<n>(first);
    transverse.store<n>(first, {along(axes.x, p), along(axes.y, p), 0});
  }
  const Vec3 major = PeakSearch<n, 2>(transverse, count, scratch).highest_sum(search);

  const Vec3 minor_axis = cross(Vec3{0, 0, 1}, unit(major));
  LaneSum<n> minor;
  for (std::size_t first = 0; first < size; first += n)
    minor.add(abs(along(minor_axis, transverse.load<n>(first))));
  return {std::min(1.0, norm(thrust) / total), norm(major) / total, minor.total() / total, axes.z};
}

}  // namespace

Thrust find_thrust(std::span<const Track> tracks, AxisSearch search, ThrustScratch& scratch) {
  fill_columns(tracks, scratch);
  // Rivet takes two particles to be back to back.
  if (search == AxisSearch::rivet && tracks.size() == 2) return {1, 0, 0, unit(tracks[0].p.vec())};
  return in_lanes([&]<std::size_t n>(Width<n>) {
    return thrust_of_columns<n>(tracks.size(), search, scratch);
  });
}

}  // namespace qtilde
