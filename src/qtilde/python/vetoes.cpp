#include "qtilde/python/vetoes.hpp"

#include <array>
#include <vector>

#include "qtilde/core/system/stop.hpp"

namespace qtilde {
namespace {

/// As VETO_PARTICLE in _vetoes.py has it.
struct VetoParticle {
  Vec4 p;
  double mass;
  Vec4 vertex;
  std::array<std::int32_t, 7> integers;
  std::int32_t unused = 0;
};

EventVeto veto_of(nb::handle function) {
  if (function.is_none()) return {};
  return [function](const Event& event) {
    std::vector<VetoParticle> rows;
    rows.reserve(event.particles.size());
    for (const Particle& one : event.particles) {
      rows.push_back({one.p,
                      one.mass,
                      event.positions[static_cast<std::size_t>(one.origin)],
                      {one.id, static_cast<int>(one.status), one.mother, one.second_mother,
                       one.colour, one.anticolour, one.helicity}});
    }
    if (is_abandoned()) throw Stopped();
    const nb::gil_scoped_acquire acquired;
    const EventInfo& info = event.info;
    return nb::cast<bool>(function(info.number, info.weight, info.scale, info.process_id,
                                   nb::bytes(rows.data(), rows.size() * sizeof(VetoParticle))));
  };
}

}  // namespace

Hooks hooks_of(const PythonVetoes& vetoes) {
  return {veto_of(vetoes[0]), veto_of(vetoes[1]), veto_of(vetoes[2])};
}

}  // namespace qtilde
