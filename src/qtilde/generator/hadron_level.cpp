#include "qtilde/generator/hadron_level.hpp"

#include <algorithm>

#include "qtilde/core/errors.hpp"
#include "qtilde/core/pdg.hpp"
#include "qtilde/decay/tau_production.hpp"
#include "qtilde/filter/signal_rank.hpp"
#include "qtilde/hard/table/processes.hpp"

namespace qtilde {
namespace {

Surroundings surroundings_in(const Event& event, const UnderlyingParameters& underlying) {
  if (!underlying.on || event.scatters.empty()) return {};
  // With this many scatters beside the first, baryons and strangeness have risen half way.
  constexpr double half_way = 4;
  // Outside jets, reconnection makes the baryons that a gluon's diquarks stand for in e⁺e⁻.
  constexpr double jet_pt = 4;
  const auto others = static_cast<double>(event.scatters.size() - 1);
  const bool has_hard_process = event.info.inelastic_class == InelasticClass::none;
  const Index end_of_shower = others > 0 ? event.scatters[1].incoming[0] : event.size();
  const double density = others / (others + half_way);
  return {.reconnection = underlying.reconnection,
          .baryon_reconnection = underlying.baryon_reconnection * density,
          .heavy_reconnection = underlying.heavy_reconnection,
          .baryon_excess = underlying.baryon_excess,
          .gluon_strange = underlying.strangeness * density,
          .least_diquark_pt = underlying.baryon_reconnection > 0 ? jet_pt : 0,
          .end_of_shower = has_hard_process ? end_of_shower : 0,
          .jet_reconnection = underlying.jet_reconnection};
}

}  // namespace

HadronLevel::HadronLevel(const Settings& settings, const ParticleTable& table,
                         const DecayFile& forced)
    : table_(&table),
      hadronizer_(table, settings.hadron),
      decayer_(table, hadronizer_, settings.decay, settings.photons, forced,
               rank_by_cuts(table, settings.filter.requirements, forced, settings.interaction_point,
                            beams_of(settings.hard).boost())),
      underlying_(settings.underlying),
      electroweak_(settings.electroweak),
      parameters_(settings.decay) {
  if (std::ranges::count(settings.decay.stable, pdg::top) > 0) {
    throw InputError(
        "a top quark that stays whole cannot be hadronized. Take 6 out of decay.stable, or use "
        "--level parton.");
  }
}

void HadronLevel::hadronize_systems(Scratch& scratch) const {
  if (scratch.systems.empty()) return;
  hadronizer_.hadronize(scratch.systems, scratch.hadrons);
  for (const PartonSystem* system : scratch.systems) {
    if (!system->fits) system->tally->add(Count::hadronization_retries);
  }
}

void HadronLevel::hadronize_singlets(std::span<Jobs* const> block, Scratch& scratch) const {
  for (Jobs* jobs : block) jobs->system.fits = true;
  for (std::size_t i = 0; i == 0 || !scratch.systems.empty(); ++i) {
    scratch.systems.clear();
    for (Jobs* jobs : block) {
      PartonSystem& system = jobs->system;
      if (i >= jobs->singlets.size() || !system.fits) continue;
      system.partons.assign(jobs->singlets[i].begin(), jobs->singlets[i].end());
      system.surroundings = {};
      system.is_one_singlet = true;
      scratch.systems.push_back(&system);
    }
    hadronize_systems(scratch);
  }
}

void HadronLevel::hadronize_beams(std::span<Jobs* const> block, Scratch& scratch) const {
  scratch.systems.clear();
  for (Jobs* jobs : block) {
    PartonSystem& system = jobs->system;
    const Event& event = *system.event;
    const auto [first, second] = event.info.is_elastic;
    system.fits = true;
    if (pdg::is_lepton(event.beam(0).id) || (first && second) || event.info.is_exclusive) continue;
    system.take_partons_from(0);
    system.surroundings = surroundings_in(event, underlying_);
    system.is_one_singlet = false;
    scratch.systems.push_back(&system);
  }
  hadronize_systems(scratch);
}

void HadronLevel::add_spins(std::span<const HardLeptonPair> leptons, SpinSource spins,
                            DecayJob& job) const {
  job.spins.clear();
  if (parameters_.tau_model != TauModel::spin) return;
  const TauProduction production{*table_, electroweak_, parameters_.higgs_phase,
                                 spins == SpinSource::record};
  for (const HardLeptonPair& pair : leptons)
    production.add_spins(pair, *job.event, job.spins, job.random);
}

void HadronLevel::decay(std::span<Jobs* const> block, Scratch& scratch) const {
  scratch.decaying.clear();
  for (Jobs* jobs : block) scratch.decaying.push_back(&jobs->decays);
  decayer_.decay_all(scratch.decaying, scratch.decays);
}

}  // namespace qtilde
