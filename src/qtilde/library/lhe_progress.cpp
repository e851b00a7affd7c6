#include "qtilde/library/lhe_progress.hpp"

#include <utility>

namespace qtilde {

Statistics statistics_of(const EventSource& source, const Totals& totals) {
  const Estimate early = source.info().cross_section;
  const std::optional<InputSums> sums = source.input_sums(totals);
  return {sums && sums->events > 0 ? sums->final_cross_section(early) : early, totals.events,
          totals.sum_weights, totals.sum_squared_weights, totals.tally};
}

LheProgress::LheProgress(LheInput input, const Hooks& hooks)
    : source_(input.open_source(hooks)), options_(input.settings().run), warn_(hooks.warn) {
  if (!warn_) return;
  for (const Warning& warning : source_->warnings()) warn_(warning);
}

void LheProgress::check_room_for(const std::vector<Event>* pileup) const {
  if (source_->info().has_pileup && pileup == nullptr)
    throw InputError("this run has pile-up. Pass a vector of events to hold it.");
}

void LheProgress::book(EventSource::Worker& worker, const Event* kept, const LheBlock* given) {
  Totals latest;
  if (kept != nullptr) latest.add_weight(kept->info.weight);
  latest.tally = std::exchange(worker.tally(), {});
  worker.take_acceptance(latest);
  const std::lock_guard lock(mutex_);
  totals_ += latest;
  if (given != nullptr) source_->follow(*given);
}

void LheProgress::review(bool complete) const {
  const std::lock_guard lock(mutex_);
  source_->review(totals_, complete);
}

Statistics LheProgress::report() {
  std::unique_lock lock(mutex_);
  const Statistics statistics = statistics_of(*source_, totals_);
  if (!warn_ || totals_.attempts() == 0) return statistics;
  std::vector<Warning> fresh = source_->closing_warnings(totals_);
  std::erase_if(fresh, [&](const Warning& warning) { return !given_.insert(warning).second; });
  lock.unlock();  // the handler may call back
  for (const Warning& warning : fresh) warn_(warning);
  return statistics;
}

void hand_over(Crossing& crossing, Event& event, std::vector<Event>* pileup) {
  std::swap(event, crossing.hard);
  if (pileup != nullptr) std::swap(*pileup, crossing.pileup);
}

}  // namespace qtilde
