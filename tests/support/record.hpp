// Checks of the event record's invariants.
#pragma once

#include <gtest/gtest.h>

#include <cmath>
#include <vector>

#include "qtilde/core/event.hpp"

namespace qtilde::test {

inline Vec4 final_momentum(const Event& event) {
  Vec4 sum;
  for (const Particle& particle : event.particles) {
    if (particle.status == Status::final) sum += particle.p;
  }
  return sum;
}

inline double distance(const Vec4& a, const Vec4& b) {
  return norm((a - b).vec()) + std::abs(a.e - b.e);
}

/// Whether the history is what `Event` promises, and exactly the childless particles are final.
inline testing::AssertionResult well_formed(const Event& event) {
  std::vector<Index> last_child(event.particles.size(), no_particle);
  for (Index i = 0; i < event.size(); ++i) {
    for (const Index mother : {event[i].mother, event[i].second_mother}) {
      if (mother == no_particle) continue;
      if (mother >= i) return testing::AssertionFailure() << i << " precedes its mother";
      const Index sibling = last_child[mother];
      if (sibling != no_particle && (sibling != i - 1 || event[sibling].mother != event[i].mother ||
                                     event[sibling].second_mother != event[i].second_mother ||
                                     event[sibling].origin != event[i].origin)) {
        return testing::AssertionFailure() << mother << " ends in two vertices";
      }
      last_child[mother] = i;
    }
  }
  for (Index i = 0; i < event.size(); ++i) {
    if ((event[i].status == Status::final) != (last_child[i] == no_particle)) {
      return testing::AssertionFailure() << i << " has the wrong status";
    }
  }
  return testing::AssertionSuccess();
}

}  // namespace qtilde::test
