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

bool HadronLevel::hadronize(Event& event, Random& random, Scratch& scratch, Tally& tally) const {
  scratch.system.start(event, tally, random);
  hadronizer_.hadronize(std::array{&scratch.system}, scratch.hadrons);
  random = scratch.system.random;
  return scratch.system.fits;
}

bool HadronLevel::hadronize_singlets(Event& event, Random& random, Scratch& scratch,
                                     Tally& tally) const {
  for (std::size_t i = 0; i < scratch.singlets.size(); ++i) {
    scratch.system.partons.assign(scratch.singlets[i].begin(), scratch.singlets[i].end());
    scratch.system.surroundings = {};
    scratch.system.is_one_singlet = true;
    if (hadronize(event, random, scratch, tally)) continue;
    tally.add(Count::hadronization_retries);
    return false;
  }
  return true;
}

bool HadronLevel::hadronize_beams(Event& event, Random& random, Scratch& scratch,
                                  Tally& tally) const {
  const auto [first, second] = event.info.is_elastic;
  if (pdg::is_lepton(event.beam(0).id) || (first && second) || event.info.is_exclusive) return true;
  scratch.system.event = &event;
  scratch.system.take_partons_from(0);
  scratch.system.surroundings = surroundings_in(event, underlying_);
  scratch.system.is_one_singlet = false;
  if (hadronize(event, random, scratch, tally)) return true;
  tally.add(Count::hadronization_retries);
  return false;
}

void HadronLevel::decay(Event& event, std::span<const HardLeptonPair> leptons, SpinSource spins,
                        Random& random, Scratch& scratch, Tally& tally) const {
  scratch.job.spins.clear();
  if (parameters_.tau_model == TauModel::spin) {
    const TauProduction production{*table_, electroweak_, parameters_.higgs_phase,
                                   spins == SpinSource::record};
    for (const HardLeptonPair& pair : leptons)
      production.add_spins(pair, event, scratch.job.spins, random);
  }
  scratch.job.start(event, tally, random);
  decayer_.decay_all(std::array{&scratch.job}, scratch.decays);
}

}  // namespace qtilde
