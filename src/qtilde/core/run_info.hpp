// What writers and analyses know of a run before its first event.
#pragma once

#include <array>
#include <cstdint>
#include <memory>
#include <string>
#include <vector>

namespace qtilde {

class ParticleTable;

/// An integral and its error.
struct Estimate {
  double value = 0;
  double error = 0;
};

/// How the weights of one group combine into an uncertainty.
enum class Combination : std::uint8_t { envelope, hessian, symmetric_hessian, replicas };

/// Extra weights that vary one thing. Names follow arXiv:2203.08230.
struct WeightGroup {
  static constexpr double one_sigma = 68.268949;
  static constexpr double unknown_confidence = 0;

  std::string name;  ///< such as "scales", "pdf" or "shower"
  Combination combination = Combination::envelope;
  double confidence = one_sigma;  ///< in per cent, of a Hessian set's members
  std::vector<std::string> weights;
  /// The rest of LHAPDF's ErrorType, such as "+as". Its members are the last of `weights`.
  std::string parameter_terms{};
  bool has_central_member = false;  ///< the first weight is that of the PDF set's member 0

  /// False for the group that only repeats a PDF set's central member.
  bool has_spread() const { return name != "pdf_central"; }
};

/// One of the processes that make a sample together.
struct ProcessInfo {
  std::string name;
  /// The setting that splits it, such as "lepton", and this part's value; empty if it has none.
  std::string setting;
  std::string value;
  Estimate cross_section;  ///< in pb, before any filter
  bool lhe_without_boson = false;

  std::string label() const { return setting.empty() ? name : name + " (" + value + ")"; }
};

/// The same for every shard and thread count of a run; it holds no time and no path.
struct RunInfo {
  int beam1 = 0;  ///< PDG number of the beam along +z
  int beam2 = 0;
  double energy = 0;       ///< √s
  Estimate cross_section;  ///< in pb, integrated at set-up: the expected mean of the weights
  double unit_weight = 0;  ///< the magnitude of an unweighted event's weight
  int pdf_id = 0;          ///< LHAPDF's index of the member, or 0
  std::vector<WeightGroup> weight_groups;  ///< in the order of Event::variations
  std::string card;                        ///< the settings that shape the events, as TOML
  /// Drell-Yan's cross-section with the pairs that leave the beams' remnants no room, or 0.
  double inclusive_cross_section = 0;
  /// Pythia showers a resonance's decay from its mass, whatever SCALUP says, so POWHEG's e⁺e⁻
  /// events go to an LHE file without their boson.
  bool lhe_without_boson = false;
  double kept_share = 1;         ///< the filter's efficiency, which the weights include
  bool labels_h_events = false;  ///< every event has EventInfo::is_h_event
  /// Of the PDF's values, as the card gives only its name; 0 without one.
  std::uint64_t pdf_fingerprint = 0;
  /// If the run mixes several, in the order of EventInfo::process_id, which counts from 1.
  std::vector<ProcessInfo> processes{};
  std::shared_ptr<const ParticleTable> particles{};
  bool has_inelastic_events = false;  ///< some have an EventInfo::inelastic_class
  bool has_pileup = false;
  /// Events were drawn with a bias, which their weights undo. A few large weights then rule their
  /// sum, so a histogram is normalised by the number of events instead.
  bool is_biased = false;
  bool has_jets = false;                  ///< the outputs that can hold jets get them
  bool is_merged = false;                 ///< every event has EventInfo::merging
  std::array<double, 2> beam_energies{};  ///< in the laboratory; zero if each has half of √s
  bool hepmc_has_history = true;          ///< for HepmcConverter: hepmc.record is not `final`
};

}  // namespace qtilde
