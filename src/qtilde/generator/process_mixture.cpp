#include "qtilde/generator/process_mixture.hpp"

#include <algorithm>
#include <cmath>
#include <utility>

#include "qtilde/core/errors.hpp"
#include "qtilde/generator/hard_setup.hpp"
#include "qtilde/hard/table/processes.hpp"
#include "qtilde/sampling/acceptance.hpp"
#include "qtilde/settings/mixture.hpp"

namespace qtilde {
namespace {

/// Close to the kinematic limit, the PDFs may vanish or the remnants find no room, though the mass
/// range is open. A few trial events tell, so that the run is refused before it starts.
void check_events_fit(const HardProcess& process) {
  constexpr std::uint64_t trials = 20;
  constexpr std::uint64_t most_retries = 100 * trials;
  Event event;
  Tally tally;
  std::string cause = "nearly no hard event leaves the beams' remnants enough energy";
  try {
    for (std::uint64_t number = 0; number < trials; ++number) {
      Random random(0, number, Stream::hard);
      event.clear();
      process.generate(event, random, tally);
    }
    if (tally[Count::hard_retries] <= most_retries) return;
  } catch (const EventError& error) {
    cause = error.what();
  }
  throw InputError("the energy is below the threshold for this mass range and these flavours: " +
                   cause + ". Raise the energy, or lower the range of mass or pT.");
}

void check_channels_can_act(const Settings& settings) {
  const auto has_resonances = [](const std::string& name) {
    return !kind_named(name).resonances.empty();
  };
  if (settings.resonances == ResonanceParameters{} ||
      std::ranges::any_of(process_names(settings.hard), has_resonances))
    return;
  throw InputError(
      "decay.w_plus, decay.w_minus, decay.z, decay.higgs and the other choices of their channels "
      "are for processes that make top quarks or bosons whole and then decay them, such as tt, "
      "zh and z-jet, and for those that an LHE file leaves undecayed. Choose this process' "
      "products with --lepton or --flavours.");
}

}  // namespace

ProcessMixture::ProcessMixture(const Settings& settings, const Pdf* pdf) {
  check_channels_can_act(settings);
  const std::vector<Settings> all = parts_of(settings);
  std::vector<double> rates;
  for (const Settings& part : all) {
    std::unique_ptr<const HardProcess> process = make_hard_process(part, pdf);
    if (pdf != nullptr) check_events_fit(*process);
    ShowerRules rules(part, process->matching());
    const RunInfo& own = process->info();
    if (parts_.empty()) {
      info_ = own;
    } else {
      add_to_info(own);
    }
    info_.labels_h_events |= rules.labels_h_events();
    if (all.size() > 1) {
      info_.processes.push_back(describe_process(part, own.cross_section));
      info_.processes.back().lhe_without_boson = own.lhe_without_boson;
    }
    rates.push_back(std::abs(own.unit_weight));
    parts_.push_back({std::move(process), std::move(rules)});
  }
  if (all.size() > 1) choice_ = AliasTable(rates);
  for (const WeightGroup& group : info_.weight_groups) variations_ += group.weights.size();
}

void ProcessMixture::add_to_info(const RunInfo& part) {
  const auto inclusive = [](const RunInfo& run) {
    return run.inclusive_cross_section != 0 ? run.inclusive_cross_section : run.cross_section.value;
  };
  info_.inclusive_cross_section = inclusive(info_) + inclusive(part);
  info_.cross_section = sum(info_.cross_section, part.cross_section);
  info_.unit_weight += part.unit_weight;
  info_.has_inelastic_events |= part.has_inelastic_events;
  info_.is_biased |= part.is_biased;
  // The groups come in one order, and only POWHEG has the last.
  if (part.weight_groups.size() > info_.weight_groups.size())
    info_.weight_groups = part.weight_groups;
}

void ProcessMixture::fill(HardEvent& hard, Random& random, Tally& tally) const {
  const std::size_t i = parts_.size() > 1 ? choice_.draw(random) : 0;
  const auto& [process, rules] = parts_[i];
  Event& record = hard.record;
  process->generate(record, random, tally);
  hard.start = process->start();
  rules.apply_to(hard);
  if (parts_.size() == 1) return;
  record.info.process_id = static_cast<int>(i) + 1;
  if (info_.labels_h_events && !record.info.is_h_event) record.info.is_h_event = false;
  record.variations.resize(variations_, record.info.weight);
  scale_weights(record, choice_.total() / std::abs(process->info().unit_weight));
}

}  // namespace qtilde
