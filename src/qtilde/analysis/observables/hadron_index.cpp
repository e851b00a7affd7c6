#include "qtilde/analysis/observables/hadron_index.hpp"

#include <algorithm>
#include <utility>

#include "qtilde/core/pdg.hpp"
#include "qtilde/model/particle_table.hpp"

namespace qtilde {
void HadronIndex::build(const Event& event) {
  const ParticleTable& table = standard_particles();
  event_ = &event;
  last_.assign(static_cast<std::size_t>(table.size()), no_particle);
  previous_.resize(event.particles.size());
  passed_on_.assign(event.particles.size(), false);
  for (const Particle& particle : event.particles) {
    if (particle.status == Status::decayed && particle.mother != no_particle &&
        event[particle.mother].id == particle.id) [[unlikely]] {
      passed_on_[static_cast<std::size_t>(particle.mother)] = true;
    }
  }
  for (Index i = 0; i < event.size(); ++i) {
    if (event[i].status > Status::decayed || passed_on_[static_cast<std::size_t>(i)]) continue;
    const SpeciesIndex species = table.index_of(pdg::magnitude(event[i].id));
    if (species == no_species) continue;
    previous_[static_cast<std::size_t>(i)] =
        std::exchange(last_[static_cast<std::size_t>(species)], i);
  }
}

void HadronIndex::add(Index i) {
  const Particle& particle = (*event_)[i];
  found_.push_back({particle.p, norm(particle.p.vec()), particle.id});
}

std::span<const Track> HadronIndex::of(std::span<const int> ids) {
  found_.clear();
  for (const int id : ids) {
    if (id == 0) continue;
    Index i = last_[static_cast<std::size_t>(standard_particles().index_of(id))];
    for (; i != no_particle; i = previous_[static_cast<std::size_t>(i)]) add(i);
  }
  return found_;
}

std::span<const Track> HadronIndex::weakly_decaying_b() {
  const Event& event = *event_;
  found_.clear();
  for (Index i = 0; i < event.size(); ++i) {
    if (event[i].status > Status::decayed || !pdg::holds(event[i].id, pdg::bottom)) continue;
    const auto keeps_quark = [&](const Particle& other) {
      return other.mother == i && pdg::holds(other.id, pdg::bottom);
    };
    if (std::ranges::none_of(event.particles, keeps_quark)) add(i);
  }
  return found_;
}

}  // namespace qtilde
