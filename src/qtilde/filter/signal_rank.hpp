// The forced particle is one that meets the cuts (docs/samples.md#forced-decays).
#pragma once

#include <vector>

#include "qtilde/beams/parameters.hpp"
#include "qtilde/decay/decayer/decayer.hpp"
#include "qtilde/filter/requirement.hpp"

namespace qtilde {

/// Ranks a candidate by the number of requirements whose cuts it meets, and rules out one that
/// meets none of those on its kind. Empty if no cut concerns the signal. `boost` is BeamPair's.
Decayer::SignalRank rank_by_cuts(const ParticleTable& table,
                                 const std::vector<Requirement>& requirements,
                                 const DecayFile& forced, const InteractionPoint& point,
                                 double boost);

}  // namespace qtilde
