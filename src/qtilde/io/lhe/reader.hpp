// Reading Les Houches files. One thread splits the file into blocks of text, and any thread turns a
// block's events into records with an LheParser.
#pragma once

#include <algorithm>
#include <cstddef>
#include <cstdint>
#include <memory>
#include <string>
#include <string_view>
#include <vector>

#include "qtilde/analysis/results/sample_parts.hpp"
#include "qtilde/io/lhe/accord.hpp"
#include "qtilde/io/lhe/header.hpp"
#include "qtilde/io/lhe/xml.hpp"
#include "qtilde/io/stream/input_stream.hpp"

namespace qtilde {

/// Consecutive events as text.
struct LheBlock {
  struct Entry {
    std::size_t begin;
    std::size_t size;
    std::uint64_t line;
    std::size_t file;  ///< its place in LheReader::names
    std::size_t part;  ///< its place in LheReader::parts
  };

  std::uint64_t first_event = 0;  ///< events count from 0, over all files
  std::vector<Entry> events;
  std::string text;
  /// Of a lone event in memory. Its text then holds only its attributes and tags.
  const LheEvent* numbers = nullptr;

  /// Of the `i`-th event, from the attributes of its tag on.
  std::string_view whole(std::size_t i) const {
    return std::string_view(text).substr(events[i].begin, events[i].size);
  }
  /// Of the `i`-th event, between its tags.
  std::string_view body(std::size_t i) const {
    const std::string_view all = whole(i);
    return all.substr(std::min(all.find('>'), all.size() - 1) + 1);
  }
  /// Of the lines of its particles, which stay when a file is reweighted.
  std::uint64_t fingerprint(std::size_t i) const;
};

/// A sample that a program holds, as the text of a file.
struct LheInMemory {
  static constexpr std::string_view name = "the sample in memory";

  std::string text;
  bool goes_on = false;  ///< these are some of its events, and the program will bring all in turn
};

/// A file that lacks its closing tag is truncated, and throws InputError. The files of one sample
/// may be concatenated, or given one after another.
class LheReader {
 public:
  static constexpr std::size_t max_event_size = std::size_t{16} << 20;
  static constexpr std::size_t max_parts = 100'000;

  /// Reads the header. The files at `further_paths` are opened in their turn.
  explicit LheReader(LineReader lines, const std::vector<std::string>& further_paths = {});
  explicit LheReader(std::shared_ptr<const LheInMemory> sample);
  LheReader(const LheReader&) = delete;
  LheReader& operator=(const LheReader&) = delete;

  bool is_in_memory() const { return memory_ != nullptr; }
  bool goes_on() const { return memory_ && memory_->goes_on; }
  /// A pipe cannot be.
  bool can_be_reread() const;
  /// Another reader of the same sample, from its start.
  std::unique_ptr<LheReader> reread() const;

  const LheHeader& header() const { return header_; }
  /// Before any parser is made. The lines replace what the header says of the same particles.
  void declare_particles(const std::vector<std::string>& slha_lines);
  const std::vector<std::string>& names() const { return names_; }
  /// One for each header so far, with the events read under it.
  const std::vector<SamplePart>& parts() const { return parts_; }
  /// One for each of those.
  const std::vector<std::uint64_t>& header_fingerprints() const { return header_fingerprints_; }

  /// Refills `block` with up to `count` events, and fewer once they take `max_event_size` bytes.
  /// False if none is left.
  bool read(LheBlock& block, std::size_t count);

 private:
  bool next_line();
  bool find_event();
  void read_next_header();
  void add_part(const LheHeader& header);
  void copy_event(LheBlock& block);

  std::shared_ptr<const LheInMemory> memory_;
  LineReader lines_;
  xml::CommentFilter uncommented_;
  std::string_view rest_;  ///< of the current line
  LheHeader header_;
  std::vector<std::string> slha_lines_;
  std::vector<std::string> names_;
  std::size_t file_ = 0;
  std::vector<SamplePart> parts_;
  std::vector<std::uint64_t> header_fingerprints_;
  std::uint64_t events_ = 0;
  bool closed_ = false;
};

}  // namespace qtilde
