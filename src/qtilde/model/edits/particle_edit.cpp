#include "qtilde/model/edits/particle_edit.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <array>

#include "qtilde/core/errors.hpp"
#include "qtilde/core/pdg.hpp"
#include "qtilde/model/particle_names.hpp"
#include "qtilde/text/numbers.hpp"
#include "qtilde/text/spelling.hpp"
#include "qtilde/text/words.hpp"

namespace qtilde {
namespace {

using Action = ParticleEdit::Action;
using Rule = ChannelSelection::Rule;

struct EditVerb {
  std::string_view name;
  Action action;
  OpenFor open_for = OpenFor::both;
};

constexpr auto edit_verbs = std::to_array<EditVerb>({
    {"mass", Action::mass},
    {"width", Action::width},
    {"ctau", Action::ctau},
    {"only", Action::only},
    {"open", Action::open},
    {"close", Action::open, OpenFor::neither},
    {"open-particle", Action::open, OpenFor::particle},
    {"open-antiparticle", Action::open, OpenFor::antiparticle},
    {"weight", Action::weight},
    {"add", Action::add},
    {"replace", Action::replace},
    {"clear", Action::clear},
});
/// In the order of the rules.
constexpr auto rule_words = std::to_array<std::string_view>({"", "with", "with-all", "to", "last"});
constexpr std::string_view usual_weight = "usual";
constexpr std::string_view flat_word = "flat";

enum class Sign : std::uint8_t { counts, is_ignored };

int parse_particle(std::string_view word, Sign sign) {
  constexpr int largest = 99'999'999;
  std::optional<int> id = parse_integer<int>(word);
  if (!id) id = particle_number(word);
  if (!id && sign == Sign::is_ignored) {
    id = particle_number(std::string(word) + '+');
    if (id) id = pdg::magnitude(*id);
  }
  if (id && *id != 0 && *id >= -largest && *id <= largest) return *id;
  throw InputError(fmt::format("'{}' is no particle's name or PDG number{}", word,
                               suggestion(word, particle_names())));
}

const EditVerb& parse_verb(std::string_view word) {
  const auto* verb = std::ranges::find(edit_verbs, lower_case(word), &EditVerb::name);
  if (verb != edit_verbs.end()) return *verb;
  std::vector<std::string> names;
  names.reserve(edit_verbs.size());
  for (const EditVerb& one : edit_verbs) names.emplace_back(one.name);
  throw InputError(
      fmt::format("the particle must be followed by one of {}, as in 'D0 only to K- pi+'",
                  join_list(names, ", ")));
}

double parse_amount(std::string_view word) {
  constexpr double largest = 1e15;
  const std::optional<double> value = parse_finite(word);
  if (value && *value >= 0 && *value <= largest) return *value;
  throw InputError(fmt::format("'{}' is no number from 0 to {:g}", word, largest));
}

void parse_selection(std::string_view& rest, ParticleEdit& edit) {
  const std::string word = lower_case(take_word(rest));
  const auto* found = std::ranges::find(rule_words, word);
  if (found == rule_words.end())
    throw InputError(fmt::format("'{}' stands where with, with-all, to or last should", word));
  auto& [rule, ids] = edit.channels;
  rule = static_cast<Rule>(found - rule_words.begin());
  if (edit.adds_channel() && rule != Rule::exactly)
    throw InputError("a channel is given as in 'H add 0.1 to mu- tau+'");
  if (rule == Rule::every || rule == Rule::last) return;
  constexpr std::size_t most_particles = 100;
  while (!trimmed(rest).empty()) {
    if (ids.size() == most_particles)
      throw InputError(fmt::format("it names over {} particles", most_particles));
    const std::string_view name = take_word(rest);
    if (!edit.adds_channel()) {
      ids.push_back(parse_particle(name, Sign::is_ignored));
    } else if (name == flat_word) {
      edit.is_flat = true;
    } else {
      ids.push_back(parse_particle(name, Sign::counts));
    }
  }
  if (ids.empty()) throw InputError(fmt::format("no particle follows '{}'", word));
}

ParticleEdit parse_edit_words(std::string_view rest) {
  ParticleEdit edit{parse_particle(take_word(rest), Sign::is_ignored)};
  if (edit.id < 0) {
    throw InputError(fmt::format("name the particle, {}. Its antiparticle follows it",
                                 names_of(std::array{-edit.id})));
  }
  const EditVerb& verb = parse_verb(take_word(rest));
  edit.action = verb.action;
  edit.open_for = verb.open_for;
  if (!edit.changes_channels() || edit.action == Action::weight || edit.adds_channel()) {
    const std::string_view amount = take_word(rest);
    if (!edit.adds_channel() || amount != usual_weight) edit.value = parse_amount(amount);
  }
  if (edit.changes_channels() && edit.action != Action::clear) parse_selection(rest, edit);
  if (!trimmed(rest).empty())
    throw InputError(fmt::format("'{}' is too much. Numbers are in GeV and mm", trimmed(rest)));
  return edit;
}

}  // namespace

bool ChannelSelection::holds_for(std::span<const int> products) const {
  const auto count_in = [](std::span<const int> list, int id) {
    return std::ranges::count(list, pdg::magnitude(id), pdg::magnitude);
  };
  if (rule == Rule::every || rule == Rule::last) return rule == Rule::every;
  if (rule == Rule::with_any)
    return std::ranges::any_of(ids, [&](int id) { return count_in(products, id) > 0; });
  if (rule == Rule::exactly && products.size() != ids.size()) return false;
  return std::ranges::all_of(ids,
                             [&](int id) { return count_in(products, id) >= count_in(ids, id); });
}

ParticleEdit parse_particle_edit(std::string_view text) {
  const std::size_t mark = std::min(text.find('#'), text.size());
  try {
    ParticleEdit edit = parse_edit_words(text.substr(0, mark));
    edit.origin = trimmed(text.substr(std::min(mark + 1, text.size())));
    return edit;
  } catch (const InputError& error) {
    throw InputError(fmt::format("in '{}', {}", trimmed(text.substr(0, mark)), error.what()));
  }
}

std::vector<ParticleEdit> parse_particle_edits(std::span<const std::string> texts) {
  if (texts.size() > max_particle_edits)
    throw InputError(fmt::format("over the limit of {} edits", max_particle_edits));
  std::vector<ParticleEdit> edits(texts.size());
  std::ranges::transform(texts, edits.begin(), parse_particle_edit);
  return edits;
}

std::string text_of(const ParticleEdit& edit) {
  const auto* verb = std::ranges::find_if(edit_verbs, [&](const EditVerb& one) {
    return one.action == edit.action && one.open_for == edit.open_for;
  });
  std::vector<std::string> words{
      names_of(std::array{edit.id}),
      std::string(verb->name),
      edit.value ? fmt::format("{}", *edit.value)
                 : std::string(edit.adds_channel() ? usual_weight : ""),
      std::string(rule_words[static_cast<std::size_t>(edit.channels.rule)]),
      names_of(edit.channels.ids),
      std::string(edit.is_flat ? flat_word : "")};
  std::erase(words, "");
  return join_list(words, " ");
}

std::string text_with_origin(const ParticleEdit& edit) {
  return edit.origin.empty() ? text_of(edit) : text_of(edit) + " # " + edit.origin;
}

std::string subject_of(const ParticleEdit& edit) {
  return fmt::format("{}: '{}'", edit.origin.empty() ? "decay.edits" : edit.origin, text_of(edit));
}

std::string_view setting_for(const ParticleEdit& edit) {
  using enum Action;
  if (edit.changes_channels()) return {};
  if (edit.action == width && edit.id == pdg::z_boson) return "ew.width_z";
  if (edit.action == width && edit.id == pdg::w_boson) return "ew.width_w";
  if (edit.action != mass) return {};
  constexpr auto masses =
      std::to_array<std::pair<int, std::string_view>>({{pdg::charm, "qcd.mc"},
                                                       {pdg::bottom, "qcd.mb"},
                                                       {pdg::top, "qcd.mt"},
                                                       {pdg::tau, "ew.mtau"},
                                                       {pdg::z_boson, "ew.mz"},
                                                       {pdg::w_boson, "ew.mw"},
                                                       {pdg::higgs_boson, "ew.mh"}});
  const auto* found = std::ranges::find(masses, edit.id, &std::pair<int, std::string_view>::first);
  return found != masses.end() ? found->second : "";
}

std::string names_of(std::span<const int> ids) {
  std::vector<std::string> names;
  for (const int id : ids) {
    const std::string name = particle_name(id);
    names.push_back(particle_number(name) == id ? name : std::to_string(id));
  }
  return join_list(names, " ");
}

}  // namespace qtilde
