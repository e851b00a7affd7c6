// The flat event record. Momenta are in GeV, positions in mm and weights in pb.
#pragma once

#include <array>
#include <cassert>
#include <cstddef>
#include <cstdint>
#include <optional>
#include <vector>

#include "qtilde/core/vectors.hpp"

namespace qtilde {

/// The values are the status codes of HepMC3 files.
enum class Status : std::uint8_t {
  final = 1,
  decayed = 2,  ///< a hadron or tau
  beam = 4,
  pileup_beam = 11,     ///< a proton of a further collision, where one record holds them all
  incoming = 21,        ///< a parton that enters the hard process, on its mass shell
  boson = 22,           ///< a resonance of the hard process
  outgoing = 23,        ///< a parton or lepton that leaves the hard process, before it radiates
  extra_incoming = 31,  ///< a parton that enters a scatter of the underlying event
  extra_outgoing = 33,  ///< one that leaves it, before it radiates
  spacelike = 41,       ///< a parton on the way from a beam to the hard process
  timelike = 51,        ///< a shower parton that branches
  hadronized = 52,      ///< a parton that enters hadronization
  remnant = 61,         ///< what a beam has left, before it is resolved into partons
  constituent = 71,     ///< a quark or diquark at its constituent mass
  gluon_half = 72,      ///< the colour or anticolour of a gluon that has split for hadronization
  cluster = 81,
};

/// The index of a particle in its event.
using Index = std::int32_t;
inline constexpr Index no_particle = -1;

/// A colour line; 0 is none. They count as in Les Houches files.
using Colour = std::uint16_t;
inline constexpr Colour first_colour_line = 501;

struct Particle {
  Vec4 p{};
  double mass = 0;  ///< negative for a space-like momentum: −√(−p²)
  int id = 0;       ///< PDG number
  Status status = Status::final;
  std::int8_t helicity = 0;  ///< ±1, or 0 if unknown
  Index mother = no_particle;
  Index second_mother = no_particle;
  Colour colour = 0;
  Colour anticolour = 0;
  std::int32_t origin = 0;  ///< where it was made: an index into Event::positions
};

constexpr bool is_coloured(const Particle& particle) {
  return (particle.colour | particle.anticolour) != 0;
}
constexpr bool is_octet(const Particle& particle) {
  return particle.colour != 0 && particle.anticolour != 0;
}

/// The incoming partons of a hadron collision.
struct PdfInfo {
  int id1 = 0;
  int id2 = 0;
  double x1 = 0;
  double x2 = 0;
  double scale = 0;
  double xf1 = 0;
  double xf2 = 0;
};

/// The values are the process codes of Pythia.
enum class InelasticClass : std::uint8_t {
  none = 0,  ///< the event has a hard process
  non_diffractive = 101,
  first_dissociates = 103,  ///< single diffraction of the beam along +z
  second_dissociates = 104,
  double_diffractive = 105,
};

/// Of an event in a merged sample.
struct MergingInfo {
  int partons = 0;  ///< its multiplicity: the light partons of the matrix element, at Born level
  /// The kT distances √d, in GeV, at which the shower has 1, 2, 3 and 4 jets; 0 if it never has.
  std::array<float, 4> jet_scales{};
};

/// What the hard process says of an event.
struct EventInfo {
  std::uint64_t number = 0;  ///< counts from 0 over the whole run
  double weight = 0;         ///< signed; its mean over events is the cross-section
  double scale = 0;          ///< the shower's limit on pT
  double alpha_s = 0;
  double alpha_em = 0;
  std::optional<PdfInfo> pdf{};
  /// Three times the charge of a file's particles whose numbers do not tell it.
  int unknown_charge = 0;
  Index signal = no_particle;  ///< the particle that took a decay file's chain
  /// With MC@NLO, whether the hard event has the real emission (H) or is of Born form (S).
  std::optional<bool> is_h_event{};
  int process_id = 1;  ///< its place among the run's processes, or a file's IDPRUP
  InelasticClass inelastic_class = InelasticClass::none;
  std::optional<MergingInfo> merging{};
  /// By beam: whether the hadron stays whole, as it has only emitted a photon.
  std::array<bool, 2> is_elastic{};
  /// The hard event is the whole collision, so the beams have no shower and leave no remnants.
  bool is_exclusive = false;
  /// Three times the baryon number of a file's event that lists no incoming particles.
  int unknown_baryons = 0;
};

/// The proper time, in mm, after which a particle is to decay.
struct Lifetime {
  Index particle = no_particle;
  double time = 0;
};

/// One collision of two particles. ScatterView, in scatter.hpp, finds its products.
struct Scattering {
  /// By beam. They are the beams themselves where those collide whole.
  std::array<Index, 2> incoming{no_particle, no_particle};
  double scale = 0;  ///< its shower's limit on pT
};

/// What has become of a beam.
struct BeamShare {
  std::vector<Index>
      taken{};  ///< the partons for its scatters, in their order; none if it collides whole
  Index remnant = no_particle;  ///< what holds the rest, once there is one
};

/// One event with its history. The two beams come first, and mothers precede their children. The
/// children of a particle are adjacent and share their mothers and origin: they form one vertex.
/// A record is reused from event to event, and allocates only when it has to grow.
struct Event {
  EventInfo info;
  std::vector<double> variations;  ///< further weights, in the order of the run's weight names
  std::vector<Particle> particles;
  std::vector<Vec4> positions{Vec4{}};  ///< the first is the collision point
  Colour last_colour = first_colour_line - 1;
  std::vector<Lifetime> lifetimes{};   ///< those that a file of hard events has fixed
  std::vector<Scattering> scatters{};  ///< the hard process first
  std::array<BeamShare, 2> beam_shares{};

