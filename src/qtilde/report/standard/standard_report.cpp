#include "qtilde/report/standard/standard_report.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>

#include "qtilde/analysis/histograms/bin_finder.hpp"
#include "qtilde/analysis/results/catalogue.hpp"
#include "qtilde/report/labels/labels.hpp"
#include "qtilde/report/standard/agreement.hpp"
#include "qtilde/report/standard/comparison.hpp"

namespace qtilde {
namespace {

/// The error to two digits, and the value to the same place.
std::string format_estimate(const Estimate& estimate) {
  if (!(estimate.error > 1e-9 && estimate.error < 1e9 && std::abs(estimate.value) < 1e12)) {
    return fmt::format("{:.6g}", estimate.value);
  }
  const int decimals = std::max(0, 1 - static_cast<int>(std::floor(std::log10(estimate.error))));
  return fmt::format("{0:.{2}f} ± {1:.{2}f}", estimate.value, estimate.error, decimals);
}

Table samples_table(const std::vector<Prediction>& predictions) {
  Table table{"", {{"Prediction", Alignment::left}, {"Events"}, {"Cross-section [pb]"}}};
  for (const auto& [label, results] : predictions) {
    const Estimate& sigma = results.run.cross_section;
    table.rows.push_back({{label},
                          {results.events > 0 ? std::to_string(results.events) : "–"},
                          {sigma.value != 0 ? format_estimate(sigma) : "–"}});
  }
  return table;
}

std::vector<Shards> shards_of_jobs(const Results& results) {
  if (results.provenance.jobs.size() < 2) return {results.shards};
  std::vector<Shards> all;
  all.reserve(results.provenance.jobs.size());
  for (const Job& job : results.provenance.jobs) all.push_back(job.shards);
  return all;
}

Section summary_section(const std::vector<Prediction>& predictions,
                        const std::vector<Fact>& summary) {
  Section section{"Summary"};
  if (summary.empty()) {
    section.blocks.emplace_back(samples_table(predictions));
  } else {
    section.blocks.emplace_back(FactList{summary});
  }
  for (const auto& [label, results] : predictions) {
    for (const Shards& shards : shards_of_jobs(results)) {
      if (shards.interrupted) {
        section.blocks.emplace_back(Notice{label + " was stopped before its last event."});
      }
      if (shards.indices.size() < shards.count) {
        section.blocks.emplace_back(Notice{fmt::format("{} holds {} of its run's {} shards.", label,
                                                       shards.indices.size(), shards.count)});
      }
    }
    if (!results.run.card.empty()) {
      section.blocks.emplace_back(Listing{"Settings of " + label, results.run.card});
    }
  }
  return section;
}

Section agreement_section(const std::vector<AgreementRow>& histograms,
                          const std::vector<Prediction>& predictions, const Results& reference) {
  Section section{"Agreement with data"};
  const auto groups = agreement_by_group(predictions, reference);
  const bool has_groups = !groups.empty() && !groups.front().name.starts_with('/');
  if (const std::string note = empty_bins_note(groups); !note.empty()) {
    section.blocks.emplace_back(Notice{note});
  }
  if (has_groups) {
    section.blocks.emplace_back(
        agreement_table(markup("$χ$^{2} per bin, by group"), groups, predictions));
  }
  Table table = agreement_table(markup("$χ$^{2} per bin, by histogram"), histograms, predictions);
  if (has_groups) table.folding = Folding::folded;
  section.blocks.emplace_back(std::move(table));
  section.blocks.emplace_back(Paragraph{markup(
      "In each bin $σ$^{2} = (data error)^{2} + (Monte Carlo error)^{2} + (floor × data)^{2}. The "
      "floor allows for the model, and the figures under the plots include it. Bins count as "
      "uncorrelated, and those without a data error are left out. The error bars of a prediction "
      "are statistical; its bands do not enter $χ$^{2}.")});
  return section;
}

bool has_other_bins(const Results& results, const Results& reference, const std::string& path) {
  const auto own = points(results, path);
  const auto data = reference_points(reference, path);
  if (!own || !data) return false;
  const BinFinder measured(*data);
  return std::ranges::any_of(*own, [&](const Point& p) { return measured.same_bin(p) == nullptr; });
}

void add_data_notices(Section& section, const std::string& analysis,
                      const std::vector<std::string>& paths,
                      const std::vector<Prediction>& predictions, const Results& reference) {
  const auto* info = find_analysis(analysis);
  if (info == nullptr || info->publication.empty()) return;
  for (const auto& prediction : predictions) {
    const auto differs = [&](auto& path) {
      return has_other_bins(prediction.results, reference, path);
    };
    if (std::ranges::none_of(paths, differs)) continue;
    section.blocks.emplace_back(Notice{fmt::format(
        "Some bins of {} are not those of the data, and are left out of the ratios and of χ².",
        prediction.label)});
  }
}

/// The sum and each multiplicity that has events, as if they were predictions of the sum's
/// histograms.
std::vector<Prediction> by_multiplicity(const Prediction& merged,
                                        const std::vector<std::string>& totals) {
  std::vector<Prediction> curves{merged};
  curves[0].label = "all";
  for (int partons = 0; partons < jet_rate_multiplicities; ++partons) {
    Prediction part{fmt::format("{} parton{}", partons, partons == 1 ? "" : "s"), {}};
    bool has_events = false;
    for (const std::string& total : totals) {
      const auto found = merged.results.histograms.find(jet_rate_part(total, partons));
      if (found == merged.results.histograms.end()) continue;
      part.results.histograms[total] = found->second;
      for (const auto& bin : found->second.bins) has_events = has_events || bin.sums.sumw != 0;
    }
    if (has_events) curves.push_back(std::move(part));
  }
  return curves;
}

/// One sample is drawn by multiplicity, and several are compared as wholes.
std::vector<Plot> jet_rate_plots(std::vector<std::string> paths,
                                 const std::vector<Prediction>& predictions) {
  std::erase_if(paths, is_jet_rate_part);
  return comparison_plots(
      paths, predictions.size() == 1 ? by_multiplicity(predictions[0], paths) : predictions, {});
}

Section analysis_section(const std::string& analysis, const std::vector<std::string>& paths,
                         const std::vector<Prediction>& predictions, const Results& reference) {
  Section section{analysis_labels(analysis).title};
  if (const auto* info = find_analysis(analysis)) {
    Text line = markup(fmt::format("`{}`: ", info->name)) + std::string(info->summary);
    if (!info->publication.empty()) line = line + fmt::format(". {}", info->publication);
    section.blocks.emplace_back(Paragraph{line + "."});
  }
  add_data_notices(section, analysis, paths, predictions, reference);
  for (auto& plot : analysis == jet_rates_name ? jet_rate_plots(paths, predictions)
                                               : comparison_plots(paths, predictions, reference)) {
    section.blocks.emplace_back(std::move(plot));
  }
  return section;
}

}  // namespace

Document standard_report(const Text& title, const std::vector<Prediction>& predictions,
                         const Results& reference, const std::vector<Fact>& summary) {
  Document document{title, {summary_section(predictions, summary)}};
  if (const auto rows = agreement_by_histogram(predictions, reference); !rows.empty()) {
    document.sections.push_back(agreement_section(rows, predictions, reference));
  }
  const auto paths = predicted_paths(predictions);
  for (auto first = paths.begin(); first != paths.end();) {
    const std::string analysis(analysis_of(*first));
    const auto last =
        std::find_if(first, paths.end(), [&](auto& path) { return analysis_of(path) != analysis; });
    document.sections.push_back(analysis_section(analysis, {first, last}, predictions, reference));
    first = last;
  }
  return document;
}

}  // namespace qtilde
