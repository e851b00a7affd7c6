#pragma once

#include <cstdint>
#include <functional>
#include <memory>
#include <string>
#include <vector>

#include "qtilde/io/lhe/reader.hpp"
#include "qtilde/run/threads/event_source.hpp"

namespace qtilde {

/// So many are read ahead in every run, so that shards and pipes come to the same weights, warnings
/// and random streams.
inline constexpr std::uint64_t first_lhe_events = 100;

/// Deals out the events of Les Houches files as text, by their numbers.
class LheFeed {
 public:
  /// Throws InputError if there is no event. `needed` is the number of events that the files must
  /// have, or 0.
  LheFeed(std::unique_ptr<LheReader> reader, std::uint64_t needed);

  const LheReader& reader() const { return *reader_; }

  /// Reads up to `count` events in all, as far as 64 MiB go, and holds them for `take`.
  void look_ahead(std::uint64_t count);
  /// Those events, one in each block. Valid until the first `take`.
  const std::vector<LheBlock>& ahead() const { return ahead_; }
  bool has_ended() const { return ended_; }

  /// Fills as many of `blocks` as it takes, in order. Ranges must rise from call to call. Returns
  /// fewer events at the end of the files. `follow` also sees the blocks that are skipped.
  EventRange take(EventRange wanted, std::vector<LheBlock>& blocks,
                  const std::function<void(const LheBlock&)>& follow);

 private:
  bool read(LheBlock& block, std::uint64_t count);

  std::unique_ptr<LheReader> reader_;
  std::uint64_t needed_;
  std::vector<LheBlock> ahead_;
  std::size_t bytes_ahead_ = 0;
  bool ended_ = false;
  std::uint64_t next_ = 0;
};

/// The first file's name, and how many follow it.
std::string sample_name(const LheReader& reader);

/// Throws InputError if the sample holds no events, or fewer than `needed`.
void require_events(const LheReader& reader, std::uint64_t held, std::uint64_t needed);

}  // namespace qtilde
