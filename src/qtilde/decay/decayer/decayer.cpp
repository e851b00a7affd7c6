#include "qtilde/decay/decayer/decayer.hpp"

#include <algorithm>
#include <cstddef>

#include "qtilde/core/errors.hpp"

namespace qtilde {

namespace {

/// From the highest bits, as the lowest choose the mode.
float photon_level_from(std::uint64_t bits) {
  return static_cast<float>(static_cast<std::int32_t>(bits >> 40)) * 0x1p-24F;
}

}  // namespace

Decayer::Decayer(const ParticleTable& table, const Hadronizer& hadronizer,
                 const DecayParameters& parameters, bool photons, const DecayFile& forced,
                 SignalRank rank)
    : modes_(table, parameters, photons, forced),
      partons_(hadronizer, parameters.gluon_emission),
      has_signal_(!forced.blocks.empty()),
      rank_(std::move(rank)) {
  // A decay file's signal could come from any product, so nothing may wait beyond its choice.
  const SpeciesIndex pion = table.index_of(111);
  if (has_signal_ || pion == no_species || !modes_.rule(pion).decays || !modes_.rule(pion).is_plain)
    return;
  const std::span modes = modes_.of(modes_.rule(pion));
  const auto found = std::ranges::find_if(modes, [](const DecayMode& mode) {
    return mode.kind == DecayKind::pair && mode.products[0].id == pdg::photon &&
           mode.products[1].id == pdg::photon;
  });
  if (found == modes.end()) return;
  neutral_pion_ = pion;
  two_photons_ = &*found;
}

void Decayer::decay_all(std::span<DecayJob* const> jobs, Scratch& scratch) const {
  scratch.unstable.wave().clear();
  scratch.unstable.neutral_pions().clear();
  scratch.unstable.neutral_pion = neutral_pion_;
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
  decay_neutral_pions(scratch);
  for (DecayJob* job : jobs) job->spins.clear();
}

// Decays to partons are few, so they wait for each other. The table has no cycle, so this ends.
void Decayer::decay_unstable(Scratch& scratch) const {
  while (!scratch.unstable.wave().empty()) {
    while (!scratch.unstable.wave().empty()) {
      choose_modes(scratch);
      add_products(scratch);
    }
    decay_to_partons(scratch);
  }
}

// The first loop has no branch, so it waits for many look-ups at once.
[[gnu::flatten]] void Decayer::choose_modes(Scratch& scratch) const {
  scratch.wave.resize(scratch.unstable.wave().size());
  for (ChosenDecay* decay = scratch.wave.begin();
       const Unstable& parent : scratch.unstable.wave()) {
    const std::uint64_t bits = parent.job->quick.bits();
    decay->parent = parent;
    decay->mode = &modes_.pick(modes_.rule(parent.rule), static_cast<std::uint32_t>(bits));
    decay->photon_level = photon_level_from(bits);
    __builtin_prefetch(decay->mode);
    __builtin_prefetch(&decay->mode->products[1]);
    ++decay;
  }
  scratch.unstable.wave().clear();
  for (ChosenDecay& decay : scratch.wave) {
    const DecayRule& rule = modes_.rule(decay.parent.rule);
    Particle& particle = (*decay.parent.job->event)[decay.parent.index];
    decay.origin = particle.origin;
    if ((!rule.is_plain || decay.mode->threshold >= particle.mass) && !prepare(decay)) continue;
    particle.status = Status::decayed;
    sort_by_kind(decay, scratch);
  }
}

inline void Decayer::sort_by_kind(const ChosenDecay& decay, Scratch& scratch) {
  const DecayMode& mode = *decay.mode;
  const bool is_rare = decay.parent.has_spin || decay.photon_level < mode.photon_trials;
  if (mode.kind == DecayKind::pair && !is_rare) [[likely]] {
    scratch.common.add_pair(decay, mode.products[0].min_mass, mode.products[1].min_mass,
                            scratch.unstable);
  } else {
    scratch.of(is_rare ? std::max(mode.kind, DecayKind::rare) : mode.kind).add(decay);
  }
}

[[gnu::noinline]] bool Decayer::prepare(ChosenDecay& decay) const {
  Unstable& parent = decay.parent;
  const DecayRule& rule = modes_.rule(parent.rule);
  const double mass = (*parent.job->event)[parent.index].mass;
  if (rule.signal != no_species && parent.job->seeks_signal && mass >= rule.signal_mass) {
    parent.job->candidates.push_back(parent);
    return false;
  }
  if (rule.ctau > 0) decay.origin = fly(parent);
  if (rule.is_forced || rule.oscillation > 0 || decay.mode->threshold >= mass)
    decay.mode = &open_mode(parent);
  return true;
}

const DecayMode& Decayer::open_mode(const Unstable& parent) const {
  DecayJob& job = *parent.job;
  if (modes_.rule(parent.rule).is_forced) job.forced.push_back(parent.index);
  const auto drawn =
      std::ranges::find(job.drawn_modes, parent.index, &std::pair<Index, const DecayMode*>::first);
  if (drawn != job.drawn_modes.end()) return *drawn->second;
  return modes_.draw(parent.rule, (*job.event)[parent.index].mass, job.random);
}

inline std::int32_t Decayer::fly(Unstable& unstable) const {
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
  UnstableQueues& unstable = scratch.unstable;
  scratch.common.add_broad_pairs(scratch.of(DecayKind::broad_pair), modes_, unstable);
  scratch.common.add_triples(scratch.of(DecayKind::triple), modes_, unstable);
  CommonDecays::add_renamed(scratch.of(DecayKind::renaming), unstable);
  scratch.common.set_in_motion();
  for (const ChosenDecay& decay : scratch.of(DecayKind::rare))
    scratch.rare.add(decay, modes_, unstable);
  for (std::size_t kind = 0; kind <= static_cast<std::size_t>(DecayKind::rare); ++kind)
    scratch.by_kind[kind].clear();
}

[[gnu::flatten]] void Decayer::decay_neutral_pions(Scratch& scratch) const {
  if (neutral_pion_ == no_species) return;
  scratch.unstable.neutral_pion = no_species;
  const DecayRule& rule = modes_.rule(neutral_pion_);
  for (const Unstable& pion : scratch.unstable.neutral_pions()) {
    const std::uint64_t bits = pion.job->quick.bits();
    const DecayMode& mode = modes_.pick(rule, static_cast<std::uint32_t>(bits));
    Particle& particle = (*pion.job->event)[pion.index];
    particle.status = Status::decayed;
    if (&mode == two_photons_) [[likely]] {
      scratch.common.add_photons(*pion.job, pion.index, particle.origin);
    } else {
      ChosenDecay decay{pion, &mode, particle.origin, photon_level_from(bits)};
      if (prepare(decay)) sort_by_kind(decay, scratch);
    }
  }
  add_products(scratch);
  decay_to_partons(scratch);
  decay_unstable(scratch);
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
    for (ChosenDecay decay : failed) {
      decay.mode =
          &modes_.draw(decay.parent.rule, (*decay.parent.job->event)[decay.parent.index].mass,
                       decay.parent.job->random);
      sort_by_kind(decay, scratch);
    }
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
