#pragma once

#include <cstddef>
#include <cstdint>
#include <span>
#include <vector>

#include "qtilde/analysis/histograms/binning.hpp"
#include "qtilde/analysis/histograms/histogram.hpp"
#include "qtilde/core/event.hpp"
#include "qtilde/core/lanes/registers.hpp"

namespace qtilde {

/// A booked counter.
struct Counter {
  std::size_t slot = 0;
};

/// A booked histogram.
struct Histo {
  Binning binning;
  std::size_t first_slot = 0;
};

/// A booked mean of y in bins of x: histograms with the weights w y, w and w y².
struct Profile {
  Histo values;
  std::size_t first_of_weights = 0;
  std::size_t first_of_squares = 0;
};

/// The raw sums of every bin and counter of a set of analyses, for every weight. All weights of a
/// bin are adjacent, so that variations cost no further look-up.
class Sums {
 public:
  Sums() = default;
  Sums(std::size_t slots, std::size_t weights)
      : weights_(weights), cells_(slots * weights), entries_(slots) {}

  /// Takes the weights for the entries that follow.
  void begin_event(const Event& event);

  void fill(const Histo& histo, double x) { add(histo.first_slot + histo.binning.slot(x), x, 1); }
  /// `count` entries, each of the event's weight.
  void fill_repeated(const Histo& histo, double x, double count) {
    add(histo.first_slot + histo.binning.slot(x), x, count);
  }
  /// One entry, of `factor` times the event's weight.
  void fill_weighted(const Histo& histo, double x, double factor) {
    add_weighted(histo.first_slot + histo.binning.slot(x), x, factor);
  }
  /// `fill` and `fill_weighted`, where the slot is known.
  void fill_slot(const Histo& histo, std::size_t slot, double x) {
    add(histo.first_slot + slot, x, 1);
  }
  void fill_slot_weighted(const Histo& histo, std::size_t slot, double x, double factor) {
    add_weighted(histo.first_slot + slot, x, factor);
  }
  void fill(const Profile& profile, double x, double y) {
    const std::size_t slot = profile.values.binning.slot(x);
    add_weighted(profile.values.first_slot + slot, x, y);
    add(profile.first_of_weights + slot, x, 1);
    add_weighted(profile.first_of_squares + slot, x, y * y);
  }
  void count(Counter counter, double factor = 1) { add_weighted(counter.slot, 0, factor); }

  /// Keeps the present event's weights, for entries that are known only after later events.
  void keep_weights() { kept_.insert(kept_.end(), weights_.begin(), weights_.end()); }
  /// `fill` for an event whose weights were kept, counted from the last `drop_weights`.
  void fill_kept(std::size_t event, const Histo& histo, double x) {
    add(histo.first_slot + histo.binning.slot(x), x, 1, &kept_[event * weights_.size()]);
  }
  void drop_weights() { kept_.clear(); }

  void reset();
  Sums& operator+=(const Sums& other);

  /// Weight 0 is the nominal one.
  Moments moments(std::size_t slot, std::size_t weight) const;

 private:
  using Pair = Register<double, 2 * sizeof(double)>;
  struct Cell {
    Pair w_w2{};
    Pair wx_wx2{};
  };

  void add(std::size_t slot, double x, double count) { add(slot, x, count, weights_.data()); }
  void add(std::size_t slot, double x, double count, const Cell* weights) {
    accumulate(slot, {Pair{count, count}, count * Pair{x, x * x}}, weights);
    entries_[slot] += count;
  }
  void add_weighted(std::size_t slot, double x, double factor) {
    accumulate(slot, {Pair{factor, factor * factor}, factor * Pair{x, x * x}}, weights_.data());
    entries_[slot] += 1;
  }
  void accumulate(std::size_t slot, const Cell& entry, const Cell* weights) {
    Cell* cell = &cells_[slot * weights_.size()];
    for (const Cell& weight : std::span(weights, weights_.size())) {
      cell->w_w2 += weight.w_w2 * entry.w_w2;
      cell->wx_wx2 += weight.wx_wx2 * entry.wx_wx2;
      ++cell;
    }
  }

  std::vector<Cell> weights_;  // w, w², w, w of the present event: the factors on an entry
  std::vector<Cell> kept_;
  std::vector<Cell> cells_;
  std::vector<double> entries_;
};

}  // namespace qtilde
