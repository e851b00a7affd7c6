// The phase space of a 2 → 2 scatter, and the settings that choose a part of it
// (docs/jets.md#sampling).
#pragma once

#include <algorithm>
#include <limits>
#include <string>

#include "qtilde/core/math.hpp"
#include "qtilde/hard/hadrons/parton_process.hpp"
#include "qtilde/hard/parameters.hpp"

namespace qtilde {
class Declarations;
}

namespace qtilde::hadrons {

/// The settings pt_range and pt_bias, which `HardParameters::own` holds.
struct PtSelection {
  double low = 20;
  double high = std::numeric_limits<double>::infinity();
  double bias = 0;  ///< events are drawn with a further factor of pT to this power

  /// That factor, counted from the start of the range. It is flat below 1 GeV, so that no weight
  /// diverges.
  double bias_at(double pt) const {
    return bias == 0 ? 1 : math::pow(std::max(pt, 1.0) / std::max(low, 1.0), bias);
  }
};

void declare_pt_selection(Declarations& add, HardParameters& hard);

/// Throws InputError if the range is empty, or begins beyond what products of these least masses
/// can reach.
void check_pt_range(const HardParameters& hard, std::array<double, 2> masses);

/// The three coordinates are ln pT, y₃ − y₄ and the pair's rapidity. The range must begin above 0,
/// unless both products have a mass.
std::optional<Born> map_two_to_two(std::span<const double> unit, double energy,
                                   const PtSelection& range, std::array<double, 2> masses);

}  // namespace qtilde::hadrons
