// Unweighted phase space in the rest frame of a decay. The masses must fit into the parent's.
// See docs/decays.md#models.
#pragma once

#include <algorithm>
#include <array>
#include <cstddef>
#include <span>

#include "qtilde/core/errors.hpp"
#include "qtilde/core/lanes/lanes.hpp"
#include "qtilde/core/random.hpp"
#include "qtilde/core/vectors.hpp"
#include "qtilde/model/particle_table.hpp"

namespace qtilde {

/// The least efficient channel of the table accepts about one trial in a hundred.
inline constexpr int max_decay_trials = 1'000'000;

struct DecayMode;

/// The masses go into a sampler, and the momenta come out.
struct DecayProducts {
  std::size_t size = 0;
  std::array<double, DecayChannel::max_products> mass{};
  std::array<Vec4, DecayChannel::max_products> p{};
  /// Of those that the mode gives one: a tau's polarisation, or a vector meson's analyser.
  std::array<Vec3, DecayChannel::max_products> spin{};
  /// Of the resonances in a forced decay that have a block: the mode that was drawn with the mass.
  std::array<const DecayMode*, DecayChannel::max_products> mode{};
};

/// The momentum of the product of mass `m1` in a two-body decay, along the unit vector `n`.
template <class Real = double>
inline BasicVec4<Real> two_body_momentum(Scalar<Real> mass, Scalar<Real> m1, Scalar<Real> m2,
                                         BasicVec3<Real> n) {
  const Real half_inverse = 0.5 / mass;
  const Real lambda = (mass - m1 - m2) * (mass + m1 + m2) * (mass - m1 + m2) * (mass + m1 - m2);
  return with_energy((half_inverse * sqrt(max(lambda, Real(0)))) * n,
                     half_inverse * (mass * mass + (m1 - m2) * (m1 + m2)));
}

/// Any number of products, with a constant matrix element.
void sample_phase_space(double mass, DecayProducts& products, Random& random);

/// A point of the Dalitz plot.
template <class Real>
struct BasicDalitzPoint {
  std::array<Real, 3> energy{};
  std::array<Real, 3> p2{};  ///< squared three-momenta

  /// From the kinetic energies and the masses.
  static BasicDalitzPoint at(const std::array<Real, 3>& t, std::span<const Real, 3> m) {
    return {{t[0] + m[0], t[1] + m[1], t[2] + m[2]},
            {t[0] * (t[0] + 2 * m[0]), t[1] * (t[1] + 2 * m[1]), t[2] * (t[2] + 2 * m[2])}};
  }

  /// |p₀ × p₁|², which is negative outside the plot.
  Real cross2() const { return p2[0] * p2[1] - 0.25 * square(p2[2] - p2[0] - p2[1]); }

  /// With the first along the unit vector `n`, and the second at an azimuth about it.
  std::array<BasicVec4<Real>, 3> momenta(const BasicVec3<Real>& n,
                                         const BasicAzimuth<Real>& phi) const {
    const Real p = sqrt(p2[0]);
    const Real inverse = 1 / p;
    const Real along = 0.5 * (p2[2] - p2[0] - p2[1]) * inverse;
    const Real across = sqrt(cross2()) * inverse;
    const BasicVec3<Real> first = p * n;
    const BasicVec3<Real> second =
        axes_around(n).to_global({across * phi.cos, across * phi.sin, along});
    return {with_energy(first, energy[0]), with_energy(second, energy[1]),
            with_energy(-(first + second), energy[2])};
  }
};
using DalitzPoint = BasicDalitzPoint<double>;

/// The largest kinetic energy of product `i` of three.
inline double max_kinetic_energy(double mass, const DecayProducts& products, std::size_t i) {
  const double q = mass - products.mass[0] - products.mass[1] - products.mass[2];
  return q * (2 * (mass - products.mass[i]) - q) / (2 * mass);
}

/// Three-body phase space is flat in two energies. Drawing those of the heaviest and the lightest
/// product keeps half of all trials inside the plot. Returns their places, and then the other's.
inline std::array<std::size_t, 3> dalitz_order(const DecayProducts& products) {
  const auto& m = products.mass;
  const std::size_t heavy = m[0] >= std::max(m[1], m[2]) ? 0 : (m[1] >= m[2] ? 1 : 2);
  const std::size_t next = (heavy + 1) % 3;
  const std::size_t light = m[next] <= m[3 - heavy - next] ? next : 3 - heavy - next;
  return {heavy, light, 3 - heavy - light};
}

/// `accept(point)` unweights the matrix element.
template <class Accept>
DalitzPoint sample_dalitz_plot(double mass, const DecayProducts& products, Random& random,
                               Accept accept) {
  const std::span m = std::span<const double, 3>(products.mass.data(), 3);
  const auto [heavy, light, other] = dalitz_order(products);
  const double q = mass - m[0] - m[1] - m[2];
  const double heavy_range = max_kinetic_energy(mass, products, heavy);
  const double light_range = max_kinetic_energy(mass, products, light);
  for (int trial = 0; trial < max_decay_trials; ++trial) {
    std::array<double, 3> t{};
    t[heavy] = heavy_range * random.flat();
    t[light] = light_range * random.flat();
    t[other] = q - t[heavy] - t[light];
    const DalitzPoint point = DalitzPoint::at(t, m);
    if (std::min(t[other], point.cross2()) > 0 && accept(point)) return point;
  }
  throw EventError("no point of a Dalitz plot was accepted");
}

/// Makes the momenta of a point, with the first along the unit vector `n` and a random azimuth.
void orient(const DalitzPoint& point, Vec3 n, DecayProducts& products, Random& random);

}  // namespace qtilde
