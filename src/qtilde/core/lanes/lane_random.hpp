// Random numbers for lanes (docs/performance.md#lanes).
#pragma once

#include <cstdint>

#include "qtilde/core/event_job.hpp"
#include "qtilde/core/kinematics.hpp"
#include "qtilde/core/lanes/lane_math.hpp"

namespace qtilde {

/// The state of one item's own generator. It comes from the event's stream, so what the item draws
/// does not depend on those beside it.
struct Seed {
  std::uint32_t low;
  std::uint32_t high;

  template <class Source>
  static Seed from(Source& random) {
    return std::bit_cast<Seed>(random.bits());
  }
};

/// In each lane, xoroshiro64* (Blackman and Vigna, arXiv:1805.01407).
template <std::size_t n>
struct LaneRandom {
  using Words = Lanes<std::uint32_t, n>;
  Words low;
  Words high;

  Words bits() {
    const Words result = low * 0x9e3779bb;
    high = high ^ low;
    low = (low << 26 | low >> 6) ^ high ^ high << 9;
    high = high << 13 | high >> 19;
    return result;
  }

  /// Flat in the open interval (0, 1), with 23 bits.
  Floats<n> flat() { return Floats<n>((bits() >> 8 | 1).template as<std::int32_t>()) * 0x1p-24; }
  Floats<n> exponential() { return -math::log(flat()); }

  /// Drawn in single precision, and put on the unit circle in double.
  BasicAzimuth<Doubles<n>> azimuth() {
    const auto rough = math::turn(flat() - 0.5);
    const Doubles<n> cos(rough.cos);
    const Doubles<n> sin(rough.sin);
    const Doubles<n> factor = 1.5 - 0.5 * (square(cos) + square(sin));
    return {factor * cos, factor * sin};
  }

  /// An isotropic unit vector.
  BasicVec3<Doubles<n>> direction() {
    const Doubles<n> cos_theta(2 * flat() - 1);
    return qtilde::direction(cos_theta, azimuth());
  }
};

}  // namespace qtilde
