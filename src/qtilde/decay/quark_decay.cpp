#include "qtilde/decay/quark_decay.hpp"

#include "qtilde/core/pdg.hpp"
#include "qtilde/decay/matrix_elements.hpp"

namespace qtilde {
namespace {

DecayProducts sample_partons(const DecayMode& mode, double mass, Random& random) {
  DecayProducts partons{.size = mode.size};
  for (std::size_t k = 0; k < mode.size; ++k) partons.mass[k] = mode.products[k].min_mass;
  if (mode.model == DecayModel::quarks) {
    sample_phase_space(mass, partons, random);
  } else {
    const double spectator = partons.mass[3];
    sample_weak_decay(mass - spectator, Vec3{}, partons, random);
    partons.p[3] = {0, 0, 0, spectator};
  }
  return partons;
}

/// Joins a triplet and an antitriplet, in either order.
void join_pair(Event& event, Index a, Index b) {
  const bool a_is_triplet = pdg::is_quark(event[a].id) == (event[a].id > 0);
  event[a_is_triplet ? a : b].colour = event[a_is_triplet ? b : a].anticolour = event.new_colour();
}

}  // namespace

void add_decay_partons(Event& event, Index parent, std::int32_t origin, const DecayMode& mode,
                       Random& random) {
  const DecayProducts partons = sample_partons(mode, event[parent].mass, random);
  const Index first = event.size();
  for (std::size_t k = 0; k < mode.size; ++k) {
    event.add({.p = partons.p[k],
               .mass = partons.mass[k],
               .id = mode.products[k].id,
               .mother = parent,
               .origin = origin});
  }
  const Index end = event.size();
  if (mode.model == DecayModel::weak_crossed) {
    join_pair(event, first, first + 2);
    join_pair(event, first + 1, first + 3);
  } else if (event[first].id == pdg::gluon) {
    for (Index i = first; i < end; ++i) {
      event[i].colour = event[i + 1 < end ? i + 1 : first].anticolour = event.new_colour();
    }
  } else {
    for (Index i = first; i + 1 < end; i += 2) join_pair(event, i, i + 1);
  }
}

}  // namespace qtilde
