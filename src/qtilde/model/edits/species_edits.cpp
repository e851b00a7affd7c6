#include "qtilde/model/edits/species_edits.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <array>
#include <limits>
#include <tuple>
#include <utility>

#include "qtilde/core/pdg.hpp"
#include "qtilde/model/edits/channel_list.hpp"
#include "qtilde/model/tau_channels.hpp"

namespace qtilde {
namespace {

constexpr int tau_neutrino = 16;

/// The beams, the clusters' thresholds and the change of K⁰ into K⁰_S rest on these masses.
bool has_fixed_mass(int id) {
  constexpr std::array fixed{11, 12, 13, 14, 22, 111, 211, 130, 310, 311, 2212, 2112};
  return std::ranges::count(fixed, id) > 0;
}

/// As in the table itself (docs/decays.md#models).
void set_line_shape(Species& species, double mass, double width) {
  constexpr double least_width = 1e-3;
  species.mass = mass;
  species.width = width < least_width ? 0 : width;
  const double reach = std::min({5 * species.width, 0.1 + 1.5 * species.width, 0.45, mass / 2});
  species.min_mass = mass - reach;
  species.max_mass = mass + reach;
}

void check_new_shape(const Species& usual, const ParticleEdit& edit, double value) {
  if (has_fixed_mass(usual.id) ||
      (pdg::is_lepton(usual.id) && edit.action != ParticleEdit::Action::mass))
    throw InputError(subject_of(edit) + " changes what qtilde takes as fixed. Leave it out.");
  // Further off, clusters find no hadron of their flavour, or a tau no channel.
  constexpr double most_shift = 0.2;
  constexpr double heaviest_neutrino = 1;
  double low = (1 - most_shift) * usual.mass;
  double high = usual.id == tau_neutrino ? heaviest_neutrino : (1 + most_shift) * usual.mass;
  if (edit.action == ParticleEdit::Action::width)
    std::tie(low, high) = std::pair{0, usual.mass / 2};
  if (value >= low && value <= high) return;
  throw InputError(
      fmt::format("{} is out of range. Give {:.4g} to {:.4g} GeV.", subject_of(edit), low, high));
}

class SpeciesEditor {
 public:
  explicit SpeciesEditor(const ParticleTable& table)
      : table_(&table), result_{{table.begin(), table.end()}, {}} {}

  EditedSpecies edit(std::span<const ParticleEdit> edits) {
    for (const ParticleEdit& edit : edits) {
      if (!edit.changes_channels() && table_->index_of(edit.id) != no_species) set_number(edit);
    }
    for (const int id : with_edited_channels(edits)) {
      if (table_->index_of(id) != no_species) edit_channels(id, edits);
    }
    if (species(tau_neutrino).mass > 0) drop_form_factors_of_taus();
    // A resonance that needs more mass asks more of its parents in turn.
    for (SpeciesIndex pass = 0; pass < table_->size(); ++pass) {
      if (!raise_least_masses()) break;
    }
    warn_of_closed_channels(edits);
    return std::move(result_);
  }

 private:
  Species& species(int id) {
    return result_.species[static_cast<std::size_t>(table_->index_of(id))];
  }

  void set_number(const ParticleEdit& edit) {
    const double value = edit.value.value_or(0);
    if (edit.action != ParticleEdit::Action::ctau)
      check_new_shape(table_->with_id(edit.id), edit, value);
    for (const int id : {edit.id, table_->antiparticle(edit.id)}) {
      Species& one = species(id);
      if (edit.action == ParticleEdit::Action::ctau) one.ctau = value;
      if (edit.action == ParticleEdit::Action::mass) set_line_shape(one, value, one.width);
      if (edit.action == ParticleEdit::Action::width) set_line_shape(one, one.mass, value);
    }
  }

