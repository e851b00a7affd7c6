// The masses in a fission (docs/hadronization.md#fission).
#pragma once

#include <array>

#include "qtilde/core/lanes/lane_random.hpp"
#include "qtilde/core/lanes/queue.hpp"
#include "qtilde/hadron/cluster.hpp"
#include "qtilde/hadron/parameters.hpp"

namespace qtilde {

/// Draws the masses of the two parts of a cluster that pops a pair of quarks.
///
/// The cluster breaks like a string, uniformly in rapidity and at an exponentially distributed
/// area. One with a beam's remnant instead keeps that end light.
class FissionMasses {
 public:
  /// A cluster and the pair that it pops.
  template <class Real>
  struct String {
    Real s;      ///< the squared mass of the two light-like vectors that the ends are made of
    Real first;  ///< the masses of the ends, and of a popped quark
    Real second;
    Real popped;
    Real mean_area;  ///< g
  };
  struct Break {
    String<float> string;
    Seed seed;
    std::array<double, 2> at_threshold;
    /// The result. The first is that of the part with the triplet end.
    std::array<double, 2> masses;
  };

  explicit FissionMasses(const HadronParameters& parameters);

  /// The kinetic energy that is left for the parts, M − m₁ − m₂ − 2m.
  double room(const Cluster& cluster, EndFlavour popped) const {
    return cluster.mass - masses_[cluster.triplet.flavour] - masses_[cluster.antitriplet.flavour] -
           2 * masses_[popped];
  }

  /// Draws the masses at once, or adds the break to `pending`. There must be room.
  void begin(const Cluster& cluster, EndFlavour popped, EventJob& job, Break& result,
             Queue<Break*>& pending) const;
  /// Draws the masses of all that are pending.
  static void finish(Queue<Break*>& pending);

 private:
  std::array<double, 2> draw_with_remnant(const Cluster& cluster, EndFlavour popped,
                                          Random& random) const;
  double draw_excess(const ClusterEnd& end, double popped, double room, Random& random) const;

  PerFlavour<double> masses_;
  PerLeadingEnd<double> powers_;  ///< P of an end that faces a remnant
  PerLeadingEnd<double> mean_areas_;
  double remnant_excess_;
};

}  // namespace qtilde
