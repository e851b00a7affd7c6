#include "qtilde/settings/pythia/commands.hpp"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>
#include <cassert>
#include <utility>

#include "qtilde/settings/assignment.hpp"
#include "qtilde/settings/declaring/values.hpp"
#include "qtilde/settings/pythia/values.hpp"
#include "qtilde/text/numbers.hpp"
#include "qtilde/text/spelling.hpp"
#include "qtilde/text/unicode.hpp"
#include "qtilde/text/words.hpp"

namespace qtilde::pythia {
namespace {

/// In one spelling, so that it can be compared with the default.
std::string read_value(const Key& key, std::string_view rest) {
  // Of a group, only the switches matter, and its numbers switch nothing on.
  if (key.name.ends_with('*') && key.type() == Type::flag)
    return is_true(take_word(rest)) ? "on" : "off";
  if (key.type() == Type::flag) return take_flag(rest) ? "on" : "off";
  if (key.type() == Type::list) return fmt::format("{{{}}}", fmt::join(take_list(rest), ","));
  if (key.type() == Type::word) {
    const std::string_view word = take_word(rest);
    if (word.empty()) throw InputError("it lacks its value");
    return std::string(word);
  }
  const double value = key.type() == Type::integer ? take_integer(rest) : take_number(rest);
  check_tail(rest);
  return number_text(value);
}

bool has_default(const Key& key, const std::string& value) {
  return !key.preset.empty() && read_value(key, key.preset) == value;
}

/// The key, and the text after it.
std::pair<std::string, std::string> split_command(const std::string& text) {
  const std::size_t end = std::min(text.find_first_of("= \t"), text.size());
  std::string name = text.substr(0, end);
  if (const std::size_t twice = name.find("::"); twice != std::string::npos) name.erase(twice, 1);
  return {name, text.substr(std::min(text.find_first_not_of("= \t", end), text.size()))};
}

void add_once(std::vector<std::string>& names, const std::string& name) {
  if (std::ranges::count(names, lower_case(name), lower_case) == 0)
    names.push_back(printable(name));
}

}  // namespace

Commands::Commands(std::span<const Line> lines, std::string name) : name_(std::move(name)) {
  for (const Line& line : lines) {
    try {
      play(line);
    } catch (const InputError& error) {
      refuse(&line, error.what());
    }
  }
}

void Commands::play(const Line& line) {
  if (!line.fault.empty()) throw InputError(line.fault);
  if (line.text.starts_with('-')) {
    return note(
        fmt::format("warning: {} has no effect, as Pythia takes a line that starts with - "
                    "for a comment. An antiparticle follows its particle.",
                    line.subject()));
  }
  if (has_number(line.text)) return particle_lines_.push_back(&line);
  const auto [name, rest] = split_command(line.text);
  const Key* key = find_key(name);
  if (key == nullptr || key->row->fate == Fate::particle)
    throw InputError("qtilde knows no such key of Pythia 8" + suggestion(name, key_names()));
  if (key->row->fate == Fate::tunes) return mark_as_tune(line);
  if (key->row->fate == Fate::prints) return add_once(prints_, name);
  Given given{&line, key, "off"};
  try {
    given.value = read_value(*key, rest);
  } catch (const InputError&) {
    // Delphes's example cards have the seed here.
    if (key->name != "Random:setSeed") throw;
    note(fmt::format("warning: {} means off to Pythia, and sets no seed. Use Random:seed.",
                     line.subject()));
  }
  if (key->row->fate == Fate::refused) {
    refused_.insert_or_assign(lower_case(name), given);
  } else {
    given_.insert_or_assign(key->name, given);
  }
}

const Line* Commands::line_of(std::string_view key) const {
  assert(find_key(key) != nullptr && find_key(key)->name == key);
  const auto found = given_.find(key);
  return found != given_.end() ? found->second.line : nullptr;
}

std::string Commands::word(std::string_view key) {
  if (line_of(key) == nullptr) return std::string(find_key(key)->preset);
  Given& given = given_.at(key);
  given.is_used = true;
  return given.value;
}

double Commands::number(std::string_view key) { return parse_finite(word(key)).value_or(0); }

std::vector<int> Commands::list(std::string_view key) {
  const std::string text = word(key);
  std::string_view rest = text;
  return take_list(rest);
}

void Commands::set(std::string_view setting, std::vector<std::string> values, const Line* line) {
  assignments_.push_back({std::string(setting), std::move(values),
                          line != nullptr ? line->origin : name_ + ": by Pythia's default"});
}

void Commands::set_number(std::string_view setting, double value, const Line* line) {
  set(setting, {number_text(value)}, line);
}

void Commands::note(Warning text) { set(card_note_key, {std::move(text)}); }

void Commands::mark_idle(std::string_view keys) {
  for (const std::string& key : split_list(keys, ' ')) {
    const Line* line = line_of(key);
    if (line != nullptr && !has_default(*find_key(key), word(key))) mark_idle(*line);
  }
}

void Commands::mark_idle(const Line& line) { add_once(idle_, split_command(line.text).first); }

void Commands::mark_as_tune(const Line& line) { add_once(tunes_, split_command(line.text).first); }

void Commands::refuse(const Line* line, std::string_view reason) {
  if (line != nullptr && refusals_.contains(line)) return;
  refusals_.emplace(line,
                    fmt::format("{}: {}.", line != nullptr ? line->subject() : name_, reason));
}

void Commands::require_beams(BeamKind kind, std::string_view key, std::string_view reason) {
  const Line* line = line_of(key);
  if (beams && beams != kind) refuse(line, reason);
  if (beams || line == nullptr) return;
  set(kind == BeamKind::leptons ? needs_leptons_key : needs_hadrons_key,
      {fmt::format("{}: {}.", line->subject(), reason)});
}

void Commands::note_tunes() {
  std::vector<std::string> sentences;
  if (!tunes_.empty()) {
    sentences.push_back(fmt::format("qtilde uses its own models and tune in place of {}.",
                                    join_list(tunes_, ", ")));
  }
  const auto is_of_reconnection = [](const std::string& key) {
    return lower_case(key) == "colourreconnection:mode";
  };
  if (std::ranges::any_of(tunes_, is_of_reconnection))
    sentences.emplace_back(
        "Cards that differ only in these, as in their colour reconnection, give the same sample.");
  if (!idle_.empty())
    sentences.push_back(fmt::format("Without effect in this set-up: {}.", join_list(idle_, ", ")));
  if (!prints_.empty())
    sentences.push_back(
        fmt::format("Ignored, as they only print or check: {}.", join_list(prints_, ", ")));
  if (sentences.empty()) return;
  note(
      fmt::format("{}{}: {}", tunes_.empty() ? "" : "warning: ", name_, join_list(sentences, " ")));
}

std::vector<Assignment> Commands::finish() {
  for (const auto& [name, given] : refused_) {
    if (!has_default(*given.key, given.value)) refuse(given.line, given.key->row->text);
    const std::string text = split_command(given.line->text).second;
    if (std::string_view rest = text;
        given.key->name.ends_with('*') && parse_finite(take_word(rest)).value_or(0) != 0)
      mark_idle(*given.line);
  }
  for (const auto& [name, given] : given_) {
    if (!given.is_used && !has_default(*given.key, given.value))
      refuse(given.line, "qtilde cannot honour it with these beams and processes");
  }
  if (refusals_.empty()) {
    note_tunes();
    return std::move(assignments_);
  }
  std::string message = fmt::format("{} cannot be run as it stands.", name_);
  for (const auto& [line, refusal] : refusals_) message += "\n  " + refusal;
  throw InputError(message);
}

}  // namespace qtilde::pythia
