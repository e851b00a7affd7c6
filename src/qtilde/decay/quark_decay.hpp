// Decays to partons, in the rest frame of their parent.
// See docs/decays.md#models.
#pragma once

#include <cstdint>

#include "qtilde/core/event.hpp"
#include "qtilde/core/random.hpp"
#include "qtilde/decay/decay_modes.hpp"

namespace qtilde {

/// In a weak decay a spectator is at rest, and the heavy quark has all the remaining mass.
void sample_parton_decay(double mass, const DecayMode& mode, DecayProducts& products,
                         Random& random);

/// Appends the products, with their partons joined into colour singlets.
void add_parton_decay(Event& event, Index parent, std::int32_t origin, const DecayMode& mode,
                      const DecayProducts& products);

/// The product of the mode that a final particle is, perhaps after a recoil. Null if partons have
/// made it.
const ModeProduct* listed_product(const Event& event, Index particle, Index first,
                                  const DecayMode& mode);

/// Lets the singlet at `first` and `first` + 1 share its momentum with a new gluon by phase space,
/// if it is heavy enough. This stands in for a shower, whose cut-off is too near these masses.
void emit_decay_gluon(Event& event, Index first, Random& random);

}  // namespace qtilde
