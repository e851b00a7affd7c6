#include "qtilde/decay/decay_modes.hpp"

#include <string>

#include "qtilde/core/errors.hpp"
#include "qtilde/core/pdg.hpp"
#include "qtilde/hadron/parameters.hpp"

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

}  // namespace

DecayModes::DecayModes(const ParticleTable& table, const DecayParameters& parameters)
    : table_(&table) {
  std::size_t mode_count = 0;
  for (const Species& species : table) {
    rules_.push_back({.decays = !species.channels.empty() && species.ctau <= parameters.max_ctau,
                      .ctau = species.ctau < shortest_flight ? 0 : species.ctau,
                      .oscillation = parameters.b_mixing
                                         ? mass_difference(species.id) / (mm_per_ps * two_pi)
                                         : 0});
    mode_count += species.channels.size();
  }
  for (const int id : parameters.stable) {
    const SpeciesIndex i = table.index_of(id);
    if (i == no_species) {
      throw InputError("cannot keep " + std::to_string(id) +
                       " stable: no hadron or lepton has this PDG number");
    }
    rules_[static_cast<std::size_t>(i)].decays = false;
    rules_[static_cast<std::size_t>(table[i].anti)].decays = false;
  }
  modes_.reserve(mode_count);
  std::vector<double> weights;
  for (SpeciesIndex i = 0; i < table.size(); ++i) {
    DecayRule& r = rules_[static_cast<std::size_t>(i)];
    if (!r.decays) continue;
    r.first_mode = static_cast<std::uint32_t>(modes_.size());
    weights.clear();
    for (const DecayChannel& channel : table[i].channels) {
      modes_.push_back(make_mode(channel));
      weights.push_back(channel.weight);
    }
    r.choice = AliasTable(weights);
  }
}

DecayMode DecayModes::make_mode(const DecayChannel& channel) const {
  DecayMode mode{.threshold = threshold_margin, .model = channel.model, .size = channel.size};
  for (std::size_t k = 0; k < channel.size; ++k) {
    ModeProduct& product = mode.products[k];
    product.id = channel.ids[k];
    product.species = table_->index_of(product.id);
    if (product.species == no_species) {
      // The default masses, so that a tune of hadronization leaves the quarks' spectra alone.
      product.min_mass = HadronParameters{}.constituent_mass(product.id);
    } else {
      const Species& species = (*table_)[product.species];
      product.min_mass = species.min_mass;
      product.broad = species.width > 0;
      product.decays = rule(product.species).decays;
    }
    mode.threshold += product.min_mass;
  }
  if (channel.size == 1) mode.threshold = 0;  // K⁰ → K⁰_S changes only the name
  return mode;
}

void DecayModes::throw_closed(SpeciesIndex i, double mass) const {
  throw EventError("no decay channel of " + (*table_)[i].name + " is open at a mass of " +
                   std::to_string(mass) + " GeV");
}

}  // namespace qtilde
