#include "qtilde/generator/chain.hpp"

#include <limits>
#include <tuple>
#include <utility>

#include "qtilde/beams/interaction_point.hpp"
#include "qtilde/decay/decay_volume.hpp"
#include "qtilde/decay/resonance_flight.hpp"
#include "qtilde/generator/conservation.hpp"
#include "qtilde/generator/shower_attempts.hpp"
#include "qtilde/generator/table_setup.hpp"
#include "qtilde/hard/table/processes.hpp"
#include "qtilde/resonances/decayed_status.hpp"
#include "qtilde/settings/old_cards.hpp"
#include "qtilde/settings/pileup.hpp"

namespace qtilde {

namespace {

bool has_harder_scatter(const Event& event) {
  return std::ranges::max(event.scatters, {}, &Scattering::scale).scale > event.info.scale;
}

}  // namespace

Outcome Chain::make(std::uint64_t key, std::uint64_t number, const HardSource& source, Event& event,
                    Scratch& scratch) const {
  const auto stream = [&](Stream stage) { return Random(key, number, stage); };

  take_hard_event(source, number, stream(Stream::hard), scratch);
  HardEvent& hard = scratch.hard;
  if (filter_ && !filter_->admits_hard(hard.record)) return Outcome::filtered;
  if (!source.accepts_hard(hard.record)) return Outcome::vetoed;
  const bool has_decayed_particles = holds_decayed_lepton_or_hadron(hard.record);

  Index first_decay_product = hard.record.size();
  if (partons_) {
    const Streams streams{stream(Stream::shower), stream(Stream::scatters), stream(Stream::hadron)};
    const Outcome outcome = shower_until_it_fits(source, event, streams, scratch);
    if (outcome != Outcome::made || scratch.ends_at_vetoes) return outcome;
    if (filter_ && !filter_->admits_hadrons(event)) return Outcome::filtered;
    partons_->add_weights(event, scratch.partons);
    radiate_from_leptons(event, stream(Stream::photons), scratch);

    first_decay_product = event.size();
    Random for_decays = stream(Stream::decay);
    if (hadrons_)
      hadrons_->decay(event, scratch.leptons, hard.spins, for_decays, scratch.hadrons,
                      scratch.tally);
    boost_along_z(event, boost_);
    Random for_detector = stream(Stream::detector);
    place_in_detector(interaction_point_, event, for_detector);
    undo_decays_outside(decay_, first_decay_product, scratch.hadrons.job.forced, event,
                        scratch.new_index);
  } else {
    std::swap(event, hard.record);
    displace_resonance_decays(event);
    boost_along_z(event, boost_);
  }
  if (has_decayed_particles) mark_decayed_leptons_and_hadrons(event);
  check_conservation(event, *table_, hadrons_ ? FreePartons::forbidden : FreePartons::allowed);
  return !filter_ || filter_->passes(event, first_decay_product) ? Outcome::made
                                                                 : Outcome::filtered;
}

void Chain::take_hard_event(const HardSource& source, std::uint64_t number, Random random,
                            Scratch& scratch) const {
  HardEvent& hard = scratch.hard;
  hard.clear();
  hard.record.info.number = number;
  source.fill(hard, random, scratch.tally);
  if (hard.start == Start::resonance_decays) {
    scale_weights(hard.record, tables_.decay_all(hard.record, random));
    resonances_.decay_all(hard.record, random);
  }
  scratch.weight = hard.record.info.weight;
}

Outcome Chain::shower_until_it_fits(const HardSource& source, Event& event, Streams streams,
                                    Scratch& scratch) const {
  partons_->prepare(scratch.hard, streams.shower, scratch.partons);
  Shower::Scratch& of_shower = scratch.partons.shower;
  for (ShowerAttempts attempts;; attempts.count_failure(of_shower.work)) {
    of_shower.pt_factor = attempts.pt_factor();
    of_shower.work = 0;
    const Outcome outcome = make_hadrons(source, event, streams, scratch);
    if (outcome != Outcome::unfit) return outcome;
  }
}

Outcome Chain::make_hadrons(const HardSource& source, Event& event, Streams& streams,
                            Scratch& scratch) const {
  if (scratch.hard.start > Start::shower) return make_soft_hadrons(event, streams, scratch);
  const std::pair before{streams.shower, scratch.partons.shower.variation};
  if (!shower(event, streams.shower, scratch)) return Outcome::unfit;
  if (!source.accepts(scratch.hard, event)) return Outcome::vetoed;
  if (scratch.ends_at_vetoes && !scratch.hard.is_hardest_scatter) return Outcome::made;
  const std::size_t extra =
      partons_->add_scatters(event, streams.scatters, scratch.partons, scratch.tally);
  if (scratch.hard.is_hardest_scatter && has_harder_scatter(event)) return Outcome::vetoed;
  if (scratch.ends_at_vetoes) return Outcome::made;
  const std::optional<Outcome> outcome = finish_partons(event, streams, scratch);
  if (outcome || extra == 0) return outcome.value_or(Outcome::unfit);

  // The scatters must not bias the shower, so the same one is tried without them.
  scratch.tally.add(Count::scatters_dropped, extra);
  std::tie(streams.shower, scratch.partons.shower.variation) = before;
  if (!shower(event, streams.shower, scratch)) return Outcome::unfit;
  return finish_partons(event, streams, scratch).value_or(Outcome::unfit);
}

/// Of a collision without a hard process.
Outcome Chain::make_soft_hadrons(Event& event, Streams& streams, Scratch& scratch) const {
  event = scratch.hard.record;
  if (hadrons_) scratch.hadrons.singlets.find(event);
  if (scratch.hard.start == Start::scatters &&
      partons_->add_scatters(event, streams.scatters, scratch.partons, scratch.tally) == 0)
    return Outcome::unfit;
  return finish_partons(event, streams, scratch).value_or(Outcome::unfit);
}

bool Chain::shower(Event& event, Random& random, Scratch& scratch) const {
  if (!partons_->shower(scratch.hard, event, random, scratch.partons, scratch.tally)) return false;
  if (hadrons_) scratch.hadrons.singlets.find(event);
  return true;
}

std::optional<Outcome> Chain::finish_partons(Event& event, Streams& streams,
                                             Scratch& scratch) const {
  if (scratch.hard.start != Start::hadronization &&
      !partons_->resolve_remnants(event, streams.shower, scratch.tally))
    return std::nullopt;
  if (filter_ && !filter_->admits_partons(event)) return Outcome::filtered;
  if (!hadrons_) return Outcome::made;
  if (!hadrons_->hadronize_singlets(event, streams.hadrons, scratch.hadrons, scratch.tally))
    return Outcome::unfit;
  if (!hadrons_->hadronize_beams(event, streams.hadrons, scratch.hadrons, scratch.tally))
    return std::nullopt;
  return Outcome::made;
}

void Chain::radiate_from_leptons(Event& event, Random random, Scratch& scratch) const {
  scratch.leptons.clear();
  // Leptons that come with finished partons are no products of a hard process.
  if (scratch.hard.start != Start::hadronization) find_lepton_pairs(event, scratch.leptons);
  if (!photons_ || scratch.leptons.empty()) return;
  DipoleRadiator& radiator = scratch.radiator;
  radiator.clock.start(random);
  // The scale of a POWHEG event is that of a QCD emission, which says nothing of photons.
  const double scale = scratch.hard.has_hardest_emission ? std::numeric_limits<double>::infinity()
                                                         : event.info.scale;
  for (HardLeptonPair& pair : scratch.leptons)
    radiate_photons(pair, scale, electroweak_, event, radiator, random);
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
      boost_(beams_of(settings.hard).boost()) {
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
