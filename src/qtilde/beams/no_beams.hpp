// The record of particles that come from no collision (docs/processes.md#the-particle-gun).
#pragma once

#include <span>

#include "qtilde/core/event.hpp"
#include "qtilde/core/pdg.hpp"
#include "qtilde/core/run_info.hpp"
#include "qtilde/model/particle_table.hpp"

namespace qtilde {

inline bool has_beams(const RunInfo& run) { return run.beam1 != pdg::system; }

/// Starts an empty event. Two massless stand-ins with the particles' momentum take the places of
/// the beams, and the particles follow as their products.
void add_without_beams(std::span<const Particle> particles, const ParticleTable& table,
                       Event& event);

}  // namespace qtilde
