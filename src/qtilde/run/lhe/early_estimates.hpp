// What a run from files says of the cross-section before and after it has seen all events
// (docs/lhe.md#the-final-cross-section).
#pragma once

#include <optional>
#include <string>

#include "qtilde/analysis/results/provenance.hpp"
#include "qtilde/core/errors.hpp"

namespace qtilde {

/// What the first events told.
struct EarlyEstimates {
  Estimate input;  ///< the files' cross-section
  Estimate branching_fraction{1, 0};
  Estimate filter_efficiency{1, 0};

  Estimate acceptance() const { return product(branching_fraction, filter_efficiency); }

  /// A warning if all events give a cross-section that the early one's error does not explain.
  std::optional<Warning> warning(const InputSums& all) const;
};

}  // namespace qtilde
