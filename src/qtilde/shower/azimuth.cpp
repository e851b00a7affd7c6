#include "qtilde/shower/azimuth.hpp"

#include "qtilde/core/errors.hpp"

namespace qtilde {
namespace {

Polarisation turned(Polarisation p, double cos, double sin) {
  return {p.cos * cos - p.sin * sin, p.sin * cos + p.cos * sin};
}

/// W = ½[1 + (1 − r²)/|e^iφ − r|²]. A Möbius map takes the flat circle to the second term.
Azimuth draw_eikonal(Vec2 r, QuickRandom& random) {
  const Azimuth flat = random.azimuth();
  const double r2 = norm2(r);
  constexpr double negligible = 1e-12;
  if (!(r2 > negligible && r2 < 1) || random.coin()) return flat;
  const Azimuth sum{flat.cos + r.x, flat.sin + r.y};
  const Azimuth image = sum + sum + Azimuth{flat.cos, -flat.sin};
  const double norm = 1 / (square(sum.cos) + square(sum.sin));
  return {image.cos * norm, image.sin * norm};
}

}  // namespace

SpinVertex::SpinVertex(const Branching& branching, double quark_mass, Azimuth phi)
    : kind_(branching.kind), z_(branching.z), twice_(phi + phi) {
  const double z = z_;
  const double mu = quark_mass > 0 ? square(quark_mass) / branching.q2 : 0;
  switch (kind_) {
    case Splitting::q_to_qg:
      degree_ = 2 * (z * z - mu) / (z * (1 + z * z) - 2 * mu);
      break;
    case Splitting::q_to_gq:
      degree_ = 2 * (1 - z) / (1 + square(1 - z));
      break;
    case Splitting::g_to_qq:
      degree_ = 1 - TF / kernel::g_to_qq(z, mu);
      break;
    case Splitting::g_to_gg:
    case Splitting::q_to_q_photon:
      break;
  }
}

// With polarisations in (x) and out of (y) the plane, the amplitudes for (parent, first, second)
// are xyy = −1, yxy = 1/z and yyx = 1/(1 − z), and xxx is their sum. `own`, `of_a` and `of_b` are
// those in which the wanted leg, a or b is the one in the plane.
Polarisation SpinVertex::gluons(double own, double of_a, double of_b, Polarisation a,
                                Polarisation b) const {
  a = turned(a, twice_.cos, -twice_.sin);
  b = turned(b, twice_.cos, -twice_.sin);
  const double all = own + of_a + of_b;
  const double ax = 1 + a.cos;
  const double ay = 1 - a.cos;
  const double bx = 1 + b.cos;
  const double by = 1 - b.cos;
  const double xx = all * all * ax * bx + own * own * ay * by + 2 * all * own * a.sin * b.sin;
  const double yy = of_a * of_a * ax * by + of_b * of_b * ay * bx + 2 * of_a * of_b * a.sin * b.sin;
  const double xy =
      b.sin * (all * of_a * ax + own * of_b * ay) + a.sin * (all * of_b * bx + own * of_a * by);
  const double norm = 1 / (xx + yy);
  return turned({(xx - yy) * norm, 2 * xy * norm}, twice_.cos, twice_.sin);
}

Polarisation SpinVertex::parent(Polarisation first, Polarisation second) const {
  if (kind_ == Splitting::g_to_gg) return gluons(-1, 1 / z_, 1 / (1 - z_), first, second);
  return kind_ == Splitting::g_to_qq ? in_plane() : Polarisation{};
}

Polarisation SpinVertex::first(Polarisation parent, Polarisation second) const {
  if (kind_ == Splitting::g_to_gg) return gluons(1 / z_, -1, 1 / (1 - z_), parent, second);
  return kind_ == Splitting::q_to_gq ? in_plane() : Polarisation{};
}

Polarisation SpinVertex::second(Polarisation parent, Polarisation first) const {
  if (kind_ == Splitting::g_to_gg) return gluons(1 / (1 - z_), -1, 1 / z_, parent, first);
  return kind_ == Splitting::q_to_qg ? in_plane() : Polarisation{};
}

Azimuth draw_azimuth(Polarisation polarisation, double degree, Vec2 pull, QuickRandom& random) {
  const Vec2 modulation{degree * polarisation.cos, degree * polarisation.sin};
  if (norm2(modulation) == 0) return draw_eikonal(pull, random);
  const double bound = 1 + std::sqrt(norm2(modulation));
  constexpr int max_trials = 1000;
  for (int trial = 0; trial < max_trials; ++trial) {
    const Azimuth phi = draw_eikonal(pull, random);
    const Azimuth twice = phi + phi;
    if (random.flat() * bound < 1 + modulation.x * twice.cos + modulation.y * twice.sin) return phi;
  }
  throw EventError("the shower found no azimuth for a branching");
}

}  // namespace qtilde
