#include "qtilde/hadron/light_clusters.hpp"

#include <algorithm>
#include <cstdint>
#include <limits>
#include <span>

#include "qtilde/core/kinematics.hpp"

namespace qtilde {
namespace {

bool is_hadron(const Cluster& cluster) { return cluster.index == no_particle; }

/// Writes what a cluster has become. A hadron is left without an index.
void replace_cluster(Event& event, Cluster& cluster, const ChosenHadron& product, const Vec4& p,
                     std::pair<Index, Index> mothers) {
  const Index index =
      add_product(event, product.id, p, product.mass, mothers.first, mothers.second);
  const Vec3 axis = unit(RestFrame(cluster.p, cluster.mass).to_rest(cluster.forward).vec());
  cluster.forward = RestFrame(p, product.mass).to_lab((product.mass / 2) * with_energy(axis, 1));
  cluster.p = p;
  cluster.mass = product.mass;
  cluster.index = product.id == pdg::cluster ? index : no_particle;
}

void trade_momentum(Event& event, Cluster& a, const ChosenHadron& new_a, Cluster& b,
                    const ChosenHadron& new_b) {
  const Vec4 total = a.p + b.p;
  const double mass = total.m();
  const RestFrame frame(total, mass);
  const Vec3 momentum =
      decay_momentum(mass, new_a.mass, new_b.mass) * unit(frame.to_rest(a.p).vec());
  const Vec4 p = frame.to_lab(on_shell(momentum, new_a.mass));
  const std::pair<Index, Index> mothers = std::minmax(a.index, b.index);
  replace_cluster(event, a, new_a, p, mothers);
  replace_cluster(event, b, new_b, total - p, mothers);
}

/// Whether a partner may give up mass to make room for the hadron.
enum class PartnerMass : std::uint8_t { kept, lowered };

/// What a partner becomes, if it can have at most the mass `room`.
ChosenHadron recoiling_product(Cluster partner, double room, PartnerMass policy,
                               std::size_t clusters_left, const HadronSelector& selector,
                               Random& random) {
  constexpr double headroom = 1e-3;  // GeV
  const bool lower = policy == PartnerMass::lowered && partner.mass >= room;
  if (lower) partner.mass = room - headroom;
  // The last two must settle together, as nothing would be left to trade with.
  const bool settles = (lower || clusters_left == 2) && selector.too_light(partner);
  return settles ? selector.single(partner, random) : ChosenHadron{pdg::cluster, partner.mass};
}

/// One attempt, with one choice of hadron. Returns the number of clusters that became hadrons.
std::size_t settle_cluster(Event& event, Cluster& light, std::span<Cluster> partners,
                           std::size_t left, PartnerMass policy, const HadronSelector& selector,
                           Random& random) {
  const ChosenHadron hadron = selector.single(light, random);
  Cluster* partner = nullptr;
  ChosenHadron recoiler;
  double least_room = std::numeric_limits<double>::infinity();
  for (Cluster& other : partners) {
    const double room = (light.p + other.p).m() - hadron.mass;
    if (&other == &light || is_hadron(other) || room >= least_room) continue;
    const ChosenHadron product = recoiling_product(other, room, policy, left, selector, random);
    if (product.mass < room) {
      least_room = room;
      partner = &other;
      recoiler = product;
    }
  }
  if (partner == nullptr) return 0;
  trade_momentum(event, light, hadron, *partner, recoiler);
  return static_cast<std::size_t>(is_hadron(light)) + static_cast<std::size_t>(is_hadron(*partner));
}

}  // namespace

bool settle_light_clusters(Event& event, Queue<Cluster>& clusters, const HadronSelector& selector,
                           Random& random) {
  const auto is_light = [&](const Cluster& cluster) {
    return !is_hadron(cluster) && selector.too_light(cluster);
  };
  if (std::ranges::none_of(clusters, is_light)) return true;
  // Among many, a partner is first sought within this many places in rapidity.
  constexpr std::size_t reach = 12;
  if (clusters.size() > reach + 1) {
    std::ranges::sort(clusters, {}, [](const Cluster& c) {
      return std::pair{rapidity_key(c.p, square(c.mass)), c.index};
    });
  }
  // A heavy choice of hadron may not fit where a lighter one does.
  constexpr int max_failures = 64;
  std::size_t left = clusters.size();
  for (std::size_t i = 0; i < clusters.size(); ++i) {
    for (int failures = 0; is_light(clusters[i]); ++failures) {
      if (left == 1 || failures == max_failures) return false;
      std::span<Cluster> partners(clusters);
      if (failures == 0)
        partners = partners.first(std::min(partners.size(), i + reach + 1))
                       .subspan(i - std::min(i, reach));
      const PartnerMass policy = failures <= 1 ? PartnerMass::kept : PartnerMass::lowered;
      left -= settle_cluster(event, clusters[i], partners, left, policy, selector, random);
    }
  }
  clusters.keep_if([](const Cluster& cluster) { return !is_hadron(cluster); });
  return true;
}

}  // namespace qtilde
