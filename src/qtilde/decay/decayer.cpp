#include "qtilde/decay/decayer.hpp"

#include <algorithm>
#include <cstddef>

#include "qtilde/core/errors.hpp"
#include "qtilde/core/kinematics.hpp"
#include "qtilde/core/pdg.hpp"
#include "qtilde/core/scatter.hpp"
#include "qtilde/decay/amplitudes/matrix_elements.hpp"
#include "qtilde/decay/decay_photons.hpp"
#include "qtilde/decay/penguin.hpp"
#include "qtilde/decay/quark_decay.hpp"
#include "qtilde/decay/semileptonic.hpp"
#include "qtilde/decay/tau_decay.hpp"
#include "qtilde/decay/vector_spin.hpp"

namespace qtilde {
namespace {

/// Partons that do not fit into hadrons, or end in a listed channel, are drawn again in the same
/// mode, which keeps its branching fraction. Only then is another mode tried.
constexpr int max_parton_attempts = 50;
constexpr int max_mode_attempts = 100;

/// The spin along the flight. No product of a decay has a helicity, so that momentum is known.
Vec3 polarisation_from_helicity(const Particle& particle) {
  if (particle.helicity == 0) return {};
  return particle.helicity * unit(particle.p.vec());
}

bool is_tau_decay_with_spin(const DecayRule& rule, const DecayMode& mode) {
  return (rule.has_spin && mode.model == DecayModel::weak) || mode.model == DecayModel::tau_hadrons;
}

/// Appends a product without its momentum. Filling it in place spares a copy.
[[gnu::always_inline]] inline Particle& add_decay_product(Event& event, Index parent,
                                                          std::int32_t origin,
                                                          const ModeProduct& product, double mass,
                                                          Decayer::Scratch& scratch) {
  scratch.pending.add_if(product.decays, {event.size(), product.rule, product.gets_spin});
  Particle& particle = event.particles.emplace_back();
  particle.mass = mass;
  particle.id = product.id;
  particle.mother = parent;
  particle.origin = origin;
  return particle;
}

}  // namespace

Decayer::Decayer(const ParticleTable& table, const Hadronizer& hadronizer,
                 const DecayParameters& parameters, bool photons, const DecayFile& forced,
                 SignalRank rank)
    : table_(&table),
      hadronizer_(&hadronizer),
      modes_(table, parameters, photons, forced),
      gluon_emission_(parameters.gluon_emission),
      has_signal_(!forced.blocks.empty()),
      rank_(std::move(rank)) {}

void Decayer::decay_all(Event& event, Random& random, Scratch& scratch, Tally& tally) const {
  scratch.pending.clear();
  scratch.chains.clear();
  scratch.radiator.clock.start(random);
  find_unstable(event, 0, scratch);
  scratch.candidates.clear();
  scratch.forced.clear();
  scratch.drawn_modes.clear();
  // The candidates for the signal wait until all are known, as some come from decays.
  bool seeks_signal = has_signal_;
  for (std::size_t k = 0; k < scratch.pending.size(); ++k) {
    const Pending next = scratch.pending[k];
    const DecayRule& rule = modes_.rule(next.rule);
    if (seeks_signal && rule.signal != no_species && event[next.index].mass >= rule.signal_mass)
        [[unlikely]] {
      scratch.candidates.push_back(next);
    } else {
      decay(event, next, random, scratch, tally);
    }
    if (seeks_signal && k + 1 == scratch.pending.size()) [[unlikely]] {
      choose_signal(event, random, scratch);
      seeks_signal = false;
    }
  }
  scratch.chains.set_in_motion(event, random);
  scratch.spins.clear();
}

void Decayer::choose_signal(Event& event, Random& random, Scratch& scratch) const {
  std::vector<Pending>& candidates = scratch.candidates;
  if (candidates.empty()) return;
  if (rank_) scratch.chains.set_in_motion(event, random);  // those from decays need their momenta
  std::vector<Pending*>& best = scratch.best;
  best.clear();
  int highest = 0;
  for (Pending& one : candidates) {
    const int rank = rank_ ? rank_(event[one.index]) : 0;
    if (rank > highest) best.clear();
    highest = std::max(highest, rank);
    if (rank == highest) best.push_back(&one);
  }
  if (!best.empty()) {
    Pending& signal =
        *best[static_cast<std::size_t>(random.flat() * static_cast<double>(best.size()))];
    signal.rule = modes_.rule(signal.rule).signal;
    event.info.signal = signal.index;
  }
  for (const Pending& one : candidates) scratch.pending.add_if(modes_.rule(one.rule).decays, one);
}

void Decayer::find_unstable(const Event& event, Index first, Scratch& scratch) const {
  for_each_final(event, first, [&](Index i) {
    const SpeciesIndex species = table_->index_of(event[i].id);
    if (species != no_species) scratch.pending.add_if(modes_.rule(species).decays, {i, species});
  });
}

inline void Decayer::decay(Event& event, Pending parent, Random& random, Scratch& scratch,
                           Tally& tally) const {
  const DecayRule& rule = modes_.rule(parent.rule);
  std::int32_t origin = event[parent.index].origin;
  if (rule.ctau > 0) {
    const double time = event.lifetime_of(parent.index).value_or(rule.ctau * random.exponential());
    origin = scratch.chains.note_flight(event, parent.index, time);
    // It has become its antiparticle with probability (1 − cos Δm t)/2.
    if (rule.oscillation > 0 && random.flat(-1, 1) > math::turn(rule.oscillation * time).cos) {
      parent.rule = rule.anti;
    }
  }
  event[parent.index].status = Status::decayed;
  if (rule.is_forced) [[unlikely]]
    return decay_by_block(event, parent, origin, random, scratch, tally);
  for (int attempt = 0; attempt < max_mode_attempts; ++attempt) {
    const DecayMode& mode = modes_.draw(parent.rule, event[parent.index].mass, random);
    TrialClock& clock = scratch.radiator.clock;
    if (mode.isotropic_pair && !parent.has_spin && !clock.rings_within(mode.photon_trials))
        [[likely]] {
      clock.skip(mode.photon_trials);
      return decay_to_pair(event, parent.index, origin, mode, random, scratch);
    }
    if (is_tau_decay_with_spin(rule, mode)) {
      return decay_with_spin(event, parent.index, origin, mode, random, scratch, tally);
    }
    if (!has_partons(mode.model)) {
      return decay_to_several(event, parent, origin, mode, random, scratch);
    }
    if (decay_to_partons(event, parent, origin, mode, random, scratch, tally)) return;
  }
  throw EventError("the partons of a " + (*table_)[rule.species].name + " did not hadronize");
}

[[gnu::noinline]] void Decayer::decay_by_block(Event& event, Pending parent, std::int32_t origin,
                                               Random& random, Scratch& scratch,
                                               Tally& tally) const {
  scratch.forced.push_back(parent.index);
  const auto drawn = std::ranges::find(scratch.drawn_modes, parent.index,
                                       &std::pair<Index, const DecayMode*>::first);
  const DecayMode& mode = drawn != scratch.drawn_modes.end()
                              ? *drawn->second
                              : modes_.draw(parent.rule, event[parent.index].mass, random);
  const Index first = event.size();
  if (is_tau_decay_with_spin(modes_.rule(parent.rule), mode)) {
    decay_with_spin(event, parent.index, origin, mode, random, scratch, tally);
  } else {
    decay_to_several(event, parent, origin, mode, random, scratch);
  }
  for (std::size_t k = 0; k < mode.size; ++k) {
    if (const DecayMode* own = scratch.products.mode[k])
      scratch.drawn_modes.emplace_back(first + static_cast<Index>(k), own);
  }
}

/// Nine decays in ten.
[[gnu::always_inline]] inline void Decayer::decay_to_pair(Event& event, Index parent,
                                                          std::int32_t origin,
                                                          const DecayMode& mode, Random& random,
                                                          Scratch& scratch) const {
  double spare = event[parent].mass - mode.threshold;
  const double first = modes_.draw_mass(mode.products[0], spare, random);
  const double second = modes_.draw_mass(mode.products[1], spare, random);
  scratch.chains.note_pair(parent, event.size(), {event[parent].mass, first, second});
  add_decay_product(event, parent, origin, mode.products[0], first, scratch);
  add_decay_product(event, parent, origin, mode.products[1], second, scratch);
}

void Decayer::decay_to_several(Event& event, Pending parent, std::int32_t origin,
                               const DecayMode& mode, Random& random, Scratch& scratch) const {
  DecayProducts& products = scratch.products;
  modes_.draw_masses(mode, event[parent.index].mass, products, random);
  sample_momenta(event[parent.index], mode, products, random);
  DecayChains::Frame frame = DecayChains::from_laboratory;
  if (parent.has_spin) {
    const Spins::State& state = *scratch.spins.find(parent.index);
    turn_onto_analyser(state.polarisation, mode, products, random);
    frame = state.frame;
  }
  add_products(event, parent.index, origin, mode, frame, random, scratch);
}

void Decayer::decay_with_spin(Event& event, Index parent, std::int32_t origin,
                              const DecayMode& mode, Random& random, Scratch& scratch,
                              Tally& tally) const {
  const Spins::State* known = scratch.spins.find(parent);
  const Spins::State state =
      known != nullptr ? *known
                       : Spins::State{.polarisation = polarisation_from_helicity(event[parent])};
  const Vec3 polarimeter = decay_tau(event[parent], mode, modes_, state.polarisation, state.axes,
                                     scratch.products, random, tally);
  scratch.spins.note_decay(state, polarimeter);
  add_products(event, parent, origin, mode, state.frame, random, scratch);
}

void Decayer::add_products(Event& event, Index parent, std::int32_t origin, const DecayMode& mode,
                           DecayChains::Frame frame, Random& random, Scratch& scratch) const {
  DecayProducts& products = scratch.products;
  DipoleRadiator& radiator = scratch.radiator;
  radiator.clear();
  if (radiator.clock.rings_within(mode.photon_trials)) {
    radiate_in_decay(mode, event[parent].mass, products, radiator, random);
  } else {
    radiator.clock.skip(mode.photon_trials);
  }
  const Index first = event.size();
  for (std::size_t k = 0; k < mode.size; ++k) {
    add_decay_product(event, parent, origin, mode.products[k], products.mass[k], scratch).p =
        products.p[k];
  }
  for (const Vec4& photon : radiator.photons()) {
    event.add({.p = photon, .id = pdg::photon, .mother = parent, .origin = origin});
  }
  scratch.chains.note_products(parent, first, event.size() - 1, frame);

  if (mode.spin_singlet) {
    return scratch.spins.add_singlet({first, first + 1},
                                     {scratch.chains.note_frame(products.p[0], frame),
                                      scratch.chains.note_frame(products.p[1], frame)});
  }
  for (std::size_t k = 0; k < mode.size; ++k) {
    if (!mode.products[k].gets_spin) continue;
    scratch.spins.add(first + static_cast<Index>(k), products.spin[k],
                      scratch.chains.note_frame(products.p[k], frame));
  }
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
      return sample_weak_decay(mass, pdg::sign(parent.id) * polarisation_from_helicity(parent),
                               products, random);
    case DecayModel::semileptonic:
      return sample_semileptonic(mass, products, random);
    case DecayModel::heavy_quark:
    case DecayModel::vector_poles:
      return sample_with_form_factors(mass, mode, products, random);
    case DecayModel::penguin:
      return sample_penguin_decay(mass, mode, products, random);
    case DecayModel::helicities:
      return sample_two_vectors(mass, mode.arguments->helicities, products, random);
    case DecayModel::aligned:
      return sample_aligned_pair(mass, mode, products, random);
    default:
      if (mode.size > 1) sample_phase_space(mass, products, random);
      // A meson without spin gives a τ⁺ the helicity of its left-handed partner.
      if (mode.products[0].gets_spin) {
        products.spin[0] = pdg::sign(mode.products[0].id) * unit(products.p[0].vec());
      }
  }
}

