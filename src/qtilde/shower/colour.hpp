// Colour flow in the limit of many colours.
#pragma once

#include <cstdint>

#include "qtilde/core/event.hpp"
#include "qtilde/core/pdg.hpp"
#include "qtilde/core/random.hpp"

namespace qtilde {

/// One of a parton's two colour tags.
enum class Side : std::uint8_t { colour, anticolour };

constexpr Side opposite(Side side) {
  return side == Side::colour ? Side::anticolour : Side::colour;
}
constexpr Side side_of_quark(int id) { return id > 0 ? Side::colour : Side::anticolour; }

/// A quark's one side, or either of a gluon's.
inline Side radiating_side(int id, Random& random) {
  return side_of_quark(id == pdg::gluon ? static_cast<int>(random.coin()) : id);
}

/// A pair of values, one for each side.
template <class Value>
struct BySide {
  Value colour{};
  Value anticolour{};

  Value& operator[](Side side) { return side == Side::colour ? colour : anticolour; }
  const Value& operator[](Side side) const { return side == Side::colour ? colour : anticolour; }
};

/// A flavour with its colour tags.
struct Parton {
  int id = 0;
  BySide<Colour> tags{};
};

inline Parton parton_of(const Particle& particle) {
  return {particle.id, {particle.colour, particle.anticolour}};
}

/// A triplet's one side, or either of an octet's.
template <class Source>
Side radiating_side(const Parton& parton, Source& random) {
  const int lean = 2 * (static_cast<int>(parton.tags.colour == 0) -
                        static_cast<int>(parton.tags.anticolour == 0));
  return static_cast<Side>(lean + static_cast<int>(random.coin()) > 0);
}

/// The parton of the hard event at the other end of a colour line.
Index colour_partner(const Event& hard, Index parton, Side side);

/// The q̃² at which a parton starts, given its colour partner (hep-ph/0310083, section 3).
double starting_scale2(const Particle& parton, const Particle& partner);

/// The same where the partner is the coloured resonance that the parton comes from.
double starting_scale2_in_decay(const Particle& parton, const Particle& mother);

/// A gluon's squared transverse momentum between its two partners, s₁s₂/s (Gustafson and
/// Pettersson, Nucl. Phys. B 306 (1988) 746).
double dipole_pt2(const Event& hard, Index gluon);
double dipole_pt2(const Vec4& a, const Vec4& gluon, const Vec4& b);

}  // namespace qtilde
