// The map that makes a resonance's peak flat.
#pragma once

#include "qtilde/core/math.hpp"

namespace qtilde {

/// x = peak + half_width · tan θ. A flat θ gives x the density 1/((x − peak)² + half_width²).
struct BreitWigner {
  double peak = 0;
  double half_width = 0;

  /// x is the mass.
  static BreitWigner in_mass(double mass, double width) { return {mass, width / 2}; }
  /// x is its square, as in a propagator.
  static BreitWigner in_mass2(double mass, double width) { return {mass * mass, mass * width}; }

  double angle_at(double x) const { return math::atan((x - peak) / half_width); }

  double at(double theta) const { return at(peak, half_width, theta); }

  /// Ten terms of Lambert's continued fraction give tan θ to rounding, for |θ| < π/2.
  template <class Real>
  static Real at(const Real& centre, const Real& half, const Real& theta) {
    const Real x = theta * theta;
    const Real odd = (654729075 - 91891800 * x) + x * x * (2837835 + x * (55 * x - 25740));
    const Real even =
        (654729075 - 310134825 * x) + x * x * ((18918900 - 315315 * x) + x * x * (1485 - x));
    return centre + half * theta * odd / even;
  }
};

}  // namespace qtilde
