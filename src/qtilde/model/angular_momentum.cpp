#include "qtilde/model/angular_momentum.hpp"

#include <algorithm>
#include <cassert>
#include <cmath>
#include <initializer_list>

namespace qtilde {
namespace {

/// The product of the factorials of half these numbers, or 0 if one is negative.
double half_factorials(std::initializer_list<int> doubled) {
  double product = 1;
  for (const int twice : doubled) {
    assert(twice % 2 == 0);
    if (twice < 0) return 0;
    for (int factor = 2; 2 * factor <= twice; ++factor) product *= factor;
  }
  return product;
}

double whole_power(double x, int power) { return power == 0 ? 1 : x * whole_power(x, power - 1); }

}  // namespace

// Racah, Phys. Rev. 62 (1942) 438, eq. 16.
double clebsch_gordan(int j1, int m1, int j2, int m2, int total) {
  const int m = m1 + m2;
  const double norm2 = (total + 1) *
                       half_factorials({j1 + j2 - total, total + j1 - j2, total + j2 - j1}) /
                       half_factorials({j1 + j2 + total + 2}) *
                       half_factorials({j1 + m1, j1 - m1, j2 + m2, j2 - m2, total + m, total - m});
  double sum = 0;
  for (int k = 0; k <= j1 + j2 - total; k += 2) {
    const double below = half_factorials({k, j1 + j2 - total - k, j1 - m1 - k, j2 + m2 - k,
                                          total - j2 + m1 + k, total - j1 - m2 + k});
    if (below > 0) sum += (k % 4 == 0 ? 1 : -1) / below;
  }
  return std::sqrt(norm2) * sum;
}

double wigner_d(int j, int m_prime, int m, double cos_theta) {
  const double c = std::sqrt(std::max(0.0, 1 + cos_theta) / 2);
  const double s = std::sqrt(std::max(0.0, 1 - cos_theta) / 2);
  double sum = 0;
  for (int k = 0; k <= j + m; k += 2) {
    const int sines = m_prime - m + k;
    const double below = half_factorials({j + m - k, k, sines, j - m_prime - k});
    if (below == 0) continue;
    const int power = (sines + k) / 2;
    sum += (sines % 4 == 0 ? 1 : -1) * whole_power(c, j - power) * whole_power(s, power) / below;
  }
  return std::sqrt(half_factorials({j + m_prime, j - m_prime, j + m, j - m})) * sum;
}

}  // namespace qtilde
