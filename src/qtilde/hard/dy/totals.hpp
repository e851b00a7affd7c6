#pragma once

#include <functional>

#include "qtilde/hard/dy/born_table.hpp"
#include "qtilde/hard/dy/luminosity.hpp"

namespace qtilde::dy {

/// Calls `add` at the nodes of a quadrature over Q and Y, with each channel's σ̂ d ln Q² dY.
void integrate_born(const Luminosity& luminosity, double resolution,
                    const std::function<void(const BornPoint&, const ByChannel&)>& add);

/// A term of the cross-section in units of `Luminosity::Born::size`, as the tables hold it.
inline double in_units_of(double size, double term) { return size > 0 ? term / size : 0; }

/// The errors are the change from a quadrature with two thirds of the nodes on each axis.
CrossSections cross_sections(const Luminosity& luminosity, double resolution);

}  // namespace qtilde::dy
