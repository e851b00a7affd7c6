// Hadrons, leptons and their decay channels. Masses are in GeV and lengths in mm.
// See docs/decays.md#the-particle-table.
#pragma once

#include <array>
#include <cassert>
#include <cstddef>
#include <cstdint>
#include <map>
#include <memory>
#include <optional>
#include <span>
#include <string>
#include <string_view>
#include <utility>
#include <vector>

#include "qtilde/core/pdg.hpp"
#include "qtilde/core/random.hpp"
#include "qtilde/core/run_info.hpp"
#include "qtilde/sampling/breit_wigner.hpp"

namespace qtilde {

/// The place of a species in its table, from 0 to size() − 1.
using SpeciesIndex = std::int16_t;
inline constexpr SpeciesIndex no_species = -1;

/// How a decay divides its momentum among its products. The order of the products matters.
enum class DecayModel : std::uint8_t {
  phase_space,
  dalitz,       ///< X ℓ⁻ ℓ⁺, through a virtual photon
  three_pions,  ///< a vector meson to three pseudoscalars
  /// V−A. First the W's antifermion (its fermion, if an antifermion decays), then the W's other
  /// product, then the recoiling particle.
  weak,
  semileptonic,  ///< two leptons and a hadron, from spin 0 to spin 0
  heavy_quark,   ///< as `weak`, from a b meson to a c meson of spin 0 or 1, by heavy-quark symmetry
  vector_poles,  ///< as `weak`, from spin 0 to a light vector meson
  aligned,       ///< two products, whose vector mesons have the channel's polarisation
  helicities,    ///< spin 0 to two vectors, by the amplitudes of a decay file
  penguin,       ///< ℓ⁻ ℓ⁺ and a light meson of spin 0 or 1, from a b meson
  tau_hadrons,   ///< ν and hadrons
  quarks,        ///< colour-singlet pairs of quarks, or a ring of gluons, by phase space
  weak_quarks,   ///< as `weak`, with a hadron recoiling, or a quark and then its spectator
  weak_crossed,  ///< the same, but that quark and the spectator each join one of the W's
};

/// Whether some products are partons, which have yet to be hadronized.
constexpr bool has_partons(DecayModel model) { return model >= DecayModel::quarks; }

/// The fractions of a rate in which vector mesons are polarised along their flight and, for two of
/// them, across it and at right angles to each other.
struct SpinAlignment {
  float longitudinal = 0;
  float perpendicular = 0;
};

struct DecayChannel {
  static constexpr std::size_t max_products = 7;

  double weight = 0;  ///< relative to the other channels that are open at the parent's mass
  DecayModel model = DecayModel::phase_space;
  std::uint8_t size = 0;
  std::array<int, max_products> ids{};
  SpinAlignment alignment{};

  std::span<const int> products() const { return {ids.data(), size}; }
};

/// A particle and its antiparticle are two species.
struct Species {
  int id = 0;                      ///< PDG number
  SpeciesIndex anti = no_species;  ///< its own index if it is self-conjugate
  std::uint8_t spin_states = 1;    ///< 2J + 1
  double mass = 0;
  double width = 0;     ///< zero where the mass is taken as sharp
  double min_mass = 0;  ///< some channel is open at every mass from here up
  double max_mass = 0;
  double ctau = 0;  ///< zero if under 10⁻⁹ mm, infinite if it is stable
  std::string name{};
  std::vector<DecayChannel> channels{};
  std::vector<DecayChannel> excluded{};  ///< of weight 0; no decay to partons may end in these
};

/// A representation of SU(3), by the number that a Les Houches file gives it.
enum class ColourCharge : std::int8_t {
  antisextet = -6,
  antitriplet = -3,
  singlet = 1,
  triplet = 3,
  sextet = 6,
  octet = 8
};

constexpr ColourCharge conjugate(ColourCharge colour) {
  const bool is_real = colour == ColourCharge::singlet || colour == ColourCharge::octet;
  return is_real ? colour : static_cast<ColourCharge>(-static_cast<int>(colour));
}

/// One for a triplet, minus one for an antitriplet, and else zero.
constexpr int net_triplets(ColourCharge colour) {
  return colour == ColourCharge::triplet ? 1 : (colour == ColourCharge::antitriplet ? -1 : 0);
}

/// A line of an SLHA decay table.
struct DeclaredChannel {
  double fraction = 0;
  std::vector<int> products{};

  bool operator==(const DeclaredChannel&) const = default;
};

/// What SLHA blocks say of a particle (docs/new-particles.md#what-is-read).
struct DeclaredParticle {
  std::optional<int> three_charge{};
  std::optional<int> spin_states{};  ///< 2S + 1
  std::optional<ColourCharge> colour{};
  std::optional<bool> has_antiparticle{};
  std::optional<double> mass{};
  std::optional<double> width{};
  std::vector<DeclaredChannel> channels{};
  std::vector<DeclaredChannel> antiparticle_channels{};  ///< if that has a table of its own
  std::string fault{};  ///< the first of its lines that could not be read, and why

  bool has_quantum_numbers() const { return three_charge || spin_states || colour; }
  bool has_channels() const { return !channels.empty() || !antiparticle_channels.empty(); }
  bool operator==(const DeclaredParticle&) const = default;
};
/// By positive PDG number.
using DeclaredParticles = std::map<int, DeclaredParticle>;

/// What a run knows of particles. It tells the quantum numbers of any. Its species, which have
/// masses and decay channels, are the leptons, the photon and the hadrons. Isospin multiplets are
/// whole. K⁰ (311) is a species, and decays to K⁰_S (310) or K⁰_L (130), which hadronization should
/// not make.
class ParticleTable {
 public:
  /// The table that is embedded in the program.
  ParticleTable();
  /// Reads the format of data/particles.txt, and throws InputError if `text` breaks it.
  explicit ParticleTable(std::string_view text);
  /// Each antiparticle must be among them.
  explicit ParticleTable(std::vector<Species> all);

