#include "qtilde/model/particle_table.hpp"

#include <gtest/gtest.h>

#include <algorithm>
#include <cmath>
#include <string>
#include <utility>
#include <vector>

#include "qtilde/core/errors.hpp"
#include "qtilde/core/pdg.hpp"
#include "support/statistics.hpp"

namespace qtilde {
namespace {

const ParticleTable& embedded_table() {
  static const ParticleTable table;
  return table;
}

/// The summed weight of the channels with these products, in any order.
double channel_weight(int parent, const std::vector<int>& products) {
  double sum = 0;
  for (const DecayChannel& channel : embedded_table().with_id(parent).channels) {
    if (std::ranges::is_permutation(channel.products(), products)) sum += channel.weight;
  }
  return sum;
}

TEST(ParticleTable, FindsEachSpeciesAndItsAntiparticle) {
  const ParticleTable& table = embedded_table();
  for (SpeciesIndex i = 0; i < table.size(); ++i) {
    const Species& anti = table[table[i].anti];
    EXPECT_EQ(table.index_of(table[i].id), i);
    EXPECT_EQ(anti.anti, i);
    EXPECT_EQ(anti.mass, table[i].mass);
    EXPECT_EQ(pdg::three_charge(anti.id), -pdg::three_charge(table[i].id));
  }
  for (const int id : {0, 1, 21, -111, 91, 2101}) EXPECT_EQ(table.index_of(id), no_species);
  EXPECT_THROW(table.with_id(6), Error);
}

TEST(ParticleTable, HasTheKnownProperties) {
  const ParticleTable& table = embedded_table();
  EXPECT_NEAR(table.with_id(211).mass, 0.13957, 1e-5);
  EXPECT_NEAR(table.with_id(113).width, 0.148, 3e-3);
  EXPECT_NEAR(table.with_id(310).ctau, 26.84, 0.05);
  EXPECT_NEAR(table.with_id(-511).ctau, 0.454, 0.005);
  EXPECT_TRUE(std::isinf(table.with_id(2212).ctau));
  EXPECT_EQ(table.with_id(2224).spin_states, 4);
  EXPECT_EQ(table.with_id(-4122).name, "Lambda_c~-");
  EXPECT_EQ(table.with_id(423).width, 0);  // the PDG has only a limit
}

TEST(ParticleTable, HasAHadronForEveryFlavour) {
  for (int a = 1; a <= 5; ++a) {
    for (int b = 1; b <= a; ++b) {
      for (const int spin : {1, 3}) {
        EXPECT_NE(embedded_table().index_of(100 * a + 10 * b + spin), no_species) << a << b;
      }
      for (int c = 1; c <= b && b <= 3; ++c) {
        EXPECT_NE(embedded_table().index_of(1000 * a + 100 * b + 10 * c + 4), no_species);
      }
    }
  }
}

TEST(ParticleTable, EveryChannelConservesAndOpens) {
  const ParticleTable& table = embedded_table();
  const auto lepton_number = [](int id) { return pdg::is_lepton(id) ? pdg::sign(id) : 0; };
  for (const Species& species : table) {
    SCOPED_TRACE(species.name);
    EXPECT_EQ(species.channels.empty(), std::isinf(species.ctau));
    if (species.channels.empty()) continue;
    double total = 0;
    double lowest = species.max_mass;
    for (const DecayChannel& channel : species.channels) {
      int charge = 0;
      int baryons = 0;
      int leptons = 0;
      double threshold = 0;
      for (const int id : channel.products()) {
        charge += pdg::three_charge(id);
        baryons += pdg::three_baryon_number(id);
        leptons += lepton_number(id);
        if (!pdg::is_parton(id)) threshold += table.with_id(id).min_mass;
      }
      EXPECT_EQ(charge, pdg::three_charge(species.id));
      EXPECT_EQ(baryons, pdg::three_baryon_number(species.id));
      EXPECT_EQ(leptons, lepton_number(species.id));
      EXPECT_LE(threshold, species.max_mass);
      lowest = std::min(lowest, threshold);
      total += channel.weight;
    }
    EXPECT_LE(lowest, species.min_mass);
    EXPECT_NEAR(total, 1, 1e-4);
  }
}

TEST(ParticleTable, SplitsGenericModesByIsospin) {
  EXPECT_NEAR(channel_weight(323, {311, 211}) / channel_weight(323, {321, 111}), 2, 1e-3);
  EXPECT_NEAR(channel_weight(-2214, {-2212, 111}), 2.0 / 3, 1e-4);
  EXPECT_NEAR(channel_weight(20213, {113, 211}), 0.5, 1e-4);
  EXPECT_EQ(channel_weight(113, {111, 111}), 0);
  EXPECT_EQ(channel_weight(20113, {113, 111}), 0);
  EXPECT_NEAR(channel_weight(225, {211, -211}) / channel_weight(225, {111, 111}), 2, 1e-3);
  EXPECT_EQ(channel_weight(225, {310, 130}), 0);
  EXPECT_EQ(channel_weight(333, {310, 310}), 0);
}

TEST(ParticleTable, SamplesABreitWignerUnderALimit) {
  const ParticleTable& table = embedded_table();
  const Species& rho = table.with_id(113);
  const auto angle = [&](double mass) { return std::atan(2 * (mass - rho.mass) / rho.width); };
  Random random(1);
  for (const double limit : {0.72, 0.85, 5.0}) {
    const double top = std::min(limit, rho.max_mass);
    test::Mean below;
    for (int i = 0; i < 50'000; ++i) {
      const double mass = table.sample_mass(table.index_of(113), random, limit);
      ASSERT_TRUE(mass >= rho.min_mass && mass <= top) << mass;
      below.add(mass < 0.68 ? 1 : 0);
    }
    const double low = angle(rho.min_mass);
    EXPECT_TRUE(test::agrees(below, (angle(0.68) - low) / (angle(top) - low)));
  }
}

TEST(ParticleTable, NamesTheFaultInABadTable) {
  const std::string start =
      "qtilde-particles 1\nparticle 22 gamma - 3 0 0 0 0 inf\nparticle 111 pi0 - 1 1 0 1 1 0\n";
  EXPECT_EQ(ParticleTable(start + " 1 phase_space 22 22\r\n").size(), 2);
  const std::vector<std::pair<std::string, std::string>> faults{
      {"", "line 1: expected"},
      {start + " 1 phase_space 22 11", "line 4: the channel changes the charge"},
      {start + " 1,0 phase_space 22 22", "malformed"},
      {start + " 1 magic 22 22", "model is unknown"},
      {start + " 1 dalitz 22 22", "too few"},
      {start + " 1 dalitz 22 22 22 22", "too many"},
      {start + " 1 phase_space 22 221", "221, which is unknown"},
      {start + "particle 111 pi0 - 1 1 0 1 1 0", "listed twice"},
      {start + "particle 221 eta - 1 nan 0 1 1 0", "not finite"},
      {start + "particle 221 eta - 1 1", "ends too early"}};
  for (const auto& [text, cause] : faults) {
    try {
      const ParticleTable table(text);
      ADD_FAILURE() << "accepted: " << text;
    } catch (const InputError& error) {
      EXPECT_NE(std::string(error.what()).find(cause), std::string::npos) << error.what();
    }
  }
}

}  // namespace
}  // namespace qtilde
