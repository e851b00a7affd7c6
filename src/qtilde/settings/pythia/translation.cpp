#include "qtilde/settings/pythia/translation.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <random>

#include "qtilde/io/stream/compression.hpp"
#include "qtilde/settings/pythia/steps.hpp"
#include "qtilde/text/words.hpp"

namespace qtilde::pythia {
namespace {

void translate_seed(Commands& card) {
  if (!card.flag("Random:setSeed")) return card.mark_idle("Random:seed");
  constexpr int largest = 900'000'000;  // of Pythia's seeds
  const Line* line = card.line_of("Random:seed");
  int seed = card.integer("Random:seed");
  if (seed == 0) {
    std::random_device entropy;
    seed = std::uniform_int_distribution(1, largest)(entropy);
    card.note(
        fmt::format("{} asks for a new seed in each run, and drew {}. --seed overrides it, as "
                    "shards and repeats need.",
                    line->subject(), seed));
  }
  if (seed > 0) card.set("seed", {std::to_string(seed)}, line);
}

void translate_events(Commands& card, const Sample& sample) {
  const Line* line = card.line_of("Main:numberOfEvents");
  const int events = card.integer("Main:numberOfEvents");
  const bool holds =
      line != nullptr ? events > 0 || !sample.reads_file : sample.is_whole && !sample.reads_file;
  if (holds) card.set("events", {std::to_string(events)}, line);
}

void translate_merging(Commands& card, const Sample& sample) {
  const Line* line = card.line_of("JetMatching:merge");
  if (!card.flag("JetMatching:merge")) {
    if (line != nullptr && sample.reads_file) card.set("lhe.allow_unmerged", {"true"}, line);
    return card.mark_idle("JetMatching:qCut JetMatching:nJetMax JetMatching:nQmatch");
  }
  if (!sample.reads_file) card.refuse(line, "only the events of an LHE file are merged");
  for (const auto& [key, setting] : {std::pair{"JetMatching:qCut", "merging.scale"},
                                     {"JetMatching:nJetMax", "merging.max_jets"},
                                     {"JetMatching:nQmatch", "merging.flavours"}}) {
    if (card.is_given(key) && card.number(key) >= 0)
      card.set(setting, {card.word(key)}, card.line_of(key));
  }
}

void translate_pdf(Commands& card) {
  const bool has_own_set = card.flag("PDF:useHard");
  if (!has_own_set) card.mark_idle("PDF:pHardSet");
  for (const char* key : {"PDF:pSet", "PDF:pHardSet"}) {
    const Line* line = card.line_of(key);
    const bool is_of_hard_process = has_own_set == (std::string_view(key) == "PDF:pHardSet");
    if (line == nullptr || (!has_own_set && !is_of_hard_process)) continue;
    const std::string set = card.word(key);
    if (card.beams == BeamKind::leptons) {
      card.mark_idle(*line);
    } else if (is_of_hard_process && lower_case(set).starts_with("lhapdf6:")) {
      card.set("pdf", {set.substr(set.find(':') + 1)}, line);
    } else {
      card.mark_as_tune(*line);
    }
  }
}

/// Pythia's factors multiply the square of a scale.
void translate_scale_factors(Commands& card, const Sample& sample) {
  const auto set_root = [&](const char* key, const char* setting) {
    if (card.is_given(key))
      card.set_number(setting, std::sqrt(std::max(0.0, card.number(key))), card.line_of(key));
  };
  const bool leptons = card.beams == BeamKind::leptons;
  const bool is_file_alone = sample.reads_file && sample.processes.empty();
  if (is_file_alone) card.mark_idle("SigmaProcess:renormMultFac");
  if (!is_file_alone) set_root("SigmaProcess:renormMultFac", "mur");
  if (is_file_alone || leptons) card.mark_idle("SigmaProcess:factorMultFac");
  if (!is_file_alone && !leptons) set_root("SigmaProcess:factorMultFac", "muf");
  constexpr const char* final = "TimeShower:renormMultFac";
  constexpr const char* initial = "SpaceShower:renormMultFac";
  set_root(final, "shower.scale_factor");
  if (card.number(initial) == card.number(final)) return;
  card.require_beams(
      BeamKind::leptons, card.is_given(initial) ? initial : final,
      "both showers have one scale factor. Give TimeShower and SpaceShower the same");
}

void translate_renamed(Commands& card) {
  for (const Row& row : table()) {
    if (row.fate != Fate::translated || row.setting.empty()) continue;
    const std::string_view key = keys_of(row).front().name;
    if (card.is_given(key)) card.set(row.setting, {card.word(key)}, card.line_of(key));
  }
  const Line* line = card.line_of("SLHA:file");
  if (const std::string path = card.word("SLHA:file"); path != "void")
    card.set("slha_file", {beside_card(line->card(), path)}, line);
}

}  // namespace

bool names_card(const std::string& path) {
  const std::string name = lower_case(without_compression(path));
  return name.ends_with(".cmnd") || name.ends_with(".cmd") || name.ends_with(".cfg");
}

Translation translate(std::span<const CardText> cards, const Company& company) {
  CardLines lines;
  std::vector<std::string> names;
  for (const auto& [name, text] : cards) {
    lines.read(text, name);
    names.push_back(name);
  }
  Commands card(lines.all(), join_list(names, " with "));
  Sample sample{company};
  choose_frame(card, sample);
  choose_processes(card, sample);
  translate_beams(card, sample);
  translate_particles(card, sample);
  translate_decay_filter(card, sample);
  translate_processes(card, sample);
  translate_stages(card, sample);
  translate_decays(card, sample);
  translate_events(card, sample);
  translate_seed(card);
  translate_merging(card, sample);
  translate_pdf(card);
  translate_scale_factors(card, sample);
  translate_renamed(card);
  return {card.finish(), sample.file};
}

}  // namespace qtilde::pythia
