#include "qtilde/run/lhe/lhe_feed.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <utility>

#include "qtilde/core/errors.hpp"

namespace qtilde {

std::string sample_name(const LheReader& reader) {
  const std::vector<std::string>& names = reader.names();
  if (names.size() == 1) return names[0];
  return fmt::format("the sample of {} and {} more", names[0], names.size() - 1);
}

void require_events(const LheReader& reader, std::uint64_t held, std::uint64_t needed) {
  if (held == 0) throw InputError(fmt::format("{} holds no events.", sample_name(reader)));
  if (held >= needed) return;
  throw InputError(fmt::format(
      "{} holds {} events, but the run needs {}. Lower -n or --first-event; without them, the "
      "whole file is run.",
      sample_name(reader), held, needed));
}

LheFeed::LheFeed(std::unique_ptr<LheReader> reader, std::uint64_t needed)
    : reader_(std::move(reader)), needed_(needed) {
  look_ahead(1);
  require_events(*reader_, ahead_.size(), 1);
}

void LheFeed::look_ahead(std::uint64_t count) {
  constexpr std::size_t max_bytes = std::size_t{64} << 20;
  while (!ended_ && ahead_.size() < count && bytes_ahead_ < max_bytes) {
    LheBlock block;
    ended_ = !reader_->read(block, 1);
    bytes_ahead_ += block.text.size();
    if (!ended_) ahead_.push_back(std::move(block));
  }
}

bool LheFeed::read(LheBlock& block, std::uint64_t count) {
  constexpr std::uint64_t events_per_read = 1024;
  if (next_ < ahead_.size()) {
    block = std::move(ahead_[next_]);
  } else if (ended_ || !reader_->read(block, std::min(count, events_per_read))) {
    ended_ = true;
    require_events(*reader_, next_, needed_);
    return false;
  }
  next_ += block.events.size();
  return true;
}

EventRange LheFeed::take(EventRange wanted, std::vector<LheBlock>& blocks,
                         const std::function<void(const LheBlock&)>& follow) {
  for (std::size_t used = 0; next_ < wanted.end;) {
    if (used == blocks.size()) blocks.emplace_back();
    const bool skipping = next_ < wanted.begin;
    if (!read(blocks[used], (skipping ? wanted.begin : wanted.end) - next_)) break;
    follow(blocks[used]);
    if (!skipping) ++used;
  }
  return {wanted.begin, std::max(wanted.begin, next_)};
}

}  // namespace qtilde
