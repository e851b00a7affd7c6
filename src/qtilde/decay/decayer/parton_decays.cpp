#include "qtilde/decay/decayer/parton_decays.hpp"

#include "qtilde/core/kinematics.hpp"
#include "qtilde/decay/quark_decay.hpp"

namespace qtilde {
namespace {

constexpr Colour before_first_line = first_colour_line - 1;

/// Appends all of `history` but its first entry, which is the decaying particle at rest.
void append_history(const ChosenDecay& decay, const Event& history) {
  Event& event = *decay.parent.job->event;
  const Index parent = decay.parent.index;
  const RestFrame frame(event[parent].p, event[parent].mass);
  const Index offset = event.size() - 1;
  const auto colour_offset = static_cast<Colour>(event.last_colour - before_first_line);
  const auto index = [&](Index i) { return i > 0 ? i + offset : (i == 0 ? parent : no_particle); };
  const auto colour = [&](Colour line) {
    return static_cast<Colour>(line + (line != 0 ? colour_offset : 0));
  };
  event.particles.insert(event.particles.end(), history.particles.begin() + 1,
                         history.particles.end());
  for (Particle& particle : std::span(event.particles).last(history.particles.size() - 1)) {
    particle.p = frame.to_lab(particle.p);
    particle.mother = index(particle.mother);
    particle.second_mother = index(particle.second_mother);
    particle.colour = colour(particle.colour);
    particle.anticolour = colour(particle.anticolour);
    particle.origin = decay.origin;
  }
  event.last_colour = colour(history.last_colour);
}

/// A product that a decay file names beside the partons keeps its block.
void queue_products(const ChosenDecay& decay, Index first, const DecayModes& modes,
                    UnstableQueues& unstable) {
  DecayJob& job = *decay.parent.job;
  if (decay.mode->arguments == nullptr) return queue_unstable(job, first, modes, unstable);
  for_each_final(*job.event, first, [&](Index i) {
    const ModeProduct* listed = listed_product(*job.event, i, first, *decay.mode);
    const SpeciesIndex rule =
        listed != nullptr ? listed->rule : modes.table().index_of((*job.event)[i].id);
    unstable.add_if(modes.rule(rule).decays, {&job, i, rule});
  });
}

}  // namespace

void PartonDecays::add(Queue<ChosenDecay>& decays, const DecayModes& modes,
                       UnstableQueues& unstable, Scratch& scratch) const {
  constexpr int max_attempts = 50;
  if (scratch.attempts.size() < decays.size()) scratch.attempts.resize(decays.size());
  for (int round = 0; round < max_attempts && !decays.empty(); ++round) {
    scratch.systems.clear();
    for (auto attempt = scratch.attempts.begin(); const ChosenDecay& decay : decays) {
      draw_partons(decay, modes, *attempt, scratch.products);
      scratch.systems.push_back(&attempt++->system);
    }
    hadronizer_->hadronize(scratch.systems, scratch.hadronizer);

    auto next = scratch.systems.begin();
    decays.keep_if([&](const ChosenDecay& decay) {
      const PartonSystem& system = **next++;
      if (!system.fits) system.tally->add(Count::decay_retries);
      if (!system.fits || modes.listed_states(decay.parent.rule).holds(*system.event, 1))
        return true;
      const Index first = decay.parent.job->event->size();
      append_history(decay, *system.event);
      queue_products(decay, first, modes, unstable);
      return false;
    });
  }
}

void PartonDecays::draw_partons(const ChosenDecay& decay, const DecayModes& modes, Attempt& attempt,
                                DecayProducts& products) const {
  DecayJob& job = *decay.parent.job;
  const DecayMode& mode = *decay.mode;
  const Particle& parent = (*job.event)[decay.parent.index];
  auto& [event, system] = attempt;
  event.truncate(0);
  event.last_colour = before_first_line;
  event.add({.p = {0, 0, 0, parent.mass},
             .mass = parent.mass,
             .id = parent.id,
             .status = Status::decayed});

  modes.draw_masses(mode, parent.mass, products, job.random);
  sample_parton_decay(parent.mass, mode, products, job.random);
  add_parton_decay(event, 0, 0, mode, products);
  if (mode.model == DecayModel::weak_quarks && job.random.flat() < gluon_emission_)
    emit_decay_gluon(event, 1, job.random);
  system.start(event, *job.tally, Random(job.random.bits()));
  system.take_partons_from(1);
}

}  // namespace qtilde
