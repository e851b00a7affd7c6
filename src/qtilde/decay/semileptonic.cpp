#include "qtilde/decay/semileptonic.hpp"

#include <algorithm>
#include <cassert>
#include <cmath>

#include "qtilde/core/kinematics.hpp"
#include "qtilde/core/pdg.hpp"
#include "qtilde/decay/amplitudes/form_factors.hpp"
#include "qtilde/decay/amplitudes/two_bodies.hpp"
#include "qtilde/sampling/draw_index.hpp"

namespace qtilde {
namespace {

double rate_of_term(const HelicityAmplitudes& h, double flip) {
  const auto [plus, minus, zero, time] = h;
  return (plus * plus + minus * minus + zero * zero) * (1 + flip / 2) + 1.5 * flip * time * time;
}

/// dΓ/dq² without its factor (1 − m²/q²)², which leaves it smooth.
double rate_in_q2(const WeakTransition& transition, double q2, double lepton2) {
  double sum = 0;
  for (const auto& term : transition.terms(q2)) sum += rate_of_term(term.amplitudes, lepton2 / q2);
  return transition.momentum(q2) * sum;
}

double draw_q2(const WeakTransition& transition, double lepton2, Random& random) {
  const double most = square(transition.parent - transition.daughter);
  const double least = std::max(lepton2, 1e-9 * most);  // above 0 for two neutrinos too
  const double range = most - least;
  // The table's transitions have broad maxima.
  const int nodes = transition.state || transition.model == DecayModel::penguin ? 24 : 8;
  constexpr double margin = 1.15;
  double bound = 0;
  for (int i = 0; i < nodes; ++i) {
    bound = std::max(bound, margin * rate_in_q2(transition, least + range * i / nodes, lepton2));
  }
  for (int trial = 0; trial < max_decay_trials; ++trial) {
    const double q2 = least + range * random.flat();
    const double rate = square(1 - lepton2 / q2) * rate_in_q2(transition, q2, lepton2);
    assert(rate <= bound);
    if (rate >= bound * random.flat()) return q2;
  }
  throw EventError("no q² of a semileptonic decay was accepted");
}

HelicityTerms::Term draw_term(const HelicityTerms& terms, double flip, Random& random) {
  if (terms.size == 1) return terms.terms[0];
  std::array<double, 3> rates{};
  for (std::size_t i = 0; i < terms.size; ++i)
    rates[i] = rate_of_term(terms.terms[i].amplitudes, flip);
  return terms.terms[draw_index(rates, random)];
}

/// In the W's rest frame, with z along its flight.
struct LeptonAngles {
  Vec3 lepton;
  Vec3 analyser{0, 0, 1};
  double natural = 0;  ///< the lepton's polarisation towards the helicity that a massless one has
};

/// With the current J and the lepton along n, the rate of the natural helicity is
/// |J⊥|² + 2 `handedness` n·(Re J × Im J), and that of the other (m²/q²) |J⁰ + J·n|².
LeptonAngles draw_angles(const HelicityAmplitudes& h, bool to_vector, double flip,
                         double handedness, Random& random) {
  const double even = (h.minus + h.plus) / 2;
  const double odd = (h.minus - h.plus) / 2;
  const double across2 = even * even + odd * odd;
  const double most2 =
      to_vector ? std::max(across2, h.zero * h.zero) : 2 * across2 + h.zero * h.zero;
  const double bound = 2 * most2 + flip * square(std::abs(h.time) + std::sqrt(most2));
  for (int trial = 0; trial < max_decay_trials; ++trial) {
    const Vec3 n = random.direction();
    const Vec3 a =
        to_vector ? random.direction() : (across2 > 0 ? any_helicity(random) : Vec3{0, 0, 1});
    const Vec3 real{even * a.x, even * a.y, h.zero * a.z};
    const Vec3 imaginary{-odd * a.y, odd * a.x, 0};
    const double natural = norm2(cross(real, n)) + norm2(cross(imaginary, n)) +
                           2 * handedness * dot(n, cross(real, imaginary));
    const double flipped = flip * (square(dot(real, n) - h.time * a.z) + square(dot(imaginary, n)));
    if (natural + flipped > bound * random.flat()) {
      return {n, a, std::clamp((natural - flipped) / (natural + flipped), -1.0, 1.0)};
    }
  }
  throw EventError("no angles of a semileptonic decay were accepted");
}

/// `charged` is the place of the charged lepton, and 1 for two neutrinos. A b quark sends that
/// along the W, and a c quark the neutrino.
void sample_transition(const WeakTransition& transition, std::size_t charged, const DecayMode& mode,
                       DecayProducts& products, Random& random) {
  const double mass = transition.parent;
  const double lepton = products.mass[charged];
  const double q2 = draw_q2(transition, square(lepton), random);
  const double flip = square(lepton) / q2;
  const HelicityTerms::Term term = draw_term(transition.terms(q2), flip, random);
  const bool from_down_type = charged == 1;
  const LeptonAngles angles =
      draw_angles(term.amplitudes, transition.to_vector, flip, from_down_type ? 1 : -1, random);

  const Axes axes = Axes::around(random.direction());
  const double q = std::sqrt(q2);
  const Vec4 w = two_body_momentum(mass, q, transition.daughter, axes.z);
  auto& p = products.p;
  p[charged] =
      RestFrame(w, q).to_lab(two_body_momentum(q, lepton, 0, axes.to_global(angles.lepton)));
  p[1 - charged] = w - p[charged];
  p[2] = Vec4{0, 0, 0, mass} - w;
  const int sign = pdg::sign(mode.products[2].id);
  if (!transition.state || transition.to_vector) {
    products.spin[2] = axes.to_global(angles.analyser);
  } else if (transition.state->kind == DaughterState::Kind::baryon) {
    // As for a free quark, |M|² ∝ p₁·(p₂ − m s).
    const Vec4 partner = RestFrame(p[2], transition.daughter).to_rest(p[1]);
    products.spin[2] = (sign / partner.e) * partner.vec();
  } else {
    products.spin[2] =
        spin_of_helicity(transition.state->twice_spin, sign * term.twice_helicity, -axes.z);
  }
  if (mode.products[charged].gets_spin) {
    // Seen from the tau, the W's rest frame moves as the neutrino does.
    const Vec3 backward = unit(RestFrame(p[charged], lepton).to_rest(p[1 - charged]).vec());
    products.spin[charged] = (pdg::sign(mode.products[charged].id) * angles.natural) * backward;
  }
}

/// The mass of a charm meson and a pion. It follows their phase space, and the fifth
/// power of the energy that they leave the leptons.
double draw_mass_of_two_mesons(double parent, const DecayProducts& products, Random& random) {
  const double least = products.mass[2] + products.mass[3];
  const double most = parent - products.mass[0] - products.mass[1];
  const double bound = decay_momentum(most, products.mass[2], products.mass[3]);
  for (int trial = 0; trial < max_decay_trials; ++trial) {
    const double mass = most - (most - least) * math::pow(random.flat(), 1.0 / 6);
    if (decay_momentum(mass, products.mass[2], products.mass[3]) > bound * random.flat())
      return mass;
  }
  throw EventError("no mass of two mesons in a semileptonic decay was accepted");
}

}  // namespace

void sample_with_form_factors(double mass, const DecayMode& mode, DecayProducts& products,
                              Random& random) {
  WeakTransition transition{mode.model, pdg::is_vector_meson(mode.products[2].id), mass,
                            products.mass[2]};
  const std::size_t charged = pdg::three_charge(mode.products[0].id) != 0 ? 0 : 1;
  if (mode.arguments != nullptr) {
    transition.shape = mode.arguments->shape;
    transition.state = mode.arguments->daughter;
    if (transition.state) transition.to_vector = transition.state->twice_spin == 2;
  }
  if (mode.size == 3) return sample_transition(transition, charged, mode, products, random);

  // A soft pion leaves the heavy quark's current alone, so the two mesons recoil as a D* does.
  transition.to_vector = true;
  transition.daughter = draw_mass_of_two_mesons(mass, products, random);
  sample_transition(transition, charged, mode, products, random);
  const Vec4 both = products.p[2];
  products.p[2] = RestFrame(both, transition.daughter)
                      .to_lab(two_body_momentum(transition.daughter, products.mass[2],
                                                products.mass[3], random.direction()));
  products.p[3] = both - products.p[2];
}

}  // namespace qtilde
