// The particle table and the decay tables of a run (docs/particle-edits.md, docs/new-particles.md).
#pragma once

#include <memory>
#include <vector>

#include "qtilde/decay/tables/table_decays.hpp"
#include "qtilde/hard/hard_source.hpp"
#include "qtilde/settings/settings.hpp"

namespace qtilde {

/// The table after the run's edits. Throws InputError if one asks the impossible.
std::shared_ptr<const ParticleTable> with_edits(std::shared_ptr<const ParticleTable> table,
                                                const Settings& settings);

/// The particle table must outlive them.
TableDecays make_table_decays(const Settings& settings, const ParticleTable& particles);

/// Throws InputError unless our own processes can follow the run's decay tables, and its choice
/// of channels for a pair.
void check_tables_act(const Settings& settings, const ParticleTable& particles,
                      const HardSource& processes);

/// On those tables and edits.
std::vector<Warning> warn_of_tables(const Settings& settings, const ParticleTable& particles);

}  // namespace qtilde
