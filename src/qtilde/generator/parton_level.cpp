#include "qtilde/generator/parton_level.hpp"

#include "qtilde/core/scatter.hpp"
#include "qtilde/decay/resonance_flight.hpp"
#include "qtilde/hard/table/processes.hpp"
#include "qtilde/matching/born_reduction.hpp"
#include "qtilde/pdf/sets/pdf_set.hpp"

namespace qtilde {

PartonLevel::PartonLevel(const Settings& settings, const Pdf* pdf)
    : shower_(pdf == nullptr ? Shower(settings.shower, settings.masses, settings.photons)
                             : Shower(settings.shower, settings.masses, *pdf, settings.hard.energy,
                                      settings.photons)),
      has_weights_(settings.variations.shower) {
  if (pdf == nullptr) return;
  remnants_.emplace(*pdf, settings.remnants,
                    [&](int id) { return settings.hadron.constituent_mass(id); });
  if (!settings.underlying.on) return;
  // The tune holds for this set, whichever one the hard process takes.
  scatters_.emplace(load_pdf(cteq6m_pdf_name), settings.underlying, beams_of(settings.hard));
}

void PartonLevel::describe_in(RunInfo& run) {
  const WeightGroup own = shower_weight_group();
  for (std::size_t place = 0; const WeightGroup& group : run.weight_groups) {
    if (group.weights == own.weights) begun_weights_ = place;
    place += group.weights.size();
  }
  if (has_weights_ && !begun_weights_) run.weight_groups.push_back(own);
  has_weights_ = has_weights_ || begun_weights_;
}

void PartonLevel::prepare(const HardEvent& hard, Jobs& jobs) const {
  ShowerJob& job = jobs.shower;
  jobs.hard = &hard;
  job.hard = &hard.record;
  job.filter = hard.correction;
  // Failed attempts count in the weights, as a varied shower would fail at its own rate.
  job.variation.reset();
  if (has_weights_) job.variation.emplace(job.random);

  ShowerConditions& conditions = job.conditions = hard.conditions;
  const std::optional<ForcedBranching> forced =
      hard.has_hardest_emission ? reduce_to_born(hard.record, jobs.born) : std::nullopt;
  if (!forced) return;
  job.hard = &jobs.born;
  conditions.rule = VetoRule::qcd_pt;
  conditions.forced = *forced;
  // An emission in the dead zone is the hard jet of an H event.
  conditions.is_h_event = forced->branching.q2 > hard_scatter(jobs.born).momentum().m2();
  // With lepton beams, the emission was that of the boson's decay.
  if (!remnants_) conditions.decays = nullptr;
}

void PartonLevel::shower(std::span<Jobs* const> block, Scratch& scratch) const {
  scratch.showers.clear();
  for (Jobs* jobs : block) scratch.showers.push_back(&jobs->shower);
  shower_.shower(scratch.showers, scratch.shower);
  for (Jobs* jobs : block) {
    ShowerJob& job = jobs->shower;
    const HardEvent& hard = *jobs->hard;
    if (!job.fits) {
      job.tally->add(Count::shower_retries);
      continue;
    }
    if (hard.orientation != nullptr && job.hardest.leg != no_particle)
      hard.orientation->orient(*job.hard, job.hardest, *job.event, job.random);
    if (job.conditions.forced.leg != no_particle)
      scratch.real_record.restore(hard.record, job.forced_emission, *job.event);
    displace_resonance_decays(*job.event);
  }
}

void PartonLevel::add_scatters(std::span<Jobs* const> block, Scratch& scratch) const {
  scratch.with_scatters.clear();
  for (Jobs* jobs : block) {
    const EventInfo& info = jobs->scatters.event->info;
    jobs->scatters.added = 0;
    if (scatters_ && !info.is_elastic[0] && !info.is_elastic[1] && !info.is_exclusive)
      scratch.with_scatters.push_back(&jobs->scatters);
  }
  if (!scratch.with_scatters.empty())
    scatters_->add(scratch.with_scatters, shower_, scratch.shower, scratch.scatters);
}

bool PartonLevel::resolve_remnants(Jobs& jobs) const {
  EventJob& job = jobs.shower;
  if (!remnants_ || job.event->info.is_exclusive || remnants_->resolve(*job.event, job.random))
    return true;
  job.tally->add(Count::shower_retries);
  return false;
}

void PartonLevel::add_weights(const Jobs& jobs) const {
  const std::optional<ScaleVariation>& variation = jobs.shower.variation;
  Event& event = *jobs.shower.event;
  if (!variation) return;
  if (!begun_weights_) return variation->add_weights_to(event);
  for (std::size_t i = *begun_weights_; const double ratio : variation->ratios())
    event.variations[i++] *= ratio;
}

}  // namespace qtilde
