// The choice of a channel and of its products' masses (docs/decays.md#models).
#pragma once

#include <array>
#include <cassert>
#include <cstddef>
#include <cstdint>
#include <deque>
#include <memory>
#include <vector>

#include "qtilde/core/random.hpp"
#include "qtilde/decay/amplitudes/line_shape.hpp"
#include "qtilde/decay/amplitudes/phase_space.hpp"
#include "qtilde/decay/amplitudes/pion_decays.hpp"
#include "qtilde/decay/file/decay_file.hpp"
#include "qtilde/decay/listed_states.hpp"
#include "qtilde/decay/parameters.hpp"
#include "qtilde/model/particle_table.hpp"
#include "qtilde/sampling/alias_table.hpp"

namespace qtilde {

struct ModeProduct {
  double min_mass = 0;  ///< its mass, unless it is broad
  int id = 0;
  SpeciesIndex species = no_species;  ///< none for a parton
  SpeciesIndex rule = no_species;     ///< by which it decays: its species', or a decay file's
  bool broad = false;
  bool decays = false;
  bool gets_spin = false;  ///< from this mode, for its own decay
  std::int8_t three_charge = 0;
};

/// Where a vector meson's analyser lies in a decay.
enum class Analyser : std::uint8_t {
  none,
  along,   ///< two products without spin
  across,  ///< two leptons, or a pseudoscalar and a photon or vector
  normal,  ///< to the plane of three pseudoscalars
};

/// Who carries out a decay. Those before `rare` are isotropic, and their products need no spin.
enum class DecayKind : std::uint8_t {
  pair,
  broad_pair,
  triple,    ///< by phase space, or a vector meson's three pions
  renaming,  ///< K⁰ → K⁰_S
  rare,
  partons,
};

/// A channel, with all that a decay would have to look up.
struct DecayMode {
  double threshold = 0;
  DecayModel model = DecayModel::phase_space;
  std::uint8_t size = 0;
  DecayKind kind = DecayKind::rare;
  bool spin_singlet = false;  ///< two taus from a pseudoscalar
  std::uint8_t orbital = 0;   ///< of the two products of a forced decay
  Analyser analyser = Analyser::none;
  SpinAlignment alignment{};
  double photon_trials = 0;                   ///< a bound on their mean number
  const PionDecay* pions = nullptr;           ///< of a tau with a hadronic current
  const ModelArguments* arguments = nullptr;  ///< of a forced decay
  std::array<ModeProduct, DecayChannel::max_products> products{};
  double weight = 0;
  const LineShape* line_shape = nullptr;  ///< of a resonance that is forced into this mode
};

/// What one species, or one block of a decay file, does under the run's parameters.
struct DecayRule {
  AliasTable choice{};
  std::uint32_t first_mode = 0;
  std::uint32_t end_mode = 0;
  bool decays = false;
  bool is_forced = false;
  bool is_plain = false;   ///< it decays where it is made, and no decay file concerns it
  bool has_spin = false;   ///< on which its decay depends
  double ctau = 0;         ///< in mm; zero if its products get no vertex of their own
  double oscillation = 0;  ///< Δm/2π, in turns per mm of proper time
  SpeciesIndex species = no_species;
  SpeciesIndex anti = no_species;    ///< the rule after an oscillation
  SpeciesIndex signal = no_species;  ///< the rule that it takes if it is chosen as the signal
  double signal_mass = 0;            ///< the least mass for that
};

/// The particle table, arranged for drawing decays. A species' rule has its index, and those of a
/// decay file follow.
class DecayModes {
 public:
  /// Throws InputError if a particle to be kept stable is unknown.
  DecayModes(const ParticleTable& of_run, const DecayParameters& parameters, bool photons = false,
             DecayFile forced = {});
  DecayModes(const DecayModes&) = delete;
  DecayModes& operator=(const DecayModes&) = delete;

  const ParticleTable& table() const { return *table_; }
  const DecayRule& rule(SpeciesIndex i) const { return rules_[static_cast<std::size_t>(i)]; }

  /// Empty unless the species decays to partons.
  const ListedStates& listed_states(SpeciesIndex i) const {
    return listed_[static_cast<std::size_t>(i)];
  }
  int spin_states(const ModeProduct& product) const {
    return (*table_)[product.species].spin_states;
  }

  std::span<const DecayMode> of(const DecayRule& r) const {
    return {&modes_[r.first_mode], r.end_mode - r.first_mode};
  }
  /// One of the rule's modes, open or not.
  const DecayMode& pick(const DecayRule& r, std::uint32_t word) const {
    return modes_[r.first_mode + r.choice.pick(word)];
  }
  /// One of the modes that are open at this mass, by weight.
  const DecayMode& draw(SpeciesIndex i, double mass, Random& random) const {
    const DecayRule& r = rule(i);
    for (int trial = 0; trial < max_draws; ++trial) {
      const DecayMode& mode = modes_[r.first_mode + r.choice.draw(random)];
      if (mode.threshold < mass) return mode;
    }
    return draw_among_open(i, mass, random);
  }

  /// A Breit-Wigner mass, whose excess over the product's lowest is taken out of `spare`.
  double draw_mass(const ModeProduct& product, double& spare, Random& random) const {
    if (!product.broad) return product.min_mass;
    const double mass = table_->sample_mass(product.species, random, product.min_mass + spare);
    spare -= mass - product.min_mass;
    return mass;
  }

  /// Masses that together fit into `mass`.
  void draw_masses(const DecayMode& mode, double mass, DecayProducts& products,
                   Random& random) const {
    assert(mass >= mode.threshold);
    products.size = mode.size;
    if (mode.arguments != nullptr) return draw_forced_masses(mode, mass, products, random);
    double spare = mass - mode.threshold;
    for (std::size_t k = 0; k < mode.size; ++k)
      products.mass[k] = draw_mass(mode.products[k], spare, random);
  }

 private:
  /// Of a resonance that a forced decay makes, and that decays as usual.
  struct Sidebands {
    LineShape shape;
    double high = 0;
    bool has_birth_factor = true;
  };

  static constexpr int max_draws = 100;

  void add_modes(SpeciesIndex i, bool photons);
  void add_forced_rules(bool photons);
  void add_forced_modes(const DecayBlock& block, DecayRule& own, bool photons);
  /// With the mass and width that the block has.
  const Species& species_of(const DecayBlock& block) const;
  LineShape line_shape_of(const DecayBlock& block, std::span<const int> products) const;
  DecayMode make_mode(const DecayChannel& channel, const ForcedChannel* forced = nullptr) const;
  DecayMode make_forced_mode(const ForcedChannel& forced, const Species& parent,
                             bool photons) const;
  void draw_forced_masses(const DecayMode& mode, double mass, DecayProducts& products,
                          Random& random) const;
  /// The bound for photons must hold up to this mass.
  double most_mass_of(const Species& species) const;
  Analyser analyser_in(const DecayMode& mode) const;
  /// For where the open modes have little of the weight. Throws EventError if there is none.
  const DecayMode& draw_among_open(SpeciesIndex i, double mass, Random& random) const;

  const ParticleTable* table_;
  DecayFile forced_;
  std::shared_ptr<const PionDecays> pion_decays_;
  std::vector<DecayRule> rules_;
  std::vector<DecayMode> modes_;
  std::vector<ListedStates> listed_;
  std::vector<Sidebands> sidebands_;  ///< by rule, if there are forced decays
  std::deque<LineShape> forced_shapes_;
};

}  // namespace qtilde
