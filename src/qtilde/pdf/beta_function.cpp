#include "qtilde/pdf/beta_function.hpp"

#include <cstddef>

#include "qtilde/core/math.hpp"

namespace qtilde {

BetaFunction::BetaFunction(int flavours, int loops) : loops_(loops) {
  constexpr double zeta3 = 1.2020569031595943;
  const double n = flavours;
  beta_ = {(11 - 2.0 / 3 * n) / 4, (102 - 38.0 / 3 * n) / 16,
           (2857.0 / 2 - 5033.0 / 18 * n + 325.0 / 54 * n * n) / 64,
           (149753.0 / 6 + 3564 * zeta3 - (1078361.0 / 162 + 6508.0 / 27 * zeta3) * n +
            (50065.0 / 162 + 6472.0 / 81 * zeta3) * n * n + 1093.0 / 729 * n * n * n) /
               256};
  for (auto i = static_cast<std::size_t>(loops); i < beta_.size(); ++i) beta_[i] = 0;
}

double BetaFunction::evolve(double alphas, double step) const {
  const auto change = [&](double a) {
    return -step * a * a * (beta_[0] + a * (beta_[1] + a * (beta_[2] + a * beta_[3])));
  };
  const double a = alphas / pi;
  const double k1 = change(a);
  const double k2 = change(a + k1 / 2);
  const double k3 = change(a + k2 / 2);
  const double k4 = change(a + k3);
  return alphas + pi * (k1 + 2 * k2 + 2 * k3 + k4) / 6;
}

double BetaFunction::expansion(double log) const {
  const double b1 = beta_[1] / beta_[0];
  const double b2 = beta_[2] / beta_[0];
  const double b3 = beta_[3] / beta_[0];
  const double l = math::log(log);
  const std::array terms{1.0, -b1 * l, b1 * b1 * (l * l - l - 1) + b2,
                         b1 * b1 * b1 * (((2.5 - l) * l + 2) * l - 0.5) - 3 * b1 * b2 * l + b3 / 2};
  const double one_loop = 1 / (beta_[0] * log);
  double a = 0;
  for (int i = loops_ - 1; i >= 0; --i) a = (a + terms[static_cast<std::size_t>(i)]) * one_loop;
  return pi * a;
}

double decoupling_ratio(double alphas_above, int light_flavours, int loops) {
  // The last term is from Schröder and Steinhauser, hep-ph/0512058.
  const double n = light_flavours;
  const std::array terms{1.0, 0.0, 11.0 / 72, 0.972057 - 0.0846515 * n,
                         5.17035 - 1.00993 * n - 0.0219784 * n * n};
  double ratio = 0;
  for (int i = loops; i >= 0; --i) {
    ratio = ratio * (alphas_above / pi) + terms[static_cast<std::size_t>(i)];
  }
  return ratio;
}

}  // namespace qtilde
