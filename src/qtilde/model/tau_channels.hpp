// The channels of a tau with hadronic currents (docs/decays.md#tau-spin).
#pragma once

#include <span>
#include <vector>

#include "qtilde/model/particle_table.hpp"

namespace qtilde {

/// Puts the pions of a tau's ρ and a₁ in their place.
std::vector<DecayChannel> with_pions(std::span<const DecayChannel> channels);

}  // namespace qtilde
