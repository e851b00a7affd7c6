// What an analysis is made of. A new one is a file in analyses/ and a line in catalogue.cpp.
#pragma once

#include <memory>

#include "qtilde/analysis/histograms/sums.hpp"
#include "qtilde/analysis/observables/projections.hpp"
#include "qtilde/analysis/results/booking.hpp"
#include "qtilde/analysis/results/catalogue.hpp"
#include "qtilde/analysis/results/finisher.hpp"

namespace qtilde {

/// Books its histograms when it is made, and is immutable afterwards. Its normalisation is a
/// function of the raw sums alone (`AnalysisInfo::finish`), so that shards can be merged.
class Analysis {
 public:
  virtual ~Analysis() = default;
  virtual void analyse(Projections& event, Sums& sums) const = 0;
  /// Fills in what `analyse` has put off, to do it for several events together.
  virtual void catch_up(Projections& /*scratch*/, Sums& /*sums*/) const {}
};

template <class Derived>
std::unique_ptr<Analysis> make_analysis(Booking& booking) {
  return std::make_unique<Derived>(booking);
}

}  // namespace qtilde
