#include "qtilde/hadron/colour_lines.hpp"

#include <algorithm>

#include "qtilde/core/lanes/groups.hpp"

namespace qtilde {

void LineEnds::assign(const Event& event, std::span<const Constituent> constituents) {
  size_ = constituents.size();
  particles_.clear();
  for (const Constituent& constituent : constituents) particles_.add(&event[constituent.index]);
  for (Queue<float>& part : parts_) part.resize(size_ + margin);
  std::size_t first = 0;
  for_each_group(particles_, [&]<std::size_t n>(Group<const Particle*, n> group) {
    const auto p = group.load(&Particle::p);
    const std::array values{p.plus(), p.minus(), p.x, p.y, square(group.load(&Particle::mass))};
#pragma GCC unroll 5
    for (std::size_t k = 0; k < 5; ++k) to_float(values[k]).store(&parts_[k][first]);
    first += n;
  });
  for (Queue<float>& part : parts_) std::fill_n(&part[size_], margin, 1.0F);
}

void LineEnds::rapidity_keys(Queue<float>& keys) const {
  keys.resize(size_);
  in_lanes([&]<std::size_t n>(Width<n>) {
    for (std::size_t first = 0; first < size_; first += n)
      load<n>(first).rapidity_key().store(&keys[first]);
  });
}

}  // namespace qtilde