bool Decayer::decay_to_partons(Event& event, Pending pending, std::int32_t origin,
                               const DecayMode& mode, Random& random, Scratch& scratch,
                               Tally& tally) const {
  const Index first = event.size();
  const Index parent = pending.index;
  const Colour last_colour = event.last_colour;
  for (int attempt = 0; attempt < max_parton_attempts; ++attempt) {
    // Hadronize at rest: at a large boost the clusters' masses would lose their digits.
    modes_.draw_masses(mode, event[parent].mass, scratch.products, random);
    sample_parton_decay(event[parent].mass, mode.model, scratch.products, random);
    add_parton_decay(event, parent, origin, mode, scratch.products);
    if (mode.model == DecayModel::weak_quarks && random.flat() < gluon_emission_) {
      emit_decay_gluon(event, first, random);
    }
    scratch.partons.start(event, tally, random);
    scratch.partons.take_partons_from(first);
    hadronizer_->hadronize(std::array{&scratch.partons}, scratch.hadronizer);
    random = scratch.partons.random;
    const bool fits = scratch.partons.fits;
    if (fits && !modes_.listed_states(pending.rule).holds(event, first)) {
      scratch.chains.note_history(parent, first, event.size() - 1);
      find_unstable(event, first, scratch);
      return true;
    }
    event.truncate(first);
    event.last_colour = last_colour;
    if (!fits) tally.add(Count::decay_retries);
  }
  return false;
}

}  // namespace qtilde
