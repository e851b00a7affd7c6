#include "qtilde/decay/decayer/decayer.hpp"

#include <gtest/gtest.h>

#include <algorithm>
#include <cmath>
#include <vector>

#include "decay/laboratory.hpp"
#include "qtilde/core/errors.hpp"
#include "support/record.hpp"
#include "support/statistics.hpp"

namespace qtilde {
namespace {

using test::agrees;
using test::children;
using test::Laboratory;
using test::Mean;

testing::AssertionResult conserves(const Event& event, double max_ctau) {
  int charge = -pdg::three_charge(event[0].id);
  int baryons = -pdg::three_baryon_number(event[0].id);
  const double energy = event[0].p.e;
  for (const Particle& particle : event.particles) {
    if (particle.status != Status::final) continue;
    charge += pdg::three_charge(particle.id);
    baryons += pdg::three_baryon_number(particle.id);
    if (Laboratory::table().with_id(particle.id).ctau <= max_ctau) {
      return testing::AssertionFailure() << particle.id << " is left";
    }
    const double shell = on_shell(particle.p.vec(), particle.mass).e;
    if (!(std::abs(particle.p.e - shell) < 1e-9 * energy)) {
      return testing::AssertionFailure() << particle.id << " is off shell";
    }
  }
  const double imbalance = test::distance(test::final_momentum(event), event[0].p) / energy;
  return testing::AssertionResult(charge == 0 && baryons == 0 && imbalance < 1e-12)
         << "charge " << charge << ", baryons " << baryons << ", momentum " << imbalance;
}

TEST(Decayer, DecaysEverySpeciesAtAnyMassAndBoost) {
  constexpr double max_ctau = 1e20;
  Laboratory laboratory({.max_ctau = max_ctau});
  Random random(1);
  for (const Species& species : Laboratory::table()) {
    for (int i = 0; i < 120; ++i) {
      const double mass = species.min_mass + (species.max_mass - species.min_mass) * (i % 5) / 4;
      const Vec3 p = (i % 2 == 0 ? 1 : 1e5 * mass) * random.direction();
      if (mass == 0) continue;
      const Event& event =
          laboratory.decay({.p = on_shell(p, mass), .mass = mass, .id = species.id});
      ASSERT_TRUE(conserves(event, max_ctau)) << species.name << " at " << mass;
      ASSERT_TRUE(test::well_formed(event)) << species.name;
      ASSERT_EQ(event[0].status, species.channels.empty() ? Status::final : Status::decayed);
    }
  }
}

TEST(Decayer, KeepsWhatIsLongLivedOrListed) {
  Laboratory lep;
  EXPECT_EQ(lep.decay(310)[0].status, Status::decayed);
  EXPECT_EQ(lep.decay(-3122)[0].status, Status::decayed);
  EXPECT_EQ(lep.decay(130).size(), 1);
  EXPECT_EQ(lep.decay(13).size(), 1);
  Laboratory collider({.max_ctau = 10, .stable = {111, -15}});
  for (const int id : {310, 3122, 111, 15, -15}) EXPECT_EQ(collider.decay(id).size(), 1) << id;
  EXPECT_EQ(collider.decay(213).size(), 3);
  EXPECT_THROW(Laboratory({.stable = {112}}), InputError);
}

TEST(Decayer, NamesAParticleThatIsTooLight) {
  Laboratory laboratory;
  EXPECT_THROW(laboratory.decay({.p = {0, 0, 0, 0.2}, .mass = 0.2, .id = 113}), EventError);
}

TEST(Decayer, ReproducesBranchingFractionsAcrossAThreshold) {
  Laboratory laboratory;
  const ParticleTable& table = Laboratory::table();
  Random random(2);
  Mean pions;
  Mean short_lived;
  for (int i = 0; i < 40'000; ++i) {
    const double mass = table.sample_mass(table.index_of(9010221), random, 10);
    const Event& event = laboratory.decay({.p = {0, 0, 0, mass}, .mass = mass, .id = 9010221});
    pions.add(event[1].mass < 0.2 ? 1 : 0);
    short_lived.add(laboratory.decay(-311)[1].id == 310 ? 1 : 0);
  }
  EXPECT_TRUE(agrees(pions, 0.8));
  EXPECT_TRUE(agrees(short_lived, 0.5));
}

TEST(Decayer, DisplacesVerticesAlongTheFlight) {
  Laboratory laboratory;
  const Species& xi = Laboratory::table().with_id(3312);
  Mean flight;
  Mean second_time;
  for (int i = 0; i < 20'000; ++i) {
    const Event& event = laboratory.decay(3312, {3, 0, 4});
    const Vec4 vertex = event.positions[event[1].origin];
    ASSERT_NEAR(vertex.x / vertex.e, 3 / event[0].p.e, 1e-12);
    flight.add(norm(vertex.vec()));
    if (event[1].id == 3122) second_time.add((event.positions[event[3].origin] - vertex).m());
  }
  EXPECT_TRUE(agrees(flight, xi.ctau * 5 / xi.mass));
  EXPECT_TRUE(agrees(second_time, Laboratory::table().with_id(3122).ctau));
  EXPECT_EQ(laboratory.decay(223, {1, 0, 0}).positions.size(), 1U);
}

/// The share of wrong-sign leptons among the semileptonic decays before a proper time, in mm.
Mean wrong_sign_share(Laboratory& laboratory, int id, double before) {
  Mean share;
  for (int i = 0; i < 40'000; ++i) {
    const Event& event = laboratory.decay(id);
    if (event.positions[event[1].origin].e > before) continue;
    for (const int child : children(event)) {
      // By the neutrino, as rare decays have charged leptons of both signs.
      if (pdg::is_lepton(child) && child % 2 == 0) share.add(child * id < 0 ? 1 : 0);
    }
  }
  return share;
}

TEST(Decayer, MixesNeutralBMesonsInTime) {
  Laboratory laboratory;
  EXPECT_TRUE(agrees(wrong_sign_share(laboratory, 511, 1e3), 0.186, 0.001));  // χ_d of the PDG
  EXPECT_TRUE(agrees(wrong_sign_share(laboratory, -531, 1e3), 0.4993));
  // The first quarter of a B_s period, where the mean of (1 − cos)/2 is ½ − 1/π.
  EXPECT_TRUE(agrees(wrong_sign_share(laboratory, 531, 0.0265), 0.5 - 1 / pi, 0.005));
  EXPECT_EQ(wrong_sign_share(laboratory, 521, 1e3).value(), 0);
  Laboratory unmixed({.b_mixing = false});
  EXPECT_EQ(wrong_sign_share(unmixed, 531, 1e3).value(), 0);
}

TEST(Decayer, UsesTheHelicityOfATau) {
  // Mean energy fractions at a large boost, for a τ⁻ of helicity h or a τ⁺ of −h.
  Laboratory laboratory;
  const double mass = Laboratory::table().with_id(15).mass;
  const double r = square(0.13957 / mass);
  for (const int sign : {1, -1}) {
    for (const int h : {-1, 0, 1}) {
      Mean pion;
      Mean electron;
      for (int i = 0; i < 20'000; ++i) {
        const Event& event = laboratory.decay({.p = on_shell({0, 1e3, 0}, mass),
                                               .mass = mass,
                                               .id = 15 * sign,
                                               .helicity = static_cast<std::int8_t>(h * sign)});
        const double x = event[2].p.e / event[0].p.e;
        if (children(event) == std::vector{16 * sign, -211 * sign}) pion.add(x);
        if (event[2].id == 11 * sign) electron.add(x);
      }
      EXPECT_TRUE(agrees(pion, (1 + r) / 2 + h * (1 - r) / 6));
      EXPECT_TRUE(agrees(electron, (7.0 - h) / 20));
    }
  }
}

}  // namespace
}  // namespace qtilde
