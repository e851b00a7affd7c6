// The masses that a resonance can have as a product of a forced decay
// (docs/samples.md#line-shapes).
#pragma once

#include <cstddef>
#include <cstdint>
#include <optional>

#include "qtilde/model/particle_table.hpp"

namespace qtilde {

struct MassLimits {
  double low = 0;
  double high = 0;
};

/// Wider than the table's, as an analysis of the signal needs its sidebands. The species' largest
/// channel is open throughout.
MassLimits limits_with_sidebands(const ParticleTable& table, const Species& species);

enum class LineShapeKind : std::uint8_t { usual, fixed_width, flat };

/// What statements such as Particle and ChangeMassMin say of one name.
struct MassStatements {
  std::size_t line = 0;  ///< of the last
  std::optional<double> mass{};
  std::optional<double> width{};
  std::optional<double> low{};
  std::optional<double> high{};
  LineShapeKind shape = LineShapeKind::usual;
  bool has_birth_factor = true;
};

struct ChangedMass {
  Species species;  ///< without channels, and with the limits of the sidebands
  LineShapeKind shape = LineShapeKind::usual;
  bool has_birth_factor = true;
};

/// Nothing if the limits leave no mass.
std::optional<ChangedMass> change_mass(const ParticleTable& table, const Species& species,
                                       const MassStatements& stated);

}  // namespace qtilde
