// The lines that start with a PDG number (docs/pythia.md#decays).
#include <fmt/format.h>

#include <algorithm>
#include <array>
#include <set>
#include <tuple>

#include "qtilde/core/pdg.hpp"
#include "qtilde/model/edits/species_edits.hpp"
#include "qtilde/settings/pythia/channels.hpp"
#include "qtilde/settings/pythia/steps.hpp"
#include "qtilde/settings/pythia/values.hpp"
#include "qtilde/text/spelling.hpp"
#include "qtilde/text/words.hpp"

namespace qtilde::pythia {
namespace {

using Action = ParticleEdit::Action;
using Rule = ChannelSelection::Rule;

/// From this meMode on, a resonance's channel has the weight that the card gives it.
constexpr int mode_of_own_weight = 100;

OpenFor take_mode(std::string_view& rest) {
  if (!has_number(rest)) return take_flag(rest) ? OpenFor::both : OpenFor::neither;
  const int mode = take_integer(rest);
  if (mode < 0 || mode > 3) throw InputError("a channel's mode is 0, 1, 2 or 3");
  return static_cast<OpenFor>(mode);
}

double take_amount(std::string_view& rest) {
  const double value = take_number(rest);
  if (value < 0) throw InputError("it must not be negative");
  return value;
}

bool is_species(int id) { return standard_particles().index_of(id) != no_species; }

class ParticleLines {
 public:
  ParticleLines(Commands& card, Sample& sample) : card_(&card), sample_(&sample) {}

  void translate() {
    for (const Line* line : card_->particle_lines()) {
      line_ = line;
      try {
        play();
      } catch (const InputError& error) {
        card_->refuse(line, error.what());
      }
    }
    finish();
  }

 private:
  /// Of a W or Z, by the boson and the index.
  struct IndexedChannel {
    std::optional<double> weight;
    const Line* line = nullptr;
    int mode = 0;
  };

  void play() {
    std::string words = line_->text;
    std::ranges::replace_if(words, [](char c) { return c == ':' || c == '='; }, ' ');
    std::string_view rest = words;
    id_ = take_integer(rest);
    if (id_ == 0 || id_ >= 100'000'000)
      throw InputError("qtilde has no nuclei, and no particle of this number");
    const std::optional<int> index =
        has_number(rest) ? std::optional(take_integer(rest)) : std::nullopt;
    const std::string name = (index ? "N:I:" : "N:") + std::string(take_word(rest));
    const Key* key = find_key(name);
    if (key == nullptr)
      throw InputError("qtilde cannot change this of a particle" + suggestion(name, key_names()));
    const std::string_view property = key->name.substr(key->name.rfind(':') + 1);
    if (index) return set_by_index(*index, property, rest);
    if (property == "m0" || property == "mWidth" || property == "tau0") {
      const double value = take_amount(rest);
      check_tail(rest);
      return set_number(
          property == "m0" ? Action::mass : (property == "tau0" ? Action::ctau : Action::width),
          value);
    }
    if (property == "mMin" || property == "mMax") {
      const double value = take_amount(rest);
      check_tail(rest);
      return set_mass_limit(property == "mMin", value);
    }
    if (property == "all" || property == "new") return define(rest);
    if (property == "doForceWidth" && (id_ == pdg::top || id_ == pdg::higgs_boson) &&
        take_flag(rest))
      throw InputError(
          "the widths of the top quark and the Higgs boson follow from the Standard Model");
    // No stage of Pythia's decays a parton or a photon by its table.
    if ((pdg::is_parton(id_) && id_ != pdg::top) || id_ == pdg::photon)
      return card_->mark_idle(*line_);
    if (property == "mayDecay") return set_may_decay(take_flag(rest));
    if (property.ends_with("Channel")) return add_channel(property == "oneChannel", rest);
    if (property == "onMode") return add({.open_for = take_mode(rest)});
    if (property.find("If") != std::string_view::npos) return select(property, rest);
    card_->mark_idle(*line_);
  }

