#include "qtilde/library/lhe_generators.hpp"

#include <algorithm>
#include <atomic>
#include <utility>

#include "qtilde/io/lhe/accord_text.hpp"
#include "qtilde/library/lhe_progress.hpp"
#include "qtilde/library/pool.hpp"
#include "qtilde/run/threads/schedule.hpp"

namespace qtilde {
namespace {

/// A card may also serve the command, and so hold keys that are not for a program.
std::vector<Assignment> card_without(std::string_view card,
                                     std::initializer_list<std::string_view> keys) {
  std::vector<Assignment> assignments = parse_card(card, "card");
  std::erase_if(assignments,
                [&](const Assignment& one) { return std::ranges::count(keys, one.key) > 0; });
  return assignments;
}

LheInput input_of(const std::vector<std::string>& files, std::string_view card) {
  if (files.empty()) throw InputError("the list of LHE files is empty.");
  return {
      LineReader(files.front()), {files.begin() + 1, files.end()}, card_without(card, {"output"})};
}

LheInput input_of(const LheRun& run, std::span<const LheEvent> preview, std::string_view card) {
  if (preview.empty())
    throw InputError("the preview is empty. Give it the first event of the sample, or more.");
  LheTextBuilder text(run);
  for (const LheEvent& event : preview) text.add(event);
  return {std::make_unique<LheReader>(
              std::make_shared<LheInMemory>(LheInMemory{.text = text.finish(), .goes_on = true})),
          card_without(card, {"output", "events", "first_event", "shard"})};
}

}  // namespace

struct LheFileGenerator::Parts {
  LheProgress progress;
  std::unique_ptr<EventSource::Worker> worker = progress.source().make_worker();
  EventRange left = shard_range(progress.options());
  EventRange claimed{};
  bool has_ended = false;
  Crossing crossing{};

  Parts(LheInput input, const Hooks& hooks) : progress(std::move(input), hooks) {}

  /// False at the end.
  bool claim() {
    constexpr std::uint64_t events_per_claim = 128;
    // Whatever is thrown here ends the sample.
    if (std::exchange(has_ended, true)) return false;
    progress.review(false);
    const EventRange wanted{left.begin, std::min(left.begin + events_per_claim, left.end)};
    claimed = wanted.size() > 0 ? worker->claim(wanted) : wanted;
    left.begin = claimed.end < wanted.end ? left.end : claimed.end;
    has_ended = claimed.size() == 0;
    if (!has_ended) return true;
    progress.review(true);
    progress.report();
    return false;
  }
};

LheFileGenerator::LheFileGenerator(const std::vector<std::string>& files, std::string_view card,
                                   const Hooks& hooks)
    : parts_(std::make_unique<Parts>(input_of(files, card), hooks)) {}
LheFileGenerator::LheFileGenerator(LheFileGenerator&&) noexcept = default;
LheFileGenerator& LheFileGenerator::operator=(LheFileGenerator&&) noexcept = default;
LheFileGenerator::~LheFileGenerator() = default;

const RunInfo& LheFileGenerator::info() const { return parts_->progress.source().info(); }
Statistics LheFileGenerator::statistics() const { return parts_->progress.report(); }

bool LheFileGenerator::next(Event& event, std::vector<Event>* pileup) {
  Parts& parts = *parts_;
  parts.progress.check_room_for(pileup);
  while (parts.claimed.size() > 0 || parts.claim()) {
    const bool is_kept = parts.worker->make(parts.claimed.begin++, parts.crossing);
    parts.progress.book(*parts.worker, is_kept ? &parts.crossing.hard : nullptr);
    if (!is_kept) continue;
    hand_over(parts.crossing, event, pileup);
    return true;
  }
  return false;
}

struct LheGenerator::Parts {
  struct Space {
    std::unique_ptr<LheEventSource::BlockWorker> worker;
    LheBlock block{};
    Crossing crossing{};
  };

  LheProgress progress;
  Pool<Space> spaces;
  std::atomic<std::uint64_t> refused = 0;

  Parts(LheInput input, const Hooks& hooks) : progress(std::move(input), hooks) {}
};

LheGenerator::LheGenerator(const LheRun& run, std::span<const LheEvent> preview,
                           std::string_view card, const Hooks& hooks)
    : parts_(std::make_unique<Parts>(input_of(run, preview, card), hooks)) {}
LheGenerator::LheGenerator(LheGenerator&&) noexcept = default;
LheGenerator& LheGenerator::operator=(LheGenerator&&) noexcept = default;
LheGenerator::~LheGenerator() = default;

const RunInfo& LheGenerator::info() const { return parts_->progress.source().info(); }

Statistics LheGenerator::statistics() const {
  Statistics statistics = parts_->progress.report();
  statistics.counts.add(Count::events_skipped, parts_->refused);
  return statistics;
}

bool LheGenerator::generate(std::uint64_t number, const LheEvent& hard, Event& event,
                            std::vector<Event>* pileup) const {
  LheProgress& progress = parts_->progress;
  progress.check_room_for(pileup);
  event.clear();
  const auto space = parts_->spaces.borrow([&] {
    return std::make_unique<Parts::Space>(Parts::Space{progress.source().make_block_worker()});
  });
  auto& [worker, block, crossing] = *space;
  bool is_kept = false;
  try {
    put_in_block(hard, number, block);
    is_kept = worker->make_from(block, 0, crossing);
  } catch (const Error&) {
    ++parts_->refused;
    throw;
  }
  progress.book(*worker, is_kept ? &crossing.hard : nullptr, &block);
  if (is_kept) hand_over(crossing, event, pileup);
  return is_kept;
}

}  // namespace qtilde
