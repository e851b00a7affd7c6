// Edits of the particles that decay by tables (docs/particle-edits.md#other-particles).
#pragma once

#include <span>
#include <vector>

#include "qtilde/core/errors.hpp"
#include "qtilde/model/edits/particle_edit.hpp"
#include "qtilde/model/particle_table.hpp"
#include "qtilde/model/resonance_parameters.hpp"

namespace qtilde {

/// The table's declarations after the edits of top quarks, new particles and hadrons that are no
/// species, and with a table for a Higgs boson that has exotic channels. Throws InputError.
DeclaredParticles edit_declarations(const ParticleTable& table, std::span<const ParticleEdit> edits,
                                    const ResonanceParameters& bosons,
                                    std::vector<Warning>& warnings);

}  // namespace qtilde
