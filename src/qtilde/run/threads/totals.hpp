#pragma once

#include <cstdint>
#include <vector>

#include "qtilde/core/event.hpp"
#include "qtilde/core/run_info.hpp"
#include "qtilde/core/tally.hpp"
#include "qtilde/sampling/acceptance.hpp"

namespace qtilde {

/// Sums over events. Those of blocks or shards add up to those of their run. What follows from
/// them is finite for any sample, even an empty one or one whose weights cancel.
struct Totals {
  std::uint64_t events = 0;
  std::uint64_t negative_events = 0;
  std::uint64_t h_events = 0;  ///< of MC@NLO; the others are S events
  double sum_weights = 0;
  double sum_squared_weights = 0;
  std::vector<double> sum_variations;
  std::vector<std::uint64_t> events_by_process{};  ///< from the id 1 on
  Tally tally;
  Acceptance acceptance{};  ///< of a source that drops or reweighs the events of files
  std::vector<Acceptance> by_multiplicity{};  ///< the same, in a merged sample

  void add(const Event& event);
  /// An event without extra weights.
  void add_weight(double weight);
  Totals& operator+=(const Totals& other);
  /// Keeps the memory.
  void reset();

  std::uint64_t events_of_process(std::size_t place) const {
    return place < events_by_process.size() ? events_by_process[place] : 0;
  }
  double negative_fraction() const;
  double h_fraction() const;
  /// (Σw)² / Σw²: so many events of one weight would give the same relative error.
  double effective_events() const;
  /// The sample's own estimate of the cross-section.
  Estimate mean_weight() const;
  /// With the events that were skipped, vetoed or filtered out.
  std::uint64_t attempts() const {
    return events + tally[Count::events_skipped] + tally[Count::events_filtered] +
           tally[Count::events_vetoed];
  }
  /// The sample's own estimate under a filter, whose weights include `kept_share`.
  Estimate kept_cross_section(double kept_share) const;
};

}  // namespace qtilde
