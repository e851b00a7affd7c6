#include "qtilde/hadron/baryon_reconnection.hpp"

#include <algorithm>
#include <bit>
#include <cmath>
#include <limits>

#include "qtilde/core/lanes/instruction_set.hpp"

namespace qtilde {
namespace {

/// A line whose pT is above this times its mass is in a jet, and has left the others behind.
constexpr double jet_boost = 3;
/// A c or b is slow, and so finds its partners over this much more of mass.
constexpr double heavy_reach = 3;

/// Three quarks, or three antiquarks, of which the first two would form the diquark.
using Baryon = std::array<Constituent, 3>;

/// Puts the two light ones with the least M − m₁ − m₂ first, and returns that.
double order_by_excess(Baryon& quarks, const Event& event) {
  double least = std::numeric_limits<double>::infinity();
  std::size_t odd = 2;
  for (std::size_t k = 0; k < 3; ++k) {
    const Constituent& first = quarks[(k + 1) % 3];
    const Constituent& second = quarks[(k + 2) % 3];
    if (is_heavy(first.end.flavour) || is_heavy(second.end.flavour)) continue;
    const Particle& a = event[first.index];
    const Particle& b = event[second.index];
    const double excess =
        std::sqrt(square(a.mass) + square(b.mass) + 2 * dot(a.p, b.p)) - a.mass - b.mass;
    if (excess < least) {
      least = excess;
      odd = k;
    }
  }
  std::swap(quarks[odd], quarks[2]);
  return least;
}

/// A u and a d have spin 0 or 1 at equal odds. `sign` is −1 for antiquarks.
Constituent add_diquark(Event& event, const Baryon& quarks, int sign, QuickRandom& random) {
  const EndFlavour flavour =
      diquark_of(quarks[0].end.flavour, quarks[1].end.flavour, /*spin_0=*/random.coin());
  const auto [first, second] = std::minmax(quarks[0].index, quarks[1].index);
  const Vec4 p = event[first].p + event[second].p;
  const double mass = std::max(p.m(), event[first].mass + event[second].mass);
  const Index index = add_product(event, sign * pdg_number(flavour), p, mass, first, second);
  event[index].status = Status::constituent;
  return {index, 0, {flavour, EndSource::vacuum}};
}

}  // namespace

void BaryonReconnection::reconnect(Event& event, std::vector<Constituent>& triplets,
                                   std::vector<Constituent>& antitriplets,
                                   const Surroundings& surroundings, QuickRandom& random,
                                   const ColourLines& lines) {
  classify(event, triplets, antitriplets, lines);
  const auto count = static_cast<std::uint32_t>(triplets.size());
  visitors_.clear();
  for (std::uint32_t i = 0; i < count; ++i) {
    const bool heavy = kinds_[i] == Kind::heavy_quark || kinds_[i] == Kind::heavy_antiquark;
    if (heavy && random.flat() < surroundings.heavy_reconnection) visitors_.add(i);
  }
  // From either end, so that neither beam has the first choice.
  const bool forwards = random.coin();
  for (std::uint32_t k = 0; k < count; ++k) {
    const std::uint32_t i = forwards ? k : count - 1 - k;
    visitors_.add_if(random.flat() < static_cast<double>(kinds_[i] == Kind::light) *
                                         surroundings.baryon_reconnection,
                     i);
  }

  for (const std::size_t visitor : visitors_) {
    if (kinds_[visitor] == Kind::used) continue;
    const std::optional<Triple> triple =
        neighbours(visitor, event[triplets[visitor].index].origin, lines);
    if (!triple) continue;
    const auto [i, j, k] = *triple;
    Baryon quarks{triplets[i], triplets[j], triplets[k]};
    Baryon antiquarks{antitriplets[i], antitriplets[j], antitriplets[k]};
    const double most = surroundings.baryon_excess * (kinds_[i] == Kind::light ? 1 : heavy_reach);
    if (!(order_by_excess(quarks, event) < most && order_by_excess(antiquarks, event) < most))
      continue;
    triplets[i] = quarks[2];
    antitriplets[i] = add_diquark(event, quarks, 1, random);
    triplets[j] = add_diquark(event, antiquarks, -1, random);
    antitriplets[j] = antiquarks[2];
    triplets[k].index = antitriplets[k].index = no_particle;
    for (const std::size_t line : *triple) {
      kinds_[line] = Kind::used;
      light_origins_[line] = -1;
    }
  }
  const auto is_gone = [](const Constituent& one) { return one.index == no_particle; };
  std::erase_if(triplets, is_gone);
  std::erase_if(antitriplets, is_gone);
}

void BaryonReconnection::classify(const Event& event, std::span<const Constituent> triplets,
                                  std::span<const Constituent> antitriplets,
                                  const ColourLines& lines) {
  const std::size_t count = triplets.size();
  Queue<float>& room_for_pt2 = distances_;
  room_for_pt2.resize(count);
  in_lanes([&]<std::size_t n>(Width<n>) {
    for (std::size_t first = 0; first < count; first += n) {
      const auto quark = lines.triplets.load<n>(first);
      const auto antiquark = lines.antitriplets.load<n>(first);
      const Floats<n> pt2 = square(quark.x + antiquark.x) + square(quark.y + antiquark.y);
      (square(jet_boost) * quark.pair_mass2(antiquark) - pt2).store(&room_for_pt2[first]);
    }
  });
  kinds_.resize(count);
  light_origins_.resize(count + LineEnds::margin);
  for (std::size_t i = 0; i < count; ++i) {
    const EndFlavour heavier = std::max(triplets[i].end.flavour, antitriplets[i].end.flavour);
    const bool is_spared = is_diquark(heavier) || room_for_pt2[i] < 0;
    Kind kind = is_spared ? Kind::spared : Kind::light;
    if (is_heavy(heavier) && !is_spared) [[unlikely]] {
      kind = heavier == triplets[i].end.flavour ? Kind::heavy_quark : Kind::heavy_antiquark;
    }
    kinds_[i] = kind;
    light_origins_[i] =
        event[triplets[i].index].origin | -static_cast<std::int32_t>(kind != Kind::light);
  }
}

// Between light lines, the distance is M²(q, q′) M²(q̄, q̄′) / M⁴(q′, q̄′). A heavy quark seeks the
// light ones that move most like itself, and is rare enough to look at all lines.
std::optional<BaryonReconnection::Triple> BaryonReconnection::neighbours(std::size_t visitor,
                                                                         std::int32_t origin,
                                                                         const ColourLines& lines) {
  constexpr float out_of_reach = std::numeric_limits<float>::infinity();
  const Kind kind = kinds_[visitor];
  const std::size_t window = kind == Kind::light ? 17 : kinds_.size();
  const std::size_t end = std::min(kinds_.size(), std::max(visitor + window / 2 + 1, window));
  const std::size_t first = end - std::min(end, window);
  distances_.resize(end - first);
  in_lanes([&]<std::size_t n>(Width<n>) {
    const auto own_quark = lines.triplets.spread<n>(visitor);
    const auto own_antiquark = lines.antitriplets.spread<n>(visitor);
    for (std::size_t k = first; k < end; k += n) {
      const auto quark = lines.triplets.load<n>(k);
      const auto antiquark = lines.antitriplets.load<n>(k);
      const Floats<n> distance =
          kind == Kind::light ? own_quark.pair_mass2(quark) * own_antiquark.pair_mass2(antiquark) /
                                    square(quark.pair_mass2(antiquark))
                              : (kind == Kind::heavy_quark ? own_quark.twice_dot(quark)
                                                           : own_antiquark.twice_dot(antiquark));
      select(Lanes<std::int32_t, n>::load(&light_origins_[k]) == origin, distance, out_of_reach)
          .store(&distances_[k - first]);
    }
  });
  distances_[visitor - first] = out_of_reach;

  // The bits of a positive float rise with it, so they can carry the place along.
  const auto key_of = [](float distance, std::size_t k) {
    return std::uint64_t{std::bit_cast<std::uint32_t>(distance)} << 32 | k;
  };
  std::uint64_t nearest = key_of(out_of_reach, 0);
  std::uint64_t next = nearest;
  for (std::size_t k = first; k < end; ++k) {
    const std::uint64_t key = key_of(distances_[k - first], k);
    next = std::min(next, std::max(nearest, key));
    nearest = std::min(nearest, key);
  }
  if (next == key_of(out_of_reach, 0)) return std::nullopt;
  return Triple{visitor, static_cast<std::uint32_t>(nearest), static_cast<std::uint32_t>(next)};
}

}  // namespace qtilde
