#include "qtilde/analysis/results/catalogue.hpp"

#include <fmt/format.h>

#include <array>
#include <cmath>
#include <vector>

#include "qtilde/analysis/results/spectra.hpp"
#include "qtilde/core/errors.hpp"
#include "qtilde/core/pdg.hpp"
#include "qtilde/text/spelling.hpp"
#include "qtilde/text/words.hpp"

namespace qtilde {

// Each is defined in analyses/.
AnalysisInfo ee_shapes(), ee_leptons(), dy_leptons(), delphi_1996(), sld_2004(), cdf_2000(),
    d0_2007(), atlas_2019(), cdf_2010(), atlas_2014(), cms_2017(), mb_tracks(), atlas_2010(),
    atlas_2016(), jet_spectra(), jet_rates(), atlas_fragmentation();

AnalysisInfo top_pair_spectra(), higgs_spectra(), boson_pair_spectra(), cms_2018();
AnalysisInfo tabulated(const spectra::Measurement& measurement);

std::span<const AnalysisInfo> analysis_catalogue() {
  static const auto catalogue = [] {
    std::vector all{
        ee_shapes(),  ee_leptons(), dy_leptons(),  delphi_1996(), sld_2004(),           cdf_2000(),
        d0_2007(),    atlas_2019(), cdf_2010(),    atlas_2014(),  cms_2017(),           mb_tracks(),
        atlas_2010(), atlas_2016(), jet_spectra(), jet_rates(),   atlas_fragmentation()};
    all.insert(all.end(), {top_pair_spectra(), higgs_spectra(), boson_pair_spectra(), cms_2018()});
    for (const spectra::Measurement& measurement : spectra::measurements())
      all.push_back(tabulated(measurement));
    return all;
  }();
  return catalogue;
}

namespace {

bool has_beams(const RunInfo& run, int a, int b) {
  return (run.beam1 == a && run.beam2 == b) || (run.beam1 == b && run.beam2 == a);
}

bool suits(Collider collider, const RunInfo& run) {
  switch (collider) {
    case Collider::electron_positron:
      return has_beams(run, pdg::electron, -pdg::electron);
    case Collider::proton_proton:
      return has_beams(run, pdg::proton, pdg::proton);
    case Collider::proton_antiproton:
      return has_beams(run, pdg::proton, -pdg::proton);
    case Collider::leptons:
      return (pdg::is_lepton(run.beam1) && pdg::is_lepton(run.beam2)) || run.beam1 == pdg::system;
    case Collider::hadrons:
      break;
  }
  return pdg::is_hadron(run.beam1) && pdg::is_hadron(run.beam2);
}

std::string_view collider_name(Collider collider) {
  constexpr std::array<std::string_view, 5> names{"e+e-", "pp", "ppbar", "lepton", "hadron"};
  return names[static_cast<std::size_t>(collider)];
}

std::string beams_name(const RunInfo& run) {
  for (const Collider collider :
       {Collider::electron_positron, Collider::proton_proton, Collider::proton_antiproton}) {
    if (suits(collider, run)) return std::string(collider_name(collider));
  }
  return fmt::format("particles {} and {}", run.beam1, run.beam2);
}

}  // namespace

const AnalysisInfo* find_analysis(std::string_view name) {
  for (const AnalysisInfo& info : analysis_catalogue()) {
    if (name == info.name) return &info;
  }
  const std::string wanted = lower_case(name);
  for (const AnalysisInfo& info : analysis_catalogue()) {
    if (wanted == lower_case(info.name)) return &info;
    if (!wanted.empty() && wanted == lower_case(info.alias)) return &info;
  }
  return nullptr;
}

const AnalysisInfo& analysis_named(std::string_view name) {
  if (const AnalysisInfo* info = find_analysis(name)) return *info;
  std::vector<std::string> names;
  for (const AnalysisInfo& info : analysis_catalogue()) {
    names.emplace_back(info.name);
    if (!info.alias.empty()) names.emplace_back(info.alias);
  }
  const std::optional<std::string> near = near_name(name, names);
  throw InputError(fmt::format("unknown analysis '{}'; {}`qtilde data list` shows them all", name,
                               near ? fmt::format("did you mean {}? ", *near) : ""));
}

void check_beams(const AnalysisInfo& analysis, const RunInfo& run) {
  // Wide enough for the Z mass in place of 91.2 GeV.
  constexpr double energy_tolerance = 0.005;
  const bool any_energy = analysis.energy == 0;
  if (suits(analysis.collider, run) &&
      (any_energy || std::abs(run.energy / analysis.energy - 1) <= energy_tolerance)) {
    return;
  }
  throw InputError(fmt::format("{} needs {} beams{}, but these events have {} at {:g} GeV",
                               analysis.name, collider_name(analysis.collider),
                               any_energy ? "" : fmt::format(" at {:g} GeV", analysis.energy),
                               beams_name(run), run.energy));
}

std::string default_analysis(const RunInfo& run) {
  return suits(Collider::leptons, run) ? "EE_SHAPES" : "DY_LEPTONS";
}

}  // namespace qtilde
