#include "qtilde/run/lhe/lhe_inspector.hpp"

#include <algorithm>

#include "qtilde/core/errors.hpp"
#include "qtilde/core/pdg.hpp"
#include "qtilde/core/scatter.hpp"

namespace qtilde {
namespace {

/// Whether a final photon may be radiation. One from H → γγ or Zγ is none.
bool may_hold_radiated_photon(const Event& hard) {
  const auto has_charged_product = [&](Index first, Index end) {
    return std::any_of(hard.particles.begin() + first, hard.particles.begin() + end,
                       [](const Particle& one) { return pdg::three_charge(one.id) != 0; });
  };
  return std::ranges::any_of(hard.particles, [&](const Particle& photon) {
    if (photon.id != pdg::photon || photon.status != Status::final) return false;
    if (hard[photon.mother].status != Status::boson)
      return has_charged_product(hard_scatter(hard).products().first, hard.size());
    const auto [first, end] = children_of(hard, photon.mother);
    return has_charged_product(first, end);
  });
}

}  // namespace

LheInspector::LheInspector(const LheFeed& feed, LheParser parser, const Settings& settings)
    : decays_(settings.resonances, settings.decay.stable, settings.electroweak, settings.masses),
      is_showered_(settings.level != Level::hard),
      is_nlo_(!feed.reader().header().matched_to.empty()) {
  const LheHeader& header = feed.reader().header();
  const bool is_foreign = header.run.card.empty();
  counts_jets_ = is_foreign && header.merging.empty() && settings.run.lhe.merging_scale == 0 &&
                 header.matched_to != "POWHEG";
  looks_for_photons_ = is_foreign && settings.photons;
  Event event;
  for (const LheBlock& block : feed.ahead()) {
    if (block.first_event >= first_lhe_events) break;
    try {
      parser.parse(block, 0, event);
    } catch (const InputError&) {
      continue;  // it is named when it is skipped
    }
    inspect(event, parser);
    first_events_.push_back(event);
  }
  first_warnings_ = later_warnings();
}

void LheInspector::inspect(const Event& hard, const LheParser& parser) {
  if (!is_showered_ && parser.repairs().empty()) return;
  const std::lock_guard lock(mutex_);
  warnings_.insert(parser.repairs().begin(), parser.repairs().end());
  if (!is_showered_) return;
  if (counts_jets_) multiplicities_.add(hard);
  has_photons_ = has_photons_ || (looks_for_photons_ && may_hold_radiated_photon(hard));
  add_warnings_of_decays(hard);
}

void LheInspector::add_warnings_of_decays(const Event& hard) {
  const auto is_whole_higgs = [](const Particle& particle) {
    return particle.id == pdg::higgs_boson && particle.status == Status::final;
  };
  if (std::ranges::none_of(hard.particles, is_whole_higgs)) return;
  for (const Particle& particle : hard.particles) {
    if (particle.status != Status::final) continue;
    if (const auto warning = decays_.warning_beside_higgs(particle.id)) warnings_.insert(*warning);
  }
}

std::vector<Warning> LheInspector::later_warnings() const {
  const std::lock_guard lock(mutex_);
  std::vector<Warning> warnings(warnings_.begin(), warnings_.end());
  if (multiplicities_.overlap(is_nlo_)) {
    warnings.emplace_back(
        "warning: the events have one final state with different numbers of jets, so the sample "
        "needs merging, of which its header says nothing. The cross-section and the shower count "
        "jets twice. Shower one multiplicity alone, or make the sample for MLM or FxFx merging.");
  }
  if (has_photons_) {
    warnings.emplace_back(
        "the file has final photons of its own. If its program has radiated them from the final "
        "particles, as KKMC and PHOTOS do, add --photons off, or they radiate twice.");
  }
  std::erase_if(warnings, [&](const std::string& warning) {
    return std::ranges::count(first_warnings_, warning) > 0;
  });
  return warnings;
}

}  // namespace qtilde
