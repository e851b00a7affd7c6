#pragma once

#include <memory>
#include <mutex>
#include <set>
#include <vector>

#include "qtilde/run/sources/lhe_input.hpp"
#include "qtilde/steering/statistics.hpp"

namespace qtilde {

/// Of a source and the sums over its events.
Statistics statistics_of(const EventSource& source, const Totals& totals);

/// A source of Les Houches events that a program draws on, with the sums and the warnings that a
/// run would keep. Threads may share it.
class LheProgress {
 public:
  /// Hands over the warnings of the set-up.
  LheProgress(LheInput input, const Hooks& hooks);

  const RunOptions& options() const { return options_; }
  LheEventSource& source() const { return *source_; }

  /// Throws InputError if the run has pile-up, and there is nowhere to put it.
  void check_room_for(const std::vector<Event>* pileup) const;
  /// Takes what the worker has counted. `kept` is its event, if it has made one, and `given` the
  /// block that it came from, if that is not the source's.
  void book(EventSource::Worker& worker, const Event* kept, const LheBlock* given = nullptr);
  /// Throws InputError if too many events were skipped.
  void review(bool complete) const;
  /// Hands over the warnings that are new.
  Statistics report();

 private:
  std::unique_ptr<LheEventSource> source_;
  RunOptions options_;
  WarningHandler warn_;
  mutable std::mutex mutex_;
  Totals totals_;
  std::set<Warning> given_;
};

/// Swaps the crossing's events with the caller's.
void hand_over(Crossing& crossing, Event& event, std::vector<Event>* pileup);

}  // namespace qtilde
