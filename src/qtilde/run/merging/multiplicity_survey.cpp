#include "qtilde/run/merging/multiplicity_survey.hpp"

#include <algorithm>
#include <cmath>

#include "qtilde/core/system/stop.hpp"
#include "qtilde/sampling/acceptance.hpp"

namespace qtilde {

MultiplicitySurvey::MultiplicitySurvey(const LheReader& opened, LheParser parser,
                                       const MergingParameters& parameters, std::uint64_t begin,
                                       std::uint64_t end) {
  constexpr std::size_t events_per_read = 256;
  const std::unique_ptr<LheReader> reader = opened.reread();
  MergedEventReader tags(parameters);
  Event event;
  for (LheBlock block; reader->read(block, events_per_read); events_ += block.events.size()) {
    check_for_stop();
    parts_.resize(reader->parts().size());
    for (std::size_t i = 0; i < block.events.size(); ++i) {
      try {
        parser.parse(block, i, event);
        const int partons = tags.read(block, i, parser, event).partons;
        Part& part = parts_[block.events[i].part];
        part.multiplicities |= 1U << partons;
        part.sum_stated += parser.weight(block, i).value_or(LheParser::Weight{}).stated;
        part.sum_nominal += event.info.weight;
        const bool is_taken = event.info.number >= begin && event.info.number < end;
        for (EventCount* count : {&by_multiplicity_[partons], &readable_}) {
          count->all += 1;
          count->taken += is_taken ? 1 : 0;
        }
        offer_trial(block, i);
      } catch (const InputError&) {  // NOLINT(bugprone-empty-catch): it is named when it is skipped
      }
    }
  }
  headers_ = reader->parts();
  parts_.resize(headers_.size());
}

// Every event, then every second, and so on. A hash picks them, as a file may repeat an order.
void MultiplicitySurvey::offer_trial(const LheBlock& block, std::size_t i) {
  constexpr std::size_t most_trials = 16'384;
  constexpr std::size_t most_bytes = std::size_t{32} << 20;
  const auto is_left_out = [&](std::uint64_t number) { return Random::mix(number) % stride_ != 0; };
  if (is_left_out(block.first_event + i)) return;
  LheBlock& trial = trials_.emplace_back(
      LheBlock{block.first_event + i, {block.events[i]}, std::string(block.whole(i))});
  trial.events[0].begin = 0;
  bytes_of_trials_ += trial.text.size();
  if (trials_.size() <= most_trials && bytes_of_trials_ <= most_bytes) return;
  stride_ *= 2;
  std::erase_if(trials_, [&](const LheBlock& one) { return is_left_out(one.first_event); });
  bytes_of_trials_ = 0;
  for (const LheBlock& one : trials_) bytes_of_trials_ += one.text.size();
}

std::uint32_t MultiplicitySurvey::multiplicities() const {
  std::uint32_t all = 0;
  for (const auto& [partons, count] : by_multiplicity_) all |= 1U << partons;
  return all;
}

bool MultiplicitySurvey::is_taken_whole() const { return readable_.taken == readable_.all; }

bool MultiplicitySurvey::is_taken_fairly() const {
  constexpr double most_errors = 5;
  return std::ranges::all_of(by_multiplicity_, [&](const auto& one) {
    const double share = one.second.all / readable_.all;
    const double expected = share * readable_.taken;
    return one.second.taken > 0 &&
           std::abs(one.second.taken - expected) <= most_errors * std::sqrt(expected * (1 - share));
  });
}

// Files that share a multiplicity are jobs of one sample. So are all, if they state one
// cross-section: then a sample has only been sorted.
std::optional<MultiplicitySurvey::SeparateFiles> MultiplicitySurvey::separate_files() const {
  if (!warn_of_different_samples(headers_)) return std::nullopt;
  std::map<std::uint32_t, std::vector<std::size_t>> groups;
  for (std::size_t i = 0; i < parts_.size(); ++i) {
    if (parts_[i].multiplicities != 0) groups[parts_[i].multiplicities].push_back(i);
  }
  SeparateFiles files{{}, std::vector<double>(parts_.size())};
  for (std::uint32_t seen = 0; const auto& [multiplicities, members] : groups) {
    std::vector<SamplePart> jobs;
    double stated = 0;
    double nominal = 0;
    for (const std::size_t i : members) {
      jobs.push_back(headers_[i]);
      stated += parts_[i].sum_stated;
      nominal += parts_[i].sum_nominal;
    }
    const std::optional<Estimate> own = mean_cross_section(jobs);
    if ((seen & multiplicities) != 0 || !own || stated == 0 || warn_of_different_samples(jobs))
      return std::nullopt;
    seen |= multiplicities;
    files.cross_section = sum(files.cross_section, product(*own, {nominal / stated, 0}));
    for (const std::size_t i : members)
      files.factors[i] = own->value * static_cast<double>(events_) / stated;
  }
  return files;
}

}  // namespace qtilde
