#pragma once

#include <memory>
#include <string>
#include <vector>

#include "qtilde/analysis/histograms/sums.hpp"
#include "qtilde/analysis/results/results.hpp"
#include "qtilde/core/event.hpp"
#include "qtilde/core/run_info.hpp"

namespace qtilde {

class Projections;

/// The analyses of a run: immutable, and shared by its threads.
///
///     const AnalysisSet set(names, run, load_reference(names));
///     set.analyse(event, block_sums, workspace);      // in a worker
///     total += block_sums;  block_sums.reset();       // in block order
///     const Results results = set.results(total, shards);
class AnalysisSet {
 public:
  /// One thread's scratch space.
  class Workspace {
   public:
    Workspace();
    Workspace(Workspace&&) noexcept;
    Workspace& operator=(Workspace&&) noexcept;
    ~Workspace();

   private:
    friend class AnalysisSet;
    std::unique_ptr<Projections> projections_;
    Event at_rest_;  ///< with beams of unequal energies
  };

  /// No names means the default analysis for the beams. The bins of a measurement come from
  /// `reference`. Throws InputError for an unknown name, or the wrong beams or energy.
  AnalysisSet(const std::vector<std::string>& names, const RunInfo& run, const Results& reference);

  /// Empty sums.
  Sums make_sums() const;

  void analyse(const Event& event, Sums& sums, Workspace& workspace) const;
  /// The same for a block of events, but faster: `add` each, with the same sums and workspace. The
  /// sums are whole only after `catch_up`.
  void add(const Event& event, Sums& sums, Workspace& workspace) const;
  void catch_up(Sums& sums, Workspace& workspace) const;

  /// The normalised histograms, and the raw ones beside them.
  Results results(const Sums& sums, const Shards& shards) const;
  /// For events from a file, whose cross-section is known only at its end.
  Results results(const Sums& sums, const Shards& shards, Estimate cross_section) const;

 private:
  struct Setup;
  std::shared_ptr<const Setup> setup_;
};

}  // namespace qtilde
