// The multiplicity and the marks of a merged sample's events (docs/madgraph.md#the-veto).
#pragma once

#include "qtilde/core/errors.hpp"
#include "qtilde/io/lhe/madgraph.hpp"
#include "qtilde/io/lhe/parser.hpp"
#include "qtilde/matching/jet_matching.hpp"

namespace qtilde {

/// No sample comes near it.
inline constexpr int most_merged_partons = 20;

/// One thread's means to read them.
class MergedEventReader {
 public:
  explicit MergedEventReader(const MergingParameters& parameters) : parameters_(parameters) {}

  /// `parser` has just made `hard` of the block's `i`-th event. Throws InputError if the event
  /// lacks what the method needs. Valid until the next call.
  const MergedEvent& read(const LheBlock& block, std::size_t i, const LheParser& parser,
                          const Event& hard);

 private:
  bool is_mark(double clustering_scale, const Event& hard, double energy) const;

  MergingParameters parameters_;
  MergingTags tags_;
  MergedEvent event_;
};

}  // namespace qtilde
