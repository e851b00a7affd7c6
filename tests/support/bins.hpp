#pragma once

#include <algorithm>
#include <optional>
#include <vector>

#include "support/statistics.hpp"

namespace qtilde::test {

/// The mean over events of a weight in each bin. An event adds to at most one.
class Bins {
 public:
  explicit Bins(std::vector<double> edges) : edges_(std::move(edges)), means_(edges_.size() - 1) {}

  void add(double x, double weight) {
    if (!(x >= edges_.front() && x < edges_.back())) return;
    means_[std::ranges::upper_bound(edges_, x) - edges_.begin() - 1].add(weight);
  }

  std::size_t size() const { return means_.size(); }
  double low(std::size_t i) const { return edges_[i]; }
  double high(std::size_t i) const { return edges_[i + 1]; }
  Mean mean(std::size_t i, double events) const {
    Mean mean = means_[i];
    mean.pad(events);
    return mean;
  }

 private:
  std::vector<double> edges_;
  std::vector<Mean> means_;
};

/// Whether two independent means agree within four standard errors, plus a relative bias.
inline testing::AssertionResult match(const Mean& a, const Mean& b, double relative_bias = 0) {
  return agrees(a.value(), std::hypot(a.error(), b.error()), b.value(),
                relative_bias * std::abs(b.value()));
}

}  // namespace qtilde::test
