#include "qtilde/decay/tau_decay.hpp"

#include "qtilde/core/pdg.hpp"
#include "qtilde/decay/amplitudes/matrix_elements.hpp"

namespace qtilde {
namespace {

/// Draws the analyser of a vector meson that goes along z, and returns the polarimeter vector.
/// Boosted to the tau's frame, the analyser is a real hadronic current J, and the rate is ω(1 +
/// h·P) with ω(1, h) = 2(J·N)J − J²N for the neutrino's momentum N (Kühn and Wagner, Nucl. Phys. B
/// 236 (1984) 16).
Vec3 draw_vector_analyser(DecayProducts& products, Random& random) {
  const Vec4& neutrino = products.p[0];
  const RestFrame of_vector(products.p[1], products.mass[1]);
  const auto rates = [&](Vec3 analyser) {
    const Vec4 current = of_vector.to_lab(with_energy(analyser, 0));
    return (2 * dot(current, neutrino)) * current + neutrino;
  };
  const double bound = rates({0, 0, 1}).e;
  for (int trial = 0; trial < max_decay_trials; ++trial) {
    products.spin[1] = random.direction();
    const Vec4 rate = rates(products.spin[1]);
    if (rate.e > bound * random.flat()) return (1 / rate.e) * rate.vec();
  }
  throw EventError("no spin of a vector meson in a tau's decay was accepted");
}

/// A τ⁻ to ν and one hadron, which goes along z. Returns the polarimeter vector.
Vec3 draw_one_hadron(double mass, const DecayMode& mode, const DecayModes& modes,
                     DecayProducts& products, Random& random) {
  const bool vector = modes.spin_states(mode.products[1]) == 3;
  for (int trial = 0; trial < max_decay_trials; ++trial) {
    const double r = square(products.mass[1] / mass);
    if (!vector || tau_vector_rate(r) > random.flat()) {
      products.p[1] = two_body_momentum(mass, products.mass[1], products.mass[0], {0, 0, 1});
      products.p[0] = Vec4{0, 0, 0, mass} - products.p[1];
      if (mode.products[1].gets_spin) return draw_vector_analyser(products, random);
      if (vector || products.mass[0] == 0)
        return {0, 0, vector ? tau_vector_analysing_power(r) : 1};
      // The current is the meson's momentum.
      const Vec4 rate = (2 * dot(products.p[1], products.p[0])) * products.p[1] -
                        square(products.mass[1]) * products.p[0];
      return (1 / rate.e) * rate.vec();
    }
    modes.draw_masses(mode, mass, products, random);
  }
  throw EventError("no hadron mass in a tau's decay was accepted");
}

/// An unpolarised τ⁻, in any orientation. Returns the polarimeter vector.
Vec3 draw_unpolarised(double mass, const DecayMode& mode, const DecayModes& modes,
                      DecayProducts& products, Random& random, Tally& tally) {
  modes.draw_masses(mode, mass, products, random);
  if (mode.pions != nullptr) return mode.pions->draw(mass, products, random, tally);
  if (mode.model == DecayModel::weak) {
    sample_weak_decay(mass, {}, products, random);
    return unit(products.p[0].vec());
  }
  if (mode.size == 2) return draw_one_hadron(mass, mode, modes, products, random);
  sample_tau_to_hadrons(mass, products, random);
  const double r = 1 - 2 * products.p[0].e / mass;
  return -tau_vector_analysing_power(r) * unit(products.p[0].vec());
}

}  // namespace

Vec3 decay_tau(const Particle& tau, const DecayMode& mode, const DecayModes& modes,
               Vec3 polarisation, const Axes& axes, DecayProducts& products, Random& random,
               Tally& tally) {
  const Vec3 drawn = draw_unpolarised(tau.mass, mode, modes, products, random, tally);
  const double length = std::min(1.0, norm(drawn));
  const Vec3 target = polarised_direction(length * polarisation, random);

  // The products turn with h onto its new direction, and by a flat angle about it. A τ⁺ decays as
  // the mirror image of a τ⁻ with the same h.
  const Axes from = Axes::around(unit(drawn));
  const Axes to = Axes::around(axes.to_global(target));
  const Azimuth phi = random.azimuth();
  const double sign = pdg::sign(tau.id);
  const Axes turned{sign * (phi.cos * to.x + phi.sin * to.y),
                    sign * (phi.cos * to.y - phi.sin * to.x), sign * to.z};
  for (std::size_t k = 0; k < products.size; ++k) {
    products.p[k] =
        with_energy(turned.to_global(from.to_local(products.p[k].vec())), products.p[k].e);
  }
  if (mode.products[1].gets_spin)
    products.spin[1] = turned.to_global(from.to_local(products.spin[1]));
  return length * target;
}

}  // namespace qtilde
