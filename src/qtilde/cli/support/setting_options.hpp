#pragma once

#include <CLI/CLI.hpp>
#include <functional>
#include <string>

#include "qtilde/run/request.hpp"
#include "qtilde/settings/settings.hpp"

namespace qtilde {

/// Gives a subcommand the argument PROCESS|CARD, the settings' options and --set. Call the result
/// once, in the subcommand's callback; it throws InputError.
std::function<RunRequest()> add_request_options(CLI::App& command);

/// The same for a subcommand that takes no LHE file. The result gives the checked settings.
std::function<Settings()> add_setting_options(CLI::App& command);

/// For the end of a help text: the name of each, and what it makes.
std::string list_of_processes();

}  // namespace qtilde
