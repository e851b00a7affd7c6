// Which blocks of a decay file are its signal (docs/decay-files.md#the-signal).
#pragma once

#include <cstdint>
#include <vector>

#include "qtilde/decay/file/translation/line_warnings.hpp"

namespace qtilde {

enum class BlockRole : std::uint8_t {
  signal,
  product,  ///< of a chain, or of none
  spent,    ///< it has done its part in the choice
};

/// One for each block. Where two blocks of one particle are a collision's products, the first gets
/// the channels of both.
std::vector<BlockRole> choose_signal(Statements& file, LineWarnings& warnings);

}  // namespace qtilde
