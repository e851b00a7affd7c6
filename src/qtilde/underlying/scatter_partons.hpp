// The flavours and colours of a scatter (docs/underlying-event.md#colour).
#pragma once

#include <array>

#include "qtilde/core/event.hpp"
#include "qtilde/core/random.hpp"
#include "qtilde/shower/colour.hpp"
#include "qtilde/underlying/scatter_spectrum.hpp"

namespace qtilde {

struct ScatterPartons {
  std::array<BySide<Colour>, 2> gluons;  ///< what each beam gives up
  std::array<Parton, 4> partons;         ///< the incoming ones, then the outgoing
  /// Where a quark comes in, the gluon's other half, which stays along the beam; else of id 0.
  std::array<Parton, 2> companions{};
};

/// The tags of the two incoming and the two outgoing gluons, in a flow that is drawn by its part of
/// the rate. `chi` is u/t.
std::array<BySide<Colour>, 4> draw_colour_flow(double chi, Event& event, Random& random);

ScatterPartons draw_partons(const ScatterKinematics& scatter, Event& event, Random& random);

}  // namespace qtilde
