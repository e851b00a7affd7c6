#include "qtilde/hadron/cluster_decay.hpp"

#include <algorithm>

namespace qtilde {

ClusterDecay::ClusterDecay(const HadronParameters& parameters) {
  if (parameters.decay_pt == 0) return;
  // A smearing widens the angles about a quark of the shower, as σ² does.
  constexpr HadronParameters neutral;
  const PerLeadingEnd<double> widening{1, parameters.smearing_light / neutral.smearing_light,
                                       parameters.smearing_charm / neutral.smearing_charm,
                                       parameters.smearing_bottom / neutral.smearing_bottom};
  constexpr double least_variance = 1e-12;  // GeV², which keeps 2/σ² finite
  for (std::size_t i = 0; i < widening.size(); ++i)
    stiffness_[i] = 2 / std::max(least_variance, widening[i] * square(parameters.decay_pt));
}

void ClusterDecay::decay(Event& event, std::span<const Cluster> clusters, const PairBatch& pairs,
                         Scratch& batch, Random& random) const {
  batch.clear();
  for (std::size_t i = 0; i < clusters.size(); ++i) {
    const Cluster& cluster = clusters[i];
    const auto& [first, second] = pairs.draws[i].hadrons;
    batch.add({cluster.p, cluster.forward, cluster.mass, first.mass, second.mass,
               stiffness_[leading_end(cluster)]});
  }
  batch.apply(random, [](const Decay& one, OldRandom& own) { return first_momentum(one, own); });
  Particle* hadron = add_particles(event, 2 * clusters.size());
  for (std::size_t i = 0; i < clusters.size(); ++i) {
    const Cluster& cluster = clusters[i];
    const auto& [first, second] = pairs.draws[i].hadrons;
    const std::int32_t origin = event[cluster.index].origin;
    const Vec4 p = batch[i];
    fill_in(*hadron++, first.id, p, first.mass, cluster.index, origin);
    fill_in(*hadron++, second.id, cluster.p - p, second.mass, cluster.index, origin);
  }
}

inline Vec4 ClusterDecay::first_momentum(const Decay& decay, OldRandom& random) {
  const double energy =
      std::max(decay.first, (square(decay.mass) + square(decay.first) - square(decay.second)) /
                                (2 * decay.mass));
  const double momentum2 = square(energy) - square(decay.first);

  // The density is exp(k cos θ).
  constexpr double least_slope = 1e-6;  // isotropic for any purpose, and safe to divide by
  constexpr double steepest = 300;      // within the range of old::exp
  const double k = std::max(least_slope, decay.stiffness * momentum2);
  const double backward = old::exp(-2 * std::min(k, steepest));
  const double cos_theta = std::max(-1.0, 1 + old::log(1 - random.flat() * (1 - backward)) / k);

  const RestFrame frame(decay.p, decay.mass);
  const Axes axes = Axes::around(unit(frame.to_rest(decay.forward).vec()));
  const Vec3 n = axes.to_global(direction(cos_theta, random.azimuth()));
  return frame.to_lab(with_energy(std::sqrt(momentum2) * n, energy));
}

}  // namespace qtilde
