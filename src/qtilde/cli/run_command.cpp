#include <sys/stat.h>
#include <unistd.h>

#include <algorithm>
#include <iostream>
#include <memory>
#include <utility>

#include "qtilde/cli/commands.hpp"
#include "qtilde/cli/support/interrupts.hpp"
#include "qtilde/cli/support/progress_bar.hpp"
#include "qtilde/cli/support/setting_options.hpp"
#include "qtilde/io/stream/paths.hpp"
#include "qtilde/report/standard/agreement.hpp"
#include "qtilde/report/standard/run_report.hpp"
#include "qtilde/run/run.hpp"
#include "qtilde/run/sources/lhe_input.hpp"
#include "qtilde/settings/access.hpp"

namespace qtilde {
namespace {

bool is_standard_output(const std::string& path) {
  struct stat file{};
  struct stat out{};
  return path == "-" || (stat(path.c_str(), &file) == 0 && fstat(STDOUT_FILENO, &out) == 0 &&
                         file.st_dev == out.st_dev && file.st_ino == out.st_ino);
}

Summary execute_with_progress(Run& run) {
  const std::uint64_t events = run.plan().schedule.events.size();
  ProgressBar bar(events == until_the_end ? 0 : events);
  return run.execute([&](const Totals& so_far) {
    bar.update(so_far.events);
    return caught_interrupt() == 0 ? Verdict::proceed : Verdict::stop;
  });
}

/// Empty if there are no data to compare with.
std::string chi2_text(const Run& run) {
  if (!run.results() || run.reference().scatters.empty()) return {};
  std::vector<Prediction> predictions;  // a list in braces would be copied twice
  predictions.push_back({"qtilde", *run.results()});
  const std::vector<AgreementRow> rows = agreement_by_group(predictions, run.reference());
  return rows.empty() ? "" : '\n' + agreement_text(rows, predictions);
}

/// A printed card lacks the settings that shape no event, but a translation must keep them.
std::string run_settings_of_pythia_card(const RunRequest& request) {
  std::string lines;
  for (const std::string key : {"events", "first_event", "lhe.allow_unmerged"}) {
    if (std::ranges::count(request.keys_from_pythia, key) == 0) continue;
    std::string value;
    for (const Assignment& one : request.assignments) {
      if (normal_key(one.key) == key) value = one.values.at(0);
    }
    lines.append(key).append(" = ").append(value) += '\n';
  }
  return lines;
}

void run_to_files(const Settings& settings, std::unique_ptr<EventSource> source) {
  std::ostream& out =
      std::ranges::any_of(settings.run.outputs, is_standard_output) ? std::cerr : std::cout;
  Run run(settings, run_report, std::move(source));
  for (const std::string& warning : run.plan().warnings) std::cerr << "qtilde: " << warning << '\n';
  // Up to here a signal may simply kill, as when no reader comes to a named pipe: nothing is lost.
  catch_interrupts();
  const Summary summary = execute_with_progress(run);
  for (const std::string& warning : summary.closing_warnings)
    std::cerr << "qtilde: " << warning << '\n';
  out << summary_as_text(summary) << chi2_text(run) << std::flush;
  if (summary.complete) return;
  std::cerr << "qtilde: interrupted after " << summary.totals.events << " events"
            << (summary.files.empty() ? "" : ", which are in " + list_files(summary)) << ".\n";
  throw CLI::RuntimeError(128 + caught_interrupt());
}

}  // namespace

void add_run_command(CLI::App& app) {
  CLI::App* command = app.add_subcommand("run", "Generate events, histograms and reports");
  const std::function<RunRequest()> requested = add_request_options(*command);
  command->get_option("process")
      ->description(
          "one or several of the processes below, a TOML run card, a Pythia card, or LHE files of "
          "hard events to shower")
      ->type_name("PROCESS|CARD|LHE");
  const CLI::Option* print_card =
      command->add_flag("--print-card")
          ->description("print the settings that shape the events as a run card, and stop");
  command->footer(list_of_processes() +
                  "\nExamples:\n"
                  "  qtilde run ee -n 100k -a DELPHI_1996_I424112 -o lep.hepmc.gz -o lep.html\n"
                  "  qtilde run dy --beams ppbar --energy 1800 --level hard -o z.lhe\n"
                  "  qtilde run w+ w- --lepton e,mu -o w.parquet\n"
                  "  qtilde run card.toml --shard 3/100 -o part3.yoda\n"
                  "  qtilde run zh.cmnd -n 100k -o zh.hepmc\n"
                  "  qtilde run hard.lhe.gz tune.toml -o showered.hepmc");
  command->callback([requested, print_card, command] {
    RunRequest request = requested();
    std::optional<LheInput> input;
    if (request.hard_events)
      input.emplace(std::move(*request.hard_events), request.further_files, request.assignments);
    const Settings settings = input ? input->settings() : make_settings(request.assignments);
    refuse_to_replace_inputs(settings.run.outputs, command->get_option("process")->results());
    if (print_card->count() > 0) {
      for (const std::string& note : settings.card_notes) std::cerr << "qtilde: " << note << '\n';
      std::cout << (input ? input->card() : to_card(settings))
                << run_settings_of_pythia_card(request);
    } else if (input) {
      std::unique_ptr<EventSource> source = input->open_source();
      run_to_files(input->settings(), std::move(source));
    } else {
      run_to_files(settings, nullptr);
    }
  });
}

}  // namespace qtilde
