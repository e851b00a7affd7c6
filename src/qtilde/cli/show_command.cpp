#include <fmt/format.h>

#include <iostream>
#include <memory>
#include <optional>
#include <utility>

#include "qtilde/cli/commands.hpp"
#include "qtilde/cli/support/setting_options.hpp"
#include "qtilde/io/stream/paths.hpp"
#include "qtilde/report/event/event_page.hpp"
#include "qtilde/run/sinks/event_file_sink.hpp"
#include "qtilde/run/sinks/outputs.hpp"
#include "qtilde/run/sources/generated_events.hpp"
#include "qtilde/run/sources/lhe_input.hpp"
#include "qtilde/settings/access.hpp"

namespace qtilde {
namespace {

/// A card's outputs and number of events are those of its run, and do not hold here.
std::vector<Assignment> for_one_event(std::vector<Assignment> assignments) {
  const auto is_option = [](const Assignment& one) { return one.origin.starts_with("--"); };
  for (const Assignment& one : assignments) {
    if (is_option(one) && (one.key == "shard" || one.key == "analysis" ||
                           (one.key == "events" && one.values != Values{"1"}))) {
      throw InputError(
          fmt::format("{}: show makes one event. Choose it with --first-event.", one.origin));
    }
  }
  std::erase_if(assignments,
                [&](const Assignment& one) { return one.key == "output" && !is_option(one); });
  for (const Assignment& one : assignments) {
    if (one.key == "pileup" && one.values != Values{"0"})
      std::cerr << "qtilde: show leaves out the pile-up.\n";
  }
  assignments.push_back({"events", {"1"}});
  assignments.push_back({"shard", {"0/1"}});
  return assignments;
}

Event first_event_of(EventSource& source, std::uint64_t number) {
  const std::unique_ptr<EventSource::Worker> worker = source.make_worker();
  worker->claim({number, number + 1});
  Crossing crossing;
  if (worker->make(number, crossing)) return crossing.hard;
  Totals totals;
  totals.tally = worker->tally();
  source.review(totals, true);
  throw InputError(
      fmt::format("event {} did not pass the filter. Choose another with --first-event.", number));
}

/// `inputs` are the words that name the process, the card or the LHE files.
void show_event(RunRequest request, const std::vector<std::string>& inputs) {
  const std::vector<Assignment> assignments = for_one_event(std::move(request.assignments));
  std::optional<LheInput> input;
  if (request.hard_events)
    input.emplace(std::move(*request.hard_events), request.further_files, assignments);
  Summary summary;
  summary.settings = input ? input->settings() : make_settings(assignments);
  refuse_to_replace_inputs(summary.settings.run.outputs, inputs);
  std::vector<Output> pages = open_outputs(summary.settings);
  for (const auto& [format, file] : pages) {
    if (format == OutputFormat::html) continue;
    throw InputError(fmt::format(
        "{}: show writes only .html pages. For events in a file, use 'qtilde run'.", file.path()));
  }
  const std::unique_ptr<EventSource> source =
      input ? std::unique_ptr<EventSource>(input->open_source())
            : std::make_unique<GeneratedEvents>(summary.settings);
  summary.run = source->info();
  summary.matching = source->matching();
  for (const std::string& warning : source->warnings()) std::cerr << "qtilde: " << warning << '\n';
  const Event event = first_event_of(*source, summary.settings.run.first_event);

  for (Output& page : pages) write_compressed(page.file, event_as_html(summary, event));
  commit_outputs(pages, Ending::complete);
  std::cout << event_as_text(summary, event);
  for (const Output& page : pages) std::cout << "\nDrawn in " << page.file.path() << '\n';
}

}  // namespace

void add_show_command(CLI::App& app) {
  CLI::App* command =
      app.add_subcommand("show", "Print one event as a table, and draw it as a page");
  command->callback([command, requested = add_request_options(*command)] {
    show_event(requested(), command->get_option("process")->results());
  });
  command->get_option("process")
      ->description("one or several of the processes below, a card, or LHE files")
      ->type_name("PROCESS|CARD|LHE");
  command->footer(list_of_processes() +
                  "\nExamples:\n"
                  "  qtilde show ee --first-event 7 -o event.html\n"
                  "  qtilde show dy --level parton");
}

}  // namespace qtilde
