#include "qtilde/decay/decayer.hpp"

#include <cstddef>

#include "qtilde/core/errors.hpp"
#include "qtilde/core/kinematics.hpp"
#include "qtilde/core/pdg.hpp"
#include "qtilde/decay/matrix_elements.hpp"
#include "qtilde/decay/quark_decay.hpp"

namespace qtilde {
namespace {

/// Partons that do not fit into hadrons are drawn again in the same mode, which keeps its branching
/// fraction. Only then is another mode tried.
constexpr int max_parton_attempts = 50;
constexpr int max_mode_attempts = 100;

/// A fermion's spin along its flight, or the opposite for an antifermion.
Vec3 signed_polarisation(const Particle& particle) {
  if (particle.helicity == 0) return {};
  return (particle.helicity * pdg::sign(particle.id)) * unit(particle.p.vec());
}

/// Appends the products without their momenta. Filling them in place spares a copy of each.
Index add_decay_products(Event& event, Index parent, std::int32_t origin, const DecayMode& mode,
                         const DecayProducts& products) {
  const Index first = event.size();
  for (std::size_t k = 0; k < mode.size; ++k) {
    Particle& particle = event.particles.emplace_back();
    particle.mass = products.mass[k];
    particle.id = mode.products[k].id;
    particle.mother = parent;
    particle.origin = origin;
  }
  return first;
}

/// Takes momenta to the laboratory. The last is what the others leave, so that the vertex balances
/// to rounding at any boost.
void boost_decay_products(Event& event, Index first, const DecayProducts& products) {
  const Particle& parent = event[event[first].mother];
  const RestFrame frame(parent.p, parent.mass);
  Vec4 left = parent.p;
  Index i = first;
  for (std::size_t k = 0; k + 1 < products.size; ++k, ++i) {
    event[i].p = frame.to_lab(products.p[k]);
    left -= event[i].p;
  }
  event[i].p = left;
}

/// Nine decays in ten are isotropic and two-body. Doing them together, with no branch between
/// them, lets the processor overlap their square roots and divisions.
[[gnu::flatten]] void finish_pairs(Event& event, const std::vector<Index>& pairs, Random& random) {
  for (const Index i : pairs) {
    const Particle& parent = event[event[i].mother];
    const Vec4 at_rest =
        two_body_momentum(parent.mass, event[i].mass, event[i + 1].mass, random.direction());
    const Vec4 p = RestFrame(parent.p, parent.mass).to_lab(at_rest);
    event[i + 1].p = parent.p - p;
    event[i].p = p;
  }
}

}  // namespace

Decayer::Decayer(const ParticleTable& table, const Hadronizer& hadronizer,
                 const DecayParameters& parameters)
    : table_(&table),
      hadronizer_(&hadronizer),
      modes_(table, parameters),
      gluon_emission_(parameters.gluon_emission) {}

void Decayer::decay_all(Event& event, Random& random, Scratch& scratch, Tally& tally) const {
  for (Index first = 0; first < event.size();) {  // one generation at a time
    find_unstable(event, first, scratch);
    first = event.size();
    scratch.pairs.clear();
    for (const Pending parent : scratch.pending) decay(event, parent, random, scratch, tally);
    finish_pairs(event, scratch.pairs, random);
  }
}

void Decayer::find_unstable(const Event& event, Index first, Scratch& scratch) const {
  const Index end = event.size();
  scratch.pending.resize(static_cast<std::size_t>(end - first));
  std::size_t count = 0;
  for (Index i = first; i < end; ++i) {
    if (event[i].status != Status::final) continue;
    const SpeciesIndex species = table_->index_of(event[i].id);
    if (species == no_species) continue;
    scratch.pending[count] = {i, species};
    count += static_cast<std::size_t>(modes_.rule(species).decays);  // a branch would mispredict
  }
  scratch.pending.resize(count);
}

void Decayer::decay(Event& event, Pending parent, Random& random, Scratch& scratch,
                    Tally& tally) const {
  const DecayRule& rule = modes_.rule(parent.species);
  const double mass = event[parent.index].mass;
  std::int32_t origin = event[parent.index].origin;
  if (rule.ctau > 0) {
    const double time = rule.ctau * random.exponential();
    origin = event.add_position(event.positions[static_cast<std::size_t>(origin)] +
                                (time / mass) * event[parent.index].p);
    // It has become its antiparticle with probability (1 − cos Δm t)/2.
    if (rule.oscillation > 0 && random.flat(-1, 1) > math::turn(rule.oscillation * time).cos) {
      parent.species = (*table_)[parent.species].anti;
    }
  }
  event[parent.index].status = Status::decayed;
  for (int attempt = 0; attempt < max_mode_attempts; ++attempt) {
    const DecayMode& mode = modes_.draw(parent.species, mass, random);
    if (has_partons(mode.model)) {
      if (decay_to_partons(event, parent.index, origin, mode, random, scratch, tally)) return;
      continue;
    }
    DecayProducts& products = scratch.products;
    modes_.draw_masses(mode, mass, products, random);
    if (mode.size == 2 && mode.model == DecayModel::phase_space) {
      scratch.pairs.push_back(add_decay_products(event, parent.index, origin, mode, products));
    } else {
      sample_momenta(event[parent.index], mode, products, random);
      const Index first = add_decay_products(event, parent.index, origin, mode, products);
      boost_decay_products(event, first, products);
    }
    return;
  }
  throw EventError("the partons of a " + (*table_)[parent.species].name + " did not hadronize");
}

void Decayer::sample_momenta(const Particle& parent, const DecayMode& mode, DecayProducts& products,
                             Random& random) const {
  const double mass = parent.mass;
  switch (mode.model) {
    case DecayModel::dalitz:
      return sample_dalitz_decay(mass, products, random);
    case DecayModel::three_pions:
      return sample_three_pions(mass, products, random);
    case DecayModel::weak:
      return sample_weak_decay(mass, signed_polarisation(parent), products, random);
    case DecayModel::semileptonic:
      return sample_semileptonic(mass, products, random);
    case DecayModel::tau_hadrons:
      if (mode.size == 2) return sample_tau_to_hadron(parent, mode, products, random);
      return sample_tau_to_hadrons(mass, products, random);
    default:
      if (mode.size > 1) sample_phase_space(mass, products, random);
  }
}

void Decayer::sample_tau_to_hadron(const Particle& tau, const DecayMode& mode,
                                   DecayProducts& products, Random& random) const {
  const bool vector = (*table_)[mode.products[1].species].spin_states == 3;
  for (int trial = 0; trial < max_decay_trials; ++trial) {
    const double r = square(products.mass[1] / tau.mass);
    if (!vector || tau_vector_rate(r) > random.flat()) {
      const double power = vector ? tau_vector_analysing_power(r) : 1;
      const Vec3 hadron = polarised_direction(power * signed_polarisation(tau), random);
      products.p[0] = two_body_momentum(tau.mass, products.mass[0], products.mass[1], -hadron);
      return;
    }
    modes_.draw_masses(mode, tau.mass, products, random);
  }
  throw EventError("no hadron mass in a tau's decay was accepted");
}

bool Decayer::decay_to_partons(Event& event, Index parent, std::int32_t origin,
                               const DecayMode& mode, Random& random, Scratch& scratch,
                               Tally& tally) const {
  const Index first = event.size();
  const Colour last_colour = event.last_colour;
  for (int attempt = 0; attempt < max_parton_attempts; ++attempt) {
    // Hadronize at rest: at a large boost the clusters' masses would lose their digits.
    modes_.draw_masses(mode, event[parent].mass, scratch.products, random);
    sample_parton_decay(event[parent].mass, mode.model, scratch.products, random);
    add_parton_decay(event, parent, origin, mode, scratch.products);
    if (mode.model == DecayModel::weak_quarks && random.flat() < gluon_emission_) {
      emit_decay_gluon(event, first, random);
    }
    if (hadronizer_->hadronize(event, first, random, scratch.hadronizer, tally)) {
      const RestFrame frame(event[parent].p, event[parent].mass);
      for (Index i = first; i < event.size(); ++i) event[i].p = frame.to_lab(event[i].p);
      return true;
    }
    event.truncate(first);
    event.last_colour = last_colour;
    tally.add(Count::decay_retries);
  }
  return false;
}

}  // namespace qtilde
