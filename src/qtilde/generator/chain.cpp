#include "qtilde/generator/chain.hpp"

#include <array>
#include <limits>
#include <tuple>
#include <utility>

#include "qtilde/beams/interaction_point.hpp"
#include "qtilde/decay/decay_volume.hpp"
#include "qtilde/decay/resonance_flight.hpp"
#include "qtilde/generator/conservation.hpp"
#include "qtilde/generator/table_setup.hpp"
#include "qtilde/hard/table/processes.hpp"
#include "qtilde/resonances/decayed_status.hpp"
#include "qtilde/settings/old_cards.hpp"
#include "qtilde/settings/pileup.hpp"

namespace qtilde {

namespace {

bool has_shower(const HardEvent& hard) { return hard.start <= Start::shower; }

Chain::BlockSizes block_sizes_for(const Settings& settings) {
  if (settings.level == Level::hard) return {1, 1};
  if (beams_of(settings.hard).kind() == BeamKind::leptons) return {64, 32};
  return {16, 8};
}

/// Two singlets would need four partons, and one that is joined to a beam needs a hadron.
bool is_one_singlet(const Event& hard) {
  return pdg::is_lepton(hard.beam(0).id) && pdg::is_lepton(hard.beam(1).id) &&
         std::ranges::count_if(hard.particles, is_coloured) < 4;
}

bool has_harder_scatter(const Event& event) {
  return std::ranges::max(event.scatters, {}, &Scattering::scale).scale > event.info.scale;
}

}  // namespace

// ShowerAttempts bounds the rounds.
void Chain::make(Block block, Scratch& scratch) const {
  std::vector<Attempt*>& open = scratch.open;
  open.clear();
  for (Attempt* attempt : block) {
    take_hard_event(*attempt);
    if (attempt->outcome_ != Outcome::made) continue;
    partons_ ? open.push_back(attempt) : finish(*attempt, scratch);
  }
  for (Attempt* attempt : open) begin_partons(*attempt);
  while (!open.empty()) {
    shower(open, scratch);
    add_scatters(open, scratch);
    // The later steps have more items in an event, so fewer events fill their lanes, and those stay
    // in the cache.
    for (std::size_t first = 0; first < open.size(); first += sizes_.hadrons) {
      const Block part = Block(open).subspan(first, std::min(sizes_.hadrons, open.size() - first));
      finish_partons(part, scratch);
      if (!scratch.ends_at_vetoes) decay(part, scratch);
    }
    std::erase_if(open, [](const Attempt* attempt) { return attempt->outcome_ != Outcome::unfit; });
    for (Attempt* attempt : open) {
      attempt->outcome_ = Outcome::made;
      if (!attempt->drops_scatters_) attempt->showers_.count_failure(attempt->partons_.shower.work);
    }
  }
}

Outcome Chain::make(std::uint64_t key, std::uint64_t number, const HardSource& source, Event& event,
                    Scratch& scratch) const {
  scratch.alone.aim_at(key, number, source, event, scratch.tally);
  make(std::array{&scratch.alone}, scratch);
  scratch.weight = scratch.alone.weight();
  return scratch.alone.outcome();
}

template <class Wanted>
void Chain::select(Block block, Scratch& scratch, const Wanted& wanted) {
  scratch.in_step.clear();
  scratch.parton_jobs.clear();
  scratch.hadron_jobs.clear();
  for (Attempt* attempt : block) {
    if (attempt->outcome_ != Outcome::made || !wanted(*attempt)) continue;
    scratch.in_step.push_back(attempt);
    scratch.parton_jobs.push_back(&attempt->partons_);
    scratch.hadron_jobs.push_back(&attempt->hadrons_);
  }
}

void Chain::take_hard_event(Attempt& attempt) const {
  HardEvent& hard = attempt.hard_;
  Random random = attempt.stream(Stream::hard);
  hard.clear();
  hard.record.info.number = attempt.number_;
  attempt.source_->fill(hard, random, *attempt.tally_);
  if (hard.start == Start::resonance_decays) {
    scale_weights(hard.record, tables_.decay_all(hard.record, random));
    resonances_.decay_all(hard.record, random);
  }
  attempt.weight_ = hard.record.info.weight;
  attempt.first_decay_product_ = hard.record.size();
  if (filter_ && !filter_->admits_hard(hard.record)) {
    attempt.outcome_ = Outcome::filtered;
  } else {
    attempt.outcome_ = attempt.source_->accepts_hard(hard.record) ? Outcome::made : Outcome::vetoed;
  }
}

void Chain::begin_partons(Attempt& attempt) const {
  attempt.partons_.shower.start(*attempt.event_, *attempt.tally_, attempt.stream(Stream::shower));
  attempt.partons_.scatters.start(*attempt.event_, *attempt.tally_,
                                  attempt.stream(Stream::scatters));
  attempt.hadrons_.system.start(*attempt.event_, *attempt.tally_, attempt.stream(Stream::hadron));
  partons_->prepare(attempt.hard_, attempt.partons_);
  attempt.showers_ = {};
  attempt.drops_scatters_ = false;
}

void Chain::shower(Block block, Scratch& scratch) const {
  for (Attempt* attempt : block) {
    ShowerJob& job = attempt->partons_.shower;
    job.pt_factor = attempt->showers_.pt_factor();
    job.work = 0;
    attempt->partons_.scatters.added = 0;
    if (!has_shower(attempt->hard_)) *attempt->event_ = attempt->hard_.record;
    if (attempt->drops_scatters_) {
      std::tie(job.random, job.variation) = attempt->before_shower_;
    } else {
      attempt->before_shower_ = {job.random, job.variation};
    }
  }
  select(block, scratch, [](const Attempt& attempt) { return has_shower(attempt.hard_); });
  partons_->shower(scratch.parton_jobs, scratch.partons);
  for (Attempt* attempt : scratch.in_step) {
    Event& event = *attempt->event_;
    if (!attempt->partons_.shower.fits) {
      attempt->outcome_ = Outcome::unfit;
    } else if (attempt->drops_scatters_) {
      event.info.merging = attempt->merging_;  // the source has accepted this shower
    } else if (!attempt->source_->accepts(attempt->hard_, event)) {
      attempt->outcome_ = Outcome::vetoed;
    }
  }
  for (Attempt* attempt : block) {
    if (!hadrons_ || attempt->outcome_ != Outcome::made) continue;
    Singlets& singlets = attempt->hadrons_.singlets;
    is_one_singlet(attempt->hard_.record) ? singlets.take_all(*attempt->event_)
                                          : singlets.find(*attempt->event_);
  }
}

void Chain::add_scatters(Block block, Scratch& scratch) const {
  select(block, scratch, [&](const Attempt& attempt) {
    const HardEvent& hard = attempt.hard_;
    if (!has_shower(hard)) return hard.start == Start::scatters;
    return !attempt.drops_scatters_ && (hard.is_hardest_scatter || !scratch.ends_at_vetoes);
  });
  partons_->add_scatters(scratch.parton_jobs, scratch.partons);
  for (Attempt* attempt : scratch.in_step) {
    if (!has_shower(attempt->hard_) && attempt->partons_.scatters.added == 0)
      attempt->outcome_ = Outcome::unfit;
    if (attempt->hard_.is_hardest_scatter && has_harder_scatter(*attempt->event_))
      attempt->outcome_ = Outcome::vetoed;
  }
  for (Attempt* attempt : block) attempt->drops_scatters_ = false;
}

void Chain::finish_partons(Block block, Scratch& scratch) const {
  const auto goes_on = [&](const Attempt& attempt) {
    return !scratch.ends_at_vetoes || !has_shower(attempt.hard_);
  };
  for (Attempt* attempt : block) {
    if (attempt->outcome_ != Outcome::made || !goes_on(*attempt)) continue;
    if (attempt->hard_.start != Start::hadronization &&
        !partons_->resolve_remnants(attempt->partons_)) {
      lacks_room(*attempt);
    } else if (filter_ && !filter_->admits_partons(*attempt->event_)) {
      attempt->outcome_ = Outcome::filtered;
    }
  }
  if (!hadrons_) return;
  select(block, scratch, goes_on);
  hadrons_->hadronize_singlets(scratch.hadron_jobs, scratch.hadrons);
  for (Attempt* attempt : scratch.in_step) {
    if (!attempt->hadrons_.system.fits) attempt->outcome_ = Outcome::unfit;
  }
  select(block, scratch, goes_on);
  hadrons_->hadronize_beams(scratch.hadron_jobs, scratch.hadrons);
  for (Attempt* attempt : scratch.in_step) {
    if (!attempt->hadrons_.system.fits) lacks_room(*attempt);
  }
}

// The scatters must not bias the shower, so the same one is tried without them.
void Chain::lacks_room(Attempt& attempt) {
  attempt.outcome_ = Outcome::unfit;
  const std::size_t extra = attempt.partons_.scatters.added;
  if (extra == 0 || !has_shower(attempt.hard_)) return;
  attempt.tally_->add(Count::scatters_dropped, extra);
  attempt.drops_scatters_ = true;
  attempt.merging_ = attempt.event_->info.merging;
}

void Chain::decay(Block block, Scratch& scratch) const {
  for (Attempt* attempt : block) {
    if (attempt->outcome_ != Outcome::made) continue;
    Event& event = *attempt->event_;
    if (filter_ && !filter_->admits_hadrons(event)) {
      attempt->outcome_ = Outcome::filtered;
      continue;
    }
    partons_->add_weights(attempt->partons_);
    radiate_from_leptons(*attempt, scratch);
    attempt->first_decay_product_ = event.size();
    attempt->hadrons_.decays.start(event, *attempt->tally_, attempt->stream(Stream::decay));
    attempt->hadrons_.decays.forced.clear();
    if (hadrons_)
      hadrons_->add_spins(scratch.leptons, attempt->hard_.spins, attempt->hadrons_.decays);
  }
  select(block, scratch, [](const Attempt&) { return true; });
  if (hadrons_) hadrons_->decay(scratch.hadron_jobs, scratch.hadrons);
  for (Attempt* attempt : scratch.in_step) finish(*attempt, scratch);
}

void Chain::radiate_from_leptons(Attempt& attempt, Scratch& scratch) const {
  Event& event = *attempt.event_;
  scratch.leptons.clear();
  // Leptons that come with finished partons are no products of a hard process.
  if (attempt.hard_.start != Start::hadronization) find_lepton_pairs(event, scratch.leptons);
  if (!photons_ || scratch.leptons.empty()) return;
  Random random = attempt.stream(Stream::photons);
  scratch.radiator.clock.start(random);
  // The scale of a POWHEG event is that of a QCD emission, which says nothing of photons.
  const double scale = attempt.hard_.has_hardest_emission ? std::numeric_limits<double>::infinity()
                                                          : event.info.scale;
  for (HardLeptonPair& pair : scratch.leptons)
    radiate_photons(pair, scale, electroweak_, event, scratch.radiator, random);
}

void Chain::finish(Attempt& attempt, Scratch& scratch) const {
  Event& event = *attempt.event_;
  const bool has_decayed_particles = holds_decayed_lepton_or_hadron(attempt.hard_.record);
  if (partons_) {
    boost_along_z(event, boost_);
    if (interaction_point_.crossing_angle != 0 ||
        interaction_point_.size != std::array<double, 4>{}) {
      Random random = attempt.stream(Stream::detector);
      place_in_detector(interaction_point_, event, random);
    }
    undo_decays_outside(decay_, attempt.first_decay_product_, attempt.hadrons_.decays.forced, event,
                        scratch.new_index);
  } else {
    std::swap(event, attempt.hard_.record);
    displace_resonance_decays(event);
    boost_along_z(event, boost_);
  }
  if (has_decayed_particles) mark_decayed_leptons_and_hadrons(event);
  check_conservation(event, *table_, hadrons_ ? FreePartons::forbidden : FreePartons::allowed);
  if (filter_ && !filter_->passes(event, attempt.first_decay_product_))
    attempt.outcome_ = Outcome::filtered;
}

Chain::Chain(const Settings& settings, const ParticleTable& table, const Pdf* pdf)
    : table_(&table),
      tables_(make_table_decays(settings, table)),
      resonances_(settings.resonances, settings.decay.stable, settings.electroweak,
                  settings.masses),
      photons_(settings.photons),
      electroweak_(settings.electroweak),
      decay_(settings.decay),
      interaction_point_(interaction_point_of(settings)),
      boost_(beams_of(settings.hard).boost()),
      sizes_(block_sizes_for(settings)) {
  const DecayFile forced = parse_decay_file(settings.decay_file, table);
  if (!settings.filter.requirements.empty())
    filter_.emplace(table, settings.filter.requirements, forced);
  Settings tuned = with_current_tune(settings);
  std::erase_if(tuned.decay.stable, [&](int id) { return tables_.owns(id); });
  if (settings.level != Level::hard) partons_.emplace(tuned, pdf);
  if (settings.level == Level::hadron) hadrons_.emplace(tuned, table, forced);
}

void keep_event(const RunInfo& run, Event& event, Tally& tally) {
  scale_weights(event, run.kept_share);
  if (event.info.signal != no_particle) tally.add(Count::signal_decays);
}

}  // namespace qtilde