  void edit_channels(int id, std::span<const ParticleEdit> edits) {
    // A tau's record has the pions, not their ρ or a₁.
    const std::vector<DecayChannel> originals =
        id == pdg::tau ? with_pions(species(id).channels) : species(id).channels;
    std::vector<ListedChannel> listed;
    listed.reserve(originals.size());
    for (const DecayChannel& one : originals)
      listed.push_back({one.weight, {one.products().begin(), one.products().end()}});
    ChannelList list(std::move(listed));
    for (const ParticleEdit& edit : edits) {
      if (edit.id != id) continue;
      const std::string fault =
          edit.adds_channel() ? fault_of_channel(*table_, id, edit.channels.ids) : "";
      if (!fault.empty())
        throw InputError(fmt::format("{}: the channel {}.", subject_of(edit), fault));
      if (!list.apply(edit) && !open_through_resonances(edit, list))
        result_.warnings.push_back(warning_of_no_match(edit));
    }
    for (ListedChannel& channel : list.channels()) {
      if (table_->antiparticle(id) == id)
        channel.open_for = channel.is_open(id) ? OpenFor::both : OpenFor::neither;
    }
    result_.warnings.push_back(list.describe(id));
    set_channels(id, list, originals);
    if (table_->antiparticle(id) != id) set_channels(-id, list, originals);
  }

  /// Adds, as channels of their own, the wanted states that the table reaches through resonances.
  bool open_through_resonances(const ParticleEdit& edit, ChannelList& list) {
    if (edit.action == ParticleEdit::Action::weight || edit.open_for == OpenFor::neither)
      return false;
    std::vector<ListedChannel> found;
    std::vector<ListedChannel> open_already;
    for (const ListedChannel& channel : list.channels()) {
      if (std::ranges::any_of(channel.products, pdg::is_parton)) continue;
      const bool is_open = channel.open_for == OpenFor::both || channel.open_for == edit.open_for;
      expand(edit, {channel.weight, channel.products, edit.open_for}, 0,
             is_open ? open_already : found);
    }
    if (found.empty()) return !open_already.empty();
    list.channels().insert(list.channels().end(), found.begin(), found.end());
    result_.warnings.push_back(fmt::format(
        "warning: {} matches only through resonances. These decays follow phase space, without "
        "the resonances.",
        subject_of(edit)));
    return true;
  }

  /// Lets the resonances among the products from `first` on decay, until the edit selects the
  /// state.
  void expand(const ParticleEdit& edit, const ListedChannel& state, std::size_t first,
              std::vector<ListedChannel>& found) {
    constexpr double negligible = 1e-7;
    if (state.weight < negligible || state.products.size() > DecayChannel::max_products) return;
    if (++expansions_ > max_expansions)
      throw InputError(subject_of(edit) + ": too many edits match no channel directly. Mend them.");
    if (edit.channels.holds_for(state.products)) {
      const auto same = std::ranges::find_if(found, [&](const ListedChannel& one) {
        return std::ranges::is_permutation(one.products, state.products);
      });
      if (same == found.end()) return found.push_back(state);
      same->weight += state.weight;
      return;
    }
    for (std::size_t k = first; k < state.products.size(); ++k) {
      const Species& product = table_->with_id(state.products[k]);
      if (product.ctau > 0) continue;
      for (const DecayChannel& decay : product.channels) {
        if (has_partons(decay.model)) continue;
        ListedChannel next = state;
        next.weight *= decay.weight;
        next.products[k] = decay.ids[0];
        next.products.insert(next.products.end(), decay.products().begin() + 1,
                             decay.products().end());
        expand(edit, next, k, found);
      }
    }
  }

  void set_channels(int id, const ChannelList& list, std::span<const DecayChannel> originals) {
    Species& own = species(id);
    own.channels.clear();
    for (const ListedChannel& listed : list.channels()) {
      DecayChannel channel{.size = static_cast<std::uint8_t>(listed.products.size())};
      std::ranges::copy(listed.products, channel.ids.begin());
      if (listed.original) channel = originals[*listed.original];
      for (std::size_t k = 0; k < channel.size && id < 0; ++k)
        channel.ids[k] = table_->antiparticle(channel.ids[k]);
      channel.weight = listed.is_open(id) ? listed.weight : 0;
      (listed.is_open(id) ? own.channels : own.excluded).push_back(channel);
    }
  }

