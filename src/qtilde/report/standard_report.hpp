// The report of `run`, `analyse` and `report`: a summary, χ² tables and a plot of each histogram.
#pragma once

#include <string>
#include <vector>

#include "qtilde/analysis/results.hpp"
#include "qtilde/report/document.hpp"

namespace qtilde {

struct Prediction {
  std::string label;  ///< in legends and table headings
  Results results;
};

/// `reference` may lack any analysis, or be empty. `summary` opens the report; without one, a
/// table gives each prediction's events and cross-section. A prediction's run card is appended.
///
///     render_html(standard_report("Z production", {{"qtilde", results}}, reference, facts))
Document standard_report(const Text& title, const std::vector<Prediction>& predictions,
                         const Results& reference, const std::vector<Fact>& summary = {});

}  // namespace qtilde
