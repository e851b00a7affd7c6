#pragma once

#include "qtilde/core/event.hpp"

namespace qtilde {

/// Writes the beams of each collision over `reduced`, and its final particles as their children at
/// its point.
inline void keep_final_state(const Event& event, Event& reduced) {
  reduced.clear();
  reduced.particles.reserve(event.particles.size());
  reduced.positions = event.positions;
  Index last_beam = no_particle;
  for (Particle particle : event.particles) {
    if (particle.status == Status::beam || particle.status == Status::pileup_beam)
      last_beam = reduced.add(particle);
    if (particle.status != Status::final) continue;
    particle.mother = last_beam - 1;
    particle.second_mother = last_beam;
    particle.origin = reduced[last_beam].origin;
    reduced.add(particle);
  }
}

}  // namespace qtilde
