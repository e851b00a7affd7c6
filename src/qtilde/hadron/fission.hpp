#pragma once

#include <array>

#include "qtilde/core/lanes/queue.hpp"
#include "qtilde/hadron/cluster.hpp"
#include "qtilde/hadron/fission_masses.hpp"
#include "qtilde/hadron/hadron_selector.hpp"

namespace qtilde {

/// Splits heavy clusters (docs/hadronization.md#fission). The popped pair has a pT about the axis:
/// without it, jets with no branching are narrower than any in the data.
class ClusterFission {
  template <class Real>
  struct Part {
    BasicVec4<Real> p;
    BasicVec4<Real> forward;
  };
  struct Fission {
    Cluster parent;
    FissionMasses::Break string;
    ClusterEnd popped;
    bool is_abandoned;
    std::array<ChosenHadron, 2> kinds;  ///< clusters or single hadrons
    Seed seed;
    std::array<Part<double>, 2> parts;
  };

 public:
  /// The clusters of a block.
  struct Queues {
    Queue<DecayingCluster> decaying;
    Queue<Fission> heavy;
    Queue<Fission> splitting;
    Queue<Fission*> unsettled;
    Queue<FissionMasses::Break*> breaks;
  };

  explicit ClusterFission(const HadronParameters& parameters);

  /// The place for a new cluster. It is among the heavy ones if M² > M_max² + (m₁ + m₂)², or it is
  /// a primary one with a remnant, and it is heavy enough to pop a pair.
  Cluster& place_for(double mass, ClusterEnd triplet, ClusterEnd antitriplet, bool primary,
                     Queues& queues) const {
    const bool has_remnant = std::max(triplet.source, antitriplet.source) == EndSource::remnant;
    const bool splits =
        mass >
        (primary && has_remnant ? least_mass_ : max_mass_)[triplet.flavour][antitriplet.flavour];
    const std::array places{&queues.decaying.add_if(!splits).cluster,
                            &queues.heavy.add_if(splits).parent};
    return *places[static_cast<std::size_t>(splits)];
  }

  /// Adds the parts of the heavy clusters to their events, and theirs in turn, until all are
  /// hadrons or among the decaying ones.
  void split(Queues& queues, const HadronSelector& selector) const;

 private:
  ClusterEnd draw_popped(const Cluster& cluster) const;
  /// Turns light parts into hadrons. False if those do not fit.
  bool settle(Fission& fission, const HadronSelector& selector) const;
  void choose_parts(Queues& queues, const HadronSelector& selector) const;
  void divide_momenta(Queue<Fission>& fissions) const;
  void add_parts(Queues& queues) const;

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
