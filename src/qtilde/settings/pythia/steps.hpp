// The steps of the translation, in their order.
#pragma once

#include <map>
#include <string>
#include <vector>

#include "qtilde/model/edits/particle_edit.hpp"
#include "qtilde/settings/pythia/commands.hpp"
#include "qtilde/settings/pythia/translation.hpp"

namespace qtilde::pythia {

/// A number of a particle's line.
struct Stated {
  double value = 0;
  const Line* line = nullptr;
  bool is_used = false;
};

/// What the steps tell each other.
struct Sample {
  const Company& company;
  /// Ours, each with the parts that are switched on.
  std::map<std::string, std::vector<const Row*>> processes{};
  bool switches_process_on = false;  ///< even one that is refused
  bool reads_file = false;
  std::string file{};  ///< the LHE file that the card names, if it is needed
  double energy = 0;

  std::vector<ParticleEdit> edits{};
  std::map<int, bool> may_decay{};
  std::map<int, Stated> least_masses{};  ///< of W and Z
  std::map<int, Stated> most_masses{};

  /// Pythia's defaults hold for a whole card, and not for one that adds to another set-up.
  bool is_whole = false;
};

void choose_frame(Commands& card, Sample& sample);
void choose_processes(Commands& card, Sample& sample);
void translate_beams(Commands& card, Sample& sample);
void translate_particles(Commands& card, Sample& sample);
void translate_decay_filter(Commands& card, const Sample& sample);
/// Takes the edits out that only choose the leptons or quarks of a single boson.
void translate_processes(Commands& card, Sample& sample);
void translate_stages(Commands& card, const Sample& sample);
void translate_decays(Commands& card, const Sample& sample);

/// Those of the sample's processes that take one of our settings.
std::vector<std::string> processes_taking(const Sample& sample, std::string_view setting);
/// The edits of W, Z and Higgs bosons, as ResonanceParameters holds them.
std::vector<std::string> edits_of_bosons(const Sample& sample);

}  // namespace qtilde::pythia
