// The channels of W, Z and Higgs bosons, before and after a user's edits
// (docs/resonances.md#decays).
#pragma once

#include <span>
#include <string>
#include <vector>

#include "qtilde/model/edits/channel_list.hpp"
#include "qtilde/model/resonance_parameters.hpp"

namespace qtilde {

/// The names by which a boson's channels can be chosen.
std::vector<std::string> channel_names(int boson);

/// Whether one of these names, of which none stands for all, covers the channel of a W⁺, Z or H.
bool is_named(int boson, const ListedChannel& channel, std::span<const std::string> names);

/// Those of a W⁺, Z or H after the edits and the choice by name. The weights are branching
/// fractions, and sum to 1 with those of the closed channels. Throws InputError if an edit adds a
/// channel that the boson cannot have.
ChannelList edited_channels(int boson, const ResonanceParameters& parameters,
                            std::vector<Warning>* warnings = nullptr);

/// Whether the Higgs boson has an open channel for which ResonanceDecays has no matrix element. It
/// then decays by a table.
bool has_exotic_higgs_channels(const ChannelList& channels);

}  // namespace qtilde
