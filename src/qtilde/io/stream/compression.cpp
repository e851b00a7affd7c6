#include "qtilde/io/stream/compression.hpp"

#include <libdeflate.h>
#define ZSTD_STATIC_LINKING_ONLY  // for ZSTD_compressSequences
#include <zstd.h>

#include <new>
#include <string>
#include <vector>

#include "qtilde/core/errors.hpp"
#include "qtilde/io/gzip/table_gzip.hpp"
#include "qtilde/io/stream/line_matches.hpp"
#include "qtilde/text/text_buffer.hpp"

namespace qtilde {
namespace {

// Event files are mostly random digits, on which a longer search for matches gains little.
constexpr int gzip_level = 1;
constexpr int zstd_level = -10;

// zstd's fast levels skip the Huffman coding of literals, which is what shrinks digits, unless
// asked. The switch is outside its stable interface; a release without it only gives larger files.
constexpr ZSTD_cParameter zstd_literal_coding = ZSTD_c_experimentalParam5;

constexpr int zstd_window_bits = 19;

/// Handing matches to zstd is outside its stable interface too, so only the releases that are known
/// to take them get them.
bool zstd_takes_matches() {
  const auto is_known = [](unsigned version) { return version >= 1'05'04 && version < 1'06'00; };
  return is_known(ZSTD_VERSION_NUMBER) && is_known(ZSTD_versionNumber());
}

/// zstd checks nothing of this: a match must lie within the window and within one block, and each
/// block ends in a sequence of literals alone.
void list_sequences(std::string_view text, std::vector<ZSTD_Sequence>& sequences) {
  sequences.clear();
  std::uint32_t done = 0;
  std::uint32_t block_end = ZSTD_BLOCKSIZE_MAX;
  const auto end_blocks_before = [&](std::uint32_t position) {
    for (; block_end < position; block_end += ZSTD_BLOCKSIZE_MAX) {
      sequences.push_back({0, block_end - done, 0, 0});
      done = block_end;
    }
  };
  LineMatcher(text).parse([&](std::uint32_t start, std::uint32_t length, std::uint32_t distance) {
    end_blocks_before(start + length);
    if (start < done || distance >= 1U << zstd_window_bits) return;
    sequences.push_back(
        {.offset = distance, .litLength = start - done, .matchLength = length, .rep = 0});
    done = start + length;
  });
  const auto size = static_cast<std::uint32_t>(text.size());
  end_blocks_before(size);
  sequences.push_back({0, size - done, 0, 0});
}

}  // namespace

Compression compression_of(std::string_view path) {
  if (path.ends_with(".gz")) return Compression::gzip;
  return path.ends_with(".zst") ? Compression::zstd : Compression::none;
}

std::string_view without_compression(std::string_view path) {
  return compression_of(path) == Compression::none ? path : path.substr(0, path.rfind('.'));
}

struct Compressor::State {
  std::unique_ptr<libdeflate_compressor, decltype(&libdeflate_free_compressor)> gzip{
      nullptr, libdeflate_free_compressor};
  std::unique_ptr<ZSTD_CCtx, decltype(&ZSTD_freeCCtx)> zstd{nullptr, ZSTD_freeCCtx};
  TextBuffer output;
  bool finds_matches = false;  ///< for zstd
  std::vector<ZSTD_Sequence> sequences;
};

Compressor::Compressor(Compression compression, Content content)
    : state_(std::make_unique<State>()) {
  if (compression == Compression::gzip) {
    state_->gzip.reset(libdeflate_alloc_compressor(gzip_level));
    if (!state_->gzip) throw std::bad_alloc();
  } else if (compression == Compression::zstd) {
    state_->zstd.reset(ZSTD_createCCtx());
    if (!state_->zstd) throw std::bad_alloc();
    ZSTD_CCtx_setParameter(state_->zstd.get(), ZSTD_c_compressionLevel, zstd_level);
    ZSTD_CCtx_setParameter(state_->zstd.get(), zstd_literal_coding, 1);
    ZSTD_CCtx_setParameter(state_->zstd.get(), ZSTD_c_checksumFlag, 1);
    state_->finds_matches = content == Content::hepmc && zstd_takes_matches();
    if (state_->finds_matches) {
      ZSTD_CCtx_setParameter(state_->zstd.get(), ZSTD_c_windowLog, zstd_window_bits);
      ZSTD_CCtx_setParameter(state_->zstd.get(), ZSTD_c_blockDelimiters,
                             ZSTD_sf_explicitBlockDelimiters);
    }
  }
}

Compressor::Compressor(Compressor&&) noexcept = default;
Compressor& Compressor::operator=(Compressor&&) noexcept = default;
Compressor::~Compressor() = default;

std::string_view Compressor::compress(std::string_view text) {
  auto& [gzip, zstd, output, finds_matches, sequences] = *state_;
  if (gzip && suits_table_gzip(text)) {
    char* out = output.extend(table_gzip_room(text.size()));
    return {out, table_gzip(text, out)};
  }
  if (gzip) {
    const std::size_t room = libdeflate_gzip_compress_bound(gzip.get(), text.size());
    char* out = output.extend(room);
    const std::size_t size =
        libdeflate_gzip_compress(gzip.get(), text.data(), text.size(), out, room);
    if (size == 0) throw Error("gzip compression failed");
    return {out, size};
  }
  if (zstd) {
    const std::size_t room = ZSTD_compressBound(text.size());
    char* out = output.extend(room);
    std::size_t size = 0;
    if (finds_matches && !text.empty() && text.size() <= 1U << 30) {
      list_sequences(text, sequences);
      ZSTD_CCtx_reset(zstd.get(), ZSTD_reset_session_only);
      size = ZSTD_compressSequences(zstd.get(), out, room, sequences.data(), sequences.size(),
                                    text.data(), text.size());
    } else {
      size = ZSTD_compress2(zstd.get(), out, room, text.data(), text.size());
    }
    if (ZSTD_isError(size) != 0) {
      throw Error(std::string("zstd compression failed: ") + ZSTD_getErrorName(size));
    }
    return {out, size};
  }
  return text;
}

}  // namespace qtilde
