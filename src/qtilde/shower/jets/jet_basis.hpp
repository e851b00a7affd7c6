// The axes along which a jet's momenta are built (docs/shower.md#recoil).
#pragma once

#include <optional>
#include <span>

#include "qtilde/core/kinematics.hpp"
#include "qtilde/core/lorentz.hpp"
#include "qtilde/core/rotation.hpp"
#include "qtilde/shower/plane.hpp"

namespace qtilde {

/// Each parton of a jet is α p + β n + k_x x + k_y y, with p and n light-like.
template <class Real>
struct BasicJetBasis {
  using Four = BasicVec4<Real>;

  Four p;
  Four n;  ///< scaled so that 2 p·n = 1
  Four x;
  Four y;

  /// That in which a jet with α = 1 and k = 0 is `parton` plus a multiple of the light-like
  /// `reference`.
  static BasicJetBasis of(const Four& parton, const Real& mass, const Four& reference) {
    const Four scaled = (0.5 / dot(parton, reference)) * reference;
    const Four light = parton - (mass * mass) * scaled;
    const BasicAxes<Real> axes = axes_around(unit(light.vec()));
    const auto transverse = [&](const BasicVec3<Real>& axis) {
      return with_energy(axis, 0) + 2 * dot(axis, scaled.vec()) * light;
    };
    return {light, scaled, transverse(axes.x), transverse(axes.y)};
  }

  /// From the components (k_x, k_y, β, α).
  Four operator()(const Four& parts) const {
    return parts.e * p + parts.z * n + parts.x * x + parts.y * y;
  }

  template <class Function>
  BasicJetBasis transformed(const Function& f) const {
    return {f(p), f(n), f(x), f(y)};
  }
};
using JetBasis = BasicJetBasis<double>;

inline Vec4 jet_components(double alpha, Vec2 k, double mass2) {
  return {k.x, k.y, (mass2 + norm2(k)) / alpha, alpha};
}

/// A parton that has become a jet, in the rest frame of its vertex.
template <class Real>
struct JetRecoil {
  BasicVec4<Real> parton;
  Real mass;
  BasicVec4<Real> reference;
  BasicVec4<Real> jet;  ///< along the parton
  Real jet_mass2;
  BasicLorentz<Real> to_lab;

  /// The parton's own, rotated and boosted onto the jet's momentum.
  BasicJetBasis<Real> basis() const {
    const auto own = BasicJetBasis<Real>::of(parton, mass, reference);
    const BasicVec4<Real> from = own.p + jet_mass2 * own.n;
    const BasicVec3<Real> old_axis = unit(from.vec());
    const BasicVec3<Real> axis = unit(parton.vec());
    const BasicRotation<Real> rotation(old_axis, axis);
    const Real factor = (jet.e + dot(jet.vec(), axis)) / (from.e + dot(from.vec(), old_axis));
    const Real cosh = 0.5 * (factor + 1 / factor);
    const Real sinh = 0.5 * (factor - 1 / factor);
    return own.transformed([&](const BasicVec4<Real>& v) {
      const Real along = dot(v.vec(), old_axis);
      return to_lab(with_energy(rotation(v.vec()) + ((cosh - 1) * along + sinh * v.e) * axis,
                                cosh * v.e + sinh * along));
    });
  }
};

/// Light-like along the partner in the pair's rest frame, which for an incoming one is the beam.
inline Vec4 reference_vector(const Vec4& parton, double mass, const Vec4& partner,
                             double partner_mass) {
  const double m2 = square(partner_mass);
  if (m2 == 0) return partner;
  const double both = dot(parton, partner);
  const double root2 = square(both) - m2 * square(mass);
  return partner - m2 / (both + std::sqrt(std::max(0.0, root2))) * parton;
}

/// The factor on all three-momenta that restores the energy, in closed form where there is one.
inline std::optional<double> restoring_factor(std::span<const Shell> shells, double mass) {
  if (shells.size() == 1) return 1;
  if (shells.size() > 2 || shells[0].p2 == 0) return momentum_scale(shells, mass);
  const double excess = mass * mass - shells[0].m2 - shells[1].m2;
  const double lambda = square(excess) - 4 * shells[0].m2 * shells[1].m2;
  constexpr double rounding = 1e-12;  // a pair may sit right on its threshold
  if (!(excess > 0 && lambda > -rounding * square(excess))) return std::nullopt;
  return std::sqrt(std::max(0.0, lambda) / (4 * mass * mass * shells[0].p2));
}

}  // namespace qtilde
