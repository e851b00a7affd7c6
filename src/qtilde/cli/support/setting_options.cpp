#include "qtilde/cli/support/setting_options.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <filesystem>
#include <span>
#include <utility>

#include "qtilde/core/errors.hpp"
#include "qtilde/hard/table/processes.hpp"
#include "qtilde/settings/access.hpp"
#include "qtilde/settings/declaring/values.hpp"
#include "qtilde/settings/manual.hpp"
#include "qtilde/text/numbers.hpp"
#include "qtilde/text/spelling.hpp"
#include "qtilde/text/words.hpp"

namespace qtilde {
namespace {

/// A value with a blank in it that lacks its quotes leaves words behind.
void refuse_stray_words(const Values& words) {
  Values processes;
  for (const ProcessKind& kind : process_table()) processes.emplace_back(kind.name);
  for (const std::string& word : std::span(words).subspan(std::min<std::size_t>(1, words.size()))) {
    const bool could_be_process = word.size() > 1 && near_name(word, processes);
    std::error_code ignored;
    const bool could_be_file =
        !parse_real(word) && (word.find_first_of("./") != std::string::npos || word == "-");
    if (could_be_process || could_be_file || std::filesystem::exists(word, ignored)) continue;
    throw InputError(
        fmt::format("'{}' belongs to no option, and is no process or file. Put quotes round a "
                    "value with a blank in it.",
                    word));
  }
}

Assignment parse_set_option(const std::string& text) {
  const std::size_t mark = text.find('=');
  if (mark == std::string::npos) {
    throw InputError(fmt::format("--set: '{}' is not KEY=VALUE, such as qcd.alphas=0.118.", text));
  }
  return {text.substr(0, mark), {text.substr(mark + 1)}, "--set"};
}

/// Each use takes one value, so that an option never swallows the process.
CLI::Option* add_repeatable_option(CLI::App& command, const std::string& names,
                                   const std::string& help) {
  return command.add_option(names)->description(help)->multi_option_policy(
      CLI::MultiOptionPolicy::TakeAll);
}

/// Returns what the option assigns, if it was given.
std::function<void(std::vector<Assignment>&)> add_option_of(CLI::App& command,
                                                            const Setting& setting,
                                                            const std::string& default_value) {
  const bool is_switch = setting.type == ValueType::boolean;
  const bool is_flag = is_switch && setting.placeholder.empty();
  const std::string shown = is_switch ? (default_value == "true" ? "on" : "off") : default_value;
  const std::string help =
      shown == "none" || is_flag ? setting.meaning : fmt::format("{} [{}]", setting.meaning, shown);
  CLI::Option* option = is_flag ? command.add_flag(setting.option)->description(help)
                                : add_repeatable_option(command, setting.option, help);
  option->group(setting.section);
  option->type_name(setting.type == ValueType::choice ? join_list(setting.choices, "|")
                                                      : setting.placeholder);
  return [option, key = setting.key, type = setting.type](std::vector<Assignment>& assignments) {
    if (option->count() == 0) return;
    const Values& all = option->results();
    assignments.push_back(
        {key, type == ValueType::list ? all : Values{all.back()}, option->get_name()});
  };
}

}  // namespace

std::string list_of_processes() {
  std::string list = "Processes:\n";
  for (const ProcessKind& kind : process_table()) {
    const std::string beams = kind.has_beams ? beams_of(kind.beams, {}).name() + " → " : "";
    list += fmt::format("  {:<13}{}{}\n", kind.name, beams, kind.products);
  }
  return list;
}

std::function<RunRequest()> add_request_options(CLI::App& command) {
  const CLI::Option* source =
      command.add_option("process")
          ->description("one or several of the processes below, a TOML run card or a Pythia card")
          ->type_name("PROCESS|CARD")
          ->expected(0, -1)
          ->allow_extra_args();
  command.footer(list_of_processes());
  const CLI::Option* sets =
      add_repeatable_option(command, "--set", "any setting of 'qtilde settings'; repeatable")
          ->type_name("KEY=VALUE");

  Settings unused;
  const std::vector<Setting> table = bind_settings(unused);
  const Values defaults = default_texts();
  std::vector<std::function<void(std::vector<Assignment>&)>> options;
  for (std::size_t i = 0; i < table.size(); ++i) {
    if (!table[i].option.empty()) options.push_back(add_option_of(command, table[i], defaults[i]));
  }

  return [source, sets, options] {
    refuse_stray_words(source->results());
    RunRequest request = read_request(source->results());
    std::vector<Assignment>& assignments = request.assignments;
    for (const auto& add_assignment : options) add_assignment(assignments);
    for (const std::string& text : sets->results()) assignments.push_back(parse_set_option(text));
    return request;
  };
}

std::function<Settings()> add_setting_options(CLI::App& command) {
  return [requested = add_request_options(command)] {
    const RunRequest request = requested();
    if (!request.hard_events) return make_settings(request.assignments);
    throw InputError(fmt::format("{} is an LHE file, which only 'qtilde run' takes.",
                                 request.hard_events->name()));
  };
}

}  // namespace qtilde
