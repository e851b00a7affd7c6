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

}  // namespace

Pdf::Pdf(const PdfGrid& grid, PdfMetadata metadata, PdfAlphas alphas)
    : x_axis_(KnotAxis::of_x(grid.x)),
      q_axis_(KnotAxis::of_q(grid.q)),
      row_(x_axis_.extent()),
      plane_(row_ * q_axis_.extent()),
      by_flavour_(pdf_flavours * plane_),
      by_point_(plane_),
      x_knots_(grid.x),
      q_knots_(grid.q),
      metadata_(std::move(metadata)),
      alphas_(std::move(alphas)) {
  for (std::size_t iq = 0; iq < grid.q.size(); ++iq) {
    for (std::size_t ix = 0; ix < grid.x.size(); ++ix) {
      const PartonDensities& point = by_point_[iq * row_ + ix] = grid.at(ix, iq);
      for (std::size_t slot = 0; slot < pdf_flavours; ++slot) {
        by_flavour_[slot * plane_ + iq * row_ + ix] = point.slots[slot];
      }
    }
  }
  for (std::size_t slot = 0; slot < pdf_flavours; ++slot) {
    floors_[slot] = grid.listed[slot] ? metadata_.floor : 0;
    thresholds_[slot] = find_threshold(grid, slot);
  }
}

PartonDensities Pdf::all(const PdfX& x, const PdfQ& q) const {
  std::array<double, pdf_flavours + 1> values;
  if (!is_cubic(x, q)) [[unlikely]] {
    values.back() = 0;
    for (std::size_t slot = 0; slot < pdf_flavours; ++slot) values[slot] = continued(slot, x, q);
    return {values};
  }
  const PartonDensities* a = &by_point_[q.first * row_ + x.first];
  const PartonDensities* b = a + row_;
  const PartonDensities* c = b + row_;
  const PartonDensities* d = c + row_;
  const auto& w = q.weights;
  for (std::size_t f = 0; f < values.size(); ++f) {
    const auto term = [&](std::size_t k) {
      return x.weights[k] * ((w[0] * a[k].slots[f] + w[1] * b[k].slots[f]) +
                             (w[2] * c[k].slots[f] + w[3] * d[k].slots[f]));
    };
    const double value = (term(0) + term(2)) + (term(1) + term(3));
    values[f] = value < floors_[f] ? floors_[f] : value;
  }
  return {values};
}

double Pdf::continued(std::size_t slot, const Stencil& x, const Stencil& q) const {
  const Continuation grid(x_axis_, q_axis_, [&](const Stencil& at_x, const Stencil& at_q) {
    return interpolate(slot, at_x, at_q);
  });
  return grid(x.position, q.position, floors_[slot]);
}

}  // namespace qtilde
