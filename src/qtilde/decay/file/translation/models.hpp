// EvtGen's decay models, in terms of ours (docs/decay-files.md#models).
#pragma once

#include <vector>

#include "qtilde/decay/file/syntax/statements.hpp"
#include "qtilde/decay/file/translation/line_warnings.hpp"

namespace qtilde {

/// The channels that one statement stands for, with their products in our order. Throws InputError
/// for a model that we lack, unless phase space is accepted in its place.
std::vector<ForcedChannel> translate_channel(const Statements& file, int parent,
                                             const ChannelStatement& statement,
                                             bool accept_phase_space, LineWarnings& warnings);

}  // namespace qtilde
