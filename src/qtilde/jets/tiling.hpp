// The search for a nearest neighbour in rapidity and azimuth (docs/jets.md#finding-jets).
#pragma once

#include <array>
#include <bit>
#include <cstdint>
#include <span>
#include <vector>

#include "qtilde/core/event.hpp"
#include "qtilde/core/lanes/instruction_set.hpp"

namespace qtilde {

/// Points in tiles at least as wide as the radius, four to a vector.
///
/// A distance carries a point's number as a tag in its last bits, so that one minimum finds both.
class Tiling {
 public:
  struct Point {
    double y;
    double phi;
    double k;
  };
  /// The factor on ΔR².
  enum class Weight : std::uint8_t { own, lesser };

  void start(std::span<const Point> points, double radius);
  void remove(Index i);
  void move(Index i, const Point& point);

  /// The least k ΔR², tagged with that neighbour, or else k R², tagged with the point itself.
  double nearest(Index i, Weight weight) const;

  double tagged(double distance, Index i) const {
    return std::bit_cast<double>((std::bit_cast<std::uint64_t>(distance) & ~tag_mask_) |
                                 static_cast<std::uint64_t>(i));
  }
  Index tag_of(double distance) const {
    return static_cast<Index>(std::bit_cast<std::uint64_t>(distance) & tag_mask_);
  }

 private:
  static constexpr std::uint32_t lanes = 4;
  /// An empty place has these, so that it lies beyond the radius whatever a point's own k.
  static constexpr double far = 1e30;
  static constexpr double huge_k = 1e150;

  struct Block {
    std::array<double, lanes> y{far, far, far, far};
    std::array<double, lanes> phi{};
    std::array<double, lanes> k{huge_k, huge_k, huge_k, huge_k};
    std::array<std::uint64_t, lanes> tag{};
  };
  /// Its points have the places from `first` on, counted over all blocks.
  struct Tile {
    std::uint32_t first = 0;
    std::uint32_t size = 0;
    std::uint32_t room = 0;
    double least_k = 1e300;  ///< of all that it has ever held
  };
  struct Entry {
    Point point;
    int row;
    int column;
    std::uint32_t place = 0;
  };

  Entry entry_of(const Point& point) const;
  std::size_t tile_of(int row, int column) const {
    return static_cast<std::size_t>(row) * columns_ + column;
  }
  void put(Index i, std::uint32_t place);
  void insert(Index i);
  double search(Index i, Weight weight) const;
  double search_tile(const Tile& tile, Index i, double others_offset, double best) const;

  InstructionSet instructions_ = best_instruction_set();
  double radius2_ = 0;
  double width_ = 0;
  int rows_ = 0;
  int columns_ = 0;
  std::uint64_t tag_mask_ = 0;
  std::vector<Entry> entries_;
  std::vector<Tile> tiles_;
  std::vector<Block> blocks_;
};

}  // namespace qtilde
