#include "qtilde/shower/colour.hpp"

#include <cassert>
#include <numbers>

#include "qtilde/core/errors.hpp"

namespace qtilde {

Index colour_partner(const Event& hard, Index parton, Side side) {
  assert(is_coloured(hard[parton]));
  const Colour line = parton_of(hard[parton]).tags[side];
  const bool incoming = hard[parton].status == Status::incoming;
  // Only the partons of one vertex radiate together: the collision, or a resonance's decay.
  const auto decay_of = [&](Index i) {
    const Index mother = hard[i].mother;
    return mother != no_particle && hard[mother].status == Status::boson ? mother : no_particle;
  };
  const Index resonance = decay_of(parton);
  for (Index i = 0; i < hard.size(); ++i) {
    if (i != resonance && decay_of(i) != resonance) continue;
    // A line that passes through the vertex keeps its side.
    const bool passes = i == resonance || (hard[i].status == Status::incoming) != incoming;
    if (i != parton && line != 0 &&
        parton_of(hard[i]).tags[passes ? side : opposite(side)] == line) {
      return i;
    }
  }
  throw EventError("a colour line of the hard event has only one end");
}

double starting_scale2(const Particle& parton, const Particle& partner) {
  // ½Q²(1 + b − c + √((1 − b − c)² − 4bc)), written with p·p′ so that it holds for incoming ones.
  const double product = dot(parton.p, partner.p);
  const double root2 = square(product) - square(parton.mass * partner.mass);
  return square(parton.mass) + product + std::sqrt(std::max(0.0, root2));
}

// In the top's rest frame the eikonal pattern is (1 + cos θ)/(1 − cos θ), whose integral is that of
// a cone of q̃² = (2E)²/e.
double starting_scale2_in_decay(const Particle& parton, const Particle& mother) {
  return square(parton.mass) + square(2 * dot(parton.p, mother.p) / mother.mass) / std::numbers::e;
}

double dipole_pt2(const Event& hard, Index gluon) {
  return dipole_pt2(hard[colour_partner(hard, gluon, Side::colour)].p, hard[gluon].p,
                    hard[colour_partner(hard, gluon, Side::anticolour)].p);
}

double dipole_pt2(const Vec4& a, const Vec4& gluon, const Vec4& b) {
  const double first = dot(a, gluon);
  const double second = dot(b, gluon);
  return 2 * first * second / (first + second + dot(a, b));
}

}  // namespace qtilde
