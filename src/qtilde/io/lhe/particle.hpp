#pragma once

#include <algorithm>
#include <span>

#include "qtilde/io/lhe/accord.hpp"
#include "qtilde/model/particle_table.hpp"

namespace qtilde {

inline bool has_incoming(std::span<const LheParticle> particles) {
  return std::ranges::count(particles, LheStatus::incoming, &LheParticle::status) > 0;
}

/// Throws InputError, with the cause alone, unless qtilde can treat every particle and status,
/// charge is conserved, and each parton has the colours of its kind. Returns three times the charge
/// that unknown final particles have beyond what their numbers tell.
int check_lhe_particles(std::span<const LheParticle> particles, const ParticleTable& table);

}  // namespace qtilde
