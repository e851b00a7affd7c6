// The kinematics of a cluster's decay (docs/hadronization.md#decay).
#pragma once

#include "qtilde/hadron/cluster.hpp"
#include "qtilde/hadron/hadron_selector.hpp"

namespace qtilde {

/// Decays a cluster to two hadrons. Each follows its end, with the density
/// exp[−2p*²(1 − cos θ)/σ²]: a Gaussian in pT for a heavy cluster, and isotropic at the threshold.
class ClusterDecay {
 public:
  explicit ClusterDecay(const HadronParameters& parameters);

  /// Adds each cluster's two hadrons, which have been chosen, to its event.
  void decay(Queue<DecayingCluster>& clusters) const;

 private:
  PerLeadingEnd<float> stiffness_{};  ///< 2/σ²
};

}  // namespace qtilde
