#include "qtilde/hadron/light_singlets.hpp"

#include <algorithm>
#include <vector>

#include "qtilde/core/kinematics.hpp"

namespace qtilde {
namespace {

/// What descends from `ancestor`, apart from the partons and their own forebears.
std::vector<Index> relatives_of(const Event& event, std::span<const Index> partons,
                                Index ancestor) {
  std::vector<bool> own(event.particles.size());
  for (Index i : partons) {
    for (; i > ancestor; i = event[i].mother) own[static_cast<std::size_t>(i)] = true;
  }
  std::vector<bool> descends(event.particles.size());
  descends[static_cast<std::size_t>(ancestor)] = true;
  std::vector<Index> relatives;
  for (Index i = ancestor + 1; i < event.size(); ++i) {
    const Index mother = event[i].mother;
    if (mother == no_particle || !descends[static_cast<std::size_t>(mother)]) continue;
    descends[static_cast<std::size_t>(i)] = true;
    if (!own[static_cast<std::size_t>(i)]) relatives.push_back(i);
  }
  return relatives;
}

/// The resonance that a particle comes from, or the first of the two that collide.
Index maker_of(const Event& event, Index i) {
  const auto is_maker = [](Status status) {
    return status == Status::boson || status == Status::incoming || status == Status::beam;
  };
  i = event[i].mother;
  while (i != no_particle && !is_maker(event[i].status)) i = event[i].mother;
  return i;
}

std::optional<ChosenHadron> hadron_below(double room, const Cluster& cluster,
                                         const HadronSelector& selector, Random& random) {
  constexpr int max_trials = 1000;
  for (int trial = 0; trial < max_trials; ++trial) {
    const ChosenHadron hadron = selector.single(cluster, random);
    if (hadron.id != pdg::cluster && hadron.mass < room) return hadron;
  }
  return std::nullopt;
}

/// Boosts the relatives, whose final ones have the momentum `rest`, along their direction in the
/// frame of `total`, until what they leave has the mass `mass`. Returns that momentum.
Vec4 recoil(Event& event, std::span<const Index> relatives, const Vec4& rest, const Vec4& total,
            double mass) {
  const RestFrame frame(total);
  const Vec4 before = frame.to_rest(rest);
  const Vec3 axis = unit(before.vec());
  const double momentum = decay_momentum(total.m(), mass, before.m());
  const Vec4 after = on_shell(momentum * axis, before.m());
  const double factor = (after.e + momentum) / (before.e + dot(before.vec(), axis));
  const auto boosted = [&](const Vec4& p) {
    const Vec4 v = frame.to_rest(p);
    const double along = dot(v.vec(), axis);
    const double plus = (v.e + along) * factor;
    const double minus = (v.e - along) / factor;
    return frame.to_lab(
        with_energy(v.vec() + ((plus - minus) / 2 - along) * axis, (plus + minus) / 2));
  };
  for (const Index i : relatives) event[i].p = boosted(event[i].p);
  return total - boosted(rest);
}

void add_hadron_and_photon(Event& event, Index cluster, const ChosenHadron& hadron,
                           Random& random) {
  const Vec4 total = event[cluster].p;
  const double mass = event[cluster].mass;
  const Vec4 photon =
      RestFrame(total, mass)
          .to_lab(decay_momentum(mass, hadron.mass, 0) * with_energy(random.direction(), 1));
  add_product(event, hadron.id, total - photon, hadron.mass, cluster);
  add_product(event, pdg::photon, photon, 0, cluster);
}

}  // namespace

std::optional<Cluster> whole_cluster(const Event& event, std::span<const Index> partons,
                                     Random& random) {
  // Many partons can be soft and yet heavy together, and one cluster would lose their directions.
  constexpr std::size_t most_partons = 6;
  const auto is_end = [&](Index i) { return event[i].id != pdg::gluon; };
  if (partons.size() > most_partons || std::ranges::count_if(partons, is_end) > 2)
    return std::nullopt;
  const ClusterEnd popped{light_flavour(0, random.flat()), EndSource::vacuum};
  Cluster cluster{.triplet = popped, .antitriplet = popped};
  Vec4 leading = event[partons.front()].p;
  for (const Index i : partons) {
    const Particle& parton = event[i];
    cluster.p += parton.p;
    if (!is_end(i)) continue;
    const auto flavour = end_flavour(parton.id);
    if (!flavour) return std::nullopt;
    ClusterEnd& end = parton.colour != 0 ? cluster.triplet : cluster.antitriplet;
    end = ClusterEnd{*flavour, EndSource::shower};
    if (parton.colour != 0) leading = parton.p;
  }
  cluster.mass = cluster.p.m();
  if (cluster.mass == 0) return cluster;
  const RestFrame frame(cluster.p, cluster.mass);
  cluster.forward =
      frame.to_lab((cluster.mass / 2) * with_energy(unit(frame.to_rest(leading).vec()), 1));
  return cluster;
}

// A vertex has at most two mothers, so the partons join one at a time.
Index add_whole_cluster(Event& event, std::span<const Index> partons) {
  for (const Index parton : partons) event[parton].status = Status::hadronized;
  Index joined = partons.front();
  for (const Index parton : partons.subspan(1)) {
    const Vec4 p = event[joined].p + event[parton].p;
    joined = add_product(event, pdg::cluster, p, p.m(), std::min(joined, parton),
                         std::max(joined, parton));
  }
  return joined;
}

bool make_single_hadron(Event& event, std::span<const Index> partons, const Cluster& cluster,
                        const HadronSelector& selector, Random& random) {
  for (Index maker = maker_of(event, partons.front()); maker != no_particle;
       maker = event[maker].status == Status::boson ? maker_of(event, maker) : no_particle) {
    const std::vector<Index> relatives = relatives_of(event, partons, maker);
    Vec4 rest;
    for (const Index i : relatives) {
      if (event[i].status == Status::final) rest += event[i].p;
    }
    const Vec4 total = cluster.p + rest;
    const auto hadron = hadron_below(total.m() - rest.m(), cluster, selector, random);
    if (!hadron) continue;
    const Index whole = add_whole_cluster(event, partons);
    if (relatives.empty()) {
      add_hadron_and_photon(event, whole, *hadron, random);
    } else {
      const Vec4 p = recoil(event, relatives, rest, total, hadron->mass);
      add_product(event, hadron->id, p, hadron->mass, whole);
    }
    return true;
  }
  return false;
}

}  // namespace qtilde
