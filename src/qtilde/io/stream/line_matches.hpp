// Repetitions in a file of events. Its momenta are random digits, and what repeats stands at the
// ends of lines: masses, positions, colours and an event's head. Looking only there takes a third
// of the time of zstd's fastest search, and finds as much.
#pragma once

#include <algorithm>
#include <array>
#include <bit>
#include <cstddef>
#include <cstdint>
#include <cstring>
#include <span>
#include <string_view>

#include "qtilde/core/lanes/registers.hpp"

namespace qtilde {

/// Finds the lines that end in the same eight bytes as an earlier one, in less than 4 GiB of text.
class LineMatcher {
 public:
  static constexpr std::uint32_t least_length = 8;

  explicit LineMatcher(std::string_view text) : text_(text) { last_seen_.fill(reach); }

  /// Calls `take(start, length, distance)` for matches, in order and without overlap. Each starts
  /// and ends within the text, as does what it repeats.
  template <class Take>
  void parse(const Take& take) {
    const auto size = static_cast<std::uint32_t>(text_.size());
    std::uint32_t done = 0;
    for (std::uint32_t start = reach + 1; start + reach + step <= size; start += stretch) {
      const std::uint32_t stop = std::min(start + stretch, size - reach - step + 1);
      for (const auto [end, earlier] : find_repeats(find_line_ends(start, stop))) {
        if (end < done + least_length) continue;
        const std::uint32_t before = std::min(common_before(end, earlier), end - done);
        const std::uint32_t after = common_after(end, earlier);
        take(end - before, before + after, end - earlier);
        done = end + after;
      }
    }
  }

 private:
  using Bytes = Register<char, 16>;

  /// A match goes no further from its line end.
  static constexpr std::uint32_t reach = 256;
  /// So many bytes are searched at a time, in loops with no branch on their content.
  static constexpr std::uint32_t stretch = 4096;
  /// The first line end of so many bytes is enough.
  static constexpr std::uint32_t step = sizeof(Bytes);
  static constexpr int hash_bits = 12;

  struct Repeat {
    std::uint32_t end;
    std::uint32_t earlier;
  };

  /// A bit for each of sixteen bytes, from the lowest up.
  static unsigned equal_bytes(const Bytes& a, const Bytes& b) {
#ifdef __x86_64__
    return static_cast<unsigned>(__builtin_ia32_pmovmskb128(reinterpret_cast<Bytes>(a == b)));
#else
    // Each byte keeps a bit of its own, and the product adds them up in the highest.
    const auto halves = std::bit_cast<std::array<std::uint64_t, 2> >(a == b);
    const auto bits = [](std::uint64_t x) {
      return (x & 0x8040201008040201) * 0x0101010101010101 >> 56;
    };
    return static_cast<unsigned>(bits(halves[0]) | bits(halves[1]) << 8);
#endif
  }

  template <class T>
  T read(std::uint32_t position) const {
    T bytes;
    std::memcpy(&bytes, text_.data() + position, sizeof bytes);
    return bytes;
  }

  std::span<const std::uint32_t> find_line_ends(std::uint32_t start, std::uint32_t stop) {
    std::size_t count = 0;
#pragma GCC unroll 4
    for (std::uint32_t position = start; position < stop; position += step) {
      const unsigned ends = equal_bytes(read<Bytes>(position), Bytes{} + '\n');
      ends_[count] = position + static_cast<std::uint32_t>(std::countr_zero(ends | 1U << step));
      count += static_cast<std::size_t>(ends != 0);
    }
    return {ends_.data(), count};
  }

  std::span<const Repeat> find_repeats(std::span<const std::uint32_t> ends) {
    std::size_t count = 0;
    for (const std::uint32_t end : ends) {
      const auto tail = read<std::uint64_t>(end - least_length);
      std::uint32_t& last = last_seen_[tail * 0x9e3779b97f4a7c15 >> (64 - hash_bits)];
      const std::uint32_t earlier = last;
      last = end;
      repeats_[count] = {end, earlier};
      count += static_cast<std::size_t>(read<std::uint64_t>(earlier - least_length) == tail);
    }
    return {repeats_.data(), count};
  }

  std::uint16_t same(std::uint32_t a, std::uint32_t b) const {
    return static_cast<std::uint16_t>(equal_bytes(read<Bytes>(a), read<Bytes>(b)));
  }
  std::uint32_t common_before(std::uint32_t a, std::uint32_t b) const {
    for (std::uint32_t length = 0; length < reach; length += step) {
      const std::uint16_t bits = same(a - length - step, b - length - step);
      if (bits != 0xffff) return length + static_cast<std::uint32_t>(std::countl_one(bits));
    }
    return reach;
  }
  std::uint32_t common_after(std::uint32_t a, std::uint32_t b) const {
    for (std::uint32_t length = 0; length < reach; length += step) {
      const std::uint16_t bits = same(a + length, b + length);
      if (bits != 0xffff) return length + static_cast<std::uint32_t>(std::countr_one(bits));
    }
    return reach;
  }

  std::string_view text_;
  std::array<std::uint32_t, 1U << hash_bits> last_seen_{};
  std::array<std::uint32_t, stretch / step> ends_{};
  std::array<Repeat, stretch / step> repeats_{};
};

}  // namespace qtilde
