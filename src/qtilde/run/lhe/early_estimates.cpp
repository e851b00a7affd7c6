#include "qtilde/run/lhe/early_estimates.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>

namespace qtilde {
namespace {

/// By more than four errors, and than matters.
bool estimates_differ(Estimate a, Estimate b) {
  return std::abs(a.value - b.value) >
         std::max(4 * std::hypot(a.error, b.error), 1e-3 * std::abs(a.value));
}

}  // namespace

std::optional<Warning> EarlyEstimates::warning(const InputSums& all) const {
  if (!all.acceptance.is_known()) return std::nullopt;
  const Estimate early = acceptance();
  Estimate last = all.acceptance.fraction();
  // The spread of a few events, of which none may have passed, understates their error.
  const double expected_to_pass = static_cast<double>(all.events) * all.kept_share;
  last.error = std::max(last.error,
                        std::abs(early.value) * std::sqrt((1 - all.kept_share) / expected_to_pass));
  if (!estimates_differ(early, last) && !estimates_differ(input, all.cross_section))
    return std::nullopt;
  return fmt::format(
      "warning: the first events gave a cross-section of {:.4g} pb, but all of this run's give "
      "{:.4g} pb. The summary, the histograms, a Parquet file's footer and the last HepMC event "
      "have that figure. Earlier events state the first, and with a filter their weights include "
      "its first estimate, so normalise by the final cross-section over the sum of the weights.",
      early.value * input.value, last.value * all.cross_section.value);
}

}  // namespace qtilde
