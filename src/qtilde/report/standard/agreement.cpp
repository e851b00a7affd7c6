#include "qtilde/report/standard/agreement.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <map>
#include <set>

#include "qtilde/report/document/terminal.hpp"
#include "qtilde/report/labels/labels.hpp"

namespace qtilde {
namespace {

/// `subject` is a path or a group.
template <class Subject>
std::vector<Agreement> agreements_of(const std::vector<Prediction>& predictions,
                                     const Results& reference, const Subject& subject) {
  std::vector<Agreement> all;
  all.reserve(predictions.size());
  for (const auto& prediction : predictions) {
    all.push_back({chi2(prediction.results, reference, subject, model_floor),
                   chi2(prediction.results, reference, subject, 0)});
  }
  return all;
}

int most_bins(const AgreementRow& row) {
  int bins = 0;
  for (const auto& agreement : row.predictions) bins = std::max(bins, agreement.with_floor.bins);
  return bins;
}

Text row_title(std::string_view path) {
  const auto labels = known_labels(path);
  if (!labels) return std::string(path);
  const Text title = analysis_labels(analysis_of(path)).experiment + ": " + labels->title;
  return labels->category.empty() ? title : title + ", " + labels->category;
}

void add_chi2_cells(std::vector<TableCell>& cells, const AgreementRow& row,
                    Chi2 Agreement::* kind) {
  const int bins = most_bins(row);
  std::vector<double> rivals;
  for (const auto& agreement : row.predictions) {
    const Chi2& one = agreement.*kind;
    if (one.bins == bins && std::isfinite(one.sum)) rivals.push_back(one.sum);
  }
  for (const auto& agreement : row.predictions) {
    const Chi2& one = agreement.*kind;
    auto text = format_chi2(one);
    if (one.bins > 0 && one.bins != bins) text += fmt::format(" ({} bins)", one.bins);
    const bool least = rivals.size() > 1 && one.bins == bins && one.sum == std::ranges::min(rivals);
    cells.push_back({text, least ? Emphasis::strong : Emphasis::none});
  }
}

}  // namespace

std::vector<AgreementRow> agreement_by_group(const std::vector<Prediction>& predictions,
                                             const Results& reference) {
  std::vector<AgreementRow> rows;
  std::set<std::string, std::less<>> grouped;
  for (const auto& group : chi2_groups()) {
    for (const auto& path : group.paths) grouped.emplace(analysis_of(path));
    AgreementRow row{group.name, group.name, plot_name(group.paths.front()),
                     agreements_of(predictions, reference, group)};
    if (most_bins(row) > 0) rows.push_back(std::move(row));
  }
  for (auto& row : agreement_by_histogram(predictions, reference)) {
    if (!grouped.contains(analysis_of(row.name))) rows.push_back(std::move(row));
  }
  return rows;
}

std::vector<AgreementRow> agreement_by_histogram(const std::vector<Prediction>& predictions,
                                                 const Results& reference) {
  std::vector<AgreementRow> rows;
  for (const auto& path : predicted_paths(predictions)) {
    AgreementRow row{path, row_title(path), plot_name(path),
                     agreements_of(predictions, reference, path)};
    if (most_bins(row) > 0) rows.push_back(std::move(row));
  }
  // Rows of one title are told apart by their tables.
  std::map<std::string, int> uses;
  for (const AgreementRow& row : rows) ++uses[row.title.plain()];
  for (AgreementRow& row : rows) {
    if (uses[row.title.plain()] > 1)
      row.title = row.title + (", " + row.name.substr(row.name.rfind('/') + 1));
  }
  return rows;
}

Table agreement_table(const Text& caption, const std::vector<AgreementRow>& rows,
                      const std::vector<Prediction>& predictions) {
  Table table{caption, {{"", Alignment::left}, {"Bins"}}};
  for (const auto& group :
       {fmt::format("{:g}% floor", 100 * model_floor), std::string("No floor")}) {
    for (const auto& prediction : predictions) {
      table.columns.push_back({prediction.label, Alignment::right, group});
    }
  }
  for (const auto& row : rows) {
    std::vector<TableCell> cells{{row.title, Emphasis::none, row.plot},
                                 {std::to_string(most_bins(row))}};
    add_chi2_cells(cells, row, &Agreement::with_floor);
    add_chi2_cells(cells, row, &Agreement::without_floor);
    table.rows.push_back(std::move(cells));
  }
  return table;
}

std::string empty_bins_note(const Chi2& chi2) {
  constexpr double worth_telling = 0.2;
  if (!(chi2.empty_fraction() >= worth_telling)) return {};
  if (chi2.from_empty_bins == chi2.sum)
    return "No event has entered these bins, so χ² means nothing. Check that the analysis suits "
           "the events.";
  return fmt::format("Bins without events make up to {:.0f}% of χ². Run more events to fill them.",
                     100 * chi2.empty_fraction());
}

std::string empty_bins_note(const std::vector<AgreementRow>& rows) {
  Chi2 worst;
  for (const auto& row : rows) {
    for (const auto& agreement : row.predictions) {
      if (agreement.with_floor.empty_fraction() > worst.empty_fraction())
        worst = agreement.with_floor;
    }
  }
  return empty_bins_note(worst);
}

std::string agreement_text(const std::vector<AgreementRow>& rows,
                           const std::vector<Prediction>& predictions) {
  const std::string note = empty_bins_note(rows);
  return render_text(agreement_table("χ² per bin", rows, predictions)) +
         (note.empty() ? "" : note + '\n');
}

std::string format_chi2(const Chi2& chi2) {
  if (chi2.bins == 0) return "–";
  const double value = chi2.per_bin();
  if (!std::isfinite(value)) return "not finite";
  if (value >= 1e5) return fmt::format("{:.1e}", value);
  return fmt::format("{:.{}f}", value, value < 100 ? 2 : 0);
}

}  // namespace qtilde
