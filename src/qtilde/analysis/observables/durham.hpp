#pragma once

#include <array>
#include <cstddef>
#include <span>
#include <vector>

#include "qtilde/analysis/observables/thrust.hpp"

namespace qtilde {

/// Durham clustering (Catani et al., Phys. Lett. B269 (1991) 432): the pair with the least
/// y = 2 min(E²) (1 − cos θ) / E_vis² is replaced by its sum. One of that pair is the other's
/// nearest neighbour in angle (Cacciari and Salam, hep-ph/0512210), so keeping neighbours makes the
/// time quadratic. A jet whose neighbour has gone keeps that angle as a lower bound, and seeks a
/// new one only when its turn seems to have come.
///
/// Each step of an event waits for the one before, so several events take their steps in turn. No
/// result depends on the others. An object is one thread's scratch space.
class Durham {
 public:
  /// y₂₃, y₃₄ and y₄₅; zero where there are too few particles.
  using Resolutions = std::array<double, 3>;

  Durham();
  ~Durham();

  /// Copies an event, which then waits for `cluster`.
  void add(std::span<const Track> tracks);
  /// Whether more events would gain nothing.
  bool has_enough() const { return waiting_ >= 8; }
  /// For the waiting events, in their order; valid until the next call.
  std::span<const Resolutions> cluster();

 private:
  class Jets;

  std::vector<Jets> events_;
  std::size_t waiting_ = 0;
  std::vector<Jets*> unfinished_;
  std::vector<Resolutions> resolutions_;
};

}  // namespace qtilde
