// Serves single events from blocks (docs/architecture.md#blocks).
#pragma once

#include <algorithm>
#include <cstdint>
#include <optional>
#include <span>
#include <vector>

#include "qtilde/core/errors.hpp"
#include "qtilde/generator/chain.hpp"
#include "qtilde/io/events/crossing.hpp"
#include "qtilde/sampling/acceptance.hpp"

namespace qtilde {

/// The events that a workspace has made before they were asked for.
class EventsAhead {
 public:
  struct Slot {
    std::uint64_t number = 0;
    Crossing crossing;
    Tally tally;          ///< counts only once the event is taken
    Acceptance attempts;  ///< likewise
    Attempt attempt;
  };
  struct Request {
    std::uint64_t generator = 0;  ///< tells generators apart, as a workspace may serve several
    std::uint64_t number;
    std::size_t block_size;
    std::optional<std::uint64_t> end;  ///< if all events up to this one will be asked for in turn
  };

  /// If the event is not there, `make(slots)` makes it along with those that seem to come next.
  /// Without an `end`, the blocks grow while the numbers rise in equal steps.
  template <class Make>
  Slot& take(const Request& request, const Make& make) {
    const bool is_known = request.generator == generator_;
    const std::uint64_t step = request.number - last_;
    last_ = request.number;
    if (is_known && next_ < size_ && slots_[next_].number == request.number) return slots_[next_++];

    std::uint64_t size = is_known && step == step_ && step > 0 ? 2 * size_ : 1;
    if (request.end) size = *request.end - request.number;
    if (!is_known || request.number - failed_from_ >= failed_size_) failed_size_ = 0;
    if (failed_size_ > 0) size = 1;
    generator_ = request.generator;
    step_ = request.end ? 1 : step;
    size = std::clamp<std::uint64_t>(size, 1, request.block_size);
    try {
      fill(size, make);
    } catch (const Error&) {
      // It may be another's, so each event of that block is made alone.
      if (size == 1) throw;
      failed_from_ = request.number;
      failed_size_ = size * step_;
      fill(1, make);
    }
    return slots_[next_++];
  }

 private:
  template <class Make>
  void fill(std::size_t size, const Make& make) {
    next_ = size_ = 0;
    if (slots_.size() < size) slots_.resize(size);
    for (std::size_t i = 0; i < size; ++i) {
      slots_[i].number = last_ + i * step_;
      slots_[i].tally = {};
      slots_[i].attempts = {};
    }
    make(std::span(slots_).first(size));
    size_ = size;
  }

  std::vector<Slot> slots_;
  std::size_t size_ = 0;
  std::size_t next_ = 0;
  std::uint64_t generator_ = 0;
  std::uint64_t last_ = 0;
  std::uint64_t step_ = 0;
  std::uint64_t failed_from_ = 0;  ///< with the next, the numbers of the last block that failed
  std::uint64_t failed_size_ = 0;
};

}  // namespace qtilde
