#include "qtilde/run/request.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <filesystem>
#include <iterator>
#include <utility>

#include "qtilde/core/errors.hpp"
#include "qtilde/hard/table/processes.hpp"
#include "qtilde/io/stream/compression.hpp"
#include "qtilde/io/stream/paths.hpp"
#include "qtilde/settings/pythia/translation.hpp"
#include "qtilde/text/words.hpp"

namespace qtilde {
namespace {

/// Whether the text starts with a tag, as no run card does, or its name says LHE. It takes only
/// blank lines from the reader.
bool is_lhe_file(LineReader& lines) {
  const std::string name = lower_case(without_compression(lines.name()));
  if (name.ends_with(".lhe") || name.ends_with(".lhef")) return true;
  while (lines.line_number() < max_card_size) {
    const std::optional<std::string_view> line = lines.next();
    if (!line) break;
    if (trimmed(*line).empty()) continue;
    lines.unread();
    return trimmed(*line).starts_with('<');
  }
  return false;
}

bool names_process(const std::string& word) {
  return std::ranges::count(process_table(), lower_case(word), &ProcessKind::name) > 0;
}

/// A bare word that is no file is a misspelt process.
bool names_file(const std::string& word) {
  std::error_code ignored;
  return !names_process(word) && (word == "-" || word.find_first_of("./") != std::string::npos ||
                                  std::filesystem::exists(word, ignored));
}

/// A further LHE file is opened when its turn comes, and a pipe cannot be opened twice.
bool is_further_lhe_file(const std::string& path) {
  const std::string name = lower_case(without_compression(path));
  if (name.ends_with(".toml")) return false;
  if (name.ends_with(".lhe") || !is_regular_file_at(path)) return true;
  LineReader lines(path);
  return is_lhe_file(lines);
}

void add_file(RunRequest& request, const std::string& path) {
  if (request.hard_events && is_further_lhe_file(path))
    return request.further_files.push_back(path);
  LineReader lines(path);
  if (is_lhe_file(lines)) {
    request.hard_events = std::move(lines);
    return;
  }
  const std::string blank_lines(lines.line_number(), '\n');
  std::ranges::move(parse_card(blank_lines + read_text(lines, max_card_size), path),
                    std::back_inserter(request.assignments));
}

/// They stand where the last of them was named, and so override our cards before that.
void add_pythia_cards(RunRequest& request, std::span<const pythia::CardText> cards,
                      std::size_t place, bool has_process) {
  std::vector<Assignment>& all = request.assignments;
  has_process = has_process || std::ranges::count(all, "process", &Assignment::key) > 0;
  const auto [assignments, file] = pythia::translate(
      cards, {has_process, request.hard_events.has_value(), std::span(all).first(place)});
  all.insert(all.begin() + static_cast<std::ptrdiff_t>(place), assignments.begin(),
             assignments.end());
  for (const Assignment& one : assignments) request.keys_from_pythia.push_back(one.key);
  if (!file.empty()) request.hard_events.emplace(file);
}

}  // namespace

RunRequest read_request(std::span<const std::string> words, bool needs_process) {
  RunRequest request;
  Assignment processes{"process", {}};
  std::vector<pythia::CardText> of_pythia;
  std::size_t place = 0;
  for (const std::string& word : words) {
    if (pythia::names_card(word)) {
      of_pythia.push_back({word, read_text(word, max_card_size)});
      place = request.assignments.size();
    } else if (names_file(word)) {
      add_file(request, word);
    } else {
      processes.values.push_back(word);
    }
  }
  if (!of_pythia.empty())
    add_pythia_cards(request, of_pythia, place, !needs_process || !processes.values.empty());
  if (processes.values.empty()) return request;
  if (request.hard_events) {
    throw InputError(
        fmt::format("'{}' is no file, and an LHE file brings its own processes. Leave it out.",
                    processes.values.front()));
  }
  const auto of_card = std::ranges::find(request.assignments, "process", &Assignment::key);
  if (of_card != request.assignments.end()) {
    throw InputError(fmt::format(
        "{} chooses the process, so '{}' is one word too many. Leave out one of the two.",
        of_card->origin, processes.values.front()));
  }
  request.assignments.insert(request.assignments.begin(), std::move(processes));
  return request;
}

}  // namespace qtilde
