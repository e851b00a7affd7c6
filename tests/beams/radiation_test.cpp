// The expected values are from a separate calculation.
#include "qtilde/beams/beam_photons.hpp"
#include "qtilde/beams/radiator.hpp"
#include "qtilde/core/scatter.hpp"
#include "qtilde/generator/generator.hpp"
#include "qtilde/generator/hard_setup.hpp"
#include "support/record.hpp"
#include "support/statistics.hpp"

namespace qtilde {
namespace {

Settings with_isr(Process process, double energy, double cut = 0.1) {
  Settings settings = default_settings(process);
  settings.hard.energy = energy;
  settings.hard.lepton_beams.isr = true;
  settings.hard.lepton_beams.isr_cut = cut;
  settings.level = Level::hard;
  return settings;
}

template <class Observe>
Tally for_each_event(const Settings& settings, std::uint64_t events, const Observe& observe) {
  const Generator generator(settings);
  Generator::Workspace workspace;
  Event event;
  for (std::uint64_t n = 0; n < events; ++n) {
    generator.generate(n, event, workspace);
    observe(event);
  }
  return workspace.tally();
}

double nlo_total(const Settings& settings) {
  return integrate_cross_sections(settings).nominal.nlo.value;
}

}  // namespace

TEST(BeamRadiation, TheRadiatorHasTheKnownValues) {
  const Radiator radiator(square(91.2));
  EXPECT_NEAR(radiator.beta(), 0.107706, 1e-6);
  for (const auto& [v, known] : {std::pair{0.1, 0.828299}, {0.5, 0.136899}}) {
    const double t = radiator.t_of(v);
    EXPECT_NEAR(radiator.density(t, v) * radiator.beta() * t / v, known, 1e-6);
  }
}

TEST(BeamRadiation, TheRadiativeReturnHasTheKnownPhotonsAndRecoil) {
  constexpr double energy = 189;
  constexpr double mass = 91.1876;
  const BeamPhotons photons(square(energy));
  Random random(8);
  std::array<test::Mean, 3> means;
  for (int n = 0; n < 200'000; ++n) {
    Event event;
    Lorentz frame;
    photons.radiate(energy, mass, frame, event, random);
    const Vec4 z = mass * frame.t;
    ASSERT_LT(test::distance(z + test::final_momentum(event), {0, 0, 0, energy}), 1e-9);
    means[0].add(static_cast<double>(
        std::ranges::count_if(event.particles, [](const Particle& k) { return k.p.e > 1; })));
    means[1].add(z.pt() > 1 ? 1 : 0);
    means[2].add(z.pt() > 10 ? 1 : 0);
  }
  EXPECT_TRUE(agrees(means[0], 1.47, 0.005));
  EXPECT_TRUE(agrees(means[1], 0.427, 0.001));
  EXPECT_TRUE(agrees(means[2], 0.201, 0.001));
}

// Against ZFITTER 6.43 (hep-ph/9908433), whose values have no statistical error.
TEST(BeamRadiation, MuonsHaveZfittersAsymmetryOffThePeak) {
  for (const auto& [energy, known] : {std::pair{89.4, -0.1680}, {91.2, 0.0014}, {93.0, 0.1150}}) {
    test::Mean asymmetry;
    for_each_event(with_isr(Process::ee_ll, energy, 0.85), 1'000'000, [&](const Event& event) {
      asymmetry.add(event[hard_scatter(event).resonance_products().first].p.z > 0 ? 1 : -1);
    });
    EXPECT_TRUE(agrees(asymmetry, known)) << energy;
  }
}

TEST(LongBeamRadiation, EventsFollowTheCrossSectionAboveEachCut) {
  for (const Matching matching : {Matching::mcatnlo, Matching::positive, Matching::powheg}) {
    for (const double energy : {14.0, 93.0, 240.0}) {
      Settings settings = with_isr(Process::ee, energy);
      settings.hard.matching = matching;
      settings.hard.lepton_beams.spread = {0.004, 0.002};
      constexpr std::array cuts{0.1, 0.4, 0.85, 0.99};
      std::array<test::Mean, cuts.size()> above;
      const Tally tally = for_each_event(settings, 200'000, [&](const Event& event) {
        const ScatterView scatter = hard_scatter(event);
        const double share = scatter.resonance().mass / scatter.momentum().m();
        for (std::size_t i = 0; i < cuts.size(); ++i)
          above[i].add(share > cuts[i] ? event.info.weight : 0);
      });
      EXPECT_LT(tally[Count::weights_above_bound], 10U);
      for (std::size_t i = 0; i < cuts.size(); ++i) {
        settings.hard.lepton_beams.isr_cut = cuts[i];
        const double total = nlo_total(settings);
        // The tables of the massive quarks' H events are interpolated.
        EXPECT_TRUE(agrees(above[i], total, 1e-4 * total)) << energy << " above " << cuts[i];
      }
    }
  }
}

TEST(LongBeamRadiation, AHeavyQuarksGluonsAreThoseOfItsReducedEnergy) {
  constexpr double reduced = 14;
  const auto gluon_energy = [](const Settings& settings, std::uint64_t events) {
    test::Mean weighted;
    for_each_event(settings, events, [&](const Event& event) {
      const ScatterView scatter = hard_scatter(event);
      const Particle& boson = scatter.resonance();
      if (std::abs(boson.mass - reduced) > 0.5) return;
      const IndexRange partons = scatter.resonance_products();
      const double x = 2 * dot(event[partons.end - 1].p, boson.p) / square(boson.mass);
      weighted.add(partons.size() == 3 ? std::copysign(x, event.info.weight) : 0);
    });
    return weighted;
  };
  Settings settings = with_isr(Process::ee, 20);
  settings.hard.flavours = "b";
  const test::Mean radiated = gluon_energy(settings, 3'000'000);
  settings.hard.energy = reduced;
  settings.hard.lepton_beams.isr = false;
  const test::Mean fixed = gluon_energy(settings, 500'000);
  EXPECT_GT(std::abs(fixed.value()), 10 * radiated.error());
  EXPECT_TRUE(
      test::agrees(radiated.value(), std::hypot(radiated.error(), fixed.error()), fixed.value()));
}

TEST(BeamSpread, EventsFollowTheResonance) {
  Settings settings = with_isr(Process::ee_ll, 90);
  settings.hard.lepton_beams = {.spread = {0.002, 0.001}};
  std::array<test::Mean, 2> shifts;
  std::array<test::Mean, 2> variances;
  for_each_event(settings, 300'000, [&](const Event& event) {
    for (const std::size_t side : {0, 1}) {
      const double deviation =
          (event.beam(side).p.e / 45 - 1) / settings.hard.lepton_beams.spread[side];
      shifts[side].add(deviation);
      variances[side].add(square(deviation));
    }
  });
  // On the flank, where the curvature vanishes, a Gaussian is shifted by σ d ln(rate)/dδ.
  const auto total_at = [](double energy) {
    Settings plain = default_settings(Process::ee_ll);
    plain.hard.energy = energy;
    return nlo_total(plain);
  };
  const double slope = 45 * std::log(total_at(90.05) / total_at(89.95)) / 0.1;
  for (const std::size_t side : {0, 1}) {
    const double shift = slope * settings.hard.lepton_beams.spread[side];
    EXPECT_TRUE(agrees(shifts[side], shift));
    EXPECT_TRUE(agrees(variances[side], 1 + square(shift)));
  }
}

}  // namespace qtilde
