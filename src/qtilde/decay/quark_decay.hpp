#pragma once

#include "qtilde/core/event.hpp"
#include "qtilde/core/random.hpp"
#include "qtilde/decay/decay_modes.hpp"

namespace qtilde {

/// Appends the partons of a mode as colour singlets, in the rest frame of their parent. In a weak
/// decay the spectator is at rest, and the heavy quark has all the remaining mass.
void add_decay_partons(Event& event, Index parent, std::int32_t origin, const DecayMode& mode,
                       Random& random);

}  // namespace qtilde
