#include <fmt/core.h>

#include <algorithm>
#include <cmath>

#include "qtilde/run/settings/access.hpp"
#include "qtilde/run/settings/values.hpp"
#include "qtilde/run/summary/summary.hpp"

namespace qtilde {
namespace {

std::string summary_row(std::string_view label, const std::string& text) {
  return fmt::format("  {:<18}{}\n", label, text);
}

/// To two digits of the error, but to no more than six of the value.
std::string picobarns(Estimate estimate) {
  const double resolution = std::max(estimate.error / 10, std::abs(estimate.value) * 1e-5);
  if (resolution == 0) return "0 pb";
  const int decimals = std::max(0, -static_cast<int>(std::floor(std::log10(resolution))));
  if (decimals > 9) return fmt::format("{:.5e} ± {:.1e} pb", estimate.value, estimate.error);
  if (estimate.error < resolution / 2) return fmt::format("{:.{}f} pb", estimate.value, decimals);
  return fmt::format("{0:.{2}f} ± {1:.{2}f} pb", estimate.value, estimate.error, decimals);
}

std::string run_title(const Settings& settings) {
  const HardParameters& hard = settings.hard;
  const char* beams = hard.beams == Beams::pp ? "p p" : "p pbar";
  const std::string reaction =
      hard.process == Process::ee
          ? "e+e- → hadrons"
          : fmt::format("{} → {}", beams,
                        hard.process == Process::dy
                            ? "Z/γ*"
                            : (hard.process == Process::w_plus ? "W+" : "W-"));
  return fmt::format("{} at {} GeV: {}, {} level, seed {}\n", reaction, hard.energy,
                     get_setting(settings, "matching"), get_setting(settings, "level"),
                     settings.seed);
}

std::string event_count(const Summary& summary) {
  const RunOptions& run = summary.settings.run;
  std::string text = std::to_string(summary.totals.events);
  if (!summary.complete) text += fmt::format(" of {}: INCOMPLETE", summary.schedule.events.size());
  if (run.shard.count > 1) text += fmt::format(", shard {}/{}", run.shard.index, run.shard.count);
  if (summary.schedule.events.begin > 0) {
    text += fmt::format(", from number {}", summary.schedule.events.begin);
  }
  return text;
}

std::string weight_rows(const Summary& summary) {
  const Totals& totals = summary.totals;
  std::string rows = summary_row("cross-section", picobarns(summary.run.cross_section));
  rows += summary_row("mean weight", picobarns(totals.mean_weight()));
  rows += summary_row(
      "negative weights",
      totals.negative_events == 0
          ? "none"
          : fmt::format(
                "{:.3g}%: a normal part of NLO matching; fill histograms with the signed weight",
                100 * totals.negative_fraction()));
  return rows +
         summary_row("effective events",
                     fmt::format("{:.0f}{}", totals.effective_events(),
                                 totals.negative_events == 0
                                     ? ""
                                     : ": as many unweighted events would give the same error"));
}

std::string tally_rows(const Tally& tally) {
  std::string rows;
  for (std::size_t i = 0; i < count_names.size(); ++i) {
    if (tally.counts[i] == 0) continue;
    std::string name(count_names[i]);
    std::ranges::replace(name, '_', ' ');
    rows += summary_row(rows.empty() ? "counted" : "", fmt::format("{} {}", tally.counts[i], name));
  }
  return rows;
}

std::string timing(const Summary& summary) {
  const double busy = std::max(summary.seconds - summary.setup_seconds, 1e-6);
  const unsigned threads = summary.schedule.threads;
  return fmt::format("{:.2f} s: {:.0f} events a second on {} thread{}", summary.seconds,
                     static_cast<double>(summary.totals.events) / busy, threads,
                     threads == 1 ? "" : "s");
}

}  // namespace

std::string summary_as_text(const Summary& summary) {
  std::string text = run_title(summary.settings) + summary_row("events", event_count(summary)) +
                     weight_rows(summary) + tally_rows(summary.totals.tally) +
                     summary_row("time", timing(summary));
  if (!summary.files.empty()) text += summary_row("written", list_files(summary));
  return text;
}

std::string list_files(const Summary& summary) {
  std::vector<std::string> names = summary.files;
  std::ranges::replace(names, std::string("-"), std::string("standard output"));
  return join_list(names, ", ");
}

}  // namespace qtilde