  Index size() const { return static_cast<Index>(particles.size()); }
  Particle& operator[](Index i) {
    assert(i >= 0 && i < size());
    return particles[static_cast<std::size_t>(i)];
  }
  const Particle& operator[](Index i) const {
    assert(i >= 0 && i < size());
    return particles[static_cast<std::size_t>(i)];
  }

  /// `side` is 0 for the beam along +z, and 1 for the other.
  const Particle& beam(std::size_t side) const { return (*this)[static_cast<Index>(side)]; }

  /// References to particles do not survive this call.
  Index add(const Particle& particle) {
    particles.push_back(particle);
    return size() - 1;
  }

  std::int32_t add_position(const Vec4& position) {
    positions.push_back(position);
    return static_cast<std::int32_t>(positions.size()) - 1;
  }

  /// Adds a child of a beam that goes on to a scatter.
  Index take_from_beam(std::size_t side, Particle particle) {
    particle.mother = static_cast<Index>(side);
    return beam_shares[side].taken.emplace_back(add(particle));
  }

  /// The first scatter's scale is the event's.
  void add_scatter(const Scattering& scatter) {
    if (scatters.empty()) info.scale = scatter.scale;
    scatters.push_back(scatter);
  }

  /// Gives the first scatter another scale.
  void limit_shower(double pt) { info.scale = scatters.front().scale = pt; }
  std::optional<double> lifetime_of(Index particle) const {
    for (const Lifetime& lifetime : lifetimes) {
      if (lifetime.particle == particle) return lifetime.time;
    }
    return std::nullopt;
  }

  Colour new_colour() { return ++last_colour; }

  /// Drops the particles from `new_size` on. The caller restores their mothers' status.
  void truncate(Index new_size) { particles.resize(static_cast<std::size_t>(new_size)); }

  void clear() {
    info = {};
    variations.clear();
    particles.clear();
    positions.assign(1, Vec4{});
    lifetimes.clear();
    scatters.clear();
    for (BeamShare& beam : beam_shares) {
      beam.taken.clear();
      beam.remnant = no_particle;
    }
    last_colour = first_colour_line - 1;
  }
};

}  // namespace qtilde
