#include "qtilde/pdf/pdf.hpp"

#include <cmath>
#include <limits>
#include <utility>

#include "qtilde/pdf/continuation.hpp"
#include "qtilde/pdf/grid_file.hpp"

namespace qtilde {
namespace {

double find_threshold(const PdfGrid& grid, std::size_t slot) {
  // Published grids hold rounding noise of up to 10⁻⁶ where a flavour is absent.
  constexpr double noise = 1e-5;
  for (std::size_t iq = 0; iq < grid.q.size(); ++iq) {
    for (std::size_t ix = 0; ix < grid.x.size(); ++ix) {
      if (std::abs(grid.at(ix, iq).slots[slot]) > noise) return iq == 0 ? 0 : grid.q[iq - 1];
    }
  }
  return std::numeric_limits<double>::infinity();
}

/// The sums of `Pdf::interpolate`, in the same order, for all flavours side by side.
[[gnu::flatten]] PartonDensities sum_flavours(const PartonDensities* corner, std::size_t row,
                                              const Stencil& x, const Stencil& q,
                                              const PartonDensities& floors) {
  alignas(PartonDensities) std::array<double, pdf_flavours + 1> values;  // zeroing it is slow
  const auto& w = q.weights;
  for (std::size_t f = 0; f < values.size(); ++f) {
    const auto term = [&](std::size_t k) {
      const auto at = [&](std::size_t j) { return corner[j * row + k].slots[f]; };
      return x.weights[k] * ((w[0] * at(0) + w[1] * at(1)) + (w[2] * at(2) + w[3] * at(3)));
    };
    const double value = (term(0) + term(2)) + (term(1) + term(3));
    values[f] = value < floors.slots[f] ? floors.slots[f] : value;
  }
  return {values};
}

#ifdef __x86_64__
/// Wider vectors, but the same operations, and so the same bits.
[[gnu::target("avx2"), gnu::flatten]] PartonDensities sum_flavours_avx2(
    const PartonDensities* corner, std::size_t row, const Stencil& x, const Stencil& q,
    const PartonDensities& floors) {
  return sum_flavours(corner, row, x, q, floors);
}
#endif

}  // namespace

Pdf::Pdf(const PdfGrid& grid, PdfMetadata metadata, PdfAlphas alphas)
    : x_axis_(KnotAxis::of_x(grid.x)),
      q_axis_(KnotAxis::of_q(grid.q)),
      row_(x_axis_.extent()),
      plane_(row_ * q_axis_.extent()),
      by_flavour_(pdf_flavours * plane_),
      by_point_(plane_),
      sum_flavours_(sum_flavours),
      x_knots_(grid.x),
      q_knots_(grid.q),
      metadata_(std::move(metadata)),
      alphas_(std::move(alphas)) {
#ifdef __x86_64__
  if (__builtin_cpu_supports("avx2")) sum_flavours_ = sum_flavours_avx2;
#endif
  for (std::size_t iq = 0; iq < grid.q.size(); ++iq) {
    for (std::size_t ix = 0; ix < grid.x.size(); ++ix) {
      const PartonDensities& point = by_point_[iq * row_ + ix] = grid.at(ix, iq);
      for (std::size_t slot = 0; slot < pdf_flavours; ++slot) {
        by_flavour_[slot * plane_ + iq * row_ + ix] = point.slots[slot];
      }
    }
  }
  for (std::size_t slot = 0; slot < pdf_flavours; ++slot) {
    floors_.slots[slot] = grid.listed[slot] ? metadata_.floor : 0;
    thresholds_[slot] = find_threshold(grid, slot);
  }
}

PartonDensities Pdf::all(const PdfX& x, const PdfQ& q) const {
  if (is_cubic(x, q)) [[likely]] {
    return sum_flavours_(&by_point_[q.first * row_ + x.first], row_, x, q, floors_);
  }
  PartonDensities values;
  for (std::size_t slot = 0; slot < pdf_flavours; ++slot) {
    values.slots[slot] = continued(slot, x, q);
  }
  return values;
}

double Pdf::continued(std::size_t slot, const Stencil& x, const Stencil& q) const {
  const Continuation grid(x_axis_, q_axis_, [&](const Stencil& at_x, const Stencil& at_q) {
    return interpolate(slot, at_x, at_q);
  });
  return grid(x.position, q.position, floors_.slots[slot]);
}

}  // namespace qtilde
