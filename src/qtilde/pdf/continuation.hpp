#pragma once

#include <algorithm>
#include <cmath>

#include "qtilde/core/math.hpp"
#include "qtilde/pdf/knot_axis.hpp"

namespace qtilde {

/// A grid's x f at any point, by LHAPDF's "continuation" rules (arXiv:1412.7420), which follow
/// MSTW's. `sum(x, q)` applies two stencils to the knot values.
template <class Sum>
class Continuation {
 public:
  Continuation(const KnotAxis& x_axis, const KnotAxis& q_axis, Sum sum)
      : x_axis_(x_axis), q_axis_(q_axis), sum_(sum) {}

  double operator()(double ln_x, double ln_q2, double floor) const {
    if (!(ln_x <= x_axis_.high())) return 0;
    return std::max(ln_q2 >= q_axis_.low() ? any_x(ln_x, ln_q2) : low_q(ln_x, ln_q2), floor);
  }

 private:
  /// The line through (u1, f1) and (u2, f2): in ln f where both values are safely positive.
  static double extend(double u, double u1, double u2, double f1, double f2) {
    constexpr double safely_positive = 1e-3;
    const double t = (u - u1) / (u2 - u1);
    if (std::min(f1, f2) > safely_positive) return f1 * math::pow(f2 / f1, t);
    return f1 + t * (f2 - f1);
  }

  double inside(double ln_x, double ln_q2) const {
    const Stencil q = q_axis_.locate(ln_q2);
    const bool bilinear = q.kind == Stencil::Kind::linear;
    return sum_(bilinear ? x_axis_.locate_linearly(ln_x) : x_axis_.locate(ln_x), q);
  }

  double high_q(double ln_x, double ln_q2) const {
    if (ln_q2 <= q_axis_.high()) return inside(ln_x, ln_q2);
    const auto last = q_axis_.knots().last(2);
    return extend(ln_q2, last[1], last[0], inside(ln_x, last[1]), inside(ln_x, last[0]));
  }

  double any_x(double ln_x, double ln_q2) const {
    if (ln_x >= x_axis_.low()) return high_q(ln_x, ln_q2);
    const auto first = x_axis_.knots().first(2);
    return extend(ln_x, first[0], first[1], high_q(first[0], ln_q2), high_q(first[1], ln_q2));
  }

  /// A power of Q², whose exponent goes from the anomalous dimension at the edge to 1 at Q = 0.
  double low_q(double ln_x, double ln_q2) const {
    constexpr double step = 0.01;
    constexpr double least_dimension = -2.5;
    constexpr double negligible = 1e-5;
    const double edge = any_x(ln_x, q_axis_.low());
    const double next = any_x(ln_x, q_axis_.low() + math::log(1 + step));
    const double dimension =
        std::abs(edge) < negligible ? 1 : std::max((next - edge) / (edge * step), least_dimension);
    const double ln_ratio = ln_q2 - q_axis_.low();
    return edge * math::exp(ln_ratio * (1 + (dimension - 1) * math::exp(ln_ratio)));
  }

  const KnotAxis& x_axis_;
  const KnotAxis& q_axis_;
  Sum sum_;
};

}  // namespace qtilde
