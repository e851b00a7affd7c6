#pragma once

#include <cstdint>

#include "qtilde/core/run_info.hpp"
#include "qtilde/core/tally.hpp"

namespace qtilde {

/// Of all events that a generator has made so far, in any thread. A histogram in pb is the sum of
/// its weights times `cross_section.value / sum_weights`.
struct Statistics {
  Estimate cross_section;  ///< in pb, after all filters and vetoes
  std::uint64_t events = 0;
  double sum_weights = 0;
  double sum_squared_weights = 0;
  Tally counts;
};

}  // namespace qtilde
