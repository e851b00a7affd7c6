#include "qtilde/hadron/reconnection.hpp"

#include <gtest/gtest.h>

#include <cmath>
#include <set>
#include <vector>

#include "qtilde/core/kinematics.hpp"

namespace qtilde {
namespace {

/// Pairs of ends, each from a parton of its own unless one is named.
struct Lines {
  Event event;
  std::vector<Constituent> triplets;
  std::vector<Constituent> antitriplets;

  void add(Vec3 triplet, Vec3 antitriplet, std::array<Index, 2> partons = {}) {
    for (const std::size_t k : {0, 1}) {
      const Index mother = partons[k] != 0 ? partons[k] : event.add({});
      const Index i = event.add(
          {.p = on_shell(k == 0 ? triplet : antitriplet, 0.3), .mass = 0.3, .mother = mother});
      (k == 0 ? triplets : antitriplets).emplace_back(i, 0, ClusterEnd{});
    }
  }
  void reconnect(double probability, Index end_of_shower = 0) {
    QuickRandom random(5);
    ColourLines lines;
    Reconnection().reconnect(
        event, triplets, antitriplets,
        {.reconnection = probability, .end_of_shower = end_of_shower, .jet_reconnection = 0},
        random, lines);
  }
  bool joins_near_ends() const {
    return event[triplets[0].index].p.z == event[antitriplets[0].index].p.z;
  }
  double log_masses() const {
    double sum = 0;
    for (std::size_t i = 0; i < triplets.size(); ++i)
      sum += std::log((event[triplets[i].index].p + event[antitriplets[i].index].p).m2());
    return sum;
  }
};

TEST(Reconnection, JoinsNearerEndsButNotThoseOfOneGluon) {
  for (const Index gluon : {0, 1}) {
    Lines lines;
    lines.event.particles.resize(2);
    lines.add({1, 0, 10}, {1, 0, -10}, {gluon, 0});
    lines.add({0, 1, -10}, {0, 1, 10}, {0, gluon});
    lines.reconnect(1);
    EXPECT_EQ(lines.joins_near_ends(), gluon == 0);
  }
}

TEST(Reconnection, NeverJoinsTwoEndsOfOneRemnant) {
  for (const Status status : {Status::timelike, Status::remnant}) {
    Lines lines;
    const Index source = lines.event.add({.status = status});
    const auto parton = [&] { return lines.event.add({.mother = source}); };
    lines.add({1, 0, 10}, {1, 0, -10}, {parton(), 0});
    lines.add({0, 1, -10}, {0, 1, 10}, {0, parton()});
    lines.reconnect(1);
    EXPECT_EQ(lines.joins_near_ends(), status != Status::remnant);
  }
}

TEST(Reconnection, ShortensTheLinesAndKeepsEveryEnd) {
  double previous = INFINITY;
  for (const double probability : {0.0, 0.4, 1.0}) {
    Lines lines;
    Random random(6);
    const auto draw = [&] {
      return Vec3{random.gaussian(), random.gaussian(), std::sinh(random.flat(-5, 5))};
    };
    for (int i = 0; i < 200; ++i) lines.add(draw(), draw());
    lines.reconnect(probability);
    std::set<Index> ends;
    for (const Constituent& end : lines.antitriplets) ends.insert(end.index);
    EXPECT_EQ(ends.size(), 200U);
    EXPECT_LT(lines.log_masses(), previous - 20);
    previous = lines.log_masses();
  }
}

TEST(Reconnection, SparesTwoLinesOfTheHardShower) {
  for (const bool both : {false, true}) {
    Lines lines;
    lines.add({1, 0, 10}, {1, 0, -10});
    const Index end_of_first = lines.event.size();
    lines.add({0, 1, -10}, {0, 1, 10});
    lines.reconnect(1, both ? lines.event.size() : end_of_first);
    EXPECT_EQ(lines.joins_near_ends(), !both);
  }
}

}  // namespace
}  // namespace qtilde
