#include <fmt/core.h>

#include <exception>

#include "qtilde/cli/commands.hpp"
#include "qtilde/core/errors.hpp"

namespace qtilde {
namespace {

void add_commands([[maybe_unused]] CLI::App& app) {
  // One line a subcommand, in the order of the help.
}

int run_program(int argc, char** argv) {
  CLI::App app("An NLO Monte Carlo event generator for e+e- annihilation and Drell-Yan.", "qtilde");
  app.set_version_flag("--version", "qtilde " QTILDE_VERSION);
  app.require_subcommand(1);
  add_commands(app);
  try {
    app.parse(argc, argv);
  } catch (const CLI::ParseError& error) {
    return app.exit(error) == 0 ? 0 : 2;
  }
  return 0;
}

}  // namespace
}  // namespace qtilde

int main(int argc, char** argv) {
  try {
    return qtilde::run_program(argc, argv);
  } catch (const std::exception& error) {
    std::fprintf(stderr, "qtilde: %s\n", error.what());
    return dynamic_cast<const qtilde::InputError*>(&error) != nullptr ? 2 : 1;
  }
}
