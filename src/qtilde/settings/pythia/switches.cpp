// From Pythia's switches to our processes.
#include <fmt/format.h>

#include <algorithm>

#include "qtilde/settings/access.hpp"
#include "qtilde/settings/pythia/steps.hpp"
#include "qtilde/text/words.hpp"

namespace qtilde::pythia {
namespace {

void choose_process(const Row& row, Commands& card, Sample& sample) {
  bool is_implied = false;
  for (const std::string& key : split_list(row.umbrellas, ' '))
    is_implied = card.flag(key) || is_implied;
  std::vector<std::string> on;
  std::vector<std::string> off;
  for (const Key& key : keys_of(row)) (card.flag(key.name) ? on : off).emplace_back(key.name);
  if (!is_implied && on.empty()) return;
  sample.switches_process_on = true;
  const bool leptons = card.beams == BeamKind::leptons;
  const std::vector<std::string> ours =
      split_list(leptons ? row.with_leptons : row.with_hadrons, ' ');
  for (const std::string& key : on) {
    if (ours.empty()) {
      card.refuse(key, fmt::format("qtilde lacks this process for {} beams",
                                   leptons ? "lepton" : "proton"));
    } else if (!is_implied && !off.empty()) {
      card.refuse(key, fmt::format("qtilde makes it only together with {}. Switch on all",
                                   join_list(off, " and ")));
    }
  }
  for (const std::string& name : ours) sample.processes[name].push_back(&row);
}

/// Where they make no light partons, the heavy quarks are processes of their own.
void separate_heavy_quarks(Sample& sample) {
  const auto jets = sample.processes.find("jets");
  const auto is_heavy = [](const Row* row) { return row->part == "cc" || row->part == "bb"; };
  if (jets == sample.processes.end() || !std::ranges::all_of(jets->second, is_heavy)) return;
  for (const Row* row : jets->second) sample.processes[std::string(row->part)] = {};
  sample.processes.erase(jets);
}

/// A card of decays for another program's events turns the processes off, but not those of a card
/// that it follows.
void check_process_level(Commands& card, const Sample& sample) {
  const Line* off = card.line_of("ProcessLevel:all");
  if (card.flag("ProcessLevel:all")) return;
  card.mark_idle(*off);
  for (const auto& [name, rows] : sample.processes) {
    for (const Row* row : rows) {
      std::vector<std::string> keys = split_list(row->umbrellas, ' ');
      keys.emplace_back(keys_of(*row).front().name);
      const auto is_beside = [&](const std::string& key) {
        return card.flag(key) && card.line_of(key)->card() == off->card();
      };
      if (std::ranges::any_of(keys, is_beside))
        card.refuse(off, "it turns off the card's own process");
    }
  }
}

}  // namespace

void choose_processes(Commands& card, Sample& sample) {
  for (const Row& row : table()) {
    if (row.fate == Fate::process) choose_process(row, card, sample);
  }
  card.mark_idle("SoftQCD:centralDiffractive");
  check_process_level(card, sample);
  separate_heavy_quarks(sample);
  if (!sample.switches_process_on) {
    if (sample.company.has_process || sample.reads_file) return;
    return card.refuse(nullptr,
                       "it switches on no process that qtilde has. A card of decays can follow a "
                       "process or another card, as in 'qtilde run minbias CARD'");
  }
  if (sample.is_whole)
    card.refuse("Beams:frameType",
                "the events come from a file or from processes, but not from both");
  if (sample.processes.empty())
    card.refuse(nullptr, "qtilde has none of its processes for these beams");
  sample.is_whole = true;
  if (!card.beams) card.beams = BeamKind::hadrons;
}

std::vector<std::string> processes_taking(const Sample& sample, std::string_view setting) {
  Settings unused;
  const std::vector<Setting> all = bind_settings(unused);
  std::vector<std::string> names = std::ranges::find(all, setting, &Setting::key)->processes;
  std::erase_if(names, [&](const std::string& name) { return !sample.processes.contains(name); });
  return names;
}

}  // namespace qtilde::pythia
