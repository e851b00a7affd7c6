#include "qtilde/run/lhe/lhe_sample.hpp"

#include <algorithm>
#include <cmath>
#include <filesystem>

#include "qtilde/core/errors.hpp"
#include "qtilde/run/threads/schedule.hpp"

namespace qtilde {
LheSample::LheSample(LheFeed& feed, const LheWeights& weights, std::uint64_t needed,
                     RunOptions& run, std::optional<Estimate> known)
    : parser_(feed.reader(), weights),
      identity_({run.first_event, run.first_event + run.events}),
      is_pipe_(!feed.reader().can_be_reread()),
      is_shard_(run.shard.count > 1),
      is_stated_(known || run.lhe.cross_section > 0) {
  if (run.lhe.cross_section > 0) known = {run.lhe.cross_section, 0};
  // Enough to tell what the weights mean, however short the run is.
  constexpr std::uint64_t least_events = 100;
  const LheReader& reader = feed.reader();
  const std::uint64_t limit = run.first_event + run.events;
  if (is_pipe_ && is_shard_ && run.events == until_the_end)
    throw InputError("shard: the length of a pipe is not known. Give its events with -n.");
  const LheSurvey survey =
      is_pipe_ ? survey_pipe(feed) : survey_files(reader, std::max(limit, least_events));
  if (!is_pipe_) {
    // A file that is too short or truncated is thus refused before any work is done.
    require_events(reader, survey.events, needed);
    run.events = std::min(survey.events, limit) - run.first_event;
    if (reader.goes_on() && !is_stated_) running_.emplace();
  } else if (!is_stated_ && !survey.complete && limit > survey.events) {
    running_.emplace();
    // Merging takes the mean over the shards.
    running_from_ = is_shard_ ? shard_range(run).begin : 0;
  }
  early_ = is_stated_ ? LheNormalisation{*known, false, {}}
                      : normalise_lhe(reader.header(), survey, sample_name(reader));
  if (const auto warning = identity_.warning()) early_.warnings.push_back(*warning);
}

/// Opens the files anew, and reads `limit` events. It reads on if the cross-section rests on the
/// weights.
LheSurvey LheSample::survey_files(const LheReader& opened, std::uint64_t limit) {
  constexpr std::uint64_t events_per_read = 1024;
  const std::unique_ptr<LheReader> reader = opened.reread();
  LheSurvey survey;
  LheBlock block;
  const auto read_up_to = [&](std::uint64_t end) {
    while (survey.events < end && !survey.complete) {
      survey.complete = !reader->read(block, std::min(end - survey.events, events_per_read));
      survey.add(block, parser_);
      if (block.first_event < limit) identity_.add(block, *reader);
    }
    survey.parts = reader->parts();
  };
  read_up_to(limit);
  if (normalise_lhe(reader->header(), survey, {}).rests_on_weights) read_up_to(until_the_end);
  if (opened.goes_on()) survey.complete = false;
  return survey;
}

LheSurvey LheSample::survey_pipe(LheFeed& feed) {
  LheSurvey survey;
  const auto read_up_to = [&](std::uint64_t end) {
    feed.look_ahead(end);
    while (survey.events < feed.ahead().size()) survey.add(feed.ahead()[survey.events], parser_);
    survey.complete = feed.has_ended();
    survey.parts = feed.reader().parts();
  };
  read_up_to(0);
  identified_ = survey.events;
  for (const LheBlock& block : feed.ahead()) identity_.add(block, feed.reader());
  constexpr std::uint64_t most_events = 20'000;
  if (normalise_lhe(feed.reader().header(), survey, {}).rests_on_weights) read_up_to(most_events);
  return survey;
}

void LheSample::follow(const LheBlock& block, const LheReader& reader) {
  if (is_pipe_ && block.first_event >= identified_) identity_.add(block, reader);
  if (running_ && block.first_event >= running_from_) running_->add(block, parser_);
}

LheNormalisation LheSample::latest(const LheFeed& feed) const {
  if (!running_ || running_->events == 0) return early_;
  LheSurvey survey = *running_;
  survey.complete = feed.has_ended() && !is_shard_ && !feed.reader().goes_on();
  survey.parts = feed.reader().parts();
  return normalise_lhe(feed.reader().header(), survey, sample_name(feed.reader()));
}

InputFiles LheSample::files() const {
  InputFiles files = identity_.files();
  if (is_pipe_ && is_shard_) files.contents.clear();
  return files;
}

std::vector<Warning> LheSample::closing_warnings(const LheFeed& feed) const {
  std::vector<Warning> warnings;
  const auto add = [&](const std::optional<std::string>& warning) {
    if (warning && !std::ranges::count(early_.warnings, *warning) &&
        !std::ranges::count(warnings, *warning))
      warnings.push_back(*warning);
  };
  if (!is_pipe_ && !running_) return warnings;
  add(identity_.warning());
  if (!is_stated_) add(warn_of_different_samples(feed.reader().parts()));
  const LheNormalisation last = latest(feed);
  const double early = early_.cross_section.value;
  if (std::abs(last.cross_section.value - early) > 1e-6 * std::abs(early))
    std::ranges::for_each(last.warnings, add);
  return warnings;
}

}  // namespace qtilde
