// What the stages share that take a block of events through each step together
// (docs/architecture.md#blocks).
#pragma once

#include "qtilde/core/event.hpp"
#include "qtilde/core/random.hpp"
#include "qtilde/core/tally.hpp"

namespace qtilde {

/// One event's part in a stage. The stage draws from this stream in an order that the other events
/// have no say in, so the event comes out as it would alone.
struct EventJob {
  Event* event = nullptr;
  Tally* tally = nullptr;
  Random random{0};

  void start(Event& record, Tally& counts, const Random& stream) {
    event = &record;
    tally = &counts;
    random = stream;
  }
};

}  // namespace qtilde
