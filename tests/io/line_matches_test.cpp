// zstd with the matches that we find for it.
#include <gtest/gtest.h>
#include <zstd.h>

#include <cmath>
#include <memory>
#include <string>

#include "qtilde/core/random.hpp"
#include "qtilde/io/stream/compression.hpp"

namespace qtilde {
namespace {

/// zstd must give the text back. It writes in small pieces, and so keeps only the frame's window.
/// Returns the compressed size.
std::size_t zstd_round_trip(Compressor& compressor, const std::string& text) {
  const std::string_view bytes = compressor.compress(text);
  const std::unique_ptr<ZSTD_DCtx, decltype(&ZSTD_freeDCtx)> context(ZSTD_createDCtx(),
                                                                     ZSTD_freeDCtx);
  ZSTD_inBuffer in{bytes.data(), bytes.size(), 0};
  std::string back;
  std::string piece(4096, '\0');
  for (std::size_t status = 1, steps = 0; status != 0 && steps < 10'000; ++steps) {
    ZSTD_outBuffer out{piece.data(), piece.size(), 0};
    status = ZSTD_decompressStream(context.get(), &out, &in);
    if (ZSTD_isError(status) != 0) {
      ADD_FAILURE() << ZSTD_getErrorName(status) << " for " << text.size() << " bytes";
      return 0;
    }
    back.append(piece, 0, out.pos);
  }
  EXPECT_EQ(in.pos, in.size);
  EXPECT_TRUE(back == text);
  return bytes.size();
}

std::string drawn_text(std::size_t size, char first, unsigned kinds, Random& random) {
  std::string text(size, '\0');
  for (char& c : text) c = static_cast<char>(first + static_cast<int>(random.bits() % kinds));
  return text;
}

TEST(LineMatches, TakeAnyBytesOfAnyLength) {
  Random random(1);
  Compressor compressor(Compression::zstd, Compressor::Content::hepmc);
  const auto check = [&](std::size_t size) {
    zstd_round_trip(compressor, drawn_text(size, 0, 256, random));
    zstd_round_trip(compressor, drawn_text(size, '\n', 2, random));
    zstd_round_trip(compressor, std::string(size, '\n'));
  };
  for (std::size_t size = 0; size < 300'000; size += 1 + size / 3) check(size);
  for (std::size_t size = 520; size < 550; ++size) check(size);
  for (const std::size_t size : {131'071, 131'072, 131'073, 131'080, 262'144}) check(size);
}

TEST(LineMatches, RepeatLinesOfEveryLengthAtEveryDistance) {
  Random random(2);
  Compressor compressor(Compression::zstd, Compressor::Content::hepmc);
  std::string text;
  for (std::size_t length = 1; length < 600; ++length) {
    const std::string line =
        drawn_text(length, '0', 10, random) + "\n" + drawn_text(length / 2, 'a', 26, random);
    text.append(line).append(drawn_text(length, 'a', 26, random)).append(line);
  }
  zstd_round_trip(compressor, text);
  // Around the size of the window, and far beyond it.
  for (const std::size_t distance : {524'287, 524'288, 524'289, 1'500'000}) {
    const std::string line = drawn_text(distance - 1000, '0', 10, random).insert(500, 1000, '\n');
    zstd_round_trip(compressor, line + line.substr(0, 3000));
  }
}

TEST(LineMatches, SpendLittleMoreThanTheEntropyOfTheDigits) {
  Random random(3);
  constexpr std::size_t lines = 10'000;
  constexpr std::size_t digits = 40;
  std::string text;
  for (std::size_t i = 0; i < lines; ++i)
    text += "the-same-start " + drawn_text(digits, '0', 10, random) + " the-same-end\n";
  Compressor compressor(Compression::zstd, Compressor::Content::hepmc);
  const double entropy = lines * digits * std::log2(10) / 8;
  EXPECT_LT(static_cast<double>(zstd_round_trip(compressor, text)), 1.25 * entropy);
  const std::string bytes(compressor.compress(text));
  compressor.compress(text.substr(1000));
  EXPECT_TRUE(compressor.compress(text) == bytes) << "depends on earlier blocks";
}

}  // namespace
}  // namespace qtilde
