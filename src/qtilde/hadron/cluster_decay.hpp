// The kinematics of a cluster's decay (docs/hadronization.md#decay).
#pragma once

#include <span>

#include "qtilde/core/lanes/batch.hpp"
#include "qtilde/hadron/cluster.hpp"
#include "qtilde/hadron/hadron_selector.hpp"

namespace qtilde {

/// Decays a cluster to two hadrons. Each follows its end, with the density
/// exp[−2p*²(1 − cos θ)/σ²]: a Gaussian in pT for a heavy cluster, and isotropic at the threshold.
class ClusterDecay {
  struct Decay {
    Vec4 p;
    Vec4 forward;
    double mass;
    double first;  ///< the masses of the hadrons
    double second;
    double stiffness;  ///< 2/σ²
  };

 public:
  using Scratch = Batch<Decay, Vec4>;

  explicit ClusterDecay(const HadronParameters& parameters);

  /// Adds each cluster's two hadrons to the event.
  void decay(Event& event, std::span<const Cluster> clusters, const PairBatch& pairs,
             Scratch& batch, Random& random) const;

 private:
  /// Of the hadron that holds the triplet end.
  static Vec4 first_momentum(const Decay& decay, OldRandom& random);

  PerLeadingEnd<double> stiffness_{};
};

}  // namespace qtilde
