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
  for (Unstable parent : scratch.unstable) {
    const DecayRule& rule = modes_.rule(parent.rule);
    Particle& particle = (*parent.job->event)[parent.index];
    if (rule.signal != no_species && parent.job->seeks_signal && particle.mass >= rule.signal_mass)
        [[unlikely]] {
      parent.job->candidates.push_back(parent);
      continue;
    }
    particle.status = Status::decayed;
    const std::int32_t origin = rule.ctau > 0 ? fly(parent) : particle.origin;
    choose_mode(parent, origin, scratch);
  }
  scratch.unstable.clear();
}

[[gnu::always_inline]] inline void Decayer::choose_mode(const Unstable& parent, std::int32_t origin,
                                                        Scratch& scratch) const {
  EventJob& job = *parent.job;
  const DecayMode& mode =
      modes_.rule(parent.rule).is_forced
          ? forced_mode(parent)
          : modes_.draw(parent.rule, (*job.event)[parent.index].mass, job.random);
  const float photon_level = static_cast<float>(job.random.bits() >> 40) * 0x1p-24F;
  const auto is_rare = static_cast<unsigned>(parent.has_spin) |
                       static_cast<unsigned>(photon_level < mode.photon_trials);
  const auto kind =
      std::max(static_cast<unsigned>(mode.kind), is_rare * static_cast<unsigned>(DecayKind::rare));
  scratch.by_kind[kind].add({parent, &mode, origin, photon_level});
}

[[gnu::noinline]] const DecayMode& Decayer::forced_mode(const Unstable& parent) const {
  DecayJob& job = *parent.job;
  job.forced.push_back(parent.index);
  const auto drawn =
      std::ranges::find(job.drawn_modes, parent.index, &std::pair<Index, const DecayMode*>::first);
  if (drawn != job.drawn_modes.end()) return *drawn->second;
  return modes_.draw(parent.rule, (*job.event)[parent.index].mass, job.random);
}

inline std::int32_t Decayer::fly(Unstable& unstable) const {
  Event& event = *unstable.job->event;
  Random& random = unstable.job->random;
  const DecayRule& rule = modes_.rule(unstable.rule);
  const double time = event.lifetime_of(unstable.index).value_or(rule.ctau * random.exponential());
  // It has become its antiparticle with probability (1 − cos Δm t)/2.
  if (rule.oscillation > 0 && random.flat(-1, 1) > math::turn(rule.oscillation * time).cos)
    unstable.rule = rule.anti;
  const Particle& particle = event[unstable.index];
  return event.add_position(event.positions[static_cast<std::size_t>(particle.origin)] +
                            (time / particle.mass) * particle.p);
}

void Decayer::add_products(Scratch& scratch) const {
  Queue<Unstable>& unstable = scratch.unstable;
  scratch.common.add_pairs(scratch.of(DecayKind::pair), unstable);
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
    for (const ChosenDecay& decay : failed) choose_mode(decay.parent, decay.origin, scratch);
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
