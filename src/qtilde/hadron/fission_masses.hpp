// The masses in a fission (docs/hadronization.md#fission).
#pragma once

#include <algorithm>
#include <array>
#include <cmath>

#include "qtilde/core/lanes/old_math.hpp"
#include "qtilde/core/random.hpp"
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
  struct String {
    double mass;
    double first;  ///< the masses of the ends, and of a popped quark
    double second;
    double popped;
    double mean_area;  ///< g
  };

  /// The squared masses of the parts, which may be too small.
  struct Trial {
    double first;
    double second;
  };

  explicit FissionMasses(const HadronParameters& parameters);

  /// The kinetic energy that is left for the parts, M − m₁ − m₂ − 2m.
  double room(const Cluster& cluster, EndFlavour popped) const {
    return cluster.mass - masses_[cluster.triplet.flavour] - masses_[cluster.antitriplet.flavour] -
           2 * masses_[popped];
  }

  String string(const Cluster& cluster, EndFlavour popped) const {
    return {cluster.mass, masses_[cluster.triplet.flavour], masses_[cluster.antitriplet.flavour],
            masses_[popped], mean_areas_[leading_end(cluster)]};
  }

  /// The ends are made of two light-like vectors with the squared mass S, and the break hands the
  /// fraction uᵢ of each to the other part. A break beyond Γ = S gives negative squares.
  static Trial trial(const String& string, OldRandom& random) {
    return trial<old::log, old::exp>(string, random);
  }

  /// With the functions that are fastest for a batch, or for one number.
  template <double (&log)(double), double (&exp)(double)>
  [[gnu::always_inline]] static Trial trial(const String& string, OldRandom& random) {
    const double x = square(string.mass) - square(string.first) - square(string.second);
    const double s = (x + std::sqrt(square(x) - square(2 * string.first * string.second))) / 2;
    const double area = square(string.popped) / 2 - string.mean_area * log(random.flat());
    const double product = area / s;
    const double u1 = exp(random.flat() * log(product));
    const double u2 = product / u1;
    return {(1 - u1) * (square(string.first) + u2 * s),
            (1 - u2) * (square(string.second) + u1 * s)};
  }

  /// There must be room. The first mass is that of the part with the triplet end.
  std::array<double, 2> draw(const Cluster& cluster, EndFlavour popped, Random& random) const;

  /// The same, where a first trial has been made in a batch.
  std::array<double, 2> draw(const Cluster& cluster, EndFlavour popped, Trial first,
                             Random& random) const {
    if (!fits(first, cluster, popped) || cluster.has(EndSource::remnant))
      return draw(cluster, popped, random);
    return {std::sqrt(first.first), std::sqrt(first.second)};
  }

 private:
  bool fits(Trial trial, const Cluster& cluster, EndFlavour popped) const {
    return std::min(trial.first - square(masses_[cluster.triplet.flavour] + masses_[popped]),
                    trial.second - square(masses_[cluster.antitriplet.flavour] + masses_[popped])) >
           0;
  }

  std::array<double, 2> draw_with_remnant(const Cluster& cluster, EndFlavour popped,
                                          Random& random) const;
  double draw_excess(const ClusterEnd& end, double popped, double room, Random& random) const;

  PerFlavour<double> masses_;
  PerLeadingEnd<double> powers_;  ///< P of an end that faces a remnant
  PerLeadingEnd<double> mean_areas_;
  double remnant_excess_;
};

}  // namespace qtilde
