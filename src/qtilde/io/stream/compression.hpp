#pragma once

#include <cstdint>
#include <memory>
#include <string_view>

namespace qtilde {

enum class Compression : std::uint8_t { none, gzip, zstd };

/// What a name ending in `.gz` or `.zst` asks for.
Compression compression_of(std::string_view path);
/// The name without that ending.
std::string_view without_compression(std::string_view path);

/// Turns blocks of text into self-contained gzip members or zstd frames, whose concatenation is a
/// valid file. The bytes depend on the block alone. Each thread needs its own.
class Compressor {
 public:
  /// Any bytes come back whole either way, but zstd is quicker if it can expect HepMC3's lines.
  enum class Content : std::uint8_t { any, hepmc };

  explicit Compressor(Compression compression, Content content = Content::any);
  Compressor(Compressor&&) noexcept;
  Compressor& operator=(Compressor&&) noexcept;
  ~Compressor();

  /// Valid until the next call. Without compression it is `text` itself.
  std::string_view compress(std::string_view text);

 private:
  struct State;
  std::unique_ptr<State> state_;
};

}  // namespace qtilde
