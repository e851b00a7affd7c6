#pragma once

#include <cstdint>
#include <memory>
#include <optional>
#include <string_view>

#include "qtilde/io/events/event_writer.hpp"
#include "qtilde/io/stream/compression.hpp"
#include "qtilde/io/stream/output_file.hpp"
#include "qtilde/run/threads/sink.hpp"

namespace qtilde {

enum class CrossSectionKnown : std::uint8_t { at_start, at_end };

/// Writes HepMC3 or LHE, compressed as the file's name asks. The workers format and compress.
class EventFileSink final : public Sink {
 public:
  /// Writes the header. The file and `run` must outlive the sink.
  EventFileSink(OutputFile& file, EventFormat format, const RunInfo& run,
                const OutputParameters& parameters,
                CrossSectionKnown known = CrossSectionKnown::at_start);

  std::unique_ptr<Block> make_block() override;
  /// A cross-section that is known only now goes into the last HepMC3 event, where readers look.
  void write_footer(Estimate cross_section);

 private:
  /// The text of a block of events, and its bytes for the file.
  struct Text {
    Compressor compressor;
    TextBuffer events{};
    std::string_view bytes{};
  };
  class TextBlock;

  void commit(Text& text);
  std::unique_ptr<EventWriter> make_writer() const;
  Compressor make_compressor() const;

  OutputFile* file_;
  EventFormat format_;
  const RunInfo* run_;
  OutputParameters parameters_;
  std::optional<Text> held_;  ///< the last block, while its cross-section may change
};

/// Appends text to a file, compressed as its name asks.
void write_compressed(OutputFile& file, std::string_view text);

}  // namespace qtilde