  /// The Standard Model's particles keep their charges and colours.
  void declare(DeclaredParticles particles) { declared_ = std::move(particles); }
  const DeclaredParticles& declarations() const { return declared_; }
  /// What a user is told of the edits that made this table.
  void set_notes(std::vector<std::string> notes) { notes_ = std::move(notes); }
  const std::vector<std::string>& notes() const { return notes_; }

  /// Three times the electric charge and the baryon number.
  struct Charges {
    std::int8_t electric = 0;
    std::int8_t baryon = 0;
  };
  Charges charges(int id) const {
    const std::size_t place = static_cast<unsigned>(id) + tabulated_ids;
    return place < charges_.size() && charges_[place].baryon != untabulated ? charges_[place]
                                                                            : rare_charges(id);
  }
  int three_charge(int id) const { return charges(id).electric; }
  ColourCharge colour(int id) const;
  /// The same number if the particle is its own antiparticle.
  int antiparticle(int id) const;
  std::optional<int> declared_spin_states(int id) const;
  /// Whether it decays before the shower.
  static bool is_resonance(int id);
  /// Whether it is a parton, a boson of the Standard Model or a species of the table.
  bool is_standard(int id) const;
  /// Whether it is beyond the Standard Model, and so no hadron or nucleus either.
  bool is_new(int id) const;
  /// Whether a detector misses it as a final particle: a neutrino, or a new particle without charge
  /// and colour.
  bool is_invisible(int id) const {
    const std::size_t place = static_cast<unsigned>(id) + tabulated_ids;
    if (place < charges_.size() && charges_[place].baryon != untabulated) [[likely]]
      return pdg::is_neutrino(id);
    return is_new(id) && three_charge(id) == 0 && colour(id) == ColourCharge::singlet;
  }

  SpeciesIndex size() const { return static_cast<SpeciesIndex>(species_.size()); }
  const Species& operator[](SpeciesIndex i) const {
    assert(i >= 0 && i < size());
    return species_[static_cast<std::size_t>(i)];
  }
  auto begin() const { return species_.begin(); }
  auto end() const { return species_.end(); }

  /// `no_species` if the table has no such particle.
  SpeciesIndex index_of(int id) const {
    for (std::size_t slot = first_slot(id);; slot = (slot + 1) % slot_count) {
      if (slots_[slot].id == id || slots_[slot].id == 0) return slots_[slot].index;
    }
  }

  /// Throws Error if the table has no such particle.
  const Species& with_id(int id) const;

  /// A Breit-Wigner mass between the species' limits and below `limit`, which must exceed its
  /// `min_mass`. A sharp mass is returned whatever the limit, and draws no random number.
  double sample_mass(SpeciesIndex i, Random& random, double limit) const {
    const LineShape& shape = shapes_[static_cast<std::size_t>(i)];
    if (shape.half_width == 0) return shape.peak;
    // Most draws fit under the limit, and then its arc tangent is never needed.
    const double mass = shape.at(random.flat(shape.low, shape.high));
    return mass < limit ? mass : sample_mass_below(i, random, limit);
  }

  /// A Breit-Wigner mass between the species' limits. It takes no branch, and so draws a random
  /// number for a sharp mass too.
  double sample_mass(SpeciesIndex i, Random& random) const {
    const LineShape& shape = shapes_[static_cast<std::size_t>(i)];
    return shape.at(random.flat(shape.low, shape.high));
  }

  /// The same for a broad species, between two masses within its limits.
  double sample_mass_between(SpeciesIndex i, Random& random, double low, double high) const;

  /// With the angles of the species' limits.
  struct LineShape : BreitWigner {
    double low = 0;
    double high = 0;
  };
  const LineShape& line_shape(SpeciesIndex i) const { return shapes_[static_cast<std::size_t>(i)]; }

 private:
  struct Slot {
    int id = 0;
    SpeciesIndex index = no_species;
  };

  static constexpr int slot_bits = 11;
  static constexpr std::size_t slot_count = 1U << slot_bits;

  /// Fibonacci hashing.
  static constexpr std::size_t first_slot(int id) {
    return static_cast<std::uint32_t>(id) * 0x9e3779b9U >> (32 - slot_bits);
  }

  double sample_mass_below(SpeciesIndex i, Random& random, double limit) const;

  /// Spares all light hadrons the divisions that take a PDG number apart.
  static constexpr int tabulated_ids = 3400;
  static constexpr std::int8_t untabulated = 127;
  /// Empty for a particle of the Standard Model.
  const DeclaredParticle& declared(int id) const;
  Charges rare_charges(int id) const;

  std::array<Charges, 2 * tabulated_ids + 1> charges_{};
  DeclaredParticles declared_;
  std::vector<Species> species_;
  std::vector<LineShape> shapes_;
  std::vector<Slot> slots_;
  std::vector<std::string> notes_;
};

/// A run's table: the embedded one, with what its input declares.
std::shared_ptr<const ParticleTable> make_particle_table(DeclaredParticles declared = {});

/// The embedded table alone, for what comes before or without a run: the names in settings, and
/// the events of other programs.
const ParticleTable& standard_particles();

/// The same, for programs that call it so.
inline const ParticleTable& particle_table() { return standard_particles(); }

/// That table for a description of a run that has none.
inline const ParticleTable& particles_of(const RunInfo& run) {
  return run.particles ? *run.particles : standard_particles();
}

/// The measured mass of a lepton or hadron.
inline double particle_mass(int id) { return standard_particles().with_id(id).mass; }

}  // namespace qtilde
