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

/// Takes the products to the laboratory. The last is what the others leave, so that the vertex
/// balances to rounding at any boost.
void add_decay_products(Event& event, Index parent, std::int32_t origin, const DecayMode& mode,
                        Decayer::Scratch& scratch) {
  Vec4 left = event[parent].p;
  const RestFrame frame(left, event[parent].mass);
  for (std::size_t k = 0; k < mode.size; ++k) {
    const ModeProduct& product = mode.products[k];
    const Vec4 p = k + 1 < mode.size ? frame.to_lab(scratch.products.p[k]) : left;
    left -= p;
    const Index index = event.add({.p = p,
                                   .mass = scratch.products.mass[k],
                                   .id = product.id,
                                   .mother = parent,
                                   .origin = origin});
    if (product.decays) scratch.pending.push_back({index, product.species});
  }
}

}  // namespace

Decayer::Decayer(const ParticleTable& table, const Hadronizer& hadronizer,
                 const DecayParameters& parameters)
    : table_(&table), hadronizer_(&hadronizer), modes_(table, parameters) {}

void Decayer::decay_all(Event& event, Random& random, Scratch& scratch, Tally& tally) const {
  scratch.pending.clear();
  find_unstable(event, 0, scratch);
  for (std::size_t next = 0; next < scratch.pending.size(); ++next) {  // the list grows
    decay(event, scratch.pending[next], random, scratch, tally);
  }
}

void Decayer::find_unstable(const Event& event, Index first, Scratch& scratch) const {
  for (Index i = first; i < event.size(); ++i) {
    if (event[i].status != Status::final) continue;
    const SpeciesIndex species = table_->index_of(event[i].id);
    if (species != no_species && modes_.rule(species).decays) {
      scratch.pending.push_back({i, species});
    }
  }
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
    if (!has_partons(mode.model)) {
      sample_momenta(event[parent.index], mode, scratch.products, random);
      add_decay_products(event, parent.index, origin, mode, scratch);
      return;
    }
    if (decay_to_partons(event, parent.index, origin, mode, random, scratch, tally)) return;
  }
  throw EventError("the partons of a " + (*table_)[parent.species].name + " did not hadronize");
}

void Decayer::sample_momenta(const Particle& parent, const DecayMode& mode, DecayProducts& products,
                             Random& random) const {
  const double mass = parent.mass;
  modes_.draw_masses(mode, mass, products, random);
  if (mode.size == 2 && mode.model == DecayModel::phase_space) {  // nine decays in ten
    products.p[0] = two_body_momentum(mass, products.mass[0], products.mass[1], random.direction());
    return;
  }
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
    add_decay_partons(event, parent, origin, mode, random);
    if (hadronizer_->hadronize(event, first, random, scratch.hadronizer, tally)) {
      const RestFrame frame(event[parent].p, event[parent].mass);
      for (Index i = first; i < event.size(); ++i) event[i].p = frame.to_lab(event[i].p);
      find_unstable(event, first, scratch);
      return true;
    }
    event.truncate(first);
    event.last_colour = last_colour;
    tally.add(Count::decay_retries);
  }
  return false;
}

}  // namespace qtilde
