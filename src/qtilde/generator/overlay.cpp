#include "qtilde/generator/overlay.hpp"

#include "qtilde/filter/cuts.hpp"

namespace qtilde {

Overlay::Overlay(const Settings& settings, const ParticleTable& table)
    : table_(&table), stored_(settings.jets), sought_(settings.jets) {
  constexpr double usual_radius = 0.4;
  if (settings.pileup.mean > 0) pileup_.emplace(settings, table);
  for (Requirement wanted : settings.filter.requirements) {
    if (!wanted.is_jet) continue;
    if (!std::isfinite(wanted.pt.low)) wanted.pt.low = stored_.pt_min;
    sought_.pt_min = std::min(sought_.pt_min, wanted.pt.low);
    if (sought_.radius == 0) sought_.radius = usual_radius;
    wanted_.push_back(wanted);
  }
}

void Overlay::describe_in(RunInfo& run) const {
  run.has_pileup = pileup_.has_value();
  run.has_jets = stored_.radius > 0;
}

Outcome Overlay::complete(std::uint64_t key, std::uint64_t number, Crossing& crossing,
                          Chain::Scratch& scratch, Tally& tally) const {
  pileup_ ? pileup_->make(key, number, crossing.pileup, scratch, tally) : crossing.pileup.clear();
  std::vector<Jet>& jets = crossing.jets;
  jets.clear();
  if (sought_.radius > 0) scratch.jets.find(sought_, *table_, crossing.hard, crossing.pileup, jets);
  for (const Requirement& wanted : wanted_) {
    if (!has_wanted_jets(*table_, wanted, jets)) return Outcome::filtered;
  }
  std::erase_if(jets, [&](const Jet& jet) { return jet.p.pt2() < square(stored_.pt_min); });
  if (pileup_) tally.add(Count::pileup_collisions, crossing.pileup.size());
  return Outcome::made;
}

}  // namespace qtilde
