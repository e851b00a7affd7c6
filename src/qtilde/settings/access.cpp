#include "qtilde/settings/access.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <array>

#include "qtilde/core/errors.hpp"
#include "qtilde/decay/file/decay_file.hpp"
#include "qtilde/hard/table/processes.hpp"
#include "qtilde/io/stream/input_stream.hpp"
#include "qtilde/model/slha/slha_lines.hpp"
#include "qtilde/model/slha/slha_reader.hpp"
#include "qtilde/settings/assignment.hpp"
#include "qtilde/settings/declaring/values.hpp"
#include "qtilde/settings/defaults.hpp"
#include "qtilde/settings/sections.hpp"
#include "qtilde/text/numbers.hpp"
#include "qtilde/text/unicode.hpp"
#include "qtilde/text/words.hpp"

namespace qtilde {
namespace {

/// Only when all assignments are made, as a file may be a pipe.
void read_named_files(Settings& settings) {
  constexpr std::size_t max_size = std::size_t{4} << 20;
  if (DecayFileText& file = settings.decay_file; !file.path.empty() && file.lines.empty())
    file.lines = statement_lines(read_text(file.path, max_size));
  if (SlhaText& slha = settings.slha; !slha.path.empty() && slha.lines.empty()) {
    const std::string text = read_text(slha.path, max_size);
    LineReader lines(text, slha.path);
    slha.lines = to_slha_lines(read_slha_file(lines));
  }
}

/// The beams' energies give √s. Of the two settings the later counts, unless both are options or
/// stand in one card: then they must agree.
void take_energy_from_beams(HardParameters& hard, std::span<const Assignment> assignments) {
  const Assignment* beams = nullptr;
  const Assignment* energy = nullptr;
  for (const Assignment& one : assignments) {
    if (normal_key(one.key) == "beam.energies") beams = &one;
    if (normal_key(one.key) == "energy") energy = &one;
  }
  if (beams == nullptr || hard.beam_energies[0] == 0) return;
  if (energy != nullptr && card_of(*energy) == card_of(*beams)) return;
  if (energy != nullptr && energy > beams) {
    hard.beam_energies = {};
  } else {
    hard.energy = BeamPair::with_energies(beams_of(hard).ids, hard.beam_energies).energy;
  }
}

/// NAME[/MEMBER] of a set that may be given as a folder.
std::string portable_pdf_name(std::string_view pdf) {
  Values parts = split_list(pdf, '/');
  std::erase_if(parts, [](const std::string& part) { return part.empty() || part == "."; });
  if (parts.empty()) return std::string(pdf);
  const bool has_member =
      parts.size() > 1 && parts.back().find_first_not_of("0123456789") == std::string::npos;
  return join_list(std::span(parts).last(has_member ? 2 : 1), "/");
}

std::string literal_of(ValueType type, Values values) {
  if (type == ValueType::number || type == ValueType::boolean) return values.front();
  // TOML's integers end at 2⁶³.
  if (type == ValueType::integer && parse_integer<std::int64_t>(values.front()))
    return values.front();
  for (std::string& item : values) item = toml_string(item);
  if (type != ValueType::list && values.size() == 1) return values.front();
  return "[" + join_list(values, ", ") + "]";
}

struct KeyAndLiteral {
  std::string key;
  std::string literal;
  bool is_of_one_process = false;
};

std::vector<KeyAndLiteral> event_shaping_values(Settings settings) {
  follow_assigned_process(settings);
  settings.pdf = portable_pdf_name(trimmed(printable(settings.pdf)));
  std::vector<KeyAndLiteral> values;
  for (const Setting& setting : bind_settings(settings)) {
    if (!shapes_events(setting, settings.hard)) continue;
    values.push_back({setting.key, value_literal(setting)});
    for (const std::string& name : process_names(settings.hard)) {
      const auto own = settings.hard.per_process.find({name, setting.key});
      if (own == settings.hard.per_process.end()) continue;
      values.push_back({name + '.' + setting.key, literal_of(setting.type, own->second), true});
    }
  }
  return values;
}

void require_one_energy(const HardParameters& hard) {
  const ProcessKind& first = kind_of(hard);
  for (const std::string& name : process_names(hard)) {
    if (kind_named(name).energy == first.energy) continue;
    throw InputError(fmt::format("{} runs at {} GeV by default, and {} at {}. Choose one --energy.",
                                 first.name, first.energy, name, kind_named(name).energy));
  }
}

}  // namespace

std::vector<Setting> bind_settings(Settings& settings) {
  Declarations add;
  for (const auto declare :
       {declare_process, declare_beams, declare_run, declare_model, declare_shower, declare_hadron,
        declare_remnants, declare_decay, declare_samples})
    declare(add, settings);
  return add.take();
}

Settings make_settings(std::span<const Assignment> assignments) {
  Settings chosen;
  const auto with_key = [&](std::string_view key) {
    std::vector<Assignment> found;
    for (const Assignment& one : assignments) {
      if (normal_key(one.key) == key) found.push_back(one);
    }
    return found;
  };
  const std::vector<Assignment> processes = with_key("process");
  if (processes.empty()) {
    assign(chosen, assignments);  // a misspelt key is the likelier fault
    throw InputError(
        fmt::format("no process is chosen. Give one of {}; in a card, process = \"ee\".",
                    join_list(bind_settings(chosen).front().choices, ", ")));
  }
  assign(chosen, processes);
  Settings defaults = defaults_like(chosen.hard);
  if (with_key("energy").empty() && with_key("beam.energies").empty())
    require_one_energy(chosen.hard);
  std::vector<Assignment> others(assignments.begin(), assignments.end());
  std::erase_if(others, [](const Assignment& one) { return normal_key(one.key) == "process"; });
  return make_settings(std::move(defaults), others);
}

Settings make_settings(Settings settings, std::span<const Assignment> assignments) {
  assign(settings, assignments);
  take_energy_from_beams(settings.hard, assignments);
  read_named_files(settings);
  check_settings(settings);
  return settings;
}

void set_setting(Settings& settings, std::string_view key, std::string_view text) {
  const std::array assignment{Assignment{std::string(key), {std::string(text)}}};
  follow_assigned_process(settings);
  const HardParameters former = settings.hard;
  assign(settings, assignment);
  if (normal_key(key) == "process") follow_process(settings, former);
  take_energy_from_beams(settings.hard, assignment);
  read_named_files(settings);
}

std::string get_setting(Settings settings, std::string_view key) {
  follow_assigned_process(settings);
  const std::vector<Setting> table = bind_settings(settings);
  const auto [setting, process] = find_key(table, key);
  const auto own = settings.hard.per_process.find({std::string(process), setting.key});
  return join_list(own != settings.hard.per_process.end() ? own->second : setting.get(), ",");
}

std::string value_literal(const Setting& setting) {
  return literal_of(setting.type, setting.get());
}

std::string to_card(const Settings& settings) {
  std::string card = fmt::format("card_version = {}\n", card_version);
  for (const auto& [key, literal, is_of_one_process] : event_shaping_values(settings))
    card += fmt::format("{} = {}\n", is_of_one_process ? toml_string(key) : key, literal);
  return card;
}

std::string to_json(const Settings& settings) {
  Values members;
  for (const KeyAndLiteral& one : event_shaping_values(settings))
    members.push_back(fmt::format("\"{}\": {}", one.key, one.literal));
  return "{" + join_list(members, ", ") + "}";
}

Settings from_card(std::string_view text, const std::string& name) {
  return make_settings(parse_card(text, name));
}

}  // namespace qtilde
