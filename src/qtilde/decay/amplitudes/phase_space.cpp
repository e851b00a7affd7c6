#include "qtilde/decay/amplitudes/phase_space.hpp"

#include <cassert>
#include <cmath>

namespace qtilde {
namespace {

using SubsystemMasses = std::array<double, DecayChannel::max_products>;

/// A bound on Π p_k². With t = M_k − M_{k−1} − m_k, each p_k² is at most t (t + 2m_k)(1 − m_k/M_k),
/// the t sum to `q`, and a geometric mean is at most the arithmetic one.
double squared_weight_bound(double mass, double q, const DecayProducts& products) {
  const auto steps = static_cast<double>(products.size - 1);
  const double mean = q * (2 * (mass - products.mass[0]) - q) / (steps * steps);
  double bound = 1;
  double largest = products.mass[0] + q;
  for (std::size_t k = 1; k < products.size; ++k) {
    largest += products.mass[k];
    bound *= mean * (1 - products.mass[k] / largest);
  }
  return bound;
}

/// The masses M_k of products 0 to k together. Their density is Π p_k, with p_k the momentum in
/// M_k → M_{k−1} + m_k (Raubold and Lynch; James, CERN 68-15).
SubsystemMasses sample_subsystem_masses(double mass, const DecayProducts& products,
                                        Random& random) {
  const std::size_t last = products.size - 1;
  double q = mass;
  for (std::size_t k = 0; k <= last; ++k) q -= products.mass[k];
  const double bound = squared_weight_bound(mass, q, products);
  SubsystemMasses kinetic{};
  SubsystemMasses masses{products.mass[0]};
  kinetic[last] = q;
  for (int trial = 0; trial < max_decay_trials; ++trial) {
    for (std::size_t k = 1; k < last; ++k) {  // an insertion sort without branches
      double value = q * random.flat();
      for (std::size_t i = 1; i < k; ++i) {
        const double lower = std::min(kinetic[i], value);
        value = std::max(kinetic[i], value);
        kinetic[i] = lower;
      }
      kinetic[k] = value;
    }
    double numerator = 1;
    double denominator = 1;
    for (std::size_t k = 1; k <= last; ++k) {
      const double t = kinetic[k] - kinetic[k - 1];
      const double m = products.mass[k];
      masses[k] = masses[k - 1] + m + t;
      numerator *= t * (t + 2 * m) * (2 * masses[k] - t) * (2 * masses[k] - t - 2 * m);
      denominator *= 4 * square(masses[k]);
    }
    if (numerator > square(random.flat()) * bound * denominator) return masses;
  }
  throw EventError("no point of a decay's phase space was accepted");
}

}  // namespace

void sample_phase_space(double mass, DecayProducts& products, Random& random) {
  assert(products.size >= 2 && products.size <= DecayChannel::max_products);
  if (products.size == 3) {
    const DalitzPoint point =
        sample_dalitz_plot(mass, products, random, [](const DalitzPoint&) { return true; });
    orient(point, random.direction(), products, random);
    return;
  }
  const SubsystemMasses masses = products.size == 2
                                     ? SubsystemMasses{products.mass[0], mass}
                                     : sample_subsystem_masses(mass, products, random);
  Vec4 rest{0, 0, 0, mass};
  for (std::size_t k = products.size - 1; k > 0; --k) {
    const Vec4 p =
        two_body_momentum(masses[k], products.mass[k], masses[k - 1], random.direction());
    products.p[k] = RestFrame(rest, masses[k]).to_lab(p);
    rest -= products.p[k];
  }
  products.p[0] = rest;
}

void orient(const DalitzPoint& point, Vec3 n, DecayProducts& products, Random& random) {
  std::ranges::copy(point.momenta(n, random.azimuth()), products.p.begin());
}

}  // namespace qtilde
