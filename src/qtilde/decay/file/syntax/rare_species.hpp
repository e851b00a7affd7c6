// The hadrons that hadronization never makes, as species (docs/decay-files.md#names).
#pragma once

#include <memory>
#include <span>

#include "qtilde/model/particle_table.hpp"

namespace qtilde {

/// The table, followed by those of these particles that it lacks and data/rare_hadrons.slha has,
/// with their antiparticles and descendants. Null if there is none.
std::shared_ptr<const ParticleTable> with_rare_species(const ParticleTable& table,
                                                       std::span<const int> ids);

}  // namespace qtilde
