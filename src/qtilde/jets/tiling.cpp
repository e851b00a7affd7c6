#include "qtilde/jets/tiling.hpp"

#include <cstring>

#include "qtilde/core/math.hpp"

namespace qtilde {

Tiling::Entry Tiling::entry_of(const Point& point) const {
  const double row = std::clamp(point.y / width_ + rows_ / 2.0, 0.0, rows_ - 1.0);
  const double column = std::min(point.phi * (columns_ / two_pi), columns_ - 1.0);
  return {point, static_cast<int>(row), static_cast<int>(column)};
}

void Tiling::start(std::span<const Point> points, double radius) {
  // Going from tile to tile takes longer than a few dozen points.
  constexpr std::size_t enough_for_rows = 48;
  constexpr std::size_t enough_for_columns = 1500;
  constexpr double least_width = 0.3;
  constexpr double rapidities = 20;
  radius2_ = radius * radius;
  width_ = std::max(radius, least_width);
  rows_ = points.size() < enough_for_rows ? 1 : static_cast<int>(rapidities / width_) + 1;
  columns_ = points.size() < enough_for_columns || 3 * width_ > two_pi
                 ? 1
                 : static_cast<int>(two_pi / width_);
  tag_mask_ = std::bit_ceil(points.size()) - 1;

  tiles_.assign(tile_of(rows_, 0), {});
  entries_.clear();
  for (const Point& point : points) {
    const Entry& entry = entries_.emplace_back(entry_of(point));
    ++tiles_[tile_of(entry.row, entry.column)].room;
  }
  std::uint32_t places = 0;
  for (Tile& tile : tiles_) {
    tile.first = places;
    tile.room = (tile.room + lanes - 1) / lanes * lanes;
    places += tile.room;
  }
  blocks_.assign(places / lanes, {});
  for (Index i = 0; i < std::ssize(points); ++i) insert(i);
}

void Tiling::put(Index i, std::uint32_t place) {
  Entry& entry = entries_[static_cast<std::size_t>(i)];
  entry.place = place;
  Block& block = blocks_[place / lanes];
  block.y[place % lanes] = entry.point.y;
  block.phi[place % lanes] = entry.point.phi;
  block.k[place % lanes] = entry.point.k;
  block.tag[place % lanes] = static_cast<std::uint64_t>(i);
}

void Tiling::insert(Index i) {
  const Entry& entry = entries_[static_cast<std::size_t>(i)];
  Tile& tile = tiles_[tile_of(entry.row, entry.column)];
  if (tile.size == tile.room) {
    const auto first = static_cast<std::uint32_t>(blocks_.size()) * lanes;
    tile.room = 2 * tile.room + lanes;
    blocks_.resize(blocks_.size() + tile.room / lanes);
    for (std::uint32_t n = 0; n < tile.size; ++n)
      put(static_cast<Index>(blocks_[(tile.first + n) / lanes].tag[n % lanes]), first + n);
    tile.first = first;
  }
  tile.least_k = std::min(tile.least_k, entry.point.k);
  put(i, tile.first + tile.size++);
}

void Tiling::remove(Index i) {
  const Entry& entry = entries_[static_cast<std::size_t>(i)];
  Tile& tile = tiles_[tile_of(entry.row, entry.column)];
  const std::uint32_t last = tile.first + --tile.size;
  Block& block = blocks_[last / lanes];
  put(static_cast<Index>(block.tag[last % lanes]), entry.place);
  block.y[last % lanes] = far;
  block.k[last % lanes] = huge_k;
}

void Tiling::move(Index i, const Point& point) {
  remove(i);
  entries_[static_cast<std::size_t>(i)] = entry_of(point);
  insert(i);
}

/// `others_offset` is added to the other points' k.
inline double Tiling::search_tile(const Tile& tile, Index i, double others_offset,
                                  double best) const {
  using Doubles [[gnu::vector_size(lanes * sizeof(double))]] = double;
  using Words [[gnu::vector_size(lanes * sizeof(double))]] = std::uint64_t;
  const Point& own = entries_[static_cast<std::size_t>(i)].point;
  const Doubles own_k = Doubles{} + own.k;
  Doubles least = Doubles{} + best;
  const Block* block = blocks_.data() + tile.first / lanes;
  for (const Block* end = block + (tile.size + lanes - 1) / lanes; block != end; ++block) {
    Doubles y;
    Doubles phi;
    Doubles k;
    Words tag;
    std::memcpy(&y, &block->y, sizeof y);
    std::memcpy(&phi, &block->phi, sizeof phi);
    std::memcpy(&k, &block->k, sizeof k);
    std::memcpy(&tag, &block->tag, sizeof tag);
    y -= own.y;
    phi -= own.phi;
    phi = phi < -phi ? -phi : phi;
    phi = two_pi - phi < phi ? two_pi - phi : phi;
    k += others_offset;
    const Doubles distance = (y * y + phi * phi) * (k < own_k ? k : own_k);
    const auto marked =
        reinterpret_cast<Doubles>((reinterpret_cast<Words>(distance) & ~tag_mask_) | tag);
    const Doubles of_other = tag == static_cast<std::uint64_t>(i) ? Doubles{} + best : marked;
    least = of_other < least ? of_other : least;
  }
  return std::min(std::min(least[0], least[1]), std::min(least[2], least[3]));
}

inline double Tiling::search(Index i, Weight weight) const {
  const auto& [own, row, column, place] = entries_[static_cast<std::size_t>(i)];
  const double offset = weight == Weight::own ? 1e200 : 0;
  double best = search_tile(tiles_[tile_of(row, column)], i, offset, tagged(own.k * radius2_, i));
  // A tile is passed over if even its edge is too far.
  const auto search_beyond = [&](int at_row, int at_column, double gap2) {
    const Tile& tile = tiles_[tile_of(at_row, at_column)];
    if (gap2 * std::min(own.k, tile.least_k + offset) <= best)
      best = search_tile(tile, i, offset, best);
  };
  const double above = own.y - (row - rows_ / 2.0) * width_;
  const std::array row_gaps2{square(above), 0.0, square(width_ - above)};
  const double left = own.phi - column * (two_pi / columns_);
  for (int r = std::max(row - 1, 0); r <= std::min(row + 1, rows_ - 1); ++r) {
    const double gap2 = row_gaps2[r + 1 - row];
    if (r != row) search_beyond(r, column, gap2);
    if (columns_ == 1) continue;
    search_beyond(r, (column > 0 ? column : columns_) - 1, gap2 + square(left));
    search_beyond(r, column + 1 < columns_ ? column + 1 : 0,
                  gap2 + square(two_pi / columns_ - left));
  }
  return best;
}

double Tiling::nearest(Index i, Weight weight) const {
  return compiled_for(instructions_, [&] { return search(i, weight); });
}

}  // namespace qtilde
