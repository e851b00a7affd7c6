#pragma once

#include <cstdint>
#include <memory>
#include <string>
#include <vector>

#include "qtilde/io/lhe/reader.hpp"
#include "qtilde/run/event_source.hpp"

namespace qtilde {

/// Deals out the events of a Les Houches file as text, by their numbers.
class LheFeed {
 public:
  /// Reads the first event, and throws InputError if there is none. `needed` is the number of
  /// events that the file must have, or 0.
  LheFeed(std::unique_ptr<LheReader> reader, std::uint64_t needed);

  const LheReader& reader() const { return *reader_; }
  const LheBlock& first_event() const { return first_; }

  /// Fills as many of `blocks` as it takes, in order. Ranges must rise from call to call. Returns
  /// fewer events at the end of the file.
  EventRange take(EventRange wanted, std::vector<LheBlock>& blocks);

 private:
  bool read(LheBlock& block, std::uint64_t count);

  std::unique_ptr<LheReader> reader_;
  std::uint64_t needed_;
  LheBlock first_;
  std::uint64_t next_ = 0;
};

/// Opens the file anew, and stops at `limit`. Throws InputError if it has fewer than `needed`.
std::uint64_t count_lhe_events(const std::string& path, std::uint64_t needed, std::uint64_t limit);

}  // namespace qtilde
