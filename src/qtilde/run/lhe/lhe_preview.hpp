// What the first events of a Les Houches sample tell of all.
#pragma once

#include <vector>

#include "qtilde/core/event.hpp"
#include "qtilde/decay/tables/table_decays.hpp"
#include "qtilde/io/lhe/parser.hpp"
#include "qtilde/resonances/resonance_decays.hpp"
#include "qtilde/run/lhe/lhe_feed.hpp"

namespace qtilde {

struct LhePreview {
  Event first;                        ///< that can be read
  std::vector<int> radiated_decays;   ///< the resonances that have an emission in some decay
  Estimate branching_fraction{1, 0};  ///< the mean, into the chosen channels
  /// Tells the sample's random streams from those of another with the same seed.
  std::uint64_t key = 0;
};

/// Throws the first event's InputError if none can be read, as then the whole file is of a kind
/// that we cannot treat. So it is if one needs a decay table that cannot be followed. `tables` is
/// null if the run decays nothing.
LhePreview preview_events(const LheFeed& feed, LheParser parser, const ResonanceDecays& decays,
                          const TableDecays* tables);

}  // namespace qtilde
