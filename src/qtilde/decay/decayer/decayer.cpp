#include "qtilde/decay/decayer/decayer.hpp"

#include <algorithm>
#include <cstddef>

#include "qtilde/core/errors.hpp"

namespace qtilde {

Decayer::Decayer(const ParticleTable& table, const Hadronizer& hadronizer,
                 const DecayParameters& parameters, bool photons, const DecayFile& forced,
                 SignalRank rank)
    : modes_(table, parameters, photons, forced),
      partons_(hadronizer, parameters.gluon_emission),
      has_signal_(!forced.blocks.empty()),
      rank_(std::move(rank)) {}

void Decayer::decay_all(std::span<DecayJob* const> jobs, Scratch& scratch) const {
  scratch.unstable.clear();
  scratch.common.clear();
  for (Queue<ChosenDecay>& queue : scratch.by_kind) queue.clear();
  for (DecayJob* job : jobs) {
    job->seeks_signal = has_signal_;
    job->candidates.clear();
    job->forced.clear();
    job->drawn_modes.clear();
    queue_unstable(*job, 0, modes_, scratch.unstable);
  }
  decay_unstable(scratch);
  // The candidates for the signal wait until all are known, as some come from decays.
  if (has_signal_) {
    for (DecayJob* job : jobs) choose_signal(*job, scratch);
    decay_unstable(scratch);
  }
  for (DecayJob* job : jobs) job->spins.clear();
}

// Decays to partons are few, so they wait for each other. The table has no cycle, so this ends.
void Decayer::decay_unstable(Scratch& scratch) const {
  while (!scratch.unstable.empty()) {
    while (!scratch.unstable.empty()) {
      choose_modes(scratch);
      add_products(scratch);
    }
    decay_to_partons(scratch);
  }
}

void Decayer::choose_modes(Scratch& scratch) const {
  scratch.wave.swap(scratch.unstable);
  scratch.unstable.clear();
  for (Unstable parent : scratch.wave) {
    const DecayRule& rule = modes_.rule(parent.rule);
    Particle& particle = (*parent.job->event)[parent.index];
    if (rule.signal != no_species && parent.job->seeks_signal && particle.mass >= rule.signal_mass)
        [[unlikely]] {
      parent.job->candidates.push_back(parent);
      continue;
    }
    particle.status = Status::decayed;
    const std::int32_t origin = rule.ctau > 0 ? fly(parent) : particle.origin;
    choose_mode(parent, particle.mass, origin, scratch);
  }
}

[[gnu::always_inline]] inline void Decayer::choose_mode(const Unstable& parent, double mass,
                                                        std::int32_t origin,
                                                        Scratch& scratch) const {
  const DecayRule& rule = modes_.rule(parent.rule);
  const std::uint64_t bits = parent.job->quick.bits();
  const DecayMode* mode = &modes_.pick(rule, static_cast<std::uint32_t>(bits));
  if (rule.is_forced || mode->threshold >= mass) [[unlikely]] {
    mode = &open_mode(parent);
  }
  const ChosenDecay decay{parent, mode, origin,
                          static_cast<float>(static_cast<std::int32_t>(bits >> 40)) * 0x1p-24F};
  const bool is_rare = parent.has_spin || decay.photon_level < mode->photon_trials;
  if (mode->kind == DecayKind::pair && !is_rare) [[likely]] {
    scratch.common.add_pair(decay, mode->products[0].min_mass, mode->products[1].min_mass,
                            scratch.unstable);
  } else {
    scratch.of(is_rare ? std::max(mode->kind, DecayKind::rare) : mode->kind).add(decay);
  }
}

[[gnu::noinline]] const DecayMode& Decayer::open_mode(Unstable parent) const {
  DecayJob& job = *parent.job;
  if (modes_.rule(parent.rule).is_forced) job.forced.push_back(parent.index);
  const auto drawn =
      std::ranges::find(job.drawn_modes, parent.index, &std::pair<Index, const DecayMode*>::first);
  if (drawn != job.drawn_modes.end()) return *drawn->second;
  return modes_.draw(parent.rule, (*job.event)[parent.index].mass, job.random);
}

[[gnu::always_inline]] inline std::int32_t Decayer::fly(Unstable& unstable) const {
  Event& event = *unstable.job->event;
  QuickRandom& random = unstable.job->quick;
  const DecayRule& rule = modes_.rule(unstable.rule);
  const double time =
      event.lifetime_of(unstable.index).value_or(-rule.ctau * math::log(random.flat()));
  // It has become its antiparticle with probability (1 − cos Δm t)/2.
  if (rule.oscillation > 0 && 2 * random.flat() - 1 > math::turn(rule.oscillation * time).cos)
    unstable.rule = rule.anti;
  const Particle& particle = event[unstable.index];
  return event.add_position(event.positions[static_cast<std::size_t>(particle.origin)] +
                            (time / particle.mass) * particle.p);
}

void Decayer::add_products(Scratch& scratch) const {
  Queue<Unstable>& unstable = scratch.unstable;
  scratch.common.add_broad_pairs(scratch.of(DecayKind::broad_pair), modes_, unstable);
  scratch.common.add_triples(scratch.of(DecayKind::triple), modes_, unstable);
  CommonDecays::add_renamed(scratch.of(DecayKind::renaming), unstable);
  scratch.common.set_in_motion();
  for (const ChosenDecay& decay : scratch.of(DecayKind::rare))
    scratch.rare.add(decay, modes_, unstable);
  for (std::size_t kind = 0; kind <= static_cast<std::size_t>(DecayKind::rare); ++kind)
    scratch.by_kind[kind].clear();
}

// Only where a mode's partons keep failing is another mode tried.
void Decayer::decay_to_partons(Scratch& scratch) const {
  constexpr int max_modes = 100;
  Queue<ChosenDecay>& waiting = scratch.of(DecayKind::partons);
  for (int attempt = 1; !waiting.empty(); ++attempt) {
    partons_.add(waiting, modes_, scratch.unstable, scratch.partons);
    if (waiting.empty()) return;
    if (attempt == max_modes) {
      throw EventError("the partons of a " +
                       modes_.table()[modes_.rule(waiting[0].parent.rule).species].name +
                       " did not hadronize");
    }
    const std::vector<ChosenDecay> failed(waiting.begin(), waiting.end());
    waiting.clear();
    for (const ChosenDecay& decay : failed)
      choose_mode(decay.parent, (*decay.parent.job->event)[decay.parent.index].mass, decay.origin,
                  scratch);
    add_products(scratch);
  }
}

void Decayer::choose_signal(DecayJob& job, Scratch& scratch) const {
  job.seeks_signal = false;
  std::vector<Unstable*>& best = scratch.best;
  best.clear();
  int highest = 0;
  for (Unstable& one : job.candidates) {
    const int rank = rank_ ? rank_((*job.event)[one.index]) : 0;
    if (rank > highest) best.clear();
    highest = std::max(highest, rank);
    if (rank == highest) best.push_back(&one);
  }
  if (!best.empty()) {
    Unstable& signal =
        *best[static_cast<std::size_t>(job.random.flat() * static_cast<double>(best.size()))];
    signal.rule = modes_.rule(signal.rule).signal;
    job.event->info.signal = signal.index;
  }
  for (const Unstable& one : job.candidates)
    scratch.unstable.add_if(modes_.rule(one.rule).decays, one);
}

}  // namespace qtilde
