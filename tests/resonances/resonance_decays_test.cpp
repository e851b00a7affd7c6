#include "qtilde/resonances/resonance_decays.hpp"

#include <functional>

#include "qtilde/core/kinematics.hpp"
#include "qtilde/core/lorentz.hpp"
#include "qtilde/core/pdg.hpp"
#include "qtilde/resonances/first_emissions.hpp"
#include "support/record.hpp"
#include "support/statistics.hpp"

namespace qtilde {
namespace {

constexpr Index resonance = 2;

/// Decays a resonance that flies along z, against a photon.
void for_each_decay(Particle particle, const ResonanceParameters& channels,
                    const std::function<void(const Event&)>& visit) {
  const ResonanceDecays decays(channels, {}, {}, {});
  particle.p = on_shell({0, 0, 100}, particle.mass);
  particle.mother = 0;
  particle.second_mother = 1;
  const double half = (particle.p.e + 100) / 2;
  Random random(51);
  Event event;
  for (int i = 0; i < 100'000; ++i) {
    event.clear();
    event.add({.p = {0, 0, half, half}, .id = 11, .status = Status::beam});
    event.add({.p = {0, 0, -half, half}, .id = -11, .status = Status::beam});
    event.add(particle);
    event.add({.p = {0, 0, -100, 100}, .id = pdg::photon, .mother = 0, .second_mother = 1});
    event.add_scatter({{0, 1}, particle.mass});
    event.info.weight = decays.branching_fraction(event);
    decays.decay_all(event, random);
    ASSERT_LT(test::distance(test::final_momentum(event), {0, 0, 0, 2 * half}), 1e-8);
    visit(event);
  }
}

const Particle& first_with(const Event& event, int id) {
  return *std::ranges::find(event.particles.begin() + resonance, event.particles.end(), id,
                            &Particle::id);
}

Vec3 direction_in(const Particle& frame, const Vec4& p) {
  return unit(RestFrame(frame.p, frame.mass).to_rest(p).vec());
}

/// The cosine of a product's angle to its boson's flight, in the rest frames of both.
double helicity_cosine(const Event& event, int id) {
  const Particle& product = first_with(event, id);
  const Particle& boson = event[product.mother];
  return -dot(direction_in(boson, product.p), direction_in(boson, event[resonance].p));
}

}  // namespace

TEST(TopDecay, TheWIsLongitudinalOrLeftHanded) {
  for (const int sign : {1, -1}) {
    std::array<test::Mean, 3> fractions;
    for_each_decay({.mass = 172.5, .id = 6 * sign}, {.w_plus = {"e"}, .w_minus = {"e"}},
                   [&](const Event& event) {
                     const double c = helicity_cosine(event, -11 * sign);
                     fractions[0].add(2 - 5 * c * c);
                     fractions[1].add(2.5 * c * c - 0.5 - c);
                     fractions[2].add(2.5 * c * c - 0.5 + c);
                     EXPECT_NEAR(event.info.weight, 0.1086, 1e-9);
                   });
    EXPECT_TRUE(agrees(fractions[0], 0.69, 0.005));
    EXPECT_TRUE(agrees(fractions[1], 0.31, 0.005));
    EXPECT_TRUE(agrees(fractions[2], 0, 0.001));
  }
}

TEST(TopDecay, TheLeptonFollowsTheSpin) {
  test::Mean cosine;
  for_each_decay({.mass = 172.5, .id = 6, .helicity = 1}, {.w_plus = {"e"}},
                 [&](const Event& event) {
                   cosine.add(direction_in(event[resonance], first_with(event, -11).p).z);
                 });
  EXPECT_TRUE(agrees(cosine, 1.0 / 3));
}

// The values are from traces of explicit Dirac matrices, for the two graphs.
TEST(TopDecay, TheEmissionHasTheExactRate) {
  const std::vector<std::array<double, 3>> values{
      {0.9, 0.01, 23.402059}, {0.5, 0.3, 1.820634}, {0.2, 1.2, 0.494095},
      {0.8, 1.5, 0.224762},   {0.97, 5, 0.447193},
  };
  for (const auto [z, kappa, rate] : values)
    EXPECT_NEAR(top_decay_rate(z, kappa, 0.216), rate, 1e-5);
}

TEST(HiggsDecay, HasTheWorkingGroupsFractions) {
  std::array<test::Mean, 3> shares;
  for_each_decay({.mass = 125.09, .id = 25}, {}, [&](const Event& event) {
    const int id = pdg::magnitude(event[resonance + 2].id);
    shares[0].add(id == 5 ? 1 : 0);
    shares[1].add(id == 24 ? 1 : 0);
    shares[2].add(id == 15 ? 1 : 0);
    EXPECT_EQ(event.info.weight, 1);
  });
  EXPECT_TRUE(agrees(shares[0], 0.5809));
  EXPECT_TRUE(agrees(shares[1], 0.2152));
  EXPECT_TRUE(agrees(shares[2], 0.06256));
}

// The helicity amplitudes are A₀ = p₁·p₂/(m₁m₂) and A± = 1 (Djouadi, hep-ph/0503172). The leptons
// of two W bosons then go the same way.
TEST(HiggsDecay, ToTwoWBosonsHasTheirHelicities) {
  test::Mean excess;
  test::Mean correlation;
  for_each_decay({.mass = 125.09, .id = 25}, {.w_plus = {"e"}, .w_minus = {"mu"}, .higgs = {"ww"}},
                 [&](const Event& event) {
                   const Particle& plus = first_with(event, 24);
                   const Particle& minus = first_with(event, -24);
                   const double longitudinal =
                       1 - 2 / (2 + square(dot(plus.p, minus.p) / (plus.mass * minus.mass)));
                   const double first = helicity_cosine(event, -11);
                   excess.add(2 - 5 * first * first - longitudinal);
                   correlation.add(4 * first * helicity_cosine(event, 13) + 1 - longitudinal);
                   EXPECT_NEAR(event.info.weight, 0.2152 * square(0.1086), 1e-9);
                 });
  EXPECT_TRUE(agrees(excess, 0));
  EXPECT_TRUE(agrees(correlation, 0));
}

// For a narrow Z on its shell, dΓ/dm² ∝ √λ (λ + 12 x₁x₂)/|propagator|² (Keung and Marciano, Phys.
// Rev. D 30 (1984) 248).
TEST(HiggsDecay, TheVirtualZHasItsMassSpectrum) {
  const double mz = ElectroweakParameters{}.mz;
  test::Mean light;
  for_each_decay({.mass = 125, .id = 25}, {.z = {"e"}, .higgs = {"zz"}}, [&](const Event& event) {
    if (std::abs(event[resonance + 2].mass - mz) < 0.5) light.add(event[resonance + 3].mass);
  });
  std::array<double, 2> moments{};
  for (int i = 0; i < 1000; ++i) {
    const double m = (125 - mz) * (i + 0.5) / 1000;
    const double lambda = square(2 * decay_momentum(125, mz, m) / 125);
    const double density = m * std::sqrt(lambda) * (lambda + 12 * square(mz * m / square(125))) /
                           square(m * m - mz * mz);
    moments[0] += density;
    moments[1] += density * m;
  }
  EXPECT_TRUE(agrees(light, moments[1] / moments[0]));
}

TEST(HiggsDecay, ToStableBosonsIsBlindToTheirChannels) {
  const auto lightest_z = [](const ResonanceParameters& channels) {
    const ResonanceDecays decays(channels, {pdg::z_boson}, {}, {});
    Random random(52);
    double least = 125;
    for (int i = 0; i < 1000; ++i) {
      Event event;
      event.add({.p = {0, 0, 0, 125}, .mass = 125, .id = pdg::higgs_boson});
      decays.decay(event, 0, random);
      least = std::min(least, event[2].mass);
    }
    return least;
  };
  EXPECT_EQ(lightest_z({.z = {"b"}, .higgs = {"zz"}}), lightest_z({.higgs = {"zz"}}));
}

}  // namespace qtilde
