#include "qtilde/run/lhe/lhe_feed.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <utility>

#include "qtilde/core/errors.hpp"

namespace qtilde {
namespace {

constexpr std::uint64_t events_per_read = 1024;

void require_events(const std::string& file, std::uint64_t held, std::uint64_t needed) {
  if (held == 0) throw InputError(fmt::format("{} holds no events.", file));
  if (held >= needed) return;
  throw InputError(fmt::format(
      "{} holds {} events, but the run needs {}. Lower -n or --first-event; without them, the "
      "whole file is run.",
      file, held, needed));
}

}  // namespace

LheFeed::LheFeed(std::unique_ptr<LheReader> reader, std::uint64_t needed)
    : reader_(std::move(reader)), needed_(needed) {
  if (!reader_->read(first_, 1)) require_events(reader_->name(), 0, 1);
}

bool LheFeed::read(LheBlock& block, std::uint64_t count) {
  if (next_ == 0) {
    block = first_;
  } else if (!reader_->read(block, std::min(count, events_per_read))) {
    require_events(reader_->name(), next_, needed_);
    return false;
  }
  next_ += block.events.size();
  return true;
}

EventRange LheFeed::take(EventRange wanted, std::vector<LheBlock>& blocks) {
  for (std::size_t used = 0; next_ < wanted.end;) {
    if (used == blocks.size()) blocks.emplace_back();
    const bool skipping = next_ < wanted.begin;
    if (!read(blocks[used], (skipping ? wanted.begin : wanted.end) - next_)) break;
    if (!skipping) ++used;
  }
  return {wanted.begin, std::max(wanted.begin, next_)};
}

std::uint64_t count_lhe_events(const std::string& path, std::uint64_t needed, std::uint64_t limit) {
  LheReader reader{LineReader(path)};
  LheBlock block;
  std::uint64_t count = 0;
  while (count < limit && reader.read(block, std::min(limit - count, events_per_read))) {
    count += block.events.size();
  }
  require_events(path, count, needed);
  return count;
}

}  // namespace qtilde