  /// The form factors' helicity amplitudes take the neutrino as massless.
  void drop_form_factors_of_taus() {
    for (Species& one : result_.species) {
      for (DecayChannel& channel : one.channels) {
        const bool has_form_factors =
            channel.model == DecayModel::heavy_quark || channel.model == DecayModel::vector_poles;
        if (has_form_factors && std::ranges::count(channel.ids, tau_neutrino, pdg::magnitude) > 0)
          channel.model = DecayModel::weak;
      }
    }
  }

  double threshold_of(std::span<const int> products) {
    double sum = 0;
    for (const int id : products) sum += pdg::is_parton(id) ? 0 : species(id).min_mass;
    return products.size() > 1 ? sum : 0;
  }

  /// Keeps some channel open at every mass of a line shape. Returns whether it had to cut one.
  bool raise_least_masses() {
    bool has_cut = false;
    for (Species& one : result_.species) {
      double lowest = std::numeric_limits<double>::infinity();
      for (const DecayChannel& channel : one.channels)
        lowest = std::min(lowest, threshold_of(channel.products()));
      constexpr double least_release = 1e-6;  // GeV
      if (one.channels.empty() || lowest + least_release < one.min_mass) continue;
      if (lowest + 10 * least_release >= one.mass) {
        throw InputError(fmt::format(
            "decay.edits: {} has a mass of {:.6g} GeV, and its lightest open channel needs {:.6g}. "
            "Open a lighter one, close all, or change the masses of its products less.",
            one.name, one.mass, lowest));
      }
      constexpr double headroom = 0.15;  // of the way to the peak
      one.min_mass = species(table_->antiparticle(one.id)).min_mass =
          lowest + headroom * (one.mass - lowest);
      has_cut = true;
    }
    return has_cut;
  }

  void warn_of_closed_channels(std::span<const ParticleEdit> edits) {
    for (const ParticleEdit& edit : edits) {
      if (edit.adds_channel() && table_->index_of(edit.id) != no_species &&
          threshold_of(edit.channels.ids) >= species(edit.id).max_mass)
        result_.warnings.push_back("warning: " + subject_of(edit) + " is too heavy to occur.");
    }
  }

  /// A B meson's whole table takes some ten thousand.
  static constexpr int max_expansions = 5'000'000;

  const ParticleTable* table_;
  EditedSpecies result_;
  int expansions_ = 0;
};

}  // namespace

EditedSpecies edit_species(const ParticleTable& table, std::span<const ParticleEdit> edits) {
  return SpeciesEditor(table).edit(edits);
}

std::vector<ParticleEdit> edits_with_tau_mass(std::span<const std::string> texts,
                                              const ElectroweakParameters& electroweak) {
  std::vector<ParticleEdit> edits = parse_particle_edits(texts);
  if (electroweak.mtau != ElectroweakParameters{}.mtau)
    edits.push_back({pdg::tau, ParticleEdit::Action::mass, electroweak.mtau});
  return edits;
}

std::shared_ptr<const ParticleTable> with_edited_species(std::shared_ptr<const ParticleTable> table,
                                                         std::span<const ParticleEdit> edits) {
  if (edits.empty()) return table;
  auto edited = std::make_shared<ParticleTable>(edit_species(*table, edits).species);
  edited->declare(table->declarations());
  return edited;
}

std::string fault_of_channel(const ParticleTable& table, int parent,
                             std::span<const int> products) {
  int charge = table.three_charge(parent);
  int baryons = pdg::three_baryon_number(parent);
  for (const int id : products) {
    if (table.index_of(id) == no_species)
      return fmt::format("holds {}, which is no hadron or lepton of our table", id);
    charge -= table.three_charge(id);
    baryons -= pdg::three_baryon_number(id);
  }
  if (charge != 0) return "does not conserve charge";
  if (baryons != 0) return "does not conserve baryon number";
  if (products.size() < 2 || products.size() > DecayChannel::max_products)
    return fmt::format("must have 2 to {} products", DecayChannel::max_products);
  return {};
}

}  // namespace qtilde
