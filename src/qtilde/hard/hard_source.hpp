// What the chain is told of a hard event (docs/architecture.md#one-event).
#pragma once

#include <cstdint>

#include "qtilde/core/event.hpp"
#include "qtilde/core/random.hpp"
#include "qtilde/core/tally.hpp"
#include "qtilde/hard/matching.hpp"
#include "qtilde/hard/process.hpp"
#include "qtilde/model/boson_spins.hpp"
#include "qtilde/shower/emission.hpp"

namespace qtilde {

/// What came of an attempt at an event.
enum class Outcome : std::uint8_t {
  made,
  unfit,     ///< the shower left no room for what follows, so the same hard event is showered again
  filtered,  ///< it lacks what the user requires
  vetoed,    ///< it is counted elsewhere, and so is dropped, and lowers the cross-section
};

struct HardEvent {
  Event record;
  Start start = Start::resonance_decays;
  ShowerConditions conditions{};
  /// Of an S event: these correct the shower's emissions, and the angles of the hardest.
  const EmissionFilter* correction = nullptr;
  const ShowerMatching* orientation = nullptr;
  /// POWHEG has made it, and the shower is to keep it.
  bool has_hardest_emission = false;
  SpinSource spins = SpinSource::record;
  bool is_hardest_scatter = false;  ///< a harder one in the underlying event vetoes it

  /// Keeps the record's memory.
  void clear() {
    record.clear();
    start = Start::resonance_decays;
    conditions = {};
    correction = orientation = nullptr;
    has_hardest_emission = is_hardest_scatter = false;
    spins = SpinSource::record;
  }
};

inline void scale_weights(Event& event, double factor) {
  event.info.weight *= factor;
  for (double& weight : event.variations) weight *= factor;
}

/// Our own processes, or a file.
class HardSource {
 public:
  virtual ~HardSource() = default;

  /// The record is empty but for its number, and all else has its default.
  virtual void fill(HardEvent& hard, Random& random, Tally& tally) const = 0;

  /// Sees the hard event once its resonances have decayed. False vetoes it.
  virtual bool accepts_hard(const Event& /*hard*/) const { return true; }

  /// Sees the shower of the hard scatter alone, and may add to its `info`.
  virtual bool accepts(const HardEvent& /*hard*/, Event& /*showered*/) const { return true; }
};

}  // namespace qtilde
