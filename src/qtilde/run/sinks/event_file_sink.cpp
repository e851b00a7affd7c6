#include "qtilde/run/sinks/event_file_sink.hpp"

#include <utility>

#include "qtilde/io/hepmc/cross_section_line.hpp"
#include "qtilde/io/hepmc/writer.hpp"
#include "qtilde/io/lhe/writer.hpp"

namespace qtilde {

class EventFileSink::TextBlock final : public Sink::Block {
 public:
  explicit TextBlock(EventFileSink& sink)
      : sink_(&sink), writer_(sink.make_writer()), text_{sink.make_compressor()} {}

  void add(const Crossing& crossing) override {
    if (!crossing.pileup.empty()) join_collisions(crossing, joined_);
    writer_->append(crossing.pileup.empty() ? crossing.hard : joined_, text_.events);
  }
  void close() override { text_.bytes = text_.compressor.compress(text_.events.view()); }
  void commit() override { sink_->commit(text_); }

 private:
  EventFileSink* sink_;
  std::unique_ptr<EventWriter> writer_;
  Text text_;
  Event joined_;
};

std::unique_ptr<EventWriter> make_event_writer(EventFormat format, const RunInfo& run,
                                               const OutputParameters& parameters) {
  if (format == EventFormat::lhe) return std::make_unique<LheWriter>(run, parameters);
  return std::make_unique<HepmcWriter>(run, parameters);
}

EventFileSink::EventFileSink(OutputFile& file, EventFormat format, const RunInfo& run,
                             const OutputParameters& parameters, CrossSectionKnown known)
    : file_(&file), format_(format), run_(&run), parameters_(parameters) {
  if (known == CrossSectionKnown::at_end && format == EventFormat::hepmc3)
    held_ = Text{make_compressor()};
  write_compressed(file, make_writer()->header());
}

std::unique_ptr<Sink::Block> EventFileSink::make_block() {
  return std::make_unique<TextBlock>(*this);
}

void EventFileSink::commit(Text& text) {
  if (text.events.size() == 0) return;
  if (held_) std::swap(*held_, text);
  file_->write(text.bytes);
  text.events.clear();
}

void EventFileSink::write_footer(Estimate cross_section) {
  if (held_ && held_->events.size() > 0) {
    std::size_t variations = 0;
    for (const WeightGroup& group : run_->weight_groups) variations += group.weights.size();
    write_compressed(*file_,
                     with_last_cross_section(held_->events.view(),
                                             cross_section_line(cross_section, variations)));
  }
  write_compressed(*file_, make_writer()->footer());
}

std::unique_ptr<EventWriter> EventFileSink::make_writer() const {
  return make_event_writer(format_, *run_, parameters_);
}

Compressor EventFileSink::make_compressor() const {
  return Compressor(compression_of(file_->path()), format_ == EventFormat::hepmc3
                                                       ? Compressor::Content::hepmc
                                                       : Compressor::Content::any);
}

void write_compressed(OutputFile& file, std::string_view text) {
  file.write(Compressor(compression_of(file.path())).compress(text));
}

}  // namespace qtilde
