#include "qtilde/hadron/fission.hpp"

#include <algorithm>

namespace qtilde {
namespace {

/// Gives the parts their momenta, as shares of the parent's two light-like vectors.
void share_momentum(const Cluster& parent, Cluster& first, Cluster& second) {
  const double inverse = 1 / square(parent.mass);
  const double r1 = square(first.mass) * inverse;
  const double r2 = square(second.mass) * inverse;
  const double root = std::sqrt(std::max(0.0, square(1 - r1 - r2) - 4 * r1 * r2));
  const double forward1 = 0.5 * (1 + r1 - r2 + root);
  const double backward2 = 0.5 * (1 - r1 + r2 + root);
  // The small shares follow from the masses; as differences they would lose their digits.
  const Vec4 backward = parent.p - parent.forward;
  first.forward = forward1 * parent.forward;
  first.p = first.forward + (r1 / forward1) * backward;
  second.forward = (r2 / backward2) * parent.forward;
  second.p = second.forward + backward2 * backward;
}

}  // namespace

ClusterFission::ClusterFission(const HadronParameters& parameters)
    : masses_(parameters), strange_(parameters.strange_fission) {
  for (const EndFlavour a : end_flavours) {
    for (const EndFlavour b : end_flavours) {
      const double limit = by_heavier_flavour(
          a, b, parameters.max_mass_light, parameters.max_mass_charm, parameters.max_mass_bottom);
      const double p = by_heavier_flavour(a, b, parameters.power_light, parameters.power_charm,
                                          parameters.power_bottom);
      const double partons =
          parameters.constituent_mass(pdg_number(a)) + parameters.constituent_mass(pdg_number(b));
      max_mass_[a][b] = math::pow(math::pow(limit, p) + math::pow(partons, p), 1 / p);
    }
  }
}

bool ClusterFission::split(Event& event, const Cluster& cluster, const HadronSelector& selector,
                           std::vector<Cluster>& pending, Random& random) const {
  const double strange = masses_.room(cluster, EndFlavour::s) > 0 ? strange_ : 0;
  constexpr int max_trials = 100;
  for (int trial = 0; trial < max_trials; ++trial) {
    const ClusterEnd popped{light_flavour(strange, random.flat()), EndSource::vacuum};
    const auto [mass1, mass2] = masses_.draw(cluster, popped.flavour, random);
    std::array parts{Cluster{.mass = mass1, .triplet = cluster.triplet, .antitriplet = popped},
                     Cluster{.mass = mass2, .triplet = popped, .antitriplet = cluster.antitriplet}};
    std::array ids{pdg::cluster, pdg::cluster};
    for (std::size_t i = 0; i < 2; ++i) {
      if (!selector.too_light(parts[i])) continue;
      const ChosenHadron hadron = selector.single(parts[i], random);
      ids[i] = hadron.id;
      parts[i].mass = hadron.mass;
    }
    if (!(parts[0].mass + parts[1].mass < cluster.mass)) continue;
    share_momentum(cluster, parts[0], parts[1]);
    for (std::size_t i = 0; i < 2; ++i) {
      parts[i].index = add_product(event, ids[i], parts[i].p, parts[i].mass, cluster.index);
      if (ids[i] == pdg::cluster) pending.push_back(parts[i]);
    }
    return true;
  }
  return false;
}

}  // namespace qtilde
