// Edits of the hadrons and leptons of the table (docs/particle-edits.md#hadrons-and-leptons).
#pragma once

#include <memory>
#include <span>
#include <string>
#include <vector>

#include "qtilde/core/errors.hpp"
#include "qtilde/model/edits/particle_edit.hpp"
#include "qtilde/model/electroweak_parameters.hpp"
#include "qtilde/model/particle_table.hpp"

namespace qtilde {

struct EditedSpecies {
  std::vector<Species> species;  ///< in the order of the table
  std::vector<Warning> warnings;
};

/// Skips the edits of other particles. Throws InputError if one asks the impossible.
EditedSpecies edit_species(const ParticleTable& table, std::span<const ParticleEdit> edits);

/// The edits, and one more if ew.mtau is not the table's.
std::vector<ParticleEdit> edits_with_tau_mass(std::span<const std::string> texts,
                                              const ElectroweakParameters& electroweak);

/// For those who need only the species of a run's table.
std::shared_ptr<const ParticleTable> with_edited_species(std::shared_ptr<const ParticleTable> table,
                                                         std::span<const ParticleEdit> edits);

/// Why a species cannot decay to these particles; empty if it can. It follows "the channel".
std::string fault_of_channel(const ParticleTable& table, int parent, std::span<const int> products);

}  // namespace qtilde
