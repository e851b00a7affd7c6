#pragma once

#include <cstddef>
#include <functional>
#include <map>
#include <string>
#include <string_view>
#include <vector>

#include "qtilde/core/event.hpp"
#include "qtilde/io/lhe/fields.hpp"
#include "qtilde/io/lhe/hard_record.hpp"
#include "qtilde/io/lhe/reader.hpp"

namespace qtilde {

/// Turns the text of an event into a hard-level record (see HardRecordBuilder). The weights stay as
/// they are in the file. Each thread needs its own parser.
class LheParser {
 public:
  static constexpr int max_particles = 1000;

  /// Keeps no reference to the reader.
  explicit LheParser(const LheReader& reader);

  /// Fills `event` with the block's `i`-th. An InputError names the file, the line and the event.
  void parse(const LheBlock& block, std::size_t i, Event& event);

 private:
  void read_particles(LheLines& lines, EventInfo& info);
  void read_weights(std::string_view text, std::vector<double>& weights) const;

  std::string name_;
  std::vector<std::string> weight_ids_;
  std::map<std::string, std::size_t, std::less<>> weight_slots_;
  std::vector<LheParticle> particles_;
  HardRecordBuilder builder_;
};

}  // namespace qtilde
