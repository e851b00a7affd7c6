#include "qtilde/analysis/sums.hpp"

#include <fmt/core.h>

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
    weights_[i] = {w, w * w, w, w};
  }
}

void Sums::reset() {
  std::ranges::fill(cells_, Cell{});
  std::ranges::fill(entries_, 0);
}

Sums& Sums::operator+=(const Sums& other) {
  if (other.cells_.size() != cells_.size()) throw Error("sums of different analyses were added");
  for (std::size_t i = 0; i < cells_.size(); ++i) {
    const Cell a = cells_[i];
    const Cell b = other.cells_[i];
    cells_[i] = {a.w + b.w, a.w2 + b.w2, a.wx + b.wx, a.wx2 + b.wx2};
  }
  for (std::size_t i = 0; i < entries_.size(); ++i) entries_[i] += other.entries_[i];
  return *this;
}

Moments Sums::moments(std::size_t slot, std::size_t weight) const {
  const Cell& cell = cells_[slot * weights_.size() + weight];
  return {cell.w, cell.w2, cell.wx, cell.wx2, entries_[slot]};
}

}  // namespace qtilde
