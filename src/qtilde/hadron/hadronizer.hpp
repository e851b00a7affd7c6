#pragma once

#include <span>
#include <vector>

#include "qtilde/core/event.hpp"
#include "qtilde/core/random.hpp"
#include "qtilde/core/tally.hpp"
#include "qtilde/hadron/baryon_reconnection.hpp"
#include "qtilde/hadron/cluster_decay.hpp"
#include "qtilde/hadron/constituents.hpp"
#include "qtilde/hadron/fission.hpp"
#include "qtilde/hadron/hadron_selector.hpp"
#include "qtilde/hadron/parameters.hpp"
#include "qtilde/hadron/reconnection.hpp"

namespace qtilde {

/// Turns partons into hadrons by the cluster model (Webber, Nucl. Phys. B 238 (1984) 492).
///
/// The record reads parton → constituents → cluster → (clusters) → hadrons. Every vertex balances
/// four-momentum but the first, where the partons trade momentum for their constituent masses.
class Hadronizer {
 public:
  /// One thread's working space.
  struct Scratch {
    Constituents constituents;
    Queue<Cluster> clusters;  ///< of one system
    Reconnection reconnection;
    BaryonReconnection baryon_reconnection;
    ColourLines lines;
    ClusterFission::Queues queues;
    Queue<DecayingCluster*> pending;
  };

  /// The table must outlive the hadronizer. Throws InputError if a gluon is too light to split.
  Hadronizer(const ParticleTable& table, const HadronParameters& parameters);

  /// Hadronizes the systems of a block, no two of which may be in one event. The products keep the
  /// partons' origin. Other particles move only for a singlet that is too light for two hadrons.
  void hadronize(std::span<PartonSystem* const> systems, Scratch& scratch) const;

 private:
  /// Both fill `scratch.clusters`, each heavy enough for two hadrons, or leave the record as it
  /// was.
  bool form_clusters(std::size_t place, PartonSystem& system, Scratch& scratch) const;
  bool form_whole_cluster(PartonSystem& system, Scratch& scratch) const;

  HadronParameters parameters_;
  HadronSelector selector_;
  ClusterFission fission_;
  ClusterDecay decay_;
};

}  // namespace qtilde
