// Reading Les Houches files. One thread splits the file into blocks of text, and any thread turns a
// block's events into records with an LheParser.
#pragma once

#include <cstddef>
#include <cstdint>
#include <string>
#include <string_view>
#include <vector>

#include "qtilde/io/input_stream.hpp"
#include "qtilde/io/lhe/header.hpp"
#include "qtilde/io/lhe/xml.hpp"

namespace qtilde {

/// Consecutive events as text.
struct LheBlock {
  struct Entry {
    std::size_t begin;
    std::size_t size;
    std::uint64_t line;
  };

  std::uint64_t first_event = 0;  ///< a file's events count from 0
  std::vector<Entry> events;
  std::string text;
};

/// A file that lacks its closing tag is truncated, and throws InputError. Files of one run may be
/// concatenated.
class LheReader {
 public:
  static constexpr std::size_t max_event_size = std::size_t{16} << 20;

  /// Reads the header.
  explicit LheReader(LineReader lines);
  LheReader(const LheReader&) = delete;
  LheReader& operator=(const LheReader&) = delete;

  const LheHeader& header() const { return header_; }
  const std::string& name() const { return lines_.name(); }

  /// Refills `block` with up to `count` events, and fewer once they take `max_event_size` bytes.
  /// False if none is left.
  bool read(LheBlock& block, std::size_t count);

 private:
  bool next_line();
  bool find_event();
  void continue_with_next_file();
  void copy_event(LheBlock& block);

  LineReader lines_;
  xml::CommentFilter uncommented_;
  std::string_view rest_;  ///< of the current line
  LheHeader header_;
  std::uint64_t events_ = 0;
  bool closed_ = false;
};

}  // namespace qtilde
