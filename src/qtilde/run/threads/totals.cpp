#include "qtilde/run/threads/totals.hpp"

#include <algorithm>
#include <cmath>
#include <cstddef>

#include "qtilde/core/math.hpp"

namespace qtilde {
void Totals::add(const Event& event) {
  add_weight(event.info.weight);
  h_events += event.info.is_h_event.value_or(false) ? 1 : 0;
  add_each(sum_variations, event.variations);
  // A file's ids can be any numbers, and are not counted.
  constexpr std::size_t most_processes = 256;
  const auto place = static_cast<std::size_t>(event.info.process_id) - 1;
  if (place >= most_processes) return;
  if (place >= events_by_process.size()) events_by_process.resize(place + 1);
  ++events_by_process[place];
}

void Totals::add_weight(double weight) {
  ++events;
  negative_events += weight < 0 ? 1 : 0;
  sum_weights += weight;
  sum_squared_weights += square(weight);
}

Totals& Totals::operator+=(const Totals& other) {
  events += other.events;
  negative_events += other.negative_events;
  h_events += other.h_events;
  sum_weights += other.sum_weights;
  sum_squared_weights += other.sum_squared_weights;
  add_each(sum_variations, other.sum_variations);
  add_each(events_by_process, other.events_by_process);
  tally += other.tally;
  acceptance += other.acceptance;
  add_each(by_multiplicity, other.by_multiplicity);
  return *this;
}

void Totals::reset() {
  events = negative_events = h_events = 0;
  sum_weights = sum_squared_weights = 0;
  sum_variations.clear();
  events_by_process.clear();
  tally = {};
  acceptance = {};
  by_multiplicity.clear();
}

double Totals::negative_fraction() const {
  return events > 0 ? static_cast<double>(negative_events) / static_cast<double>(events) : 0;
}

double Totals::h_fraction() const {
  return events > 0 ? static_cast<double>(h_events) / static_cast<double>(events) : 0;
}

double Totals::effective_events() const {
  if (sum_squared_weights == 0) return 0;
  // Rounding must not make more events than there are.
  return std::min(square(sum_weights) / sum_squared_weights, static_cast<double>(events));
}

Estimate Totals::kept_cross_section(double kept_share) const {
  Totals all = *this;
  all.events += tally[Count::events_filtered] + tally[Count::events_vetoed];
  const auto [value, error] = all.mean_weight();
  return {value / kept_share, error / kept_share};
}

Estimate Totals::mean_weight() const {
  if (events == 0) return {};
  const auto n = static_cast<double>(events);
  const double mean = sum_weights / n;
  if (events == 1) return {mean, std::abs(mean)};
  return {mean, std::sqrt(std::max(0.0, sum_squared_weights / n - square(mean)) / (n - 1))};
}

}  // namespace qtilde
