#include "qtilde/hadron/baryon_reconnection.hpp"

#include <gtest/gtest.h>

#include "qtilde/core/kinematics.hpp"
#include "support/statistics.hpp"

namespace qtilde::test {
namespace {

/// Colour lines along the z axis.
struct Lines {
  Event event;
  std::vector<Constituent> triplets;
  std::vector<Constituent> antitriplets;

  void add(EndFlavour quark, Vec3 p, Vec3 of_antiquark = {0, 0, -1}) {
    const double mass = HadronParameters{}.constituent_mass(pdg_number(quark));
    triplets.emplace_back(event.add({.p = on_shell(p, mass), .mass = mass}), 0, ClusterEnd{quark});
    antitriplets.emplace_back(event.add({.p = on_shell(of_antiquark, 0.35), .mass = 0.35}), 0,
                              ClusterEnd{EndFlavour::u});
  }
  void reconnect(double probability, Random& random) {
    QuickRandom quick(random.bits());
    ColourLines lines;
    lines.triplets.assign(event, triplets);
    lines.antitriplets.assign(event, antitriplets);
    BaryonReconnection().reconnect(
        event, triplets, antitriplets,
        {.baryon_reconnection = probability, .heavy_reconnection = 1, .baryon_excess = 2}, quick,
        lines);
  }
};

Lines three_lines(EndFlavour first, Vec3 p) {
  Lines lines;
  lines.add(first, p, {p.x, 0, -1});
  lines.add(EndFlavour::s, {0, 0.1, 1});
  lines.add(EndFlavour::d, {0, -0.1, 1});
  return lines;
}

TEST(BaryonReconnection, JoinsTheTwoNearestLightQuarks) {
  Random random(1);
  Lines lines = three_lines(EndFlavour::c, {0.5, 0, 4});
  lines.reconnect(0, random);
  ASSERT_EQ(lines.triplets.size(), 2);
  ASSERT_EQ(lines.antitriplets.size(), 2);
  EXPECT_EQ(lines.triplets[0].end.flavour, EndFlavour::c);
  EXPECT_EQ(lines.antitriplets[0].end.flavour, EndFlavour::sd);
  EXPECT_EQ(lines.event[lines.triplets[1].index].id, -2203);
  const Particle& diquark = lines.event[lines.antitriplets[0].index];
  EXPECT_EQ(diquark.id, 3101);
  EXPECT_EQ(diquark.p.e, lines.event[diquark.mother].p.e + lines.event[diquark.second_mother].p.e);
}

TEST(BaryonReconnection, SparesJetsAndFarQuarks) {
  Random random(2);
  Lines jet = three_lines(EndFlavour::b, {200, 0, 0});
  jet.reconnect(1, random);
  EXPECT_EQ(jet.triplets.size(), 3);
  Lines far;
  for (const double pz : {-50, 0, 50}) far.add(EndFlavour::u, {0, 0, pz});
  far.reconnect(1, random);
  EXPECT_EQ(far.triplets.size(), 3);
}

TEST(BaryonReconnection, VisitsEachLightLineWithTheProbability) {
  Random random(3);
  Mean joined;
  for (int i = 0; i < 10'000; ++i) {
    Lines lines = three_lines(EndFlavour::u, {0.1, 0, 1});
    lines.reconnect(0.2, random);
    joined.add(lines.triplets.size() == 2 ? 1 : 0);
  }
  EXPECT_TRUE(agrees(joined, 1 - 0.8 * 0.8 * 0.8));
}

}  // namespace
}  // namespace qtilde::test
