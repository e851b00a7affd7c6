#include "qtilde/report/labels/labels.hpp"

#include <fmt/format.h>

#include <limits>
#include <map>

#include "qtilde/analysis/results/results.hpp"
#include "qtilde/report/labels/label_tables.hpp"

namespace qtilde {
namespace labels {

HistogramLabels distribution(std::string_view title, const Density& density, const Variable& x,
                             AxisScale y_scale) {
  std::string x_label(x.symbol);
  if (!x.unit.empty()) x_label += fmt::format(" [{}]", x.unit);

  const bool is_difference = x.symbol.find(" − ") != x.symbol.npos;
  const bool is_function = x.symbol.starts_with('l') || x.symbol.starts_with("cos");
  const auto differential = is_difference ? fmt::format("({})", x.symbol)
                            : is_function ? fmt::format("\u2009{}", x.symbol)
                                          : std::string(x.symbol);
  auto y_label = fmt::format("{}d{}/d{}", density.norm, density.what, differential);
  if (density.unit.empty()) {
    if (!x.unit.empty())
      y_label += x.unit == "GeV²" ? " [GeV^{−2}]" : fmt::format(" [{}^{{−1}}]", x.unit);
  } else {
    y_label += fmt::format(" [{}{}{}]", density.unit, x.unit.empty() ? "" : "/", x.unit);
  }
  return {markup(title), {markup(x_label), x.scale}, {markup(y_label), y_scale}};
}

HistogramLabels category_of(std::string_view collection, std::string_view title,
                            std::string_view quantity, std::string_view category) {
  return {markup(title), {}, {markup(quantity)}, std::string(collection), markup(category)};
}

}  // namespace labels

namespace {

constexpr std::size_t unknown_rank = std::numeric_limits<std::size_t>::max();

struct LabelledAnalysis {
  AnalysisLabels labels;
  labels::ByName histograms;
};

const LabelledAnalysis* labelled_analysis(std::string_view name) {
  static const auto all = [] {
    const auto z_pole = markup("e^{+}e^{−} → hadrons, √$s$ = 91.2 GeV");
    std::map<std::string_view, LabelledAnalysis> known{
        {"DELPHI_1996_S3430090",
         {{"DELPHI event shapes and multiplicities", "DELPHI", z_pole}, labels::delphi()}},
        {"SLD_2004_S5693039", {{"SLD spectra", "SLD", z_pole}, labels::sld()}},
        {"CDF_2000_S4155203",
         {{"CDF Z transverse momentum", "CDF",
           markup("pp̄, √$s$ = 1.8 TeV, 66 < $m$_{ee} < 116 GeV")},
          labels::cdf()}},
        {"D0_2007_S7075677",
         {{"D0 Z rapidity", "D0", markup("pp̄, √$s$ = 1.96 TeV, 71 < $m$_{ee} < 111 GeV")},
          labels::d0()}},
        {"ATLAS_2019_I1768911",
         {{markup("ATLAS Z transverse momentum and $φ$*"), "ATLAS",
           markup("pp, √$s$ = 13 TeV, 66 < $m$_{$ll$} < 116 GeV, lepton $p$_{T} > 27 GeV, "
                  "|$η$| < 2.5")},
          labels::atlas()}},
        {"CDF_2010_I849042",
         {{"CDF underlying event", "CDF",
           markup("pp̄, √$s$ = 1.96 TeV, tracks of $p$_{T} > 0.5 GeV and |$η$| < 1")},
          labels::cdf_underlying()}},
        {"ATLAS_2014_I1315949",
         {{"ATLAS underlying event", "ATLAS",
           markup("pp, √$s$ = 7 TeV, tracks of $p$_{T} > 0.5 GeV and |$η$| < 2.5")},
          labels::atlas_underlying()}},
        {"CMS_2017_I1635889",
         {{"CMS underlying event", "CMS",
           markup("pp, √$s$ = 13 TeV, tracks of $p$_{T} > 0.5 GeV and |$η$| < 2")},
          labels::cms_underlying()}},
        {"ATLAS_2016_I1419652",
         {{"ATLAS minimum bias", "ATLAS", markup("pp, √$s$ = 13 TeV, tracks of $p$_{T} > 0.5 GeV")},
          labels::atlas_minimum_bias(
              {{{3, 4, 5, 6}, "|$η$| < 2.5"}, {{11, 12, 13, 14}, "|$η$| < 0.8"}})}},
        {"ATLAS_2010_I882098",
         {{"ATLAS minimum bias at 0.9 TeV", "ATLAS",
           markup("pp, √$s$ = 0.9 TeV, tracks of |$η$| < 2.5")},
          labels::atlas_minimum_bias(
              {{{1, 8, 15, 22}, "above 0.5 GeV"}, {{4, 11, 18, 24}, "above 0.1 GeV"}})}},
        {"ATLAS_2011_I929691",
         {{"ATLAS jet fragmentation", "ATLAS",
           markup("pp, √$s$ = 7 TeV, anti-$k$_{T} jets of $R$ = 0.6 and |$y$| < 1.2")},
          labels::atlas_fragmentation()}},
        {"JET_RATES", {{"Differential jet rates"}, labels::jet_rates()}},
        {"JETS",
         {{"Jets", "", markup("anti-$k$_{T}, $R$ = 0.4, $p$_{T} > 20 GeV, |$y$| < 4.5")},
          labels::jets()}},
        {"CMS_2018_I1662081",
         {{"CMS top pairs", "CMS",
           markup("pp, √$s$ = 13 TeV, one lepton, four jets and two b tags")},
          labels::cms_top_pairs()}},
        {"TOP_PAIRS", {{"Top pairs"}, labels::heavy_particles("top quark")}},
        {"HIGGS", {{"Higgs bosons"}, labels::heavy_particles("Higgs boson")}},
        {"BOSON_PAIRS", {{"Boson pairs"}, labels::heavy_particles("first boson")}},
        {"MB_TRACKS", {{"Charged particles"}, labels::mb_tracks()}},
        {"EE_SHAPES", {{"Event shapes and spectra"}, labels::ee_shapes()}},
        {"EE_LEPTONS", {{"Lepton pairs"}, labels::ee_leptons()}},
        {"DY_LEPTONS", {{"Drell-Yan bosons and leptons"}, labels::dy_leptons()}}};
    for (const spectra::Measurement& one : spectra::measurements()) {
      const std::string experiment(one.publication.substr(0, one.publication.find(',')));
      known[one.name] = {
          {fmt::format("{}: {}", experiment, one.summary), experiment,
           markup(fmt::format("e^{{+}}e^{{−}} → hadrons, √$s$ = {} GeV", one.energy))},
          labels::tabulated(one)};
    }
    return known;
  }();
  const auto found = all.find(name);
  return found == all.end() ? nullptr : &found->second;
}

}  // namespace

std::size_t plot_rank(std::string_view path) {
  const auto* analysis = labelled_analysis(analysis_of(path));
  if (analysis == nullptr) return unknown_rank;
  const auto name = path.substr(path.rfind('/') + 1);
  for (std::size_t i = 0; i < analysis->histograms.size(); ++i) {
    if (analysis->histograms[i].first == name) return i;
  }
  return unknown_rank;
}

std::optional<HistogramLabels> known_labels(std::string_view path) {
  const std::size_t rank = plot_rank(path);
  if (rank == unknown_rank) return std::nullopt;
  return labelled_analysis(analysis_of(path))->histograms[rank].second;
}

HistogramLabels histogram_labels(std::string_view path) {
  return known_labels(path).value_or(
      HistogramLabels{std::string(path), {markup("$x$")}, {markup("$y$")}});
}

AnalysisLabels analysis_labels(std::string_view analysis) {
  if (const auto* known = labelled_analysis(analysis)) return known->labels;
  return {analysis.empty() ? "Histograms" : std::string(analysis)};
}

}  // namespace qtilde
