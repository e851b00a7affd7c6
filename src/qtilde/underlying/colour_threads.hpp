// The colour of the extra scatters (docs/underlying-event.md#colour).
#pragma once

#include <array>
#include <vector>

#include "qtilde/core/event.hpp"
#include "qtilde/core/random.hpp"
#include "qtilde/shower/colour.hpp"

namespace qtilde {

/// Threads gluons into one open line of each beam's remnant.
class ColourThreads {
 public:
  void start(const Event& event, Random& random);
  void thread(std::size_t beam, const BySide<Colour>& gluon);
  /// The tags that a remnant has left, before `rename`.
  const BySide<Colour>& remnant(std::size_t beam) const { return remnants_[beam]; }
  /// Gives the lines that were joined one name, in the whole event.
  void rename(Event& event);
  /// The same for a particle that the event has yet to get.
  void rename(Particle& particle) const {
    particle.colour = names_[particle.colour];
    particle.anticolour = names_[particle.anticolour];
  }

 private:
  Colour root(Colour line) const;

  std::array<BySide<Colour>, 2> remnants_{};
  std::array<Side, 2> open_{};
  std::vector<std::array<Colour, 2>> joints_;
  std::vector<Colour> names_;  ///< by line: an older one that it was joined to, or itself
};

}  // namespace qtilde
