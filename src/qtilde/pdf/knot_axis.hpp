// Cubic Hermite interpolation along one axis of a grid, as in LHAPDF 6 (arXiv:1412.7420).
#pragma once

#include <array>
#include <cstddef>
#include <cstdint>
#include <span>
#include <vector>

namespace qtilde {

/// A place on an axis. A slope is the mean of the two adjacent secants, so the interpolation is a
/// weighted sum of the values at four knots, with weights that depend on the place alone.
struct Stencil {
  enum class Kind : std::uint32_t { cubic, linear, outside };

  std::array<double, 4> weights{};
  double position = 0;      ///< ln x or ln Q²
  std::uint32_t first = 0;  ///< the knot of the first weight
  Kind kind = Kind::outside;
};

/// Whether the two stencils alone give the value.
inline bool is_cubic(const Stencil& x, const Stencil& q) {
  return x.kind == Stencil::Kind::cubic && q.kind == Stencil::Kind::cubic;
}

class KnotAxis {
 public:
  KnotAxis() = default;
  /// The knots are logarithms, in ascending order; a repeated one starts a new subgrid. Each
  /// subgrid has at least two. On a boundary the upper subgrid wins.
  explicit KnotAxis(std::vector<double> knots);
  static KnotAxis of_x(std::span<const double> x);
  /// The axis in ln Q².
  static KnotAxis of_q(std::span<const double> q);

  /// `Result` is Stencil or derives from it. Filling it in place saves a copy that stalls.
  template <class Result = Stencil>
  Result locate(double position) const {
    Result stencil;
    stencil.position = position;
    if (position >= low_ && position <= high_) [[likely]] {
      const Cell& cell = find(position);
      const double t = (position - cell.low) * cell.inverse_width;
      const auto weight = [&](std::size_t k) {
        const auto& [a, b, c, d] = cell.powers;
        return (a[k] + b[k] * t) + (c[k] + d[k] * t) * (t * t);
      };
      stencil.weights = {weight(0), weight(1), weight(2), weight(3)};
      stencil.first = cell.first;
      stencil.kind = cell.kind;
    }
    return stencil;
  }

  /// Linear weights for a position on the axis.
  Stencil locate_linearly(double position) const;

  std::span<const double> knots() const { return knots_; }
  double low() const { return low_; }
  double high() const { return high_; }
  /// How many values a table must hold along this axis: a stencil always reads four.
  std::size_t extent() const { return knots_.size() < 4 ? 4 : knots_.size(); }

 private:
  struct Cell {
    std::array<std::array<double, 4>, 4> powers{};  ///< [n][k]: the tⁿ term of weight k
    double low = 0;
    double next = 0;  ///< where the next cell starts
    double inverse_width = 0;
    std::uint32_t first = 0;
    std::uint8_t left = 0;  ///< which weight belongs to the cell's lower knot
    Stencil::Kind kind = Stencil::Kind::cubic;
  };

  std::size_t bin(double position) const {
    return static_cast<std::size_t>(static_cast<int>((position - low_) * bins_per_unit_));
  }
  const Cell& find(double position) const {
    const Cell* cell = &cells_[first_cell_[bin(position)]];
    while (position >= cell->next) ++cell;
    return *cell;
  }
  Cell make_cell(std::size_t knot) const;

  std::vector<double> knots_;
  std::vector<Cell> cells_;
  std::vector<std::uint16_t> first_cell_;  ///< for each of many equal bins
  double low_ = 0;
  double high_ = 0;
  double bins_per_unit_ = 0;
};

}  // namespace qtilde
