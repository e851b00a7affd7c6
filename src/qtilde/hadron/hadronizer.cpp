#include "qtilde/hadron/hadronizer.hpp"

#include "qtilde/core/errors.hpp"
#include "qtilde/hadron/light_clusters.hpp"
#include "qtilde/hadron/light_singlets.hpp"

namespace qtilde {

Hadronizer::Hadronizer(const ParticleTable& table, const HadronParameters& parameters)
    : parameters_(parameters),
      selector_(table, parameters),
      fission_(parameters),
      decay_(parameters) {
  if (!(parameters.gluon_mass > 2 * parameters.light_mass)) {
    throw InputError(
        "a gluon is too light to split into quarks: set hadron.gluon_mass above twice "
        "hadron.light_mass");
  }
}

void Hadronizer::hadronize(std::span<PartonSystem* const> systems, Scratch& scratch) const {
  ClusterFission::Queues& queues = scratch.queues;
  queues.heavy.clear();
  queues.decaying.clear();
  scratch.constituents.prepare(systems, parameters_);
  for (std::size_t place = 0; place < systems.size(); ++place) {
    PartonSystem& system = *systems[place];
    system.fits = (system.fits && form_clusters(place, system, scratch)) ||
                  (system.is_one_singlet && form_whole_cluster(system, scratch));
    if (!system.fits) continue;
    for (const Cluster& cluster : scratch.clusters)
      fission_.place_for(cluster.mass, cluster.triplet, cluster.antitriplet, /*primary=*/true,
                         queues) = cluster;
  }
  fission_.split(queues, selector_);
  selector_.choose_pairs(queues.decaying, scratch.pending);
  decay_.decay(queues.decaying);
}

bool Hadronizer::form_clusters(std::size_t place, PartonSystem& system, Scratch& scratch) const {
  Event& event = *system.event;
  const Surroundings& surroundings = system.surroundings;
  Constituents& constituents = scratch.constituents;
  const Index old_size = event.size();
  constituents.resolve(place, system);
  if (surroundings.reconnection > 0 || surroundings.forms_baryons()) {
    scratch.reconnection.reconnect(event, constituents.triplets(), constituents.antitriplets(),
                                   surroundings, system.quick, scratch.lines);
  }
  if (surroundings.forms_baryons()) {
    scratch.baryon_reconnection.reconnect(event, constituents.triplets(),
                                          constituents.antitriplets(), surroundings, system.quick,
                                          scratch.lines);
  }
  scratch.clusters.clear();
  constituents.form_clusters(system, scratch.clusters);
  if (settle_light_clusters(event, scratch.clusters, selector_, system.random)) return true;

  event.truncate(old_size);
  for (const Index parton : system.partons) event[parton].status = Status::final;
  return false;
}

bool Hadronizer::form_whole_cluster(PartonSystem& system, Scratch& scratch) const {
  Event& event = *system.event;
  scratch.clusters.clear();
  std::optional<Cluster> whole = whole_cluster(event, system.partons, system.random);
  if (!whole) return false;
  if (selector_.too_light(*whole))
    return make_single_hadron(event, system.partons, *whole, selector_, system.random);
  whole->index = add_whole_cluster(event, system.partons);
  whole->job = &system;
  scratch.clusters.add(*whole);
  return true;
}

}  // namespace qtilde
