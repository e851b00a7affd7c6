#pragma once

#include <vector>

#include "qtilde/core/lanes/batch.hpp"
#include "qtilde/hadron/cluster.hpp"
#include "qtilde/hadron/fission_masses.hpp"
#include "qtilde/hadron/hadron_selector.hpp"

namespace qtilde {

/// Splits heavy clusters (docs/hadronization.md#fission). The popped pair has a pT about the axis:
/// without it, jets with no branching are narrower than any in the data.
class ClusterFission {
  /// A cluster, and the masses of its parts.
  struct Division {
    Vec4 p;
    Vec4 forward;
    double mass;
    double first;
    double second;
  };

  struct Part {
    Vec4 p;
    Vec4 forward;
  };

  struct Parts {
    Part first;
    Part second;
  };

  /// What a fission makes: clusters or single hadrons.
  struct Outcome {
    const Cluster* parent;
    ClusterEnd popped;
    std::array<ChosenHadron, 2> parts;
  };

 public:
  struct Scratch {
    Batch<FissionMasses::String, FissionMasses::Trial> masses;
    Batch<Division, Parts> momenta;
    std::vector<Outcome> outcomes;
  };

  struct Results {
    std::vector<Cluster>& parts;      ///< those that are not single hadrons
    std::vector<Cluster>& abandoned;  ///< clusters whose hadrons were too heavy in every trial
  };

  explicit ClusterFission(const HadronParameters& parameters);

  /// Whether M² > M_max² + (m₁ + m₂)², or it is a primary one with a remnant, and it is heavy
  /// enough to pop a pair.
  bool splits(const Cluster& cluster, bool primary) const {
    const auto& limits = primary && cluster.has(EndSource::remnant) ? least_mass_ : max_mass_;
    return cluster.mass > limits[cluster.triplet.flavour][cluster.antitriplet.flavour];
  }

  /// Adds the two parts of each cluster to the event.
  void split(Event& event, std::span<const Cluster> clusters, const HadronSelector& selector,
             Results results, Scratch& scratch, Random& random) const;

 private:
  ClusterEnd draw_popped(const Cluster& cluster, Random& random) const;
  /// Turns light parts into hadrons. False if those do not fit.
  bool settle(Outcome& outcome, std::array<double, 2> masses, const HadronSelector& selector,
              Random& random) const;
  /// For the few clusters that need more than one trial.
  bool draw_until_it_fits(Outcome& outcome, const HadronSelector& selector, Random& random) const;
  static Parts divide_momentum(const Division& parent, double pt_per_log, OldRandom& random);

  FissionMasses masses_;
  PerFlavourPair<double> least_mass_;
  PerFlavourPair<double> max_mass_;
  /// Below this mass, the part with this end and this popped quark is a single hadron.
  PerFlavourPair<double> single_mass_;
  PerLeadingEnd<double> diquark_odds_;
  PerLeadingEnd<double> diquark_strange_{};  ///< the weight of each s in a diquark
  double strange_;
  double vector_diquark_;
  double pt_per_log_;  ///< the rms pT over ln(M/GeV)
};

}  // namespace qtilde
