#include "qtilde/io/lhe/reader.hpp"

#include <fmt/core.h>

#include <tuple>
#include <utility>

namespace qtilde {

LheReader::LheReader(LineReader lines)
    : lines_(std::move(lines)), header_(read_lhe_header(lines_, uncommented_, rest_)) {}

bool LheReader::read(LheBlock& block, std::size_t count) {
  block.first_event = events_;
  block.events.clear();
  block.text.clear();
  while (block.events.size() < count && block.text.size() < max_event_size && find_event()) {
    copy_event(block);
  }
  return !block.events.empty();
}

bool LheReader::next_line() {
  const std::optional<std::string_view> line = lines_.next();
  rest_ = line ? uncommented_(*line) : std::string_view();
  return line.has_value();
}

/// Moves past the name in the next `<event` tag. Reads to the very end, where a compressed file has
/// its checksum, and ignores the notes that some programs leave after the closing tag.
bool LheReader::find_event() {
  while (true) {
    const std::size_t open = rest_.find_first_of("<#");
    if (open == std::string_view::npos || rest_[open] == '#') {
      if (next_line()) continue;
      if (closed_) return false;
      lines_.fail(
          fmt::format("the file is truncated: it ends after {} events without "
                      "</LesHouchesEvents>; copy or make it again",
                      events_));
    }
    rest_.remove_prefix(open + 1);
    const std::string_view tag = rest_.substr(0, rest_.find_first_of("<> \t"));
    rest_.remove_prefix(tag.size());
    if (tag == "event" && !closed_) return true;
    if (tag == "event")
      lines_.fail("an event follows </LesHouchesEvents>; move that tag to the end");
    if (tag == "/event") lines_.fail("</event> closes no event; the file is damaged");
    if (tag == "eventgroup") lines_.fail("groups of fixed-order counter-events cannot be showered");
    if (tag == "/LesHouchesEvents") closed_ = true;
    if (tag == "LesHouchesEvents") continue_with_next_file();
  }
}

void LheReader::continue_with_next_file() {
  if (!closed_) lines_.fail("a file starts before the last one has ended, which is truncated");
  closed_ = false;
  const LheHeader next = read_lhe_header(lines_, uncommented_, rest_);
  const auto key = [](const LheHeader& h) {
    return std::tie(h.run.beam1, h.run.beam2, h.run.energy, h.run.cross_section.value, h.run.card,
                    h.weight_strategy, h.weight_ids);
  };
  if (key(next) != key(header_)) {
    lines_.fail("this header belongs to another run than the first; shower the files one by one");
  }
}

void LheReader::copy_event(LheBlock& block) {
  constexpr std::string_view closing = "</event>";
  LheBlock::Entry entry{block.text.size(), 0, lines_.line_number()};
  while (true) {
    const std::size_t end = rest_.find(closing);
    const std::string_view part = rest_.substr(0, end);
    if (xml::find_tag(part, "event") != std::string_view::npos) {
      lines_.fail(fmt::format("event {} lacks its </event>; the file is damaged", events_));
    }
    entry.size += part.size() + 1;
    if (entry.size > max_event_size) {
      lines_.fail(fmt::format("event {} is longer than the limit of {} MiB", events_,
                              max_event_size >> 20));
    }
    block.text.append(part).push_back('\n');
    if (end != std::string_view::npos) {
      rest_.remove_prefix(end + closing.size());
      break;
    }
    if (!next_line()) {
      lines_.fail(fmt::format("the file is truncated in event {}; copy or make it again", events_));
    }
  }
  block.events.push_back(entry);
  ++events_;
}

}  // namespace qtilde
