// The analyses on offer.
#pragma once

#include <cstdint>
#include <memory>
#include <optional>
#include <span>
#include <string>
#include <string_view>

#include "qtilde/analysis/observables/leptons.hpp"
#include "qtilde/core/run_info.hpp"

namespace qtilde {

class Analysis;
class Booking;
class Finisher;

enum class Collider : std::uint8_t {
  electron_positron,
  proton_proton,
  proton_antiproton,
  leptons,
  hadrons
};

/// What a measurement's data are corrected to.
enum class DataLevel : std::uint8_t {
  none,                  ///< the analysis has no data
  born_leptons,          ///< leptons before they radiate photons
  dressed_leptons,       ///< leptons with the photons in a narrow cone, and without the others
  any_leptons,           ///< an observable that those photons hardly change
  underlying_event,      ///< the particles of whole collisions, stable from cτ = 10 mm
  annihilation_hadrons,  ///< no radiation from the beams, and K⁰_S and hyperons decayed
};

struct AnalysisInfo {
  std::string_view name;
  std::string_view alias;        ///< Rivet 4's name, where it differs
  std::string_view summary;      ///< one line
  std::string_view publication;  ///< empty if there are no data
  int inspire = 0;               ///< the publication's record in INSPIRE and HEPData, or 0
  Collider collider = Collider::hadrons;
  double energy = 0;  ///< √s, or 0 for any
  DataLevel data_level = DataLevel::none;
  std::unique_ptr<Analysis> (*make)(Booking&) = nullptr;
  void (*finish)(Finisher&) = nullptr;
  /// The lepton pair that an event must have. The flavour 0 stands for electrons or muons.
  std::optional<ZSelection> z_selection{};
};

/// The analysis of merged samples. Each of its histograms has a part for each multiplicity.
inline constexpr std::string_view jet_rates_name = "JET_RATES";
inline constexpr int jet_rate_multiplicities = 5;
inline std::string jet_rate_part(const std::string& total, int partons) {
  return total + "_from_" + std::to_string(partons);
}
inline bool is_jet_rate_part(const std::string& path) {
  return path.find("_from_") != std::string::npos;
}

std::span<const AnalysisInfo> analysis_catalogue();

/// By name or alias, in any letter case; null if there is none.
const AnalysisInfo* find_analysis(std::string_view name);

/// The same, but throws an InputError that suggests a near name.
const AnalysisInfo& analysis_named(std::string_view name);

/// Throws an InputError unless the analysis suits the run's beams and energy.
void check_beams(const AnalysisInfo& analysis, const RunInfo& run);

/// EE_SHAPES or DY_LEPTONS.
std::string default_analysis(const RunInfo& run);

}  // namespace qtilde
