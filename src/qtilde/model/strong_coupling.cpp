#include "qtilde/model/strong_coupling.hpp"

#include "qtilde/core/constants.hpp"
#include "qtilde/core/math.hpp"
#include "qtilde/model/electroweak_parameters.hpp"

namespace qtilde {
namespace {

/// One Runge-Kutta step of dαs/d ln Q² = −b₀αs² − b₁αs³ (PDG review of QCD, eq. 9.3).
double run_coupling(double alphas, double from_q2, double to_q2, const QuarkMasses& thresholds) {
  const double q2 = std::sqrt(from_q2 * to_q2);
  const double nf =
      3 + (q2 > square(thresholds.charm) ? 1 : 0) + (q2 > square(thresholds.bottom) ? 1 : 0);
  const double b0 = (33 - 2 * nf) / (12 * pi);
  const double b1 = (153 - 19 * nf) / (24 * pi * pi);
  const double step = math::log(to_q2 / from_q2);
  const auto change = [&](double a) { return -step * a * a * (b0 + b1 * a); };
  const double k1 = change(alphas);
  const double k2 = change(alphas + k1 / 2);
  const double k3 = change(alphas + k2 / 2);
  const double k4 = change(alphas + k3);
  return std::min(1.0, alphas + (k1 + 2 * k2 + 2 * k3 + k4) / 6);
}

}  // namespace

StrongCoupling::StrongCoupling(double at_mz, const QuarkMasses& thresholds) : values_(node_count) {
  const double mz2 = square(ElectroweakParameters{}.mz);
  const std::size_t start = (std::bit_cast<std::uint64_t>(mz2) - first_node) >> step_bits;
  values_[start] = run_coupling(at_mz, mz2, node(start), thresholds);
  for (std::size_t i = start + 1; i < node_count; ++i) {
    values_[i] = run_coupling(values_[i - 1], node(i - 1), node(i), thresholds);
  }
  for (std::size_t i = start; i > 0; --i) {
    values_[i - 1] = run_coupling(values_[i], node(i), node(i - 1), thresholds);
  }
}

StrongCoupling::StrongCoupling(const std::function<double(double)>& alphas) : values_(node_count) {
  for (std::size_t i = 0; i < node_count; ++i) values_[i] = alphas(node(i));
}

}  // namespace qtilde
