// The colour singlets of the hard event, which are hadronized apart
// (docs/hadronization.md#the-model).
#pragma once

#include <cstddef>
#include <span>
#include <utility>
#include <vector>

#include "qtilde/core/event.hpp"

namespace qtilde {

/// The final partons of a showered event that no colour line joins to a beam, such as those of a
/// W, Z or Higgs boson. The quarks of a gluon or another octet stay in one singlet.
class Singlets {
 public:
  /// The beams' remnants must not be resolved yet.
  void find(const Event& event);
  /// Quicker, where all final partons are known to be one singlet.
  void take_all(const Event& event);

  std::size_t size() const { return starts_.size() - 1; }
  std::span<const Index> operator[](std::size_t i) const {
    return std::span(partons_).subspan(starts_[i], starts_[i + 1] - starts_[i]);
  }

 private:
  Colour root(Colour line) const;
  void join(Colour first, Colour second);

  std::vector<Colour> parents_;  ///< of each line, in a tree whose root is 0 for the beams
  std::vector<std::pair<Colour, Index>> members_;
  std::vector<Index> partons_;
  std::vector<std::size_t> starts_{0};
};

}  // namespace qtilde
