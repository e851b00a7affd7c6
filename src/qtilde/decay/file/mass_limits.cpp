#include "qtilde/decay/file/mass_limits.hpp"

#include <algorithm>

namespace qtilde {
namespace {

constexpr double sideband_widths = 15;  // as in EvtGen

}  // namespace

MassLimits limits_with_sidebands(const ParticleTable& table, const Species& species) {
  if (species.width == 0 || species.channels.empty()) return {species.min_mass, species.max_mass};
  const double reach = sideband_widths * species.width;
  const double high = species.mass + reach;
  const DecayChannel& largest = species.channels.front();
  if (has_partons(largest.model)) return {species.min_mass, high};
  double threshold = 1e-3;  // in GeV, for the products to move
  for (const int id : largest.products()) {
    // Far below its peak, it would push another resonance off its own.
    if (table.with_id(id).width > 0) return {species.min_mass, high};
    threshold += table.with_id(id).mass;
  }
  return {std::min(species.min_mass, std::max(threshold, species.mass - reach)), high};
}

std::optional<ChangedMass> change_mass(const ParticleTable& table, const Species& species,
                                       const MassStatements& stated) {
  ChangedMass changed{species, stated.shape, stated.has_birth_factor};
  Species& own = changed.species;
  own.channels.clear();
  own.mass = stated.mass.value_or(species.mass);
  own.width = stated.width.value_or(species.width);
  constexpr double sharp = 1e-6;  // in GeV
  const bool is_flat = stated.shape == LineShapeKind::flat;
  const bool is_pinned = stated.low && stated.low == stated.high;
  if (is_pinned) own.mass = *stated.low;
  constexpr double least_mass = 0.01;
  if (own.mass < least_mass) return std::nullopt;
  if (is_pinned || (own.width < sharp && !(is_flat && stated.low && stated.high))) {
    own.width = 0;
    own.min_mass = own.max_mass = own.mass;
    return changed;
  }
  MassLimits usual = limits_with_sidebands(table, species);
  if (stated.mass)
    usual = {own.mass - sideband_widths * own.width, own.mass + sideband_widths * own.width};
  own.min_mass = std::max(least_mass, stated.low.value_or(usual.low));
  own.max_mass = stated.high.value_or(usual.high);
  if (own.min_mass + sharp > own.max_mass) return std::nullopt;
  if (is_flat) {
    // The middle of a far broader peak is flat to 10⁻⁴.
    own.mass = (own.min_mass + own.max_mass) / 2;
    own.width = 100 * (own.max_mass - own.min_mass);
    changed.has_birth_factor = false;
  }
  return changed;
}

}  // namespace qtilde
