#include "qtilde/pdf/knot_axis.hpp"

#include <algorithm>
#include <limits>
#include <utility>

#include "qtilde/core/math.hpp"

namespace qtilde {

KnotAxis::KnotAxis(std::vector<double> knots)
    : knots_(std::move(knots)), low_(knots_.front()), high_(knots_.back()) {
  for (std::size_t i = 0; i + 1 < knots_.size(); ++i) {
    if (knots_[i] < knots_[i + 1]) cells_.push_back(make_cell(i));
  }
  cells_.back().next = std::numeric_limits<double>::infinity();

  // With this many bins, few hold a knot, and the search in `find` mostly takes no step.
  constexpr std::size_t bins_per_cell = 32;
  bins_per_unit_ = static_cast<double>(bins_per_cell * cells_.size()) / (high_ - low_);
  first_cell_.resize(bin(high_) + 1);
  for (std::size_t i = 1; i < cells_.size(); ++i) {
    const auto after = static_cast<std::ptrdiff_t>(bin(cells_[i].low) + 1);
    const auto end = static_cast<std::ptrdiff_t>(bin(std::min(cells_[i].next, high_)) + 1);
    std::fill(first_cell_.begin() + after, first_cell_.begin() + end, i);
  }
}

KnotAxis KnotAxis::of_x(std::span<const double> x) {
  std::vector<double> logs;
  for (const double knot : x) logs.push_back(math::log(knot));
  return KnotAxis(std::move(logs));
}

KnotAxis KnotAxis::of_q(std::span<const double> q) {
  std::vector<double> logs;
  for (const double knot : q) logs.push_back(math::log(knot * knot));
  return KnotAxis(std::move(logs));
}

KnotAxis::Cell KnotAxis::make_cell(std::size_t knot) const {
  const double width = knots_[knot + 1] - knots_[knot];
  const double below = knot > 0 ? knots_[knot] - knots_[knot - 1] : 0;
  const double above = knot + 2 < knots_.size() ? knots_[knot + 2] - knots_[knot + 1] : 0;
  const std::size_t first = std::min(knot > 0 ? knot - 1 : 0, extent() - 4);
  const std::size_t left = knot - first;

  // The values and the slopes in t at the cell's two ends, as weights on the four knots.
  std::array<double, 4> low{};
  std::array<double, 4> secant{};
  low[left] = 1;
  secant[left] = -1;
  secant[left + 1] = 1;
  const auto slope = [&](std::size_t start, double neighbour_width) {
    if (neighbour_width == 0) return secant;  // the edge of a subgrid
    std::array<double, 4> sum = secant;
    sum[start] -= width / neighbour_width;
    sum[start + 1] += width / neighbour_width;
    for (double& weight : sum) weight /= 2;
    return sum;
  };
  const std::array<double, 4> low_slope = slope(left - 1, below);
  const std::array<double, 4> high_slope = slope(left + 1, above);

  Cell cell{.low = knots_[knot],
            .next = knots_[knot + 1],
            .inverse_width = 1 / width,
            .first = static_cast<std::uint32_t>(first),
            .left = static_cast<std::uint8_t>(left),
            .kind = below == 0 && above == 0 ? Stencil::Kind::linear : Stencil::Kind::cubic};
  for (std::size_t k = 0; k < 4; ++k) {
    cell.powers[0][k] = low[k];
    cell.powers[1][k] = low_slope[k];
    cell.powers[2][k] = 3 * secant[k] - 2 * low_slope[k] - high_slope[k];
    cell.powers[3][k] = low_slope[k] + high_slope[k] - 2 * secant[k];
  }
  return cell;
}

Stencil KnotAxis::locate_linearly(double position) const {
  const Cell& cell = find(position);
  const double t = (position - cell.low) * cell.inverse_width;
  Stencil stencil{{}, position, cell.first, Stencil::Kind::linear};
  stencil.weights[cell.left] = 1 - t;
  stencil.weights[cell.left + 1U] = t;
  return stencil;
}

}  // namespace qtilde
