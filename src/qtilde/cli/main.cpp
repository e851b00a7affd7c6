#include <fcntl.h>
#include <unistd.h>

#include <csignal>
#include <cstdio>
#include <exception>
#include <iostream>
#include <memory>
#include <new>
#include <sstream>
#include <string>

#include "qtilde/cli/commands.hpp"
#include "qtilde/cli/support/help_format.hpp"
#include "qtilde/cli/support/usage_errors.hpp"
#include "qtilde/core/errors.hpp"
#include "qtilde/core/version.hpp"
#include "qtilde/io/stream/output_file.hpp"
#include "qtilde/text/unicode.hpp"

namespace qtilde {
namespace {

/// In the order of the help.
void add_commands(CLI::App& app) {
  add_run_command(app);
  add_show_command(app);
  add_analyse_command(app);
  add_merge_command(app);
  add_data_command(app);
  add_xsec_command(app);
  add_pdf_command(app);
  add_report_command(app);
  add_reproduce_command(app);
  add_settings_command(app);
}

/// Returns the exit status.
int run_program(int argc, char** argv) {
  CLI::App app("An NLO Monte Carlo event generator for lepton and hadron colliders.", "qtilde");
  app.set_version_flag("--version", "qtilde " + std::string(version()));
  app.formatter(std::make_shared<HelpFormat>());
  app.require_subcommand(1);
  add_commands(app);
  if (argc == 1) {
    std::cerr << app.help();
    return 2;
  }
  try {
    app.parse(argc, argv);
  } catch (const CLI::RuntimeError& error) {
    return error.get_exit_code();
  } catch (const CLI::Success& request) {
    app.exit(request);
  } catch (const CLI::ParseError& error) {
    throw InputError(describe_usage_error(app, error));
  }
  if (!std::cout.flush() || std::fflush(stdout) != 0)
    throw Error("cannot write to standard output.");
  return 0;
}

/// A message may quote a file, whose bytes must not steer the terminal.
int fail_with(int status, const char* message) {
  std::istringstream lines(message);
  std::string text = "qtilde: ";
  for (std::string line; std::getline(lines, line);) text += printable(line) + '\n';
  std::fputs(text.c_str(), stderr);
  return status;
}

/// A launcher may close the standard streams. An output file would then take one's descriptor, and
/// get the messages. Standard output stays unwritable, so that no result is lost in silence.
void occupy_closed_streams() {
  for (const int stream : {STDIN_FILENO, STDOUT_FILENO, STDERR_FILENO}) {
    if (fcntl(stream, F_GETFD) < 0)
      open("/dev/null", stream == STDERR_FILENO ? O_WRONLY : O_RDONLY);
  }
}

}  // namespace
}  // namespace qtilde

int main(int argc, char** argv) {
  // A limit on the size of files then fails the write, as a full disk does.
  std::signal(SIGXFSZ, SIG_IGN);
  qtilde::occupy_closed_streams();
  try {
    return qtilde::run_program(argc, argv);
  } catch (const qtilde::ClosedPipe&) {
    return 128 + SIGPIPE;  // quietly, but not as if every event had been written
  } catch (const qtilde::InputError& error) {
    return qtilde::fail_with(2, error.what());
  } catch (const std::bad_alloc&) {
    return qtilde::fail_with(1,
                             "out of memory. Each thread of a run needs some, so ask for fewer "
                             "with -j, or raise the job's limit.");
  } catch (const std::exception& error) {
    return qtilde::fail_with(1, error.what());
  }
}
