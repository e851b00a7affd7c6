#include <iostream>

#include "qtilde/cli/commands.hpp"
#include "qtilde/settings/manual.hpp"
#include "qtilde/settings/pythia/keys.hpp"

namespace qtilde {

void add_settings_command(CLI::App& app) {
  CLI::App* command =
      app.add_subcommand("settings", "List every setting: default, unit, range, meaning");
  CLI::Option* json = command->add_flag("--json")->description("for programs");
  const CLI::Option* markdown =
      command->add_flag("--markdown")->description("as a page of the manual")->excludes(json);
  const CLI::Option* of_pythia = command->add_flag("--pythia")
                                     ->description("what becomes of the keys of a Pythia card")
                                     ->excludes(json);
  command->callback([json, markdown, of_pythia] {
    if (of_pythia->count() > 0) {
      std::cout << pythia::keys_as_markdown();
    } else if (json->count() > 0) {
      std::cout << settings_as_json();
    } else {
      std::cout << (markdown->count() > 0 ? settings_as_markdown() : settings_as_text());
    }
  });
}

}  // namespace qtilde
