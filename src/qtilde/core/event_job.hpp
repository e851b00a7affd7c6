// What the stages share that take a block of events through each step together
// (docs/architecture.md#blocks).
#pragma once

#include "qtilde/core/event.hpp"
#include "qtilde/core/random.hpp"
#include "qtilde/core/tally.hpp"

namespace qtilde {

/// For the choices in a step's innermost loops, where it takes a third of the instructions of
/// `Random`. It is Wang Yi's wyrand, which passes BigCrush, and whose period of 2⁶⁴ is ample for
/// one stage of one event.
class QuickRandom {
 public:
  QuickRandom() = default;
  explicit QuickRandom(std::uint64_t seed) : state_(seed) {}

  std::uint64_t bits() {
    state_ += 0xa0761d6478bd642f;
    __extension__ const auto product =
        static_cast<unsigned __int128>(state_) * (state_ ^ 0xe7037ed1a0b428db);
    return static_cast<std::uint64_t>(product >> 64) ^ static_cast<std::uint64_t>(product);
  }
  double flat() {
    return static_cast<double>(static_cast<std::int64_t>(bits() >> 11 | 1)) * 0x1p-53;
  }
  bool coin() { return (bits() >> 63) != 0; }
  Azimuth azimuth() { return math::turn(flat()); }

 private:
  std::uint64_t state_ = 0;
};

/// One event's part in a stage. The stage draws from this stream in an order that the other events
/// have no say in, so the event comes out as it would alone.
struct EventJob {
  Event* event = nullptr;
  Tally* tally = nullptr;
  Random random{0};
  QuickRandom quick{};

  void start(Event& record, Tally& counts, const Random& stream) {
    event = &record;
    tally = &counts;
    random = stream;
    quick = QuickRandom(random.bits());
  }
};

}  // namespace qtilde
