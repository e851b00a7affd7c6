#include "qtilde/hard/dy/born_table.hpp"

namespace qtilde::dy {
namespace {

/// Lagrange's weights for four neighbouring knots.
struct Cubic {
  std::size_t first;
  std::array<double, 4> weights;

  /// `position` runs from 0 to 1 over the axis.
  Cubic(double position, int knots) {
    const double index = position * knots - 0.5;
    const int start = std::clamp(static_cast<int>(index) - 1, 0, knots - 4);
    const double t = index - start;
    first = static_cast<std::size_t>(start);
    weights = {(1 - t) * (2 - t) * (3 - t) * (1.0 / 6), t * (2 - t) * (3 - t) / 2,
               t * (t - 1) * (3 - t) / 2, t * (t - 1) * (t - 2) * (1.0 / 6)};
  }
};

}  // namespace

MassWindow::MassWindow(const HardParameters& parameters)
    : ln_s(2 * math::log(parameters.energy)), low(2 * math::log(parameters.mass_range.low)) {
  constexpr double two_protons = 2;  // GeV that the pair cannot have
  high = 2 * math::log(std::min(parameters.mass_range.high, parameters.energy - two_protons));
}

BornTable::BornTable(const MassWindow& window, std::size_t columns, double resolution)
    : window_(window), columns_(columns) {
  // The functions change faster close to the kinematic limit.
  const double step = std::min(0.4, (window.ln_s - window.low) / 16);
  masses_ = std::max(4, static_cast<int>(resolution * (2 + (window.high - window.low) / step)));
  rapidities_ = static_cast<int>(resolution * 40);
  values_.resize(static_cast<std::size_t>(masses_ * rapidities_) * columns + block);
}

void BornTable::fill(const std::function<void(const BornPoint&, std::span<double>)>& visit) {
  double* row = values_.data();
  for (int i = 0; i < masses_; ++i) {
    const double ln_q2 = window_.low + (window_.high - window_.low) * (i + 0.5) / masses_;
    for (int j = 0; j < rapidities_; ++j, row += columns_) {
      visit(BornPoint::at(window_.ln_s, ln_q2, (2 * j + 1.0) / rapidities_ - 1), {row, columns_});
    }
  }
}

void BornTable::interpolate(const BornPoint& born, std::size_t first,
                            std::span<double> values) const {
  const Cubic mass((born.ln_q2 - window_.low) / (window_.high - window_.low), masses_);
  const Cubic rapidity((born.v + 1) / 2, rapidities_);
  const std::size_t knot = mass.first * static_cast<std::size_t>(rapidities_) + rapidity.first;
  const std::size_t next_mass = static_cast<std::size_t>(rapidities_) * columns_;
  // In blocks of a fixed width, which the compiler turns into vector code.
  for (std::size_t done = 0; done < values.size(); done += block) {
    std::array<double, block> sums{};
    for (std::size_t i = 0; i < 4; ++i) {
      const double* row = &values_[knot * columns_ + i * next_mass + first + done];
      const auto& [a, b, c, d] = rapidity.weights;
#pragma GCC unroll 12
      for (std::size_t k = 0; k < block; ++k) {
        sums[k] += mass.weights[i] * ((a * row[k] + b * row[columns_ + k]) +
                                      (c * row[2 * columns_ + k] + d * row[3 * columns_ + k]));
      }
    }
    std::copy_n(sums.begin(), std::min(block, values.size() - done), &values[done]);
  }
}

}  // namespace qtilde::dy
