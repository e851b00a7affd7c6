// What the parts of the decayer hand to each other (docs/decays.md#models).
#pragma once

#include <array>
#include <utility>
#include <vector>

#include "qtilde/core/event_job.hpp"
#include "qtilde/core/lanes/queue.hpp"
#include "qtilde/core/scatter.hpp"
#include "qtilde/decay/decay_modes.hpp"
#include "qtilde/decay/spins.hpp"

namespace qtilde {

struct DecayJob;

/// A particle that has yet to decay.
struct Unstable {
  DecayJob* job;
  Index index;
  SpeciesIndex rule;
  bool has_spin = false;  ///< from its mother's decay
};

/// The particles that have yet to decay.
struct UnstableQueues {
  std::array<Queue<Unstable>, 2> queues;
  /// Two in five are π⁰, and nearly all of those give two photons. So they wait for a short cut at
  /// the end.
  SpeciesIndex neutral_pion = no_species;

  Queue<Unstable>& wave() { return queues[0]; }
  Queue<Unstable>& neutral_pions() { return queues[1]; }
  [[gnu::always_inline]] void add_if(bool decays, const Unstable& particle) {
    queues[static_cast<std::size_t>(particle.rule == neutral_pion)].add_if(decays, particle);
  }
};

/// An event whose particles are to decay.
struct DecayJob : EventJob {
  Spins spins;                ///< the caller may add those of the hard process
  std::vector<Index> forced;  ///< the particles that have decayed by a block of a decay file

  bool seeks_signal = false;
  std::vector<Unstable> candidates;                             ///< for that
  std::vector<std::pair<Index, const DecayMode*>> drawn_modes;  ///< see DecayProducts::mode
};

/// A particle with its mode.
struct ChosenDecay {
  Unstable parent;
  const DecayMode* mode;
  std::int32_t origin;  ///< of the products
  float photon_level;   ///< the flat number that decides whether it has a trial photon
};

/// Queues the unstable ones among the final particles from `first` on.
inline void queue_unstable(DecayJob& job, Index first, const DecayModes& modes,
                           UnstableQueues& unstable) {
  const Event& event = *job.event;
  for_each_final(event, first, [&](Index i) {
    const SpeciesIndex species = modes.table().index_of(event[i].id);
    if (species != no_species) unstable.add_if(modes.rule(species).decays, {&job, i, species});
  });
}

[[gnu::always_inline]] inline Particle& append_product(Event& event, Index parent,
                                                       std::int32_t origin, int id, double mass) {
  Particle& particle = event.particles.emplace_back();
  particle.mass = mass;
  particle.id = id;
  particle.mother = parent;
  particle.origin = origin;
  return particle;
}

/// Appends a product without its momentum, and queues it if it decays.
[[gnu::always_inline]] inline Particle& add_decay_product(const ChosenDecay& decay,
                                                          const ModeProduct& product, double mass,
                                                          UnstableQueues& unstable) {
  Event& event = *decay.parent.job->event;
  unstable.add_if(product.decays,
                  {decay.parent.job, event.size(), product.rule, product.gets_spin});
  return append_product(event, decay.parent.index, decay.origin, product.id, mass);
}

}  // namespace qtilde
