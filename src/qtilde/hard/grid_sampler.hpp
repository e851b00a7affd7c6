#pragma once

#include <array>
#include <cstddef>
#include <functional>
#include <vector>

#include "qtilde/core/alias_table.hpp"
#include "qtilde/core/errors.hpp"
#include "qtilde/core/random.hpp"
#include "qtilde/core/tally.hpp"

namespace qtilde {

/// Draws points from a density that is continuous within each of a few regions, by hit or miss
/// under a step function. A cell's bound is the largest density at its corners, with a margin.
class GridSampler {
 public:
  static constexpr std::size_t max_axes = 4;

  struct Point {
    std::size_t region = 0;
    std::array<double, max_axes> x{};
  };

  struct Grid {
    std::size_t regions = 1;
    std::vector<std::vector<double>> edges;  ///< of each axis
    double margin = 1.2;
  };

  GridSampler() = default;
  GridSampler(Grid grid, const std::function<double(const Point&)>& density);

  /// Calls `density` until a point is kept, so that the last call is for that point. Returns the
  /// point's weight: 1, unless it exceeded its bound, which is counted.
  template <class Density>
  double draw(Random& random, Tally& tally, Density&& density) const {
    for (int trial = 0; trial < max_trials; ++trial) {
      const std::size_t cell = cells_.draw(random);
      const double ratio = density(point_in(cell, random)) / bounds_[cell];
      if (ratio > 1) [[unlikely]] {
        tally.add(Count::weights_above_bound);
        return ratio;
      }
      if (random.flat() < ratio) return 1;
    }
    throw EventError("the hard process found no point in its phase space");
  }

 private:
  static constexpr int max_trials = 1'000'000;

  Point point_in(std::size_t cell, Random& random) const;
  std::vector<double> at_corners(const std::function<double(const Point&)>& density) const;

  Grid grid_;
  std::vector<float> bounds_;
  AliasTable cells_;
};

}  // namespace qtilde
