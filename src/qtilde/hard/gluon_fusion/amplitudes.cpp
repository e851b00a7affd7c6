#include "qtilde/hard/gluon_fusion/amplitudes.hpp"

#include <cmath>
#include <numbers>

namespace qtilde::gluon_fusion {

using namespace nlo;

double top_loop_factor(double higgs_mass, double top_mass) {
  const double tau = square(2 * top_mass / higgs_mass);
  assert(tau > 1);
  const double arcsine = math::atan(1 / std::sqrt(tau - 1));  // of 1/√τ
  return square(1.5 * tau * (1 + (1 - tau) * square(arcsine)));
}

GluonFusion::GluonFusion(double higgs_mass, double gf, double factor)
    : Subprocess({{{pdg::gluon, pdg::gluon}, factor}}),
      mass4_(square(square(higgs_mass))),
      born_(std::numbers::sqrt2 * gf * mass4_ / (576 * square(pi) * square(4 * pi))) {}

Real GluonFusion::real(Partons incoming, const Momenta& p) const {
  // 2p·q = E E′ (n − n′)² keeps its digits where the emission is close to a beam.
  const auto invariant = [&](std::size_t a, std::size_t b) {
    const Vec3 apart = (1 / p[a].e) * p[a].vec() - (1 / p[b].e) * p[b].vec();
    return outgoing(p, a).e * outgoing(p, b).e * dot(apart, apart);
  };
  if (incoming == two_gluons) {
    const double s = invariant(0, 1);
    const double t = invariant(0, emitted);
    const double u = invariant(1, emitted);
    return {6 * born_ * (square(mass4_) + square(s * s) + square(t * t) + square(u * u)) /
            (mass4_ * s * t * u)};
  }
  const LightLine line(incoming);
  const double value =
      256 / line.incoming_states() * born_ *
      (square(invariant(line.quark, line.gluon)) + square(invariant(line.antiquark, line.gluon))) /
      (mass4_ * std::abs(invariant(line.quark, line.antiquark)));
  return {value, value};
}

}  // namespace qtilde::gluon_fusion
