// What all files of a merged sample hold (docs/madgraph.md#one-file-for-each-multiplicity).
#pragma once

#include <map>
#include <vector>

#include "qtilde/run/merging/merged_events.hpp"

namespace qtilde {

class MultiplicitySurvey {
 public:
  /// Reads the files anew, to their end. The run takes the events from `begin` to before `end`.
  MultiplicitySurvey(const LheReader& opened, LheParser parser, const MergingParameters& parameters,
                     std::uint64_t begin, std::uint64_t end);

  /// Bit n is set if some event has that multiplicity.
  std::uint32_t multiplicities() const;
  bool is_taken_whole() const;
  /// Whether the run's events have each multiplicity about as often as all do.
  bool is_taken_fairly() const;

  /// Events from all over the files, one in each block.
  std::vector<LheBlock> take_trials() { return std::move(trials_); }

  /// If the files were made apart for different multiplicities, their cross-sections add up.
  struct SeparateFiles {
    Estimate cross_section;
    /// For each part of the reader, the factor that makes the mean of all weights that sum.
    std::vector<double> factors;
  };
  std::optional<SeparateFiles> separate_files() const;

 private:
  struct Part {
    std::uint32_t multiplicities = 0;
    double sum_stated = 0;   ///< of the weights XWGTUP
    double sum_nominal = 0;  ///< the same, unless another weight was chosen
  };
  struct EventCount {
    double all = 0;
    double taken = 0;
  };

  void offer_trial(const LheBlock& block, std::size_t i);

  std::vector<SamplePart> headers_;
  std::vector<Part> parts_;
  std::map<int, EventCount> by_multiplicity_;
  EventCount readable_;
  std::uint64_t events_ = 0;
  std::vector<LheBlock> trials_;
  std::size_t bytes_of_trials_ = 0;
  std::uint64_t stride_ = 1;
};

}  // namespace qtilde
