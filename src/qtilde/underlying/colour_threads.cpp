#include "qtilde/underlying/colour_threads.hpp"

#include <algorithm>
#include <numeric>

namespace qtilde {

void ColourThreads::start(const Event& event, Random& random) {
  for (const std::array<Colour, 2>& joint : joints_) {
    for (const Colour line : joint) {
      if (line < names_.size()) names_[line] = line;
    }
  }
  joints_.clear();
  for (const std::size_t beam : {0, 1}) {
    const BySide<Colour> tags = parton_of(event[event.beam_shares[beam].remnant]).tags;
    const bool by_colour = tags.anticolour == 0 || (tags.colour != 0 && random.coin());
    remnants_[beam] = tags;
    open_[beam] = by_colour ? Side::colour : Side::anticolour;
  }
}

void ColourThreads::thread(std::size_t beam, const BySide<Colour>& gluon) {
  const Side side = open_[beam];
  joints_.push_back({gluon[side], remnants_[beam][side]});
  remnants_[beam][side] = gluon[opposite(side)];
}

Colour ColourThreads::root(Colour line) const {
  while (names_[line] != line) line = names_[line];
  return line;
}

void ColourThreads::rename(Event& event) {
  for (std::size_t line = names_.size(); line <= event.last_colour; ++line)
    names_.push_back(static_cast<Colour>(line));
  for (const auto [first, second] : joints_) {
    const auto [older, newer] = std::minmax({root(first), root(second)});
    names_[newer] = older;
  }
  for (const std::array<Colour, 2>& joint : joints_) {
    for (const Colour line : joint) names_[line] = root(line);
  }
  for (Particle& particle : event.particles) rename(particle);
}

}  // namespace qtilde
