#include "qtilde/run/lhe/lhe_input.hpp"

#include <filesystem>
#include <utility>

#include "qtilde/core/errors.hpp"
#include "qtilde/core/spelling.hpp"
#include "qtilde/io/compression.hpp"
#include "qtilde/io/paths.hpp"
#include "qtilde/run/lhe/lhe_settings.hpp"
#include "qtilde/run/lhe/lhe_source.hpp"
#include "qtilde/run/outputs.hpp"

namespace qtilde {

bool is_lhe_file(LineReader& lines) {
  const std::string name = lower_case(without_compression(lines.name()));
  if (name.ends_with(".lhe") || name.ends_with(".lhef")) return true;
  while (lines.line_number() < max_card_size) {
    const std::optional<std::string_view> line = lines.next();
    if (!line) break;
    if (trimmed(*line).empty()) continue;
    lines.unread();
    return trimmed(*line).starts_with('<');
  }
  return false;
}

LheInput::LheInput(LineReader lines, std::span<const Assignment> options)
    : reader_(std::make_unique<LheReader>(std::move(lines))),
      settings_(lhe_settings(reader_->header(), reader_->name(), options)) {}

std::string LheInput::card() const { return lhe_card(reader_->header(), settings_); }

std::unique_ptr<EventSource> LheInput::open_source() {
  open_outputs(settings_);  // a mistake there should not wait for the count
  RunOptions& run = settings_.run;
  const bool whole = run.events == until_the_end;
  const std::uint64_t needed = run.first_event + (whole ? run.shard.count : run.events);
  const std::string& path = reader_->name();
  std::error_code ignored;
  if (std::filesystem::is_regular_file(expand_home(path), ignored)) {
    // A file that is too short or truncated is then refused before any work is done.
    run.events = count_lhe_events(path, needed, run.first_event + run.events) - run.first_event;
  } else if (whole && run.shard.count > 1) {
    throw InputError("shard: the length of a pipe is not known. Give its events with -n.");
  }
  return lhe_events(LheFeed(std::move(reader_), needed), settings_);
}

}  // namespace qtilde
