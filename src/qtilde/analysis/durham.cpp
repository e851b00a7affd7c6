#include "qtilde/analysis/durham.hpp"

#include <algorithm>

#include "qtilde/core/math.hpp"

namespace qtilde {

void Durham::find_neighbour(std::size_t i) {
  const Vec3 direction = jets_[i].direction;
  double largest = -2;
  std::size_t neighbour = i == 0 ? 1 : 0;
  for (std::size_t j = 0; j < jets_.size(); ++j) {
    const double cosine = j == i ? -2 : dot(direction, jets_[j].direction);
    neighbour = cosine > largest ? j : neighbour;
    largest = std::max(largest, cosine);
  }
  jets_[i].gap = 1 - largest;
  jets_[i].neighbour = neighbour;
}

/// Needs kept < removed. The last jet moves into the free place.
void Durham::merge(std::size_t kept, std::size_t removed) {
  jets_[kept].p += jets_[removed].p;
  jets_[kept].direction = unit(jets_[kept].p.vec());
  jets_[removed] = jets_.back();
  jets_.pop_back();
  for (std::size_t i = 0; i < jets_.size(); ++i) {
    Jet& jet = jets_[i];
    if (i == kept || jet.neighbour == kept || jet.neighbour == removed) {
      find_neighbour(i);
      continue;
    }
    if (jet.neighbour == jets_.size()) jet.neighbour = removed;
    const double gap = 1 - dot(jet.direction, jets_[kept].direction);
    if (gap < jet.gap) {
      jet.gap = gap;
      jet.neighbour = kept;
    }
  }
}

std::array<double, 3> Durham::resolutions(std::span<const Track> tracks) {
  std::array<double, 3> y{};
  jets_.clear();
  double energy = 0;
  for (const Track& track : tracks) {
    jets_.push_back({unit(track.p.vec()), 0, 0, track.p});
    energy += track.p.e;
  }
  for (std::size_t i = 0; i < jets_.size(); ++i) find_neighbour(i);
  while (jets_.size() > 2) {
    std::size_t best = 0;
    double least = square(jets_[0].p.e) * jets_[0].gap;
    for (std::size_t i = 1; i < jets_.size(); ++i) {
      const double distance = square(jets_[i].p.e) * jets_[i].gap;
      best = distance < least ? i : best;
      least = std::min(least, distance);
    }
    if (jets_.size() - 3 < y.size()) y[jets_.size() - 3] = 2 * least / square(energy);
    const std::size_t other = jets_[best].neighbour;
    merge(std::min(best, other), std::max(best, other));
  }
  return y;
}

}  // namespace qtilde
