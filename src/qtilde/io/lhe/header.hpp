#pragma once

#include <cstddef>
#include <cstdint>
#include <cstdlib>
#include <string>
#include <string_view>
#include <vector>

#include "qtilde/core/run_info.hpp"
#include "qtilde/io/lhe/madgraph.hpp"
#include "qtilde/io/lhe/xml.hpp"
#include "qtilde/io/stream/input_stream.hpp"

namespace qtilde {

/// What a Les Houches file says before its first event.
struct LheHeader {
  static constexpr std::size_t max_size = std::size_t{64} << 20;
  static constexpr std::size_t max_weights = 20'000;

  /// The cross-section is the sum over the processes, and the weights have legal names. `card` is
  /// empty unless qtilde wrote the file.
  RunInfo run;
  /// IDWTUP. With ±1 and ±4 the weights' mean is the cross-section; with ±2 and ±3 their unit is
  /// arbitrary.
  int weight_strategy = 0;
  /// The ids that the events give their extra weights, in the order of the names.
  std::vector<std::string> weight_ids;
  /// The shower for which another program subtracted its NLO events, such as "PYTHIA8", or "POWHEG"
  /// for events that need a vetoed shower. Empty if there is no sign of either.
  std::string matched_to;

  /// The method by which the shower is meant to merge the file's jet multiplicities, such as "MLM".
  /// Empty if there is no sign of one.
  std::string merging;

  /// For each of `weight_ids`, a fingerprint of what the header says that it is.
  std::vector<std::uint64_t> weight_meanings;
  /// Of the whole text, with its comments, in which programs note their seeds.
  std::uint64_t fingerprint = 0;
  MadGraphCard madgraph;
  /// On the lines of SLHA blocks that could not be read.
  std::vector<std::string> model_warnings;

  bool weights_in_pb() const { return std::abs(weight_strategy) % 3 == 1; }
};

/// Reads up to the end of the init block, and leaves in `rest` what follows it on its line. Beams
/// other than e+e-, μ+μ-, pp and pp̄ are refused.
LheHeader read_lhe_header(LineReader& lines, xml::CommentFilter& uncommented,
                          std::string_view& rest);

}  // namespace qtilde
