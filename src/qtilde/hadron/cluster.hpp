// A cluster and its two ends (docs/hadronization.md#clusters).
#pragma once

#include <algorithm>
#include <array>
#include <cmath>
#include <cstdint>

#include "qtilde/core/event.hpp"
#include "qtilde/core/event_job.hpp"
#include "qtilde/core/pdg.hpp"
#include "qtilde/hadron/flavours.hpp"

namespace qtilde {

/// Where the parton at a cluster's end comes from.
enum class EndSource : std::uint8_t {
  vacuum,   ///< a gluon's forced splitting, a fission, or a decay's spectator diquark
  shower,   ///< a quark that entered hadronization: its hadron remembers its direction
  remnant,  ///< a beam's diquark
};

struct ClusterEnd {
  EndFlavour flavour = EndFlavour::d;
  EndSource source = EndSource::vacuum;
};

/// A colour singlet of two partons.
struct Cluster {
  Vec4 p{};
  /// The light-like vector that is (M/2)(n, 1) in the rest frame, where the triplet end moves
  /// along n. With p − forward it spans the cluster's axis, so that a fission needs no boost.
  Vec4 forward{};
  double mass = 0;
  Index index = no_particle;  ///< in the event
  ClusterEnd triplet{};
  ClusterEnd antitriplet{};
  EventJob* job = nullptr;  ///< of its event

  /// Whether either end is of this kind. A sum needs no branch.
  bool has(EndSource source) const {
    return static_cast<int>(triplet.source == source) +
               static_cast<int>(antitriplet.source == source) >
           0;
  }
};

/// Values for an end that is no quark of the shower, and for the shower's light quarks, c and b.
template <class Value>
using PerLeadingEnd = std::array<Value, 4>;

/// The place of an end among such values.
inline std::size_t leading_end(const ClusterEnd& end) {
  constexpr std::array<std::uint8_t, end_flavours.size()> places{1, 1, 1, 2, 3};  // 0 for diquarks
  return static_cast<std::size_t>(end.source == EndSource::shower) *
         places[static_cast<std::size_t>(end.flavour)];
}

/// That of the shower's heavier quark, if a cluster has two.
inline std::size_t leading_end(const Cluster& cluster) {
  return std::max(leading_end(cluster.triplet), leading_end(cluster.antitriplet));
}

/// sinh²y with the sign of the rapidity y along z. Unlike p⁺/p⁻, it keeps its digits near the
/// beams.
inline float rapidity_key(const Vec4& p, double mass2) {
  return static_cast<float>(p.z * std::abs(p.z) / (p.x * p.x + p.y * p.y + mass2));
}

/// Writes a particle into the event, as a child of one or two particles.
[[gnu::always_inline]] inline Index add_product(Event& event, int id, const Vec4& p, double mass,
                                                Index mother, Index second_mother = no_particle) {
  const Index index = event.size();
  const std::int32_t origin = event[mother].origin;
  // Filled in place: copying a struct that was just written field by field stalls the processor.
  Particle& product = event.particles.emplace_back();
  product.p = p;
  product.mass = mass;
  product.id = id;
  product.mother = mother;
  product.origin = origin;
  product.status = id == pdg::cluster ? Status::cluster : Status::final;
  product.second_mother = second_mother;
  return index;
}

}  // namespace qtilde
