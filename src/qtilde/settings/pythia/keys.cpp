#include "qtilde/settings/pythia/keys.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <map>

#include "qtilde/text/numbers.hpp"
#include "qtilde/text/words.hpp"

namespace qtilde::pythia {
namespace {

const std::map<std::string, Key>& keys_by_name() {
  static const std::map<std::string, Key> keys = [] {
    std::map<std::string, Key> all;
    for (const Row& row : table()) {
      for (const Key& key : keys_of(row)) all.emplace(lower_case(key.name), key);
    }
    return all;
  }();
  return keys;
}

std::string in_code(std::string_view words) {
  std::vector<std::string> quoted;
  for (const std::string& word : split_list(words, ' ')) quoted.push_back('`' + word + '`');
  return join_list(quoted, ", ");
}

std::string keys_cell(const Row& row) {
  std::vector<std::string> cells;
  for (const Key& key : keys_of(row)) {
    const bool shows_default = row.fate != Fate::process && !key.preset.empty();
    cells.push_back(
        fmt::format(fmt::runtime(shows_default ? "`{}` ({})" : "`{}`"), key.name, key.preset));
  }
  return join_list(cells, row.fate == Fate::process ? " and " : ", ");
}

std::string markdown_row(const Row& row) {
  if (row.fate == Fate::process) {
    const std::string part =
        row.part.empty() ? "" : fmt::format(" with `{} = {}`", row.setting, row.part);
    return fmt::format("| {} | {} | {} | {}{} | {} |\n", keys_cell(row), in_code(row.umbrellas),
                       in_code(row.with_leptons), in_code(row.with_hadrons), part, row.text);
  }
  if (row.fate == Fate::prints) return keys_cell(row) + '\n';
  return fmt::format("| {} | {}{} |\n", keys_cell(row),
                     row.setting.empty() ? row.text : in_code(row.setting),
                     row.fate == Fate::refused ? "." : "");
}

}  // namespace

Type Key::type() const {
  if (preset == "on" || preset == "off") return Type::flag;
  if (preset == "{}") return Type::list;
  if (name == "PDF:pSet") return Type::word;  // a number, or a set's name
  if (parse_integer<int>(preset)) return Type::integer;
  return parse_finite(preset) ? Type::number : Type::word;
}

std::vector<Key> keys_of(const Row& row) {
  std::vector<Key> keys;
  for (std::string_view rest = row.keys; !rest.empty();) {
    const std::string_view word = take_word(rest);
    const std::size_t mark = word.find('=');
    keys.push_back(
        {word.substr(0, mark), mark == std::string_view::npos ? "" : word.substr(mark + 1), &row});
  }
  return keys;
}

const Key* find_key(std::string_view name) {
  const std::string lower = lower_case(name);
  for (const std::string& sought : {lower, lower.substr(0, lower.find(':')) + ":*"}) {
    const auto found = keys_by_name().find(sought);
    if (found != keys_by_name().end() && lower.find(':') != std::string::npos)
      return &found->second;
  }
  return nullptr;
}

std::vector<std::string> key_names() {
  std::vector<std::string> names;
  for (const auto& [lower, key] : keys_by_name()) {
    if (!key.name.ends_with('*')) names.emplace_back(key.name);
  }
  return names;
}

std::string keys_as_markdown() {
  const std::map<Fate, std::string_view> headings{
      {Fate::process,
       "Processes\n\n| switches | or one of | with e⁻e⁺ | with protons | remarks "
       "|\n|---|---|---|---|---|"},
      {Fate::translated, "Settings that are translated\n\n| keys | in qtilde |\n|---|---|"},
      {Fate::particle,
       "Particle data\n\nN is a PDG number. These lines become [edits](particle-edits.md).\n\n"
       "| keys | in qtilde |\n|---|---|"},
      {Fate::tunes,
       "Settings of Pythia's own models\n\nOne note lists them, and qtilde's tune is used.\n\n"
       "| keys | what they tune |\n|---|---|"},
      {Fate::prints, "Settings that only print or check\n"},
      {Fate::refused,
       "Settings that are refused\n\nOne that has its default passes. So does a group with the "
       "default "
       "off, unless the value switches something on.\n\n| keys | reason |\n|---|---|"}};
  std::string page =
      "# The keys of a Pythia card\n\n"
      "[Pythia's cards](pythia.md) says how a card is run. Pythia's defaults are in brackets, and "
      "`GROUP:*` stands for\nthe keys of that group that no other row names. This page is the "
      "output "
      "of `qtilde settings --pythia`.\n";
  for (const auto& [fate, heading] : headings) {
    page += fmt::format("\n## {}\n", heading);
    for (const Row& row : table()) page += row.fate == fate ? markdown_row(row) : "";
  }
  return page;
}

}  // namespace qtilde::pythia
