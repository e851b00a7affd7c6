#include "qtilde/decay/decay_chains.hpp"

#include <cstddef>

#include "qtilde/core/kinematics.hpp"
#include "qtilde/decay/phase_space.hpp"

namespace qtilde {

[[gnu::flatten]] void DecayChains::set_in_motion(Event& event, Random& random) {
  directions_.draw(pairs_.size(), random);
  split_pairs(event);
  boost_products(event);
  place_vertices(event);
}

void DecayChains::split_pairs(Event& event) const {
  for (std::size_t k = 0; k < pairs_.size(); ++k) {
    Particle& first = event[pairs_[k]];
    const Particle& second = event[pairs_[k] + 1];
    first.p = two_body_momentum(event[first.mother].mass, first.mass, second.mass, directions_[k]);
  }
}

void DecayChains::boost_products(Event& event) const {
  for (const auto& [parent, first, last, rule] : boosts_) {
    const RestFrame frame(event[parent].p, event[parent].mass);
    Vec4 left = event[parent].p;
    for (Index i = first; i < last; ++i) {
      event[i].p = frame.to_lab(event[i].p);
      left -= event[i].p;
    }
    event[last].p = rule == Last::balances ? left : frame.to_lab(event[last].p);
  }
}

void DecayChains::place_vertices(Event& event) const {
  for (const auto& [index, vertex, time] : flights_) {
    const Particle& particle = event[index];
    event.positions[static_cast<std::size_t>(vertex)] =
        event.positions[static_cast<std::size_t>(particle.origin)] +
        (time / particle.mass) * particle.p;
  }
}

}  // namespace qtilde
