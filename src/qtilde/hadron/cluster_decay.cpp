#include "qtilde/hadron/cluster_decay.hpp"

#include <algorithm>

#include "qtilde/core/lanes/groups.hpp"

namespace qtilde {

namespace {

/// 1 − cos θ with the density exp(k cos θ), from a flat number.
template <class Real>
Real draw_depth(const Real& k, const Real& flat) {
  // A gentle slope is taken to first order, as single precision cannot tell its exponential from 1.
  constexpr double gentle = 0.01;
  constexpr double steepest = 35;  // within the range of math::exp
  const Real slope = max(k, gentle);
  const Real exact = -math::log(1 - flat * (1 - math::exp(-2 * min(slope, steepest)))) / slope;
  return min(select(k < gentle, 2 * flat * (1 - k * (1 - flat)), exact), 2);
}

[[gnu::flatten]] void add_hadrons(const Queue<DecayingCluster>& clusters) {
  for (const DecayingCluster& one : clusters) {
    const auto& [first, second] = one.hadrons;
    Event& event = *one.cluster.job->event;
    add_product(event, first.id, one.first, first.mass, one.cluster.index);
    add_product(event, second.id, one.cluster.p - one.first, second.mass, one.cluster.index);
  }
}

}  // namespace

ClusterDecay::ClusterDecay(const HadronParameters& parameters) {
  if (parameters.decay_pt == 0) return;
  // A smearing widens the angles about a quark of the shower, as σ² does.
  constexpr HadronParameters neutral;
  const PerLeadingEnd<double> widening{1, parameters.smearing_light / neutral.smearing_light,
                                       parameters.smearing_charm / neutral.smearing_charm,
                                       parameters.smearing_bottom / neutral.smearing_bottom};
  constexpr double least_variance = 1e-12;  // GeV², which keeps 2/σ² finite
  for (std::size_t i = 0; i < widening.size(); ++i)
    stiffness_[i] =
        static_cast<float>(2 / std::max(least_variance, widening[i] * square(parameters.decay_pt)));
}

void ClusterDecay::decay(Queue<DecayingCluster>& clusters) const {
  using One = const DecayingCluster&;
  for_each_group(clusters, [this](auto group) {
    const auto mass = group.load([](One one) -> auto& { return one.cluster.mass; });
    const auto first = group.load([](One one) -> auto& { return one.hadrons[0].mass; });
    const auto second = group.load([](One one) -> auto& { return one.hadrons[1].mass; });
    const auto stiffness = group.load([this](One one) -> auto& { return stiffness_[one.leading]; });
    const BasicRestFrame frame(group.load([](One one) -> auto& { return one.cluster.p; }), mass);
    const auto forward =
        frame.to_rest(group.load([](One one) -> auto& { return one.cluster.forward; }));

    const auto energy = max(first, (square(mass) + square(first) - square(second)) / (2 * mass));
    const auto momentum2 = square(energy) - square(first);
    auto random = group.random();
    const auto cos_theta =
        1 - to_double(draw_depth(stiffness * to_float(momentum2), random.flat()));
    const auto n =
        axes_around(unit(forward.vec())).to_global(direction(cos_theta, random.azimuth()));
    group.store(&DecayingCluster::first, frame.to_lab(with_energy(sqrt(momentum2) * n, energy)));
  });
  add_hadrons(clusters);
}

}  // namespace qtilde
