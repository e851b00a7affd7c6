#include "qtilde/run/run.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <iterator>
#include <utility>

#include "qtilde/analysis/results/catalogue.hpp"
#include "qtilde/core/system/stop.hpp"
#include "qtilde/hard/table/processes.hpp"
#include "qtilde/io/yoda/yoda.hpp"
#include "qtilde/run/analysis_warnings.hpp"
#include "qtilde/run/empty_analyses.hpp"
#include "qtilde/run/sources/generated_events.hpp"
#include "qtilde/settings/access.hpp"

namespace qtilde {
namespace {

bool holds_histograms(const Output& output) {
  return output.format == OutputFormat::yoda || output.format == OutputFormat::html;
}

double seconds_since(std::chrono::steady_clock::time_point start) {
  return std::chrono::duration<double>(std::chrono::steady_clock::now() - start).count();
}

}  // namespace

Run::Run(const Settings& settings, Reporter reporter, std::unique_ptr<EventSource> source)
    : reporter_(std::move(reporter)) {
  // The quick checks come first, so that a mistake does not wait for the set-up.
  check_settings(settings);
  outputs_ = open_outputs(settings);
  source_ = source ? std::move(source) : std::make_unique<GeneratedEvents>(settings);
  summary_.settings = settings;
  summary_.run = source_->info();
  summary_.matching = source_->matching();
  summary_.warnings = source_->warnings();
  summary_.schedule = schedule_of(settings);

  if (!settings.run.analyses.empty() || std::ranges::any_of(outputs_, holds_histograms)) {
    std::vector<std::string> by_default{settings.hard.foreign_beams
                                            ? default_analysis(summary_.run)
                                            : std::string(kind_of(settings.hard).analysis)};
    if (summary_.run.is_merged)
      by_default.insert(by_default.end(), {"JETS", std::string(jet_rates_name)});
    sinks_.push_back(&analyses_.emplace(
        settings.run.analyses.empty() ? by_default : settings.run.analyses, source_->info()));
    std::ranges::move(warn_of_empty_analyses(settings, *source_),
                      std::back_inserter(summary_.warnings));
    summary_.warnings.insert(summary_.warnings.end(), analyses_->warnings().begin(),
                             analyses_->warnings().end());
    std::ranges::copy(warn_of_unlike_data(settings.run.analyses, traits_of(settings)),
                      std::back_inserter(summary_.warnings));
  }
  summary_.setup_seconds = seconds_since(start_);

  // Last, as a header cannot be taken back from a pipe.
  for (auto& [format, file] : outputs_) {
    if (format == OutputFormat::parquet) {
      parquet_files_.push_back(
          std::make_unique<ParquetSink>(file, source_->info(), settings.run.parquet_record));
      sinks_.push_back(parquet_files_.back().get());
    }
    if (format != OutputFormat::hepmc3 && format != OutputFormat::lhe) continue;
    event_files_.push_back(std::make_unique<EventFileSink>(
        file, format == OutputFormat::lhe ? EventFormat::lhe : EventFormat::hepmc3, source_->info(),
        settings.run.hepmc,
        source_->input_sums({}) || summary_.run.is_biased ? CrossSectionKnown::at_end
                                                          : CrossSectionKnown::at_start));
    sinks_.push_back(event_files_.back().get());
  }
}

Summary Run::execute(const Monitor& monitor) {
  try {
    finish(pump_events(*source_, sinks_, summary_.schedule, summary_.totals, monitor), monitor);
  } catch (const FailedEvent& failure) {
    std::string message = fmt::format(
        "event {0} of seed {1} failed: {2}\n"
        "To replay it alone, add: --first-event {0} -n 1 --shard 0/1",
        failure.number, summary_.settings.seed, failure.what());
    if (summary_.totals.events > 0 && !outputs_.empty()) {
      finish(Ending::stopped, monitor);
      message += fmt::format("\nThe first {} events are kept in {}.", summary_.totals.events,
                             list_files(summary_));
    }
    throw EventError(message);
  }
  return summary_;
}

void Run::finish(Ending ending, const Monitor& monitor) {
  // A pipe may stall on its last bytes too.
  const StopScope scope([&] { return monitor && monitor(summary_.totals) == Verdict::stop; });
  summary_.complete = ending == Ending::complete;
  summary_.seconds = seconds_since(start_);
  summary_.closing_warnings = source_->closing_warnings(summary_.totals);
  if (summary_.complete && summary_.settings.run.events == until_the_end) {
    summary_.settings.run.events = summary_.totals.attempts();
    summary_.schedule.events = shard_range(summary_.settings.run);
  }
  settle_cross_section();
  // Every byte is written before any file is named, so a full disk leaves none of them.
  // Rivet divides by the sum of the weights, whose noise in a biased run only their mean cancels.
  const Estimate stated =
      summary_.run.is_biased ? summary_.totals.mean_weight() : summary_.run.cross_section;
  for (const auto& sink : event_files_) sink->write_footer(stated);
  for (const auto& sink : parquet_files_) sink->write_footer(summary_.run);
  write_documents();
  summary_.files = commit_outputs(outputs_, ending);
  for (const auto& [format, file] : outputs_) {
    if (!file.is_cut_short()) continue;
    const std::string loss = fmt::format(
        "the reader of {} had stalled when the run was stopped, and did not get the end.",
        file.name());
    if (summary_.complete) throw Error(loss);
    summary_.closing_warnings.push_back("warning: " + loss);
  }
}

Shards Run::shards() const {
  const RunOptions& run = summary_.settings.run;
  return {run.events, run.shard.count, {run.shard.index}, !summary_.complete, run.first_event};
}

void Run::settle_cross_section() {
  const std::optional<InputSums> input = source_->input_sums(summary_.totals);
  if (!input) return;
  summary_.run.cross_section = input->final_cross_section(summary_.run.cross_section);
  const Job job{std::to_string(summary_.settings.seed), shards(), source_->input_files()};
  summary_.provenance = {{job}, input};
}

void Run::write_documents() {
  if (analyses_) {
    results_ = analyses_->results(shards(), summary_.run.cross_section);
    results_->provenance = summary_.provenance;
  }
  for (auto& [format, file] : outputs_) {
    if (format == OutputFormat::yoda) write_compressed(file, format_yoda(*results_));
    if (format == OutputFormat::html)
      write_compressed(file, reporter_(summary_, *results_, analyses_->reference()));
    if (format == OutputFormat::json) write_compressed(file, summary_as_json(summary_));
  }
}

}  // namespace qtilde