  void add(ParticleEdit edit) {
    if (sample_->edits.size() == max_particle_edits)
      throw InputError(fmt::format("over the limit of {} edits", max_particle_edits));
    edit.id = id_;
    edit.origin = line_->origin;
    std::ranges::replace(edit.origin, ',', ' ');  // which would end the edit
    sample_->edits.push_back(std::move(edit));
  }

  void select(std::string_view property, std::string_view rest) {
    const OpenFor open_for = property.starts_with("off")     ? OpenFor::neither
                             : property.starts_with("onPos") ? OpenFor::particle
                             : property.starts_with("onNeg") ? OpenFor::antiparticle
                                                             : OpenFor::both;
    const Rule rule = property.ends_with("Any")
                          ? Rule::with_any
                          : (property.ends_with("All") ? Rule::with_all : Rule::exactly);
    std::vector<int> ids = take_particles(rest);
    for (int& id : ids) id = pdg::magnitude(id);
    add({.channels = {rule, ids}, .open_for = open_for});
  }

  void set_may_decay(bool may_decay) {
    if (standard_particles().is_standard(id_)) {
      sample_->may_decay[id_] = may_decay;
    } else if (may_decay) {
      kept_whole_.erase(id_);
    } else {
      kept_whole_.insert(id_);
    }
  }

  void set_number(Action action, double value) {
    const std::string_view setting = setting_for({id_, action});
    const bool is_of_file = sample_->reads_file && sample_->processes.empty();
    if (ParticleTable::is_resonance(id_)) {
      if (action == Action::ctau && value > 1e-6) throw InputError("it decays where it is made");
      const bool lacks_tops =
          id_ == pdg::top && sample_->is_whole && processes_taking(*sample_, "qcd.mt").empty();
      // Pythia works out the widths of these two by itself.
      if (setting.empty() || is_of_file || lacks_tops) return card_->mark_idle(*line_);
    }
    if (!setting.empty()) return card_->set_number(setting, value, line_);
    if (pdg::is_parton(id_)) return card_->mark_as_tune(*line_);
    add({.action = action, .value = value});
  }

  void set_mass_limit(bool is_lower, double value) {
    if (is_species(id_)) throw InputError("a hadron's line shape has limits of its own in qtilde");
    // The line shapes of the others are narrow, or an LHE file's.
    if (!pdg::is_weak_boson(id_) || (sample_->reads_file && sample_->processes.empty()))
      return card_->mark_idle(*line_);
    (is_lower ? sample_->least_masses : sample_->most_masses)[id_] = {value, line_};
  }

  /// The fields are two names, 2J + 1, the charge, the colour, the mass, the width, its limits and
  /// cτ.
  void define(std::string_view rest) {
    take_word(rest);
    if (!has_number(rest)) take_word(rest);
    std::array<double, 8> fields{};
    for (double& field : fields) field = has_number(rest) ? take_number(rest) : 0;
    const auto [spin, charge, colour, mass, width, least, most, ctau] = fields;
    if (!is_species(id_) && (pdg::is_standard_hadron(id_) || standard_particles().is_standard(id_)))
      throw InputError(
          "qtilde makes only the hadrons of its own table, and keeps the partons and bosons");
    if (charge != standard_particles().three_charge(id_) || colour != 0)
      throw InputError(
          "a particle's charge and colour follow from its number, or from an SLHA file");
    if (std::min({mass, width, ctau}) < 0)
      throw InputError("no mass, width or lifetime may be negative");
    add({.action = Action::clear});
    set_number(Action::mass, mass);
    if (is_species(id_) || ctau == 0) set_number(Action::width, width);
    if (is_species(id_) || ctau > 0) set_number(Action::ctau, ctau);
    if (is_species(id_) && width > 0)
      card_->note(
          fmt::format("warning: {}: the line shape ends where qtilde ends it.", line_->subject()));
  }

