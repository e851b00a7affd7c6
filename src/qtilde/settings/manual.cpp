#include "qtilde/settings/manual.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <array>

#include "qtilde/hard/table/processes.hpp"
#include "qtilde/settings/access.hpp"
#include "qtilde/settings/declaring/values.hpp"
#include "qtilde/settings/defaults.hpp"
#include "qtilde/text/words.hpp"
#include "qtilde/text/wrapping.hpp"

namespace qtilde {
namespace {

/// A setting's default in one process.
struct ProcessDefault {
  std::string process;
  std::string text;
  std::string literal;
};

/// For each setting, its defaults in the processes that take it.
std::vector<std::vector<ProcessDefault>> defaults_by_process() {
  std::vector<std::vector<ProcessDefault>> defaults;
  for (const ProcessKind& kind : process_table()) {
    Settings settings = default_settings(kind);
    const std::vector<Setting> table = bind_settings(settings);
    const std::string name = std::string(kind.name);
    defaults.resize(table.size());
    for (std::size_t i = 0; i < table.size(); ++i) {
      if (table[i].scope != Scope::run && !shapes_events(table[i], settings.hard)) continue;
      const std::string text = join_list(table[i].get(), ",");
      defaults[i].push_back({name, text.empty() ? "none" : text, value_literal(table[i])});
    }
  }
  return defaults;
}

std::string default_text(const std::vector<ProcessDefault>& defaults) {
  if (defaults[0].text == defaults[0].process) return "none";  // the process itself must be given
  // Each value, with the processes that have it.
  std::vector<std::pair<std::string, Values>> groups;
  for (const ProcessDefault& one : defaults) {
    auto group = std::ranges::find(groups, one.text, &decltype(groups)::value_type::first);
    if (group == groups.end()) group = groups.insert(group, {one.text, {}});
    group->second.push_back(one.process);
  }
  if (groups.size() == 1) return defaults[0].text;
  const auto usual =
      std::ranges::max_element(groups, {}, [](const auto& group) { return group.second.size(); });
  Values texts;
  for (const auto& [text, processes] : groups) {
    if (text != usual->first) texts.push_back(text + " for " + join_list(processes, ", "));
  }
  texts.push_back("otherwise " + usual->first);
  return join_list(texts, "; ");
}

std::string in_two_columns(std::string_view name, std::string_view text) {
  constexpr std::size_t margin = 32;
  return fmt::format("{:<{}} {}\n", fmt::format("  {}", name), margin,
                     wrapped(text, help_columns - margin - 1, std::string(margin + 1, ' ')));
}

/// A bar would end the cell.
std::string table_cell(std::string_view text) {
  std::string cell;
  for (const char c : text) cell += c == '|' ? "\\|" : std::string(1, c);
  return cell;
}

std::string json_entry(const Setting& setting, const std::vector<ProcessDefault>& defaults) {
  constexpr std::array type_names{"number", "integer", "boolean", "choice", "text", "list"};
  Values fields{fmt::format(R"("type": "{}")", type_names[static_cast<std::size_t>(setting.type)])};
  for (const auto& [name, text] : {std::pair{"key", setting.key},
                                   {"section", setting.section},
                                   {"option", setting.option},
                                   {"unit", setting.unit},
                                   {"range", setting.range},
                                   {"meaning", setting.meaning}}) {
    fields.push_back(fmt::format(R"("{}": {})", name, toml_string(text)));
  }
  Values items;
  for (const ProcessDefault& d : defaults)
    items.push_back(toml_string(d.process) + ": " + d.literal);
  fields.push_back(fmt::format(R"("default": {{{}}})", join_list(items, ", ")));
  fields.push_back(fmt::format(R"("shapes_events": {})", setting.scope != Scope::run));
  if (setting.type == ValueType::number || setting.type == ValueType::integer) {
    fields.push_back(
        fmt::format(R"("min": {}, "max": {})", setting.limits.min, setting.limits.max));
  }
  if (!setting.choices.empty()) {
    fields.push_back(fmt::format(R"("choices": ["{}"])", join_list(setting.choices, R"(", ")")));
  }
  return "{" + join_list(fields, ", ") + "}";
}

/// `heading` formats a section's title, and `row` a setting with its default.
template <class Row>
std::string manual_body(std::string_view heading, Row row) {
  Settings settings;
  const std::vector<Setting> table = bind_settings(settings);
  const Values defaults = default_texts();
  std::string text;
  for (std::size_t i = 0; i < table.size(); ++i) {
    if (i == 0 || table[i].section != table[i - 1].section) {
      text += fmt::format(fmt::runtime(heading), table[i].section);
    }
    text += row(table[i], defaults[i]);
  }
  return text;
}

}  // namespace

std::vector<std::string> default_texts() {
  // Made once, as each subcommand asks for them at every start.
  static const Values texts = [] {
    Values made;
    for (const auto& defaults : defaults_by_process()) made.push_back(default_text(defaults));
    return made;
  }();
  return texts;
}

std::string settings_as_text() {
  return "Change any of these with --set KEY=VALUE, or in a run card.\n" +
         manual_body("\n{}\n", [](const Setting& s, const std::string& value) {
           const std::string values = fmt::format("default: {}; range: {}{}{}", value, s.range,
                                                  s.unit.empty() ? "" : "; unit: ", s.unit);
           return in_two_columns(s.key, s.meaning) +
                  in_two_columns(s.option.empty() ? "" : "  " + s.option, values);
         });
}

std::string settings_as_markdown() {
  return "# Settings\n\n"
         "Change a setting with its option, with `--set KEY=VALUE`, or in a "
         "[run card](usage.md#run-cards).\nRanges include their ends. This page is the output of "
         "`qtilde settings --markdown`.\n" +
         manual_body(
             "\n## {}\n\n| key | option | default | unit | range | meaning "
             "|\n|---|---|---|---|---|---|\n",
             [](const Setting& s, const std::string& value) {
               const std::string option = join_list(split_list(s.option, ','), "`, `");
               return fmt::format("| `{}` | {} | {} | {} | {} | {} |\n", s.key,
                                  option.empty() ? "" : "`" + option + "`", value, s.unit,
                                  table_cell(s.range), table_cell(s.meaning));
             });
}

std::string settings_as_json() {
  Settings settings;
  const std::vector<Setting> table = bind_settings(settings);
  const auto defaults = defaults_by_process();
  Values entries;
  for (std::size_t i = 0; i < table.size(); ++i)
    entries.push_back(json_entry(table[i], defaults[i]));
  return fmt::format("{{\"format_version\": 1, \"settings\": [\n  {}\n]}}\n",
                     join_list(entries, ",\n  "));
}

}  // namespace qtilde
