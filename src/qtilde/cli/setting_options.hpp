#pragma once

#include <CLI/CLI.hpp>
#include <functional>

#include "qtilde/run/settings.hpp"

namespace qtilde {

/// Gives a subcommand the argument PROCESS|CARD, the settings' options and --set. Call the result
/// in the subcommand's callback for the checked settings; it throws InputError.
std::function<Settings()> add_setting_options(CLI::App& command);

}  // namespace qtilde
