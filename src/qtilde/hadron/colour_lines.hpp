// The two ends of each colour line, arranged for a search among neighbours
// (docs/underlying-event.md#colour-reconnection).
#pragma once

#include <array>
#include <span>
#include <vector>

#include "qtilde/core/lanes/lanes.hpp"
#include "qtilde/core/lanes/queue.hpp"
#include "qtilde/hadron/constituents.hpp"

namespace qtilde {

/// In light-cone components, which keep their digits in single precision even near the beams.
template <class Real>
struct LineEnd {
  Real plus;
  Real minus;
  Real x;
  Real y;
  Real mass2;

  Real twice_dot(const LineEnd& other) const {
    return max(plus * other.minus + minus * other.plus - 2 * (x * other.x + y * other.y), Real(0));
  }
  Real pair_mass2(const LineEnd& other) const { return mass2 + other.mass2 + twice_dot(other); }
  /// 4 sinh²y with the sign of the rapidity y. Only its order counts.
  Real rapidity_key() const {
    const Real z = plus - minus;
    return z * abs(z) / (x * x + y * y + mass2);
  }
};

/// One end of every line, component by component.
class LineEnds {
 public:
  /// So many harmless ends follow the last, so that any window can be loaded.
  static constexpr std::size_t margin = 24;

  void assign(const Event& event, std::span<const Constituent> constituents);

  LineEnd<float> operator[](std::size_t i) const {
    return {parts_[0][i], parts_[1][i], parts_[2][i], parts_[3][i], parts_[4][i]};
  }
  template <std::size_t n>
  LineEnd<Floats<n>> load(std::size_t first) const {
    const auto part = [&](std::size_t k) { return Floats<n>::load(&parts_[k][first]); };
    return {part(0), part(1), part(2), part(3), part(4)};
  }
  /// The same end in all lanes.
  template <std::size_t n>
  LineEnd<Floats<n>> spread(std::size_t i) const {
    return {parts_[0][i], parts_[1][i], parts_[2][i], parts_[3][i], parts_[4][i]};
  }

  void swap(std::size_t i, std::size_t j) {
    for (Queue<float>& part : parts_) std::swap(part[i], part[j]);
  }
  void rapidity_keys(Queue<float>& keys) const;

 private:
  std::size_t size_ = 0;
  std::array<Queue<float>, 5> parts_;
  Queue<const Particle*> particles_;
};

/// Partners have the same place in the two.
struct ColourLines {
  LineEnds triplets;
  LineEnds antitriplets;
};

}  // namespace qtilde
