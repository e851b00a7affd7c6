#include <fmt/format.h>

#include <algorithm>
#include <array>
#include <cmath>

#include "qtilde/beams/no_beams.hpp"
#include "qtilde/hard/table/processes.hpp"
#include "qtilde/run/summary/summary.hpp"
#include "qtilde/settings/access.hpp"
#include "qtilde/settings/mixture.hpp"
#include "qtilde/text/words.hpp"

namespace qtilde {
namespace {

/// To two digits of the error, but to no more than six of the value.
std::string picobarns(Estimate estimate) {
  constexpr double millibarn = 1e9;
  if (std::abs(estimate.value) >= millibarn && estimate.error < 1e-5 * std::abs(estimate.value))
    return fmt::format("{:.4e} pb ({:.2f} mb)", estimate.value, estimate.value / millibarn);
  const double resolution = std::max(estimate.error / 10, std::abs(estimate.value) * 1e-5);
  if (resolution == 0) return "0 pb";
  const int decimals = std::max(0, -static_cast<int>(std::floor(std::log10(resolution))));
  if (decimals > 9) return fmt::format("{:.5e} ± {:.1e} pb", estimate.value, estimate.error);
  if (estimate.error >= 1e4)
    return fmt::format("{:.4e} ± {:.1e} pb", estimate.value, estimate.error);
  if (estimate.error < resolution / 2) return fmt::format("{:.{}f} pb", estimate.value, decimals);
  return fmt::format("{0:.{2}f} ± {1:.{2}f} pb", estimate.value, estimate.error, decimals);
}

std::string event_count(const Summary& summary) {
  const RunOptions& run = summary.settings.run;
  std::string text = std::to_string(summary.totals.events);
  if (!summary.complete) {
    if (run.events != until_the_end) text += fmt::format(" of {}", summary.schedule.events.size());
    text += ": INCOMPLETE";
  }
  if (const std::uint64_t skipped = summary.totals.tally[Count::events_skipped]; skipped > 0)
    text += fmt::format(", and {} skipped", skipped);
  if (run.shard.count > 1) text += fmt::format(", shard {}/{}", run.shard.index, run.shard.count);
  if (summary.schedule.events.begin > 0) {
    text += fmt::format(", from number {}", summary.schedule.events.begin);
  }
  return text;
}

std::string tally_text(const Tally& tally) {
  constexpr std::array singular{"hard retry",
                                "shower retry",
                                "hadronization retry",
                                "decay retry",
                                "weight above bound",
                                "shower above bound",
                                "fission abandoned",
                                "emission removed",
                                "",
                                "scatter dropped",
                                "",
                                "",
                                "",
                                ""};
  static_assert(singular.size() == count_names.size());
  std::vector<std::string> parts;
  for (std::size_t i = 0; i < singular.size(); ++i) {
    // Those without a singular have a row of their own.
    if (tally.counts[i] == 0 || std::string_view(singular[i]).empty()) continue;
    const std::string_view name = tally.counts[i] == 1 ? singular[i] : count_names[i];
    parts.push_back(fmt::format("{} {}", tally.counts[i], name));
    std::ranges::replace(parts.back(), '_', ' ');
  }
  return parts.empty() ? "none" : join_list(parts, ", ");
}

std::string timing(const Summary& summary) {
  const double busy = std::max(summary.seconds - summary.setup_seconds, 1e-6);
  const unsigned threads = summary.schedule.threads;
  return fmt::format("{:.2f} s: {:.0f} events a second on {} thread{}", summary.seconds,
                     static_cast<double>(summary.totals.events) / busy, threads,
                     threads == 1 ? "" : "s");
}

std::string photon_sources(const Summary& summary) {
  const Settings& settings = summary.settings;
  const bool on = settings.photons && settings.level != Level::hard;
  std::string text = fmt::format("radiation from decays and quarks {}", on ? "on" : "off");
  if (settings.hard.foreign_beams || BeamPair::of(summary.run).kind() != BeamKind::leptons)
    return text;
  const LeptonBeamParameters& beams = settings.hard.lepton_beams;
  if (!beams.isr) return text + "; ISR off";
  return text + fmt::format("; ISR on, with √s′ above {:.4g} GeV",
                            std::max(beams.isr_cut * settings.hard.energy, beams.isr_least_mass));
}

/// The different texts of the run's processes.
template <class Text>
std::string joined_over_processes(const Settings& settings, std::string_view separator,
                                  const Text& text_of) {
  Values texts;
  for (Settings& part : parts_of(settings)) {
    const std::string text(text_of(part));
    if (std::ranges::count(texts, text) == 0) texts.push_back(text);
  }
  return join_list(texts, separator);
}

std::string mode_text(const Summary& summary) {
  if (summary.settings.hard.foreign_beams) return summary.matching;
  if (!has_beams(summary.run)) return "no hard process";
  return joined_over_processes(summary.settings, " and ", [](Settings& part) {
    part.hard.matching = mode_of(part.hard);
    return kind_of(part.hard).name == "minbias" ? "no hard process" : get_setting(part, "matching");
  });
}

void add_veto_rows(const Summary& summary, std::vector<SummaryRow>& rows) {
  const Totals& totals = summary.totals;
  if (const std::uint64_t vetoed = totals.tally[Count::events_vetoed]; vetoed > 0) {
    rows.push_back({"Vetoed", fmt::format("{} of {} attempts, {}", vetoed, totals.attempts(),
                                          summary.run.is_merged
                                              ? "whose jets were not their partons"
                                              : "for a harder scatter in the underlying event")});
  }
  for (int partons = -1; const Acceptance& one : totals.by_multiplicity) {
    ++partons;
    if (!one.is_known() || totals.acceptance.kept == 0) continue;
    const double part = one.kept / totals.acceptance.kept;
    rows.push_back(
        {fmt::format("{} parton{}", partons, partons == 1 ? "" : "s"),
         fmt::format("{:.5g} pb, or {:.1f}% of the total; {:.1f}% of its weight was kept",
                     part * summary.run.cross_section.value, 100 * part,
                     100 * one.fraction().value)});
  }
}

void add_process_rows(const Summary& summary, std::vector<SummaryRow>& rows) {
  const char* when = summary.settings.filter.requirements.empty() ? "" : " before the filter";
  for (std::size_t i = 0; const ProcessInfo& process : summary.run.processes) {
    rows.push_back(
        {fmt::format("Process {}", i + 1),
         fmt::format("{}: {}{}, {} events", process.label(), picobarns(process.cross_section), when,
                     summary.totals.events_of_process(i))});
    ++i;
  }
}

}  // namespace

std::string summary_title(const Summary& summary) {
  const HardParameters& hard = summary.settings.hard;
  if (!has_beams(summary.run)) {
    return fmt::format("Particle gun: {} with a momentum of {} GeV",
                       get_setting(summary.settings, "gun.particle"),
                       get_setting(summary.settings, "gun.momentum"));
  }
  const std::string beams = BeamPair::of(summary.run).name();
  const auto [first, second] = hard.beam_energies;
  const std::string energy =
      first != second ? fmt::format("{:.6g} GeV ({} on {} GeV)", hard.energy, first, second)
                      : fmt::format("{} GeV", hard.energy);
  if (hard.foreign_beams) return fmt::format("{} at {}, from an LHE file", beams, energy);
  const auto products = [](const Settings& part) { return kind_of(part.hard).products; };
  return fmt::format("{} → {} at {}", beams,
                     joined_over_processes(summary.settings, ", ", products), energy);
}

std::vector<SummaryRow> summary_rows(const Summary& summary) {
  const Settings& settings = summary.settings;
  const Totals& totals = summary.totals;
  std::string negative = "none";
  std::string effective = fmt::format("{:.0f}", totals.effective_events());
  if (totals.negative_events > 0) {
    negative = fmt::format("{:.3g}% (normal at NLO: keep their sign in histograms)",
                           100 * totals.negative_fraction());
    effective += " (so many unweighted ones would give the same error)";
  }
  std::vector<SummaryRow> rows{{"Mode", fmt::format("{}, {} level, seed {}", mode_text(summary),
                                                    get_setting(settings, "level"), settings.seed)},
                               {"Photons", photon_sources(summary)},
                               {"Events", event_count(summary)},
                               {"Cross-section", picobarns(summary.run.cross_section)},
                               {"Mean weight", picobarns(totals.mean_weight())},
                               {"Negative weights", negative},
                               {"Effective events", effective},
                               {"Retries", tally_text(totals.tally)}};
  if (!has_beams(summary.run))
    rows.erase(rows.begin() + 3, rows.end() - 1);  // all weights are alike
  add_process_rows(summary, rows);
  if (summary.run.labels_h_events) {
    rows.push_back(
        {"S and H events",
         fmt::format("{} and {}, or {:.2f}% and {:.2f}%", totals.events - totals.h_events,
                     totals.h_events, 100 * (1 - totals.h_fraction()), 100 * totals.h_fraction())});
  }
  if (!settings.filter.requirements.empty()) {
    const std::uint64_t attempts = totals.events + totals.tally[Count::events_filtered];
    rows.push_back(
        {"Filter",
         fmt::format("{}: {} of {} attempts passed, an efficiency of {:.3g}%, which gives {}",
                     get_setting(settings, "require"), totals.events, attempts,
                     100 * static_cast<double>(totals.events) /
                         std::max(1.0, static_cast<double>(attempts)),
                     picobarns(summary.filtered_cross_section()))});
  }
  add_veto_rows(summary, rows);
  if (summary.run.has_pileup) {
    rows.push_back(
        {"Pile-up", fmt::format("{:.4g} further collisions in an event",
                                static_cast<double>(totals.tally[Count::pileup_collisions]) /
                                    std::max(1.0, static_cast<double>(totals.events)))});
  }
  if (!settings.decay_file.lines.empty()) {
    rows.push_back(
        {"Forced decays", fmt::format("in {} events", totals.tally[Count::signal_decays])});
  }
  return rows;
}

std::string summary_as_text(const Summary& summary) {
  std::vector<SummaryRow> rows = summary_rows(summary);
  rows.push_back({"Time", timing(summary)});
  if (!summary.files.empty()) rows.push_back({"Written to", list_files(summary)});
  std::string text = summary_title(summary) + '\n';
  for (const SummaryRow& row : rows) text += fmt::format("  {:<18}{}\n", row.label, row.text);
  return text;
}

std::string list_files(const Summary& summary) {
  std::vector<std::string> names = summary.files;
  std::ranges::replace(names, std::string("-"), std::string("standard output"));
  return join_list(names, ", ");
}

}  // namespace qtilde
