#include "qtilde/hadron/cluster_decay.hpp"

namespace qtilde {

ClusterDecay::ClusterDecay(const HadronParameters& parameters) {
  for (const EndFlavour flavour : end_flavours) {
    const double width = by_heavier_flavour(flavour, flavour, parameters.smearing_light,
                                            parameters.smearing_charm, parameters.smearing_bottom);
    smearing_[flavour] = {width, width > 0 ? math::exp(-2 / width) : 0};
  }
}

void ClusterDecay::decay(Event& event, std::span<const Cluster> clusters, const PairBatch& pairs,
                         Directions& isotropic, Random& random) const {
  isotropic.draw(clusters.size(), random);
  for (std::size_t i = 0; i < clusters.size(); ++i) {
    const Cluster& cluster = clusters[i];
    const auto& [first, second] = pairs.draws[i].hadrons;
    const RestFrame frame(cluster.p, cluster.mass);
    const double energy =
        (square(cluster.mass) + square(first.mass) - square(second.mass)) / (2 * cluster.mass);
    const double momentum = std::sqrt(std::max(0.0, square(energy) - square(first.mass)));
    const Vec3 n =
        cluster.has(EndSource::shower) ? smeared_direction(cluster, frame, random) : isotropic[i];
    const Vec4 p = frame.to_lab(with_energy(momentum * n, energy));
    add_product(event, first.id, p, first.mass, cluster.index);
    add_product(event, second.id, cluster.p - p, second.mass, cluster.index);
  }
}

inline Vec3 ClusterDecay::smeared_direction(const Cluster& cluster, const RestFrame& frame,
                                            Random& random) const {
  const auto shower_quark = [](const ClusterEnd& end) {
    return end.source == EndSource::shower ? pdg_number(end.flavour) : 0;
  };
  const int quark = std::max(shower_quark(cluster.triplet), shower_quark(cluster.antitriplet));
  // The hadrons are back to back, as the partons are: if one follows its parton, both do.
  const Smearing& smearing = smearing_[quark_flavour(quark)];
  const double cos_theta = 1 + smearing.width * math::log(random.flat(smearing.lowest_random, 1));
  const Axes axes = Axes::around(unit(frame.to_rest(cluster.forward).vec()));
  return axes.to_global(direction(cos_theta, random.azimuth()));
}

}  // namespace qtilde
