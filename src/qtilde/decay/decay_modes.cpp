#include "qtilde/decay/decay_modes.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <string>
#include <utility>

#include "qtilde/core/errors.hpp"
#include "qtilde/core/pdg.hpp"
#include "qtilde/decay/decay_photons.hpp"
#include "qtilde/decay/file/mass_limits.hpp"
#include "qtilde/hadron/parameters.hpp"
#include "qtilde/model/tau_channels.hpp"

namespace qtilde {
namespace {

/// In mm. Nothing resolves a shorter flight, such as a π⁰'s, and each vertex costs output.
constexpr double shortest_flight = 1e-4;

/// In GeV. Keeps rounding from closing a decay whose masses were drawn up to the limit.
constexpr double threshold_margin = 1e-8;

/// Δm in ps⁻¹ (PDG 2026).
constexpr double mass_difference(int id) {
  return pdg::magnitude(id) == 511 ? 0.5068 : (pdg::magnitude(id) == 531 ? 17.766 : 0);
}
constexpr double mm_per_ps = 0.299792458;

DecayKind kind_of(const DecayMode& mode) {
  const std::span products(mode.products.data(), mode.size);
  if (has_partons(mode.model)) return DecayKind::partons;
  if (mode.size > 3 || std::ranges::any_of(products, &ModeProduct::gets_spin))
    return DecayKind::rare;
  if (mode.model == DecayModel::three_pions) return DecayKind::triple;
  if (mode.model != DecayModel::phase_space) return DecayKind::rare;
  if (mode.size == 3) return DecayKind::triple;
  const bool is_broad = std::ranges::any_of(products, &ModeProduct::broad);
  if (mode.size == 2) return is_broad ? DecayKind::broad_pair : DecayKind::pair;
  return is_broad ? DecayKind::rare : DecayKind::renaming;
}

}  // namespace

DecayModes::DecayModes(const ParticleTable& of_run, const DecayParameters& parameters, bool photons,
                       DecayFile forced)
    : table_(&forced.particles(of_run)),
      forced_(std::move(forced)),
      pion_decays_(PionDecays::of(*table_)) {
  const ParticleTable& table = *table_;
  std::size_t mode_count = 0;
  for (const Species& species : table) {
    rules_.push_back({.decays = !species.channels.empty() && species.ctau <= parameters.max_ctau,
                      .has_spin = parameters.tau_model == TauModel::spin &&
                                  pdg::magnitude(species.id) == pdg::tau,
                      .ctau = species.ctau < shortest_flight ? 0 : species.ctau,
                      .oscillation = parameters.b_mixing && !table[species.anti].channels.empty()
                                         ? mass_difference(species.id) / (mm_per_ps * two_pi)
                                         : 0,
                      .species = static_cast<SpeciesIndex>(rules_.size()),
                      .anti = species.anti});
    mode_count += species.channels.size();
  }
  for (const int id : parameters.stable) {
    const SpeciesIndex i = table.index_of(id);
    if (ParticleTable::is_resonance(id)) continue;
    if (i == no_species) {
      throw InputError("cannot keep " + std::to_string(id) +
                       " stable: no hadron, lepton or boson has this PDG number");
    }
    rules_[static_cast<std::size_t>(i)].decays = false;
    rules_[static_cast<std::size_t>(table[i].anti)].decays = false;
  }
  modes_.reserve(mode_count);
  listed_.resize(rules_.size());
  for (SpeciesIndex i = 0; i < table.size(); ++i) {
    if (rule(i).decays) add_modes(i, photons);
  }
  add_forced_rules(photons);
  for (DecayRule& own : rules_)
    own.is_plain = own.ctau == 0 && !own.is_forced && own.signal == no_species;
}

double DecayModes::most_mass_of(const Species& species) const {
  // A file's tau may be heavier than the table's by a thousandth.
  return 1.002 *
         (forced_.blocks.empty() ? species.max_mass : limits_with_sidebands(*table_, species).high);
}

void DecayModes::add_forced_rules(bool photons) {
  if (forced_.blocks.empty()) return;
  for (const Species& species : *table_) {
    Sidebands& own = sidebands_.emplace_back();
    if (species.width == 0 || species.channels.empty()) continue;
    own = {LineShape(*table_, species, species.channels.front().products()),
           limits_with_sidebands(*table_, species).high};
  }
  const auto rule_of = [&](int block) { return static_cast<SpeciesIndex>(table_->size() + block); };
  for (const DecayBlock& block : forced_.blocks) {
    const SpeciesIndex species = table_->index_of(block.id);
    if (species == no_species) {  // such as vpho, which no event holds
      rules_.emplace_back();
      sidebands_.emplace_back();
      continue;
    }
    DecayRule own = rule(species);
    own.decays = !block.channels.empty() && (own.decays || !block.is_implied);
    own.is_forced = true;
    own.signal = no_species;
    own.anti = rule_of(block.conjugate);
    const bool has_partner =
        block.conjugate != no_block &&
        !forced_.blocks[static_cast<std::size_t>(block.conjugate)].channels.empty();
    if (block.is_implied) own.anti = rule(species).anti;
    if (!has_partner && !block.is_implied) own.oscillation = 0;
    if (block.is_signal) {
      DecayRule& usual = rules_[static_cast<std::size_t>(species)];
      if (!usual.decays) {
        throw InputError(
            "the signal " + block.name +
            " does not decay in this run. Raise decay.max_ctau, or take it out of decay.stable.");
      }
      usual.signal = static_cast<SpeciesIndex>(rules_.size());
      usual.signal_mass = block.min_mass;
    }
    rules_.push_back(std::move(own));
    sidebands_.push_back(block.changed
                             ? Sidebands{line_shape_of(block, {}), block.changed->species.max_mass,
                                         block.changed->has_birth_factor}
                             : sidebands_[static_cast<std::size_t>(species)]);
  }
  listed_.resize(rules_.size());
  for (int i = 0; const DecayBlock& block : forced_.blocks) {
    const auto place = static_cast<std::size_t>(rule_of(i++));
    if (!rules_[place].decays) continue;
    add_forced_modes(block, rules_[place], photons);
    if (std::ranges::any_of(block.channels, &ForcedChannel::is_usual))
      listed_[place] = ListedStates(table_->with_id(block.id));
  }
}

const Species& DecayModes::species_of(const DecayBlock& block) const {
  return block.changed ? block.changed->species : table_->with_id(block.id);
}

LineShape DecayModes::line_shape_of(const DecayBlock& block, std::span<const int> products) const {
  const Species& species = species_of(block);
  if (species.width == 0) return {};
  // Only products give it a running width or a threshold.
  constexpr std::array partons{pdg::gluon};
  const bool is_plain =
      products.empty() || (block.changed && block.changed->shape != LineShapeKind::usual);
  return {*table_, species, is_plain ? partons : products};
}

void DecayModes::add_forced_modes(const DecayBlock& block, DecayRule& own, bool photons) {
  own.first_mode = static_cast<std::uint32_t>(modes_.size());
  const Species& parent = species_of(block);
  std::vector<double> weights;
  for (const ForcedChannel& channel : block.channels) {
    DecayMode& mode = modes_.emplace_back(make_forced_mode(channel, parent, photons));
    if (parent.width > 0)
      mode.line_shape =
          &forced_shapes_.emplace_back(line_shape_of(block, channel.channel.products()));
    weights.push_back(channel.channel.weight);
  }
  own.end_mode = static_cast<std::uint32_t>(modes_.size());
  own.choice = AliasTable(weights);
}

DecayMode DecayModes::make_forced_mode(const ForcedChannel& forced, const Species& parent,
                                       bool photons) const {
  DecayMode mode = make_mode(forced.channel, &forced);
  mode.arguments = &forced.arguments;
  mode.threshold += forced.room;
  for (std::size_t k = 0; k < mode.size; ++k) {
    ModeProduct& product = mode.products[k];
    product.gets_spin = product.gets_spin || (forced.gives_spin[k] && product.decays);
  }
  if (mode.size == 2 && !has_partons(mode.model)) {
    mode.orbital = static_cast<std::uint8_t>(lowest_orbital(
        parent, (*table_)[mode.products[0].species], (*table_)[mode.products[1].species]));
  }
  if (mode.model == DecayModel::tau_hadrons)
    mode.pions = pion_decays_->find(forced.channel.products().subspan(1));
  if (photons && forced.radiates)
    mode.photon_trials = most_photon_trials(mode, most_mass_of(parent));
  if (forced.arguments.model != FileModel::none) {
    mode.spin_singlet = false;  // such a model has the spins in its amplitudes
  } else if (forced.has_spin && pdg::is_vector_meson(parent.id)) {
    mode.analyser = analyser_in(mode);
    // It leaves out a scalar beside a photon.
    if (mode.size == 2 && mode.products[1].id == pdg::photon && spin_states(mode.products[0]) == 1)
      mode.analyser = Analyser::across;
  }
  return mode;
}

void DecayModes::add_modes(SpeciesIndex i, bool photons) {
  const Species& species = (*table_)[i];
  DecayRule& own = rules_[static_cast<std::size_t>(i)];
  own.first_mode = static_cast<std::uint32_t>(modes_.size());
  std::vector<DecayChannel> channels(species.channels.begin(), species.channels.end());
  if (own.has_spin) channels = with_pions(channels);
  std::vector<double> weights;
  for (const DecayChannel& channel : channels) {
    DecayMode& mode = modes_.emplace_back(make_mode(channel));
    if (own.has_spin || channel.model == DecayModel::tau_hadrons)
      mode.pions = pion_decays_->find(channel.products().subspan(1));
    if (photons) mode.photon_trials = most_photon_trials(mode, most_mass_of(species));
    if (pdg::is_vector_meson(species.id)) mode.analyser = analyser_in(mode);
    weights.push_back(channel.weight);
  }
  if (std::ranges::any_of(channels, has_partons, &DecayChannel::model)) {
    listed_[static_cast<std::size_t>(i)] = ListedStates(species);
  }
  own.end_mode = static_cast<std::uint32_t>(modes_.size());
  own.choice = AliasTable(weights);
}

DecayMode DecayModes::make_mode(const DecayChannel& channel, const ForcedChannel* forced) const {
  DecayMode mode{.threshold = threshold_margin,
                 .model = channel.model,
                 .size = channel.size,
                 .alignment = channel.alignment,
                 .weight = channel.weight};
  const bool has_form_factors = channel.model == DecayModel::heavy_quark ||
                                channel.model == DecayModel::vector_poles ||
                                channel.model == DecayModel::penguin;
  const bool from_tau = channel.model == DecayModel::tau_hadrons && channel.size == 2 &&
                        (forced != nullptr || rule(table_->index_of(pdg::tau)).has_spin);
  const bool aligns =
      channel.model == DecayModel::aligned || channel.model == DecayModel::helicities || from_tau;
  const bool is_leptonic =
      channel.size == 2 &&
      (forced != nullptr ? pdg::is_lepton(channel.ids[1])
                         : channel.ids[1] == -channel.ids[0] - pdg::sign(channel.ids[0]));
  for (std::size_t k = 0; k < channel.size; ++k) {
    ModeProduct& product = mode.products[k];
    product.id = channel.ids[k];
    product.species = table_->index_of(product.id);
    product.three_charge = static_cast<std::int8_t>(table_->three_charge(product.id));
    if (product.species == no_species) {
      // The default masses, so that a tune of hadronization leaves the quarks' spectra alone.
      product.min_mass = HadronParameters{}.constituent_mass(product.id);
    } else {
      const Species& species = (*table_)[product.species];
      product.min_mass =
          forced != nullptr ? limits_with_sidebands(*table_, species).low : species.min_mass;
      product.broad = species.width > 0;
      product.rule = product.species;
      if (forced != nullptr && forced->blocks[k] != no_block) {
        product.rule = static_cast<SpeciesIndex>(table_->size() + forced->blocks[k]);
        const DecayBlock& block = forced_.blocks[static_cast<std::size_t>(forced->blocks[k])];
        product.min_mass = block.min_mass;
        product.broad = species_of(block).width > 0;
      }
      product.decays = rule(product.rule).decays;
      const bool polarised = rule(product.species).has_spin
                                 ? has_form_factors || is_leptonic
                                 : pdg::is_vector_meson(product.id) && (has_form_factors || aligns);
      product.gets_spin = polarised && product.decays && (forced == nullptr || forced->has_spin);
    }
    mode.threshold += product.min_mass;
  }
  mode.spin_singlet = is_leptonic && mode.products[0].gets_spin && mode.products[1].gets_spin;
  if (channel.size == 1) mode.threshold = 0;  // K⁰ → K⁰_S changes only the name
  if (forced == nullptr || has_partons(mode.model)) mode.kind = kind_of(mode);
  return mode;
}

Analyser DecayModes::analyser_in(const DecayMode& mode) const {
  if (mode.model == DecayModel::three_pions) return Analyser::normal;
  if (mode.size != 2 || has_partons(mode.model)) return Analyser::none;
  const int states = spin_states(mode.products[0]) * spin_states(mode.products[1]);
  if (states == 1) return Analyser::along;
  // ψ(2S) → χ_c γ would need its multipoles.
  const bool to_p_wave = pdg::digit(mode.products[0].id, 10'000) != 0;
  return (states == 3 && !to_p_wave) || pdg::is_lepton(mode.products[0].id) ? Analyser::across
                                                                            : Analyser::none;
}

const DecayMode& DecayModes::draw_among_open(SpeciesIndex i, double mass, Random& random) const {
  const DecayMode* drawn = nullptr;
  double sum = 0;
  for (std::uint32_t k = rule(i).first_mode; k < rule(i).end_mode; ++k) {
    if (modes_[k].threshold >= mass) continue;
    sum += modes_[k].weight;
    if (random.flat() * sum <= modes_[k].weight) drawn = &modes_[k];
  }
  if (drawn != nullptr) return *drawn;
  throw EventError(fmt::format("no decay channel of {} is open at a mass of {:.6f} GeV",
                               (*table_)[rule(i).species].name, mass));
}

}  // namespace qtilde
