#include "qtilde/run/sources/lhe_input.hpp"

#include <fmt/format.h>

#include <filesystem>
#include <set>
#include <utility>

#include "qtilde/core/errors.hpp"
#include "qtilde/io/stream/paths.hpp"
#include "qtilde/run/lhe/lhe_sample.hpp"
#include "qtilde/run/lhe/lhe_settings.hpp"
#include "qtilde/run/sinks/outputs.hpp"
#include "qtilde/run/sources/lhe_source.hpp"
#include "qtilde/settings/access.hpp"

namespace qtilde {

namespace {

void refuse_repeated_files(const std::vector<std::string>& paths) {
  std::set<std::filesystem::path> seen;
  for (const std::string& path : paths) {
    if (seen.insert(file_identity(path)).second) continue;
    throw InputError(fmt::format("{} is named twice, and its events would count twice.", path));
  }
}

}  // namespace

LheInput::LheInput(LineReader lines, const std::vector<std::string>& further_paths,
                   std::span<const Assignment> options)
    : LheInput(std::make_unique<LheReader>(std::move(lines), further_paths), options) {}

LheInput::LheInput(std::unique_ptr<LheReader> reader, std::span<const Assignment> options)
    : reader_(std::move(reader)),
      settings_(lhe_settings(reader_->header(), sample_name(*reader_), options, warnings_)) {
  reader_->declare_particles(settings_.slha.lines);
  refuse_repeated_files(reader_->names());
  refuse_to_replace_inputs(settings_.run.outputs, reader_->names());
}

std::string LheInput::card() const {
  std::string card =
      lhe_card(reader_->header(), settings_, reader_->header().run.cross_section.value);
  for (const char* key : {"merging.scale", "merging.max_jets", "merging.flavours"}) {
    const std::string value = get_setting(settings_, key);
    if (value != get_setting({}, key)) card += fmt::format("{} = {}\n", key, value);
  }
  return card;
}

std::unique_ptr<LheEventSource> LheInput::open_source(const Hooks& hooks) {
  open_outputs(settings_);  // a mistake there should not wait for the count
  RunOptions& run = settings_.run;
  const bool whole = run.events == until_the_end;
  const std::uint64_t needed = run.first_event + (whole ? run.shard.count : run.events);
  LheFeed feed(std::move(reader_), needed);
  feed.look_ahead(first_lhe_events);
  const LheReader& reader = feed.reader();
  LheWeights weights(reader.header(), feed.ahead());
  if (!run.lhe.nominal_weight.empty()) weights.choose_nominal(run.lhe.nominal_weight);

  std::optional<MergingPlan> merging = plan_merging(
      reader, LheParser(reader, weights), feed.ahead(), sample_name(reader), settings_, warnings_);
  const bool adds_files = merging && merging->separate_files;
  LheSample sample(
      feed, weights, needed, run,
      adds_files ? std::optional(merging->separate_files->cross_section) : std::nullopt);
  return lhe_events(std::move(feed), weights, std::move(sample), std::move(merging), settings_,
                    warnings_, hooks);
}

}  // namespace qtilde
