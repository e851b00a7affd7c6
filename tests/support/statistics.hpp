// Tolerances for seeded statistical tests, derived from the samples' own errors.
#pragma once

#include <gtest/gtest.h>

#include <algorithm>
#include <cmath>

namespace qtilde::test {

/// A mean and its standard error.
class Mean {
 public:
  void add(double value) {
    count_ += 1;
    sum_ += value;
    sum2_ += value * value;
  }
  /// Counts entries of zero until there are `count` in all.
  void pad(double count) { count_ = count; }

  double value() const { return sum_ / count_; }
  double error() const {
    return std::sqrt(std::max(0.0, sum2_ / count_ - value() * value()) / count_);
  }

 private:
  double count_ = 0;
  double sum_ = 0;
  double sum2_ = 0;
};

/// Whether a value lies within four standard errors, plus a known bias, of what is expected.
inline testing::AssertionResult agrees(double value, double error, double expected,
                                       double bias = 0) {
  const bool close = std::abs(value - expected) <= 4 * error + bias;
  return testing::AssertionResult(close) << value << " ± " << error << " against " << expected;
}

inline testing::AssertionResult agrees(const Mean& mean, double expected, double bias = 0) {
  return agrees(mean.value(), mean.error(), expected, bias);
}

}  // namespace qtilde::test
