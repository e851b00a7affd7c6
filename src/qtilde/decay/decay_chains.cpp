#include "qtilde/decay/decay_chains.hpp"

#include <cstddef>

#include "qtilde/core/kinematics.hpp"
#include "qtilde/decay/amplitudes/phase_space.hpp"

namespace qtilde {

void DecayChains::set_in_motion(Event& event, Random& random) {
  pairs_.apply(random, [](const PairMasses& mass, OldRandom& own) {
    return two_body_momentum(mass.parent, mass.first, mass.second, own.direction());
  });
  boost_products(event);
  place_vertices(event);
  forget_decays();
}

[[gnu::noinline]] const Lorentz& DecayChains::settle_frame(Frame frame, const Event& event,
                                                           Index particle) {
  ChainedFrame& chained = frames_[static_cast<std::size_t>(frame)];
  const RestFrame own(chained.p, event[particle].mass);
  const Particle& mother = event[event[particle].mother];
  const RestFrame of_mother(mother.p, mother.mass);
  chained.to_lab = Lorentz{}.then([&](const Vec4& v) {
    if (chained.of_mother == from_laboratory) return of_mother.to_lab(own.to_lab(v));
    return frames_[static_cast<std::size_t>(chained.of_mother)].to_lab(own.to_lab(v));
  });
  return chained.to_lab;
}

void DecayChains::boost_products(Event& event) {
  std::size_t pair = 0;
  for (const Boost& boost : boosts_) {
    if (boost.rule != Last::of_pair) [[unlikely]] {
      boost_several(boost, event);
      continue;
    }
    const Vec4 parent = event[boost.parent].p;
    const Vec4 first = RestFrame(parent, event[boost.parent].mass).to_lab(pairs_[pair++]);
    event[boost.first].p = first;
    event[boost.last].p = parent - first;
  }
}

[[gnu::noinline]] void DecayChains::boost_several(const Boost& boost, Event& event) {
  const Particle& parent = event[boost.parent];
  const auto move = [&](const auto& to_lab) {
    Vec4 left = parent.p;
    for (Index i = boost.first; i < boost.last; ++i) {
      event[i].p = to_lab(event[i].p);
      left -= event[i].p;
    }
    event[boost.last].p = boost.rule == Last::balances ? left : to_lab(event[boost.last].p);
  };
  if (boost.frame == from_laboratory) {
    move([frame = RestFrame(parent.p, parent.mass)](const Vec4& p) { return frame.to_lab(p); });
  } else {
    move(settle_frame(boost.frame, event, boost.parent));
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
