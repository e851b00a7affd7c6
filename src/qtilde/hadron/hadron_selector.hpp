#pragma once

#include <array>
#include <vector>

#include "qtilde/core/lanes/lane_random.hpp"
#include "qtilde/core/lanes/queue.hpp"
#include "qtilde/core/random.hpp"
#include "qtilde/hadron/cluster.hpp"
#include "qtilde/hadron/multiplets.hpp"
#include "qtilde/hadron/pair_table.hpp"

namespace qtilde {

struct ChosenHadron {
  int id = 0;
  double mass = 0;
};

/// A cluster that decays to two hadrons.
struct DecayingCluster {
  Cluster cluster;
  const HadronPairTable* table;
  HadronPairTable::Envelope envelope;
  HadronPairTable::Trial trial;
  std::uint8_t conjugate;  ///< 1 if the species are drawn for the cluster's antiparticle
  std::uint8_t leading;    ///< its `leading_end`
  Seed seed;
  std::array<const ParticleTable::LineShape*, 2> shapes;
  std::array<ChosenHadron, 2> hadrons;  ///< the first holds the triplet end
  Vec4 first;                           ///< the momentum of that one
};

/// Chooses the hadrons that a cluster becomes, and their Breit-Wigner masses.
///
/// Pairs are drawn among all open (popped flavour, h₁, h₂) at once, by flavour weight · W₁ W₂ p* at
/// the nominal masses, so that adding a resonance does not suppress its own flavour (Kupčo,
/// hep-ph/9906412). The probability of baryon pairs is set apart from that (Bähr et al.,
/// arXiv:0803.0883).
class HadronSelector {
 public:
  HadronSelector(const ParticleTable& table, const HadronParameters& parameters);

  /// The mass of the lightest pair of hadrons.
  double threshold(EndFlavour triplet, EndFlavour antitriplet) const {
    return thresholds_[triplet][antitriplet];
  }
  double threshold(const Cluster& cluster) const {
    return threshold(cluster.triplet.flavour, cluster.antitriplet.flavour);
  }
  bool too_light(const Cluster& cluster) const { return cluster.mass <= threshold(cluster); }

  /// Sets the `hadrons` of each cluster, which must be above its threshold, and its seed.
  void choose_pairs(Queue<DecayingCluster>& clusters, Queue<DecayingCluster*>& pending) const;

  /// One of the hadrons under the threshold or the cluster's mass, by W. Where the table has none
  /// of these flavours, a cluster (id `pdg::cluster`) just above the threshold.
  ChosenHadron single(EndFlavour triplet, EndFlavour antitriplet, double most,
                      Random& random) const;
  ChosenHadron single(const Cluster& cluster, Random& random) const {
    return single(cluster.triplet.flavour, cluster.antitriplet.flavour, cluster.mass, random);
  }

 private:
  /// A cluster and its antiparticle share their pairs, which halves the set-up and the memory. The
  /// one whose triplet end comes first among the flavours holds them.
  struct Options {
    std::array<double, 2> baryon_probability{};  ///< without and with a quark of the shower
    /// With a meson, and of two baryons. The first index adds 1 and 2 if the first and the second
    /// end is a light quark of the shower.
    std::array<std::array<HadronPairTable, 2>, 4> pairs;
    std::vector<WeightedHadron> singles;  ///< lightest first
  };

  static Options pair_options(const HadronLists& hadrons, EndFlavour a, EndFlavour b,
                              const HadronParameters& parameters);

  void choose_table(DecayingCluster& decay) const;
  static void draw_masses(Queue<DecayingCluster*>& pending);

  const ParticleTable* table_;
  PerFlavourPair<Options> options_;
  PerFlavourPair<double> thresholds_;
  std::vector<std::array<int, 2>> ids_;  ///< of each species and its antiparticle
};

}  // namespace qtilde
