#include "qtilde/run/merging/multiplicity_survey.hpp"

#include "qtilde/core/system/stop.hpp"
#include "qtilde/sampling/acceptance.hpp"

namespace qtilde {

MultiplicitySurvey::MultiplicitySurvey(const LheReader& opened, LheParser parser,
                                       const MergingParameters& parameters) {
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
        part.sum_weights += event.info.weight;
        first_event_of_.try_emplace(partons, block.first_event + i);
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

std::uint32_t MultiplicitySurvey::multiplicities(std::uint64_t end_of_events) const {
  std::uint32_t all = 0;
  for (const auto& [partons, first] : first_event_of_)
    all |= first < end_of_events ? 1U << partons : 0;
  return all;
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
    double sum_weights = 0;
    for (const std::size_t i : members) {
      jobs.push_back(headers_[i]);
      sum_weights += parts_[i].sum_weights;
    }
    const std::optional<Estimate> own = mean_cross_section(jobs);
    if ((seen & multiplicities) != 0 || !own || sum_weights == 0 || warn_of_different_samples(jobs))
      return std::nullopt;
    seen |= multiplicities;
    files.cross_section = sum(files.cross_section, *own);
    for (const std::size_t i : members)
      files.factors[i] = own->value * static_cast<double>(events_) / sum_weights;
  }
  return files;
}

}  // namespace qtilde
