#include "qtilde/beams/no_beams.hpp"

#include <algorithm>
#include <cassert>

namespace qtilde {

void add_without_beams(std::span<const Particle> particles, const ParticleTable& table,
                       Event& event) {
  assert(event.size() == 0);
  event.info.is_exclusive = true;
  event.info.unknown_charge = event.info.unknown_baryons = 0;
  Vec4 total;
  for (const Particle& particle : particles) {
    total += particle.p;
    event.info.unknown_charge -= table.charges(particle.id).electric;
    event.info.unknown_baryons += table.charges(particle.id).baryon;
  }
  const Vec3 axis = unit(total.vec());
  const double backward = std::max(0.0, total.e - norm(total.vec())) / 2;
  for (const Vec4& p :
       {(total.e - backward) * with_energy(axis, 1), backward * with_energy(-axis, 1)})
    event.add({.p = p, .id = pdg::system, .status = Status::beam});
  event.add_scatter({{0, 1}, total.m()});
  for (Particle particle : particles) {
    particle.mother = 0;
    particle.second_mother = 1;
    event.last_colour = std::max({event.last_colour, particle.colour, particle.anticolour});
    event.add(particle);
  }
}

}  // namespace qtilde
