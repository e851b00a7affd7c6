#pragma once

#include <array>
#include <cstddef>
#include <mutex>

#include "qtilde/sampling/acceptance.hpp"
#include "qtilde/steering/statistics.hpp"

namespace qtilde {

/// The sums over the events of all threads. Each thread writes to a page of its own as far as the
/// pages go, so that it seldom waits for a lock.
class RunLedger {
 public:
  struct Sums {
    Statistics events;  ///< without the cross-section
    Acceptance attempts;
  };

  /// The pages are dealt out in turn.
  static std::size_t next_page();

  /// Adds an event, its attempts, and what has been counted in them.
  void book(std::size_t page, double weight, const Acceptance& attempts, const Tally& counts);
  Sums total() const;

 private:
  struct alignas(128) Page {
    mutable std::mutex mutex;
    Sums sums;
  };
  static constexpr std::size_t pages = 128;

  std::array<Page, pages> pages_;
};

}  // namespace qtilde
