#include "qtilde/io/lhe/reader.hpp"

#include <fmt/format.h>

#include <filesystem>
#include <tuple>
#include <utility>

#include "qtilde/core/fingerprint.hpp"
#include "qtilde/io/lhe/header_model.hpp"
#include "qtilde/io/stream/paths.hpp"
#include "qtilde/model/slha/slha_lines.hpp"

namespace qtilde {

namespace {

/// What keeps two files from being one sample; empty if nothing does.
std::string_view header_difference(const LheHeader& a, const LheHeader& b) {
  if (std::tie(a.run.beam1, a.run.beam2, a.run.energy, a.run.beam_energies) !=
      std::tie(b.run.beam1, b.run.beam2, b.run.energy, b.run.beam_energies))
    return "beams";
  if (sample_card(a.run.card) != sample_card(b.run.card)) return "run card";
  if (std::abs(a.weight_strategy) != std::abs(b.weight_strategy)) return "kind of weight (IDWTUP)";
  if (a.madgraph.has_elastic_photons() != b.madgraph.has_elastic_photons())
    return "kind of beams (lpp)";
  if (!have_same_decays(a, b)) return "masses or decay tables";
  if (a.weight_ids != b.weight_ids) return "extra weights";
  if (a.weight_meanings != b.weight_meanings) return "descriptions of the extra weights";
  if (!a.merging.empty() && a.madgraph.generation_cut() != b.madgraph.generation_cut())
    return "xqcut or ptj";
  return a.matched_to != b.matched_to || a.merging != b.merging ? "matching or merging" : "";
}

}  // namespace

std::uint64_t LheBlock::fingerprint(std::size_t i) const {
  std::string_view lines = body(i);
  lines.remove_prefix(std::min(lines.find('\n', lines.find_first_of("0123456789")), lines.size()));
  Fingerprint fingerprint;
  fingerprint.add(lines.substr(0, lines.find('<')));
  return fingerprint.value();
}

LheReader::LheReader(LineReader lines, const std::vector<std::string>& further_paths)
    : lines_(std::move(lines)),
      header_(read_lhe_header(lines_, uncommented_, rest_)),
      names_{lines_.name()} {
  // They are opened only in their turn, as a pipe cannot be opened twice.
  for (const std::string& path : further_paths) {
    if (std::error_code ignored;
        path != "-" && !std::filesystem::exists(expand_home(path), ignored))
      throw InputError(path + ": there is no such file. Check its name.");
  }
  names_.insert(names_.end(), further_paths.begin(), further_paths.end());
  add_part(header_);
}

LheReader::LheReader(std::shared_ptr<const LheInMemory> sample)
    : LheReader(LineReader(sample->text, std::string(LheInMemory::name))) {
  memory_ = std::move(sample);
}

bool LheReader::can_be_reread() const {
  return memory_ || std::ranges::all_of(names_, is_regular_file_at);
}

std::unique_ptr<LheReader> LheReader::reread() const {
  auto reader = memory_ ? std::make_unique<LheReader>(memory_)
                        : std::make_unique<LheReader>(
                              LineReader(names_[0]), std::vector(names_.begin() + 1, names_.end()));
  reader->declare_particles(slha_lines_);
  return reader;
}

void LheReader::declare_particles(const std::vector<std::string>& slha_lines) {
  slha_lines_ = slha_lines;
  header_.run.particles = with_slha_lines(header_.run.particles, slha_lines_);
}

void LheReader::add_part(const LheHeader& header) {
  if (parts_.size() == max_parts)
    lines_.fail(fmt::format("over the limit of {} joined files", max_parts));
  parts_.push_back(
      {fmt::format("{}:{}", lines_.name(), lines_.line_number()), header.run.cross_section, 0});
  header_fingerprints_.push_back(header.fingerprint);
}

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
      if (closed_ && file_ + 1 == names_.size()) return false;
      if (closed_) {
        lines_ = LineReader(names_[++file_]);
        uncommented_ = {};
        read_next_header();
        continue;
      }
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
    if (tag == "LesHouchesEvents") read_next_header();
  }
}

void LheReader::read_next_header() {
  if (!closed_) lines_.fail("a file starts before the last one has ended, which is truncated");
  closed_ = false;
  LheHeader next = read_lhe_header(lines_, uncommented_, rest_);
  next.run.particles = with_slha_lines(next.run.particles, slha_lines_);
  if (const std::string_view what = header_difference(next, header_); !what.empty()) {
    lines_.fail(
        fmt::format("this header differs from the first in its {}, and belongs to another run; "
                    "shower the files one by one",
                    what));
  }
  add_part(next);
}

void LheReader::copy_event(LheBlock& block) {
  constexpr std::string_view closing = "</event>";
  LheBlock::Entry entry{block.text.size(), 0, lines_.line_number(), file_, parts_.size() - 1};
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
  ++parts_.back().events;
}

}  // namespace qtilde
