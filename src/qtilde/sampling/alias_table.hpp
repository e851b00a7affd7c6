#pragma once

#include <array>
#include <cstddef>
#include <cstdint>
#include <span>
#include <vector>

#include "qtilde/core/random.hpp"

namespace qtilde {

/// Draws an index by weight in constant time (Walker's alias method). Probabilities are rounded to
/// 2⁻³² / size; an entry of zero weight is never drawn.
class AliasTable {
 public:
  AliasTable() = default;
  /// No weight may be negative. Drawing needs a positive total.
  explicit AliasTable(std::span<const double> weights);

  std::size_t draw(Random& random) const {
    const std::uint64_t bits = random.bits();
    const std::size_t i = ((bits >> 32) * slots_.size()) >> 32;
    // A table, since compilers turn a conditional into a branch that no processor can predict.
    const std::array<std::size_t, 2> choices{slots_[i].alias, i};
    return choices[static_cast<std::size_t>(static_cast<std::uint32_t>(bits) < slots_[i].keep)];
  }

  double total() const { return total_; }

  /// With one random word, which rounds the probabilities to 2⁻³².
  std::size_t pick(std::uint32_t word) const {
    const std::uint64_t scaled = word * static_cast<std::uint64_t>(slots_.size());
    const std::size_t i = scaled >> 32;
    const std::array<std::size_t, 2> choices{slots_[i].alias, i};
    return choices[static_cast<std::size_t>(static_cast<std::uint32_t>(scaled) < slots_[i].keep)];
  }

 private:
  struct Slot {
    std::uint32_t keep;
    std::uint32_t alias;
  };
  std::vector<Slot> slots_;
  double total_ = 0;
};

}  // namespace qtilde
