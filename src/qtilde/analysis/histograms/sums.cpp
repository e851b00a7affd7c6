#include "qtilde/analysis/histograms/sums.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "qtilde/core/errors.hpp"

namespace qtilde {

void Sums::begin_event(const Event& event) {
  if (event.variations.size() + 1 != weights_.size()) {
    throw Error(fmt::format("event {} has {} weights, but its run names {}", event.info.number,
                            event.variations.size() + 1, weights_.size()));
  }
  for (std::size_t i = 0; i < weights_.size(); ++i) {
    const double w = i == 0 ? event.info.weight : event.variations[i - 1];
    weights_[i] = {Pair{w, w * w}, Pair{w, w}};
  }
}

void Sums::reset() {
  std::ranges::fill(cells_, Cell{});
  std::ranges::fill(entries_, 0);
}

Sums& Sums::operator+=(const Sums& other) {
  if (other.cells_.size() != cells_.size()) throw Error("sums of different analyses were added");
  for (std::size_t i = 0; i < cells_.size(); ++i) {
    cells_[i].w_w2 += other.cells_[i].w_w2;
    cells_[i].wx_wx2 += other.cells_[i].wx_wx2;
  }
  for (std::size_t i = 0; i < entries_.size(); ++i) entries_[i] += other.entries_[i];
  return *this;
}

Moments Sums::moments(std::size_t slot, std::size_t weight) const {
  const Cell& cell = cells_[slot * weights_.size() + weight];
  return {cell.w_w2[0], cell.w_w2[1], cell.wx_wx2[0], cell.wx_wx2[1], entries_[slot]};
}

}  // namespace qtilde
