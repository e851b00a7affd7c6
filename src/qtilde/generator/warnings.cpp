#include "qtilde/generator/warnings.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <iterator>

#include "qtilde/generator/hard_setup.hpp"
#include "qtilde/generator/sample_warnings.hpp"
#include "qtilde/generator/table_setup.hpp"
#include "qtilde/model/edits/channel_list.hpp"
#include "qtilde/settings/old_cards.hpp"

namespace qtilde {

std::vector<Warning> warn_of_run(const Settings& settings, const RunInfo& run) {
  std::vector<Warning> warnings = warn_of_processes(settings);
  std::ranges::move(warn_of_stages(settings, *run.particles), std::back_inserter(warnings));
  if (const auto warning = warn_of_filter(settings, run)) warnings.push_back(*warning);
  constexpr double notable = 1e-3;
  const double own = run.cross_section.value;
  const double inclusive = run.inclusive_cross_section;
  if (own <= 0) {
    warnings.emplace_back(
        "warning: the cross-section is not positive, so these events predict nothing. NLO fails "
        "close to the kinematic limit, and at scales far from the pair's mass.");
  }
  if (inclusive != 0 && std::abs(inclusive - own) > notable * std::abs(inclusive)) {
    warnings.push_back(fmt::format(
        "warning: so close to the kinematic limit, some pairs leave the beams' remnants too "
        "little energy to form hadrons, and are not made. The run's cross-section is that of the "
        "others: {:.4g} pb, of {:.4g} pb in all.",
        own, inclusive));
  }
  return warnings;
}

std::vector<Warning> warn_of_stages(const Settings& settings, const ParticleTable& table) {
  std::vector<Warning> warnings = warn_of_idle_settings(settings);
  std::ranges::move(warn_of_old_settings(settings), std::back_inserter(warnings));
  std::ranges::move(warn_of_tables(settings, table), std::back_inserter(warnings));
  const bool is_inelastic = std::ranges::count(settings.hard.processes, "minbias") > 0;
  if (is_inelastic && settings.filter.requirements.empty() &&
      !with_edited_channels(parse_particle_edits(settings.decay.edits)).empty()) {
    warnings.emplace_back(
        "the edited decays act where their particles occur, which few inelastic collisions have. "
        "--require keeps only those, as in --require D0.");
  }
  const double energy = settings.hard.energy;
  if (settings.level != Level::hard && settings.underlying.on &&
      (energy < 900 || energy > 14'000)) {
    warnings.push_back(fmt::format(
        "warning: the underlying event is tuned from 0.9 to 13 TeV. At {:g} GeV it is an "
        "extrapolation{}.",
        energy, is_inelastic ? "" : "; --underlying-event off leaves it out"));
  }
  add_warnings_on_sample(settings, table, warnings);
  return warnings;
}

std::optional<Warning> warn_of_filter(const Settings& settings, const RunInfo& run) {
  if (settings.filter.requirements.empty() || run.cross_section.value == 0) return std::nullopt;
  const double error = run.cross_section.error / std::abs(run.cross_section.value);
  if (error <= 3 * settings.filter.precision) return std::nullopt;
  return fmt::format(
      "warning: so few trial events passed the filter that the kept cross-section, and with it "
      "every weight, is "
      "uncertain by {:.0f}%. The summary also gives that of the run's own attempts.",
      100 * error);
}

}  // namespace qtilde
