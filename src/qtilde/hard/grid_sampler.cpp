#include "qtilde/hard/grid_sampler.hpp"

#include <algorithm>
#include <cstdint>
#include <utility>

namespace qtilde {
namespace {

/// Shortens the fastest axis by one, keeping the larger of each two neighbours, and makes it the
/// slowest. Once for each axis, this turns values at corners into maxima of cells.
std::vector<double> fold_axis(const std::vector<double>& values, std::size_t length) {
  const std::size_t rows = values.size() / length;
  std::vector<double> folded(rows * (length - 1));
  for (std::size_t row = 0; row < rows; ++row) {
    for (std::size_t i = 0; i + 1 < length; ++i) {
      folded[i * rows + row] = std::max(values[row * length + i], values[row * length + i + 1]);
    }
  }
  return folded;
}

}  // namespace

GridSampler::GridSampler(Grid grid, const std::function<double(const Point&)>& density)
    : grid_(std::move(grid)) {
  std::vector<double> maxima = at_corners(density);
  for (const auto& edges : grid_.edges) maxima = fold_axis(maxima, edges.size());

  // The region is now the fastest index, and the first axis the next.
  std::vector<double> volumes(maxima.size(), 1);
  double integral = 0;
  double volume = 0;
  for (std::size_t cell = 0; cell < maxima.size(); ++cell) {
    std::size_t rest = cell / grid_.regions;
    for (const auto& edges : grid_.edges) {
      const std::size_t i = rest % (edges.size() - 1);
      rest /= edges.size() - 1;
      volumes[cell] *= edges[i + 1] - edges[i];
    }
    integral += volumes[cell] * maxima[cell];
    volume += volumes[cell];
  }

  // A density can vanish at all corners of a cell and not inside it.
  const double floor = 0.05 * integral / volume;
  for (std::size_t cell = 0; cell < maxima.size(); ++cell) {
    bounds_.push_back(static_cast<float>(grid_.margin * maxima[cell] + floor));
    volumes[cell] *= bounds_.back();
  }
  if (integral > 0) cells_ = AliasTable(volumes);
}

std::vector<double> GridSampler::at_corners(
    const std::function<double(const Point&)>& density) const {
  // The outer corners move inside, as the density is often 0/0 on the boundary.
  constexpr double inset = 1e-3;
  std::vector<std::vector<double>> axes = grid_.edges;
  std::size_t count = grid_.regions;
  for (auto& axis : axes) {
    axis.front() += inset * (axis[1] - axis.front());
    axis.back() -= inset * (axis.back() - axis[axis.size() - 2]);
    count *= axis.size();
  }
  std::vector<double> values(count);
  for (std::size_t corner = 0; corner < count; ++corner) {
    Point point;
    point.region = corner;
    for (std::size_t a = 0; a < axes.size(); ++a) {
      point.x[a] = axes[a][point.region % axes[a].size()];
      point.region /= axes[a].size();
    }
    values[corner] = density(point);
  }
  return values;
}

GridSampler::Point GridSampler::point_in(std::size_t cell, Random& random) const {
  auto rest = static_cast<std::uint32_t>(cell);
  const auto take = [&rest](std::size_t count) {
    const auto divisor = static_cast<std::uint32_t>(count);
    return std::exchange(rest, rest / divisor) % divisor;
  };
  Point point;
  point.region = take(grid_.regions);
  for (std::size_t a = 0; a < grid_.edges.size(); ++a) {
    const std::vector<double>& edges = grid_.edges[a];
    const std::size_t i = take(edges.size() - 1);
    point.x[a] = random.flat(edges[i], edges[i + 1]);
  }
  return point;
}

}  // namespace qtilde