  void add_channel(bool replaces, std::string_view rest) {
    const OpenFor open_for = take_mode(rest);
    ParticleEdit edit{.action = replaces ? Action::replace : Action::add,
                      .value = take_amount(rest)};
    const int mode = take_integer(rest);
    std::vector<int>& products = (edit.channels = {Rule::exactly, take_particles(rest)}).ids;
    has_new_channels_.insert(id_);
    std::string fault;
    if (is_species(id_)) {
      fault = adapt_hadron_channel(products);
      edit.is_flat = mode == 0 || mode == mode_of_own_weight;
      if (!edit.is_flat && fault.empty()) with_models_.push_back(line_->origin);
    } else if (ParticleTable::is_resonance(id_) && mode < mode_of_own_weight) {
      if (id_ != pdg::top) edit.value.reset();
      if (!is_usual_channel(id_, products))
        fault =
            "has the weight 0 in Pythia, as the Standard Model lacks it and its meMode is below "
            "100";
    }
    if (!fault.empty()) {
      card_->note(fmt::format("warning: {} is dropped: the channel {}.", line_->subject(), fault));
      if (replaces) add({.action = Action::clear});
      return;
    }
    add(std::move(edit));
    if (open_for != OpenFor::both) add({.channels = {Rule::last}, .open_for = open_for});
  }

  /// Returns why the channel must be dropped, if it must.
  std::string adapt_hadron_channel(std::vector<int>& products) {
    if (std::ranges::any_of(products, pdg::is_parton)) {
      products = with_partons_joined(products);
      card_->note(fmt::format(
          "warning: {}: its partons are taken as their lightest hadron, which gives {}.",
          line_->subject(), names_of(products)));
    }
    if (products.size() < 2 || products.size() > DecayChannel::max_products)
      throw InputError(
          fmt::format("a channel has 2 to {} products in qtilde", DecayChannel::max_products));
    for (int& id : products) {
      if (!is_species(id) && is_species(-id)) id = -id;  // as in -111
    }
    return fault_of_channel(standard_particles(), id_, products);
  }

  void set_by_index(int index, std::string_view property, std::string_view rest) {
    if (!pdg::is_weak_boson(id_))
      throw InputError(
          "qtilde's table has other channels than Pythia's. Name their products, as with "
          "onIfMatch");
    if (has_new_channels_.contains(id_))
      throw InputError(
          "an index cannot follow oneChannel or addChannel. Give the channel all that it needs "
          "there");
    const std::vector<int> products = products_by_index(id_, index);
    if (property == "onMode")
      return add({.channels = {Rule::exactly, products}, .open_for = take_mode(rest)});
    IndexedChannel& channel = indexed_[{id_, index}];
    if (property == "meMode") {
      channel.mode = take_integer(rest);
    } else {
      channel = {take_amount(rest), line_, channel.mode};
    }
  }

  void finish() {
    for (const auto& [place, channel] : indexed_) {
      if (channel.weight && channel.mode < mode_of_own_weight) card_->mark_idle(*channel.line);
      if (!channel.weight || channel.mode < mode_of_own_weight) continue;
      // First of all, while the table has no other channel with these products.
      std::tie(id_, line_) = std::pair{place.first, channel.line};
      add({.action = Action::weight,
           .value = channel.weight,
           .channels = {Rule::exactly, products_by_index(id_, place.second)}});
      std::ranges::rotate(sample_->edits, sample_->edits.end() - 1);
    }
    for (const int id : kept_whole_)
      sample_->edits.push_back({.id = id, .open_for = OpenFor::neither});
    if (with_models_.empty()) return;
    card_->note(
        fmt::format("warning: {}: qtilde has no meMode. A channel follows our own model if our "
                    "table lists it, and "
                    "else phase space.",
                    join_list(with_models_, ", ")));
  }

  Commands* card_;
  Sample* sample_;
  const Line* line_ = nullptr;
  int id_ = 0;
  std::map<std::pair<int, int>, IndexedChannel> indexed_;
  std::set<int> has_new_channels_;
  std::set<int> kept_whole_;  ///< of the particles that decay by tables
  std::vector<std::string> with_models_;
};

}  // namespace

void translate_particles(Commands& card, Sample& sample) {
  ParticleLines(card, sample).translate();
}

std::vector<std::string> edits_of_bosons(const Sample& sample) {
  std::vector<std::string> texts;
  for (const ParticleEdit& edit : sample.edits) {
    if (pdg::is_weak_boson(edit.id) || edit.id == pdg::higgs_boson)
      texts.push_back(text_with_origin(edit));
  }
  return texts;
}

}  // namespace qtilde::pythia
