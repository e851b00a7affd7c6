#include "qtilde/hadron/fission.hpp"

#include <algorithm>
#include <numbers>

namespace qtilde {

ClusterFission::ClusterFission(const HadronParameters& parameters)
    : masses_(parameters),
      diquark_odds_{parameters.fission_diquark,
                    parameters.fission_diquark * parameters.leading_diquark,
                    parameters.fission_diquark * parameters.charm_diquark,
                    parameters.fission_diquark * parameters.bottom_diquark},
      strange_(parameters.strange * parameters.fission_strange),
      vector_diquark_(parameters.vector_diquark),
      pt_per_log_(parameters.fission_pt / std::numbers::ln10) {
  diquark_strange_ = {strange_, strange_, strange_, strange_ * parameters.bottom_strange_diquark};
  for (const EndFlavour a : end_flavours) {
    for (const EndFlavour b : end_flavours) {
      const double limit = by_heavier_flavour(
          a, b, parameters.max_mass_light, parameters.max_mass_charm, parameters.max_mass_bottom);
      const double partons =
          parameters.constituent_mass(pdg_number(a)) + parameters.constituent_mass(pdg_number(b));
      constexpr double least_room = 1e-12;
      least_mass_[a][b] = partons + 2 * parameters.light_mass + least_room;
      max_mass_[a][b] = std::max(least_mass_[a][b], std::sqrt(square(limit) + square(partons)));
      single_mass_[a][b] = partons + parameters.single_hadron;
    }
  }
}

// The parts get fractions of the parent's two light-like vectors, and opposite pT. The parent's own
// partons keep their directions.
inline ClusterFission::Parts ClusterFission::divide_momentum(const Division& parent,
                                                             double pt_per_log, OldRandom& random) {
  const double mass2 = square(parent.mass);
  const double inverse = 1 / mass2;
  const double r1 = square(parent.first) * inverse;
  const double r2 = square(parent.second) * inverse;
  // In units of M², a Gaussian pT² that saturates at the parts' p*².
  const double most = 0.25 * std::max(0.0, square(1 - r1 - r2) - 4 * r1 * r2);
  const double drawn = square(pt_per_log * old::log(parent.mass)) * inverse * random.exponential();
  const double t = drawn * most / (drawn + most + 1e-300);
  const double root = 2 * std::sqrt(std::max(0.0, most - t));
  const double forward1 = 0.5 * (1 + r1 - r2 + root);
  const double backward2 = 0.5 * (1 - r1 + r2 + root);
  const Vec4 backward = parent.p - parent.forward;

  // A vector with k² = −pT² that is transverse to the cluster's momentum and to its axis.
  const Vec3 k = std::sqrt(t * mass2) *
                 Axes::around(unit(parent.forward.vec())).to_global(direction(0, random.azimuth()));
  const Vec4 pt = with_energy(k, 0) + (2 * dot(k, parent.p.vec()) * inverse) * parent.forward;

  // The small fractions follow from the masses; as differences they would lose their digits.
  const Vec4 first = forward1 * parent.forward + ((r1 + t) / forward1) * backward + pt;
  const Vec4 second = ((r2 + t) / backward2) * parent.forward + backward2 * backward - pt;
  return {{first, (forward1 * r1 / (r1 + t)) * parent.forward},
          {second, second - (backward2 * r2 / (r2 + t)) * backward}};
}

inline ClusterEnd ClusterFission::draw_popped(const Cluster& cluster, Random& random) const {
  const double choice = (1 + diquark_odds_[leading_end(cluster)]) * random.flat();
  const double strange = masses_.room(cluster, EndFlavour::s) > 0 ? strange_ : 0;
  if (choice < 1) return {light_flavour(strange, choice), EndSource::vacuum};
  // No hadron joins two diquarks.
  const EndFlavour diquark =
      diquark_flavour(diquark_strange_[leading_end(cluster)], vector_diquark_, random.flat());
  const bool open = !is_diquark(std::max(cluster.triplet.flavour, cluster.antitriplet.flavour)) &&
                    masses_.room(cluster, diquark) > 0;
  return {open ? diquark : light_flavour(strange, random.flat()), EndSource::vacuum};
}

[[gnu::always_inline]] inline bool ClusterFission::settle(Outcome& outcome,
                                                          std::array<double, 2> masses,
                                                          const HadronSelector& selector,
                                                          Random& random) const {
  const auto settled = [&](const Cluster& part, const ClusterEnd& end) {
    const bool single = end.source != EndSource::remnant &&
                        part.mass < single_mass_[end.flavour][outcome.popped.flavour];
    return single || selector.too_light(part) ? selector.single(part, random)
                                              : ChosenHadron{pdg::cluster, part.mass};
  };
  const auto& [parent, popped, parts] = outcome;
  outcome.parts = {
      settled({.mass = masses[0], .triplet = parent->triplet, .antitriplet = popped},
              parent->triplet),
      settled({.mass = masses[1], .triplet = popped, .antitriplet = parent->antitriplet},
              parent->antitriplet)};
  return parts[0].mass + parts[1].mass < parent->mass;
}

bool ClusterFission::draw_until_it_fits(Outcome& outcome, const HadronSelector& selector,
                                        Random& random) const {
  constexpr int max_trials = 100;
  for (int trial = 0; trial < max_trials; ++trial) {
    outcome.popped = draw_popped(*outcome.parent, random);
    const auto masses = masses_.draw(*outcome.parent, outcome.popped.flavour, random);
    if (settle(outcome, masses, selector, random)) return true;
  }
  return false;
}

void ClusterFission::split(Event& event, std::span<const Cluster> clusters,
                           const HadronSelector& selector, Results results, Scratch& scratch,
                           Random& random) const {
  auto& [masses, momenta, outcomes] = scratch;
  masses.clear();
  outcomes.resize(std::max(outcomes.size(), clusters.size()));
  for (std::size_t i = 0; i < clusters.size(); ++i) {
    outcomes[i].popped = draw_popped(clusters[i], random);
    masses.add(masses_.string(clusters[i], outcomes[i].popped.flavour));
  }
  masses.apply(random, [](const FissionMasses::String& string, OldRandom& own) {
    return FissionMasses::trial(string, own);
  });

  momenta.clear();
  for (std::size_t i = 0; i < clusters.size(); ++i) {
    const Cluster& cluster = clusters[i];
    Outcome& outcome = outcomes[momenta.size()];
    outcome.parent = &cluster;
    outcome.popped = outcomes[i].popped;
    const auto drawn = masses_.draw(cluster, outcome.popped.flavour, masses[i], random);
    if (settle(outcome, drawn, selector, random) || draw_until_it_fits(outcome, selector, random)) {
      momenta.add(
          {cluster.p, cluster.forward, cluster.mass, outcome.parts[0].mass, outcome.parts[1].mass});
    } else {
      results.abandoned.push_back(cluster);
    }
  }
  momenta.apply(random, [pt_per_log = pt_per_log_](const Division& parent, OldRandom& own) {
    return divide_momentum(parent, pt_per_log, own);
  });

  for (std::size_t i = 0; i < momenta.size(); ++i) {
    const Cluster& parent = *outcomes[i].parent;
    const auto add = [&](const Part& part, const ChosenHadron& kind, ClusterEnd triplet,
                         ClusterEnd antitriplet) {
      const Index index = add_product(event, kind.id, part.p, kind.mass, parent.index);
      if (kind.id == pdg::cluster)
        results.parts.emplace_back() = {part.p, part.forward, kind.mass,
                                        index,  triplet,      antitriplet};
    };
    const Parts parts = momenta[i];
    add(parts.first, outcomes[i].parts[0], parent.triplet, outcomes[i].popped);
    add(parts.second, outcomes[i].parts[1], outcomes[i].popped, parent.antitriplet);
  }
}

}  // namespace qtilde
