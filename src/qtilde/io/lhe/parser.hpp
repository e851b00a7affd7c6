#pragma once

#include <array>
#include <cstddef>
#include <functional>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "qtilde/core/event.hpp"
#include "qtilde/io/lhe/fields.hpp"
#include "qtilde/io/lhe/hard_record.hpp"
#include "qtilde/io/lhe/reader.hpp"
#include "qtilde/io/lhe/weights.hpp"

namespace qtilde {

/// Turns the text of an event into a hard-level record (see HardRecordBuilder). It is in the
/// beams' rest frame, and its weights are the file's. Each thread needs its own parser.
class LheParser {
 public:
  static constexpr int max_particles = 1000;

  /// Keeps no reference to the reader.
  LheParser(const LheReader& reader, LheWeights weights);
  /// With the weights that the header declares.
  explicit LheParser(const LheReader& reader) : LheParser(reader, LheWeights(reader.header())) {}

  /// Fills `event` with the block's `i`-th. An InputError names the file, the line and the event.
  void parse(const LheBlock& block, std::size_t i, Event& event);

  /// What the user must be told of the changes to the last event.
  const std::vector<std::string>& repairs() const { return repairs_; }

  int line_of(Index particle) const { return builder_.line_of(particle); }
  double energy() const { return beams_.energy; }

  struct Weight {
    double stated;   ///< XWGTUP
    double nominal;  ///< the same, unless another was chosen
  };
  /// Without the work on the particles; nothing if it cannot be read.
  std::optional<Weight> weight(const LheBlock& block, std::size_t i);

  /// "FILE:LINE: event N", without the line for a sample in memory.
  std::string place(const LheBlock& block, std::size_t i, std::uint64_t line = 0) const;

 private:
  void mark_elastic_beams(Event& event);

  std::vector<std::string> names_;
  bool has_lines_;
  LheWeights weights_;
  Event weighed_;
  std::vector<LheParticle> particles_;
  std::vector<std::string> repairs_;
  BeamPair beams_;
  std::array<bool, 2> has_elastic_photons_;
  HardRecordBuilder builder_;
};

}  // namespace qtilde
