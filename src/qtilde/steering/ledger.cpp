#include "qtilde/steering/ledger.hpp"

#include <atomic>

namespace qtilde {

std::size_t RunLedger::next_page() {
  static std::atomic<std::size_t> dealt = 0;
  return dealt++ % pages;
}

void RunLedger::book(std::size_t page, double weight, const Acceptance& attempts,
                     const Tally& counts) {
  auto& [mutex, sums] = pages_[page];
  const std::lock_guard lock(mutex);
  ++sums.events.events;
  sums.events.sum_weights += weight;
  sums.events.sum_squared_weights += weight * weight;
  sums.events.counts += counts;
  sums.attempts += attempts;
}

RunLedger::Sums RunLedger::total() const {
  Sums total;
  for (const auto& [mutex, sums] : pages_) {
    const std::lock_guard lock(mutex);
    total.events.events += sums.events.events;
    total.events.sum_weights += sums.events.sum_weights;
    total.events.sum_squared_weights += sums.events.sum_squared_weights;
    total.events.counts += sums.events.counts;
    total.attempts += sums.attempts;
  }
  return total;
}

}  // namespace qtilde
