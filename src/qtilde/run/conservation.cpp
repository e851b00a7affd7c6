#include "qtilde/run/conservation.hpp"

#include <fmt/format.h>

#include "qtilde/core/errors.hpp"
#include "qtilde/core/pdg.hpp"

namespace qtilde {

void check_conservation(const Event& event, FreePartons free_partons) {
  constexpr double tolerance = 1e-9;
  const bool has_remnants = event[3].id == pdg::remnant;
  const Index first = event[2].status == Status::incoming && !has_remnants ? 2 : 0;
  Vec4 momentum = event[first].p + event[first + 1].p;
  int charge = pdg::three_charge(event[first].id) + pdg::three_charge(event[first + 1].id);
  int baryons =
      pdg::three_baryon_number(event[first].id) + pdg::three_baryon_number(event[first + 1].id);
  for (const Particle& particle : event.particles) {
    if (particle.status != Status::final) continue;
    momentum -= particle.p;
    charge -= pdg::three_charge(particle.id);
    baryons -= pdg::three_baryon_number(particle.id);
    if (free_partons == FreePartons::forbidden && (particle.colour | particle.anticolour) != 0) {
      throw EventError(fmt::format("a parton ({}) is left free", particle.id));
    }
  }
  const double missing = std::max(norm(momentum.vec()), std::abs(momentum.e));
  if (!(missing <= tolerance * (event[0].p.e + event[1].p.e))) {
    throw EventError(fmt::format("four-momentum is off by {:.3g} GeV", missing));
  }
  if (charge != 0) throw EventError(fmt::format("charge is off by {}/3", charge));
  if (baryons != 0) throw EventError(fmt::format("baryon number is off by {}/3", baryons));
}

}  // namespace qtilde
