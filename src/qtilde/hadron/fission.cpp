#include "qtilde/hadron/fission.hpp"

#include <algorithm>
#include <numbers>

#include "qtilde/core/lanes/groups.hpp"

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

// One generation at a time. Each fission uses up mass, so this ends.
void ClusterFission::split(Queues& queues, const HadronSelector& selector) const {
  while (!queues.heavy.empty()) {
    queues.splitting.swap(queues.heavy);
    queues.heavy.clear();
    choose_parts(queues, selector);
    divide_momenta(queues.splitting);
    add_parts(queues);
  }
}

inline ClusterEnd ClusterFission::draw_popped(const Cluster& cluster) const {
  QuickRandom& random = cluster.job->quick;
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

inline bool ClusterFission::settle(Fission& fission, const HadronSelector& selector) const {
  const Cluster& parent = fission.parent;
  const auto settled = [&](double mass, const ClusterEnd& end, EndFlavour triplet,
                           EndFlavour antitriplet) {
    const double single =
        end.source != EndSource::remnant ? single_mass_[end.flavour][fission.popped.flavour] : 0;
    if (mass > std::max(single, selector.threshold(triplet, antitriplet)))
      return ChosenHadron{pdg::cluster, mass};
    return selector.single(triplet, antitriplet, mass, parent.job->random);
  };
  const auto [first, second] = fission.string.masses;
  fission.kinds = {
      settled(first, parent.triplet, parent.triplet.flavour, fission.popped.flavour),
      settled(second, parent.antitriplet, fission.popped.flavour, parent.antitriplet.flavour)};
  return fission.kinds[0].mass + fission.kinds[1].mass < parent.mass;
}

void ClusterFission::choose_parts(Queues& queues, const HadronSelector& selector) const {
  for (Fission& fission : queues.splitting) {
    fission.is_abandoned = false;
    fission.seed = Seed::from(fission.parent.job->quick);
  }
  Queue<Fission*>& unsettled = list_all(queues.splitting, queues.unsettled);
  constexpr int max_trials = 100;
  for (int trial = 0; trial < max_trials && !unsettled.empty(); ++trial) {
    queues.breaks.clear();
    for (Fission* fission : unsettled) {
      fission->popped = draw_popped(fission->parent);
      masses_.begin(fission->parent, fission->popped.flavour, *fission->parent.job, fission->string,
                    queues.breaks);
    }
    FissionMasses::finish(queues.breaks);
    unsettled.keep_if([&](Fission* fission) { return !settle(*fission, selector); });
  }
  for (Fission* fission : unsettled) {
    fission->is_abandoned = true;
    fission->kinds[0].mass = fission->kinds[1].mass =
        fission->parent.mass / 4;  // for the lanes to work on
  }
}

// The parts get fractions of the parent's two light-like vectors, and opposite pT. The parent's own
// partons keep their directions.
void ClusterFission::divide_momenta(Queue<Fission>& fissions) const {
  for_each_group(fissions, [pt_per_log = pt_per_log_](auto group) {
    const auto p = group.load([](const Fission& one) -> auto& { return one.parent.p; });
    const auto forward = group.load([](const Fission& one) -> auto& { return one.parent.forward; });
    const auto mass = group.load([](const Fission& one) -> auto& { return one.parent.mass; });
    const auto inverse = 1 / square(mass);
    const auto r1 =
        square(group.load([](const Fission& one) -> auto& { return one.kinds[0].mass; })) * inverse;
    const auto r2 =
        square(group.load([](const Fission& one) -> auto& { return one.kinds[1].mass; })) * inverse;
    auto random = group.random();

    // In units of M², a Gaussian pT² that saturates at the parts' p*².
    const auto most = 0.25 * max(square(1 - r1 - r2) - 4 * r1 * r2, 0);
    const auto drawn =
        to_double(square(pt_per_log * math::log(to_float(mass))) * random.exponential()) * inverse;
    const auto t = drawn * most / (drawn + most + 1e-300);
    const auto root = 2 * sqrt(max(most - t, 0));
    const auto forward1 = 0.5 * (1 + r1 - r2 + root);
    const auto backward2 = 0.5 * (1 - r1 + r2 + root);
    const auto backward = p - forward;

    // A vector with k² = −pT² that is transverse to the cluster's momentum and to its axis.
    const auto axes = axes_around(unit(forward.vec()));
    const auto phi = random.azimuth();
    const auto k = (sqrt(t) * mass) * (phi.cos * axes.x + phi.sin * axes.y);
    const auto pt = with_energy(k, 0) + (2 * dot(k, p.vec()) * inverse) * forward;

    // The small fractions follow from the masses; as differences they would lose their digits.
    const auto first = forward1 * forward + ((r1 + t) / forward1) * backward + pt;
    const auto second = ((r2 + t) / backward2) * forward + backward2 * backward - pt;
    using Moved = Part<std::remove_const_t<decltype(t)>>;
    group.store([](Fission& one) -> auto& { return one.parts[0]; },
                Moved{first, (forward1 * r1 / (r1 + t)) * forward});
    group.store([](Fission& one) -> auto& { return one.parts[1]; },
                Moved{second, second - (backward2 * r2 / (r2 + t)) * backward});
  });
}

[[gnu::flatten]] void ClusterFission::add_parts(Queues& queues) const {
  for (const Fission& fission : queues.splitting) {
    const Cluster& parent = fission.parent;
    if (fission.is_abandoned) [[unlikely]] {
      parent.job->tally->add(Count::fissions_abandoned);
      queues.decaying.add().cluster = parent;
      continue;
    }
    const auto add = [&](std::size_t k, ClusterEnd triplet, ClusterEnd antitriplet) {
      const auto [id, mass] = fission.kinds[k];
      const auto& [p, forward] = fission.parts[k];
      const Index index = add_product(*parent.job->event, id, p, mass, parent.index);
      if (id == pdg::cluster)
        place_for(mass, triplet, antitriplet, /*primary=*/false, queues) = {
            p, forward, mass, index, triplet, antitriplet, parent.job};
    };
    add(0, parent.triplet, fission.popped);
    add(1, fission.popped, parent.antitriplet);
  }
}

}  // namespace qtilde
