// Forced decays. The figures marked "EvtGen" are from its version 2.2.3, for the same statements.
#include <string>

#include "decay/laboratory.hpp"
#include "qtilde/core/scatter.hpp"
#include "qtilde/decay/amplitudes/form_factors.hpp"
#include "support/statistics.hpp"

namespace qtilde {
namespace {

std::string block(const std::string& parent, const std::string& channel) {
  return "Decay " + parent + "\n1 " + channel + ";\nEnddecay\n";
}

/// The mean of `observable(event)` over forced decays of a parent in flight.
template <class Observable>
test::Mean forced_mean(const std::string& file, int parent, int events, Observable observable) {
  test::Laboratory laboratory(file, {.stable = {111, 421}, .b_mixing = false});
  test::Mean mean;
  for (int n = 0; n < events; ++n) mean.add(observable(laboratory.decay(parent, {3, -4, 12})));
  return mean;
}

/// In the rest frame of `i`, between its child `k` and the way back to its mother.
double helicity_cosine(const Event& event, Index i, Index k = 0) {
  const RestFrame own(event[i].p, event[i].mass);
  return dot(unit(own.to_rest(event[children_of(event, i).first + k].p).vec()),
             unit(own.to_rest(event[event[i].mother].p).vec()));
}

HeavyQuarkShape shape_of(const std::string& channel) {
  const DecayFile file =
      parse_decay_file({"a.dec", statement_lines(block("B+", channel))}, standard_particles());
  return file.blocks.at(0).channels.at(0).arguments.shape.value();
}

}  // namespace

TEST(Forced, HqetTakesACurvature) {
  const test::Mean q2 =
      forced_mean(block("B+", "anti-D0 mu+ nu_mu HQET 1.2 0.9"), 521, 20'000,
                  [](const Event& event) { return (event[1].p + event[2].p).m2(); });
  EXPECT_TRUE(agrees(q2, 3.65, 0.01));  // EvtGen
  EXPECT_EQ(shape_of("anti-D*0 tau+ nu_tau HQET 0.77 1.33 0.92 0.3").r0, HeavyQuarkShape{}.r0);
}

TEST(Forced, Hqet2TakesTheScalarFormFactorsDelta) {
  const auto at_rest = [](const std::string& delta) {
    const HeavyQuarkShape shape = shape_of("anti-D0 tau+ nu_tau HQET2 1.13 1.08 " + delta);
    return WeakTransition{.parent = 5, .daughter = 2, .shape = shape}.amplitudes(9).time;
  };
  EXPECT_NEAR(at_rest("2") / at_rest(""), 1 - 2 * 0.019, 1e-12);
}

TEST(Forced, ATausVectorMesonIsPolarised) {
  const auto squared = [](const Event& event) { return square(helicity_cosine(event, 2)); };
  const std::string rho = block("tau-", "rho- nu_tau TAUVECTORNU") + block("rho-", "pi- pi0 VSS");
  EXPECT_TRUE(agrees(forced_mean(rho, 15, 20'000, squared), 0.486, 0.003));  // EvtGen
  const std::string kaon = block("tau+", "K*+ anti-nu_tau TAUVECTORNU");
  EXPECT_TRUE(agrees(forced_mean(kaon, -15, 20'000, squared), 0.465, 0.003));  // EvtGen
}

TEST(Forced, ATausVectorMesonFollowsItsSpin) {
  // The longitudinal state follows the spin, and the transverse one shuns it. So the mean of
  // cos θ (5 cos²ψ − 1)/2 is the longitudinal share over 3, with ψ the angle of the meson's decay.
  for (const int sign : {1, -1}) {
    test::Laboratory laboratory(block("tau-", "K*- nu_tau TAUVECTORNU") + "CDecay tau+", {});
    const double mass = particle_mass(pdg::tau);
    test::Mean difference;
    for (int n = 0; n < 20'000; ++n) {
      const Event& event = laboratory.decay(
          {.p = on_shell({0, 0, 9}, mass), .mass = mass, .id = sign * pdg::tau, .helicity = 1});
      const double cosine = unit(RestFrame(event[0].p, mass).to_rest(event[2].p).vec()).z;
      difference.add(sign * cosine * (5 * square(helicity_cosine(event, 2)) - 1) / 2 -
                     1 / (3 + 6 * square(event[2].mass / mass)));
    }
    EXPECT_TRUE(agrees(difference, 0)) << sign;
  }
}

TEST(Forced, TwoTausOfSllAreASinglet) {
  const std::string pion = block("tau-", "pi- nu_tau TAUSCALARNU") + "CDecay tau+\n";
  const auto correlation = [](const Event& event) {
    const RestFrame meson(event[0].p, event[0].mass);
    const auto direction_of_pion = [&](Index tau) {
      const RestFrame own(meson.to_rest(event[tau].p), event[tau].mass);
      return unit(own.to_rest(meson.to_rest(event[children_of(event, tau).first + 1].p)).vec());
    };
    return dot(direction_of_pion(1), direction_of_pion(2));
  };
  // The rate is 1 − h₋·h₊, and the pion of a τ⁺ goes against its h.
  EXPECT_TRUE(
      agrees(forced_mean(block("B_s0", "tau+ tau- SLL") + pion, 531, 5000, correlation), 1.0 / 3));
  // Beside a muon, the tau is polarised as beside a neutrino.
  const auto cosine = [](const Event& event) { return helicity_cosine(event, 1, 1); };
  EXPECT_TRUE(
      agrees(forced_mean(block("B_s0", "mu- tau+ SLL") + pion, 531, 5000, cosine), -1.0 / 3));
}

TEST(Forced, TheOpenChannelsShareADecayHoweverRareTheyAre) {
  const std::string file =
      "Decay rho0\n1 K+ K- VSS;\n1 p+ anti-p- PHSP;\n3e-9 e+ e- VLL;\n1e-9 mu+ mu- VLL;\nEnddecay";
  const auto electrons = [](const Event& event) { return pdg::magnitude(event[1].id) == 11; };
  EXPECT_TRUE(agrees(forced_mean(file, 113, 2000, electrons), 0.75));
}

TEST(Forced, ResonancesHaveSidebands) {
  const std::string kaon = block("B0", "K*0 mu+ mu- PHSP");
  const auto far = [](const Event& event) { return std::abs(event[1].mass - 0.8956) > 0.171; };
  EXPECT_TRUE(
      agrees(forced_mean(kaon + block("K*0", "K+ pi- VSS"), 511, 20'000, far), 0.068));  // EvtGen
  EXPECT_TRUE(agrees(forced_mean(kaon, 511, 20'000, far), 0.068));
  const std::string phi = block("B_s0", "phi J/psi PHSP") + block("phi", "K+ K- VSS");
  const auto above = [](const Event& event) { return event[1].mass > 1.045; };
  EXPECT_TRUE(agrees(forced_mean(phi, 531, 20'000, above), 0.044));  // EvtGen
}

TEST(Forced, AResonanceShunsTheMassesAtWhichABroadProductHardlyFits) {
  const std::string file = block("B+", "K_1+ gamma PHSP") + block("K_1+", "rho0 K+ PHSP");
  const auto light = [](const Event& event) { return event[1].mass < 1.2; };
  // EvtGen has 0.045, with a K₁ that is 16 MeV heavier. A plain Breit-Wigner gives 0.165.
  EXPECT_TRUE(agrees(forced_mean(file, 521, 10'000, light), 0.054));
}

TEST(Forced, AChannelKeepsItsFractionAboveAThresholdInsideTheLineShape) {
  const std::string file =
      block("B+", "f_0 K+ PHSP") + "Decay f_0\n3 pi+ pi- PHSP;\n1 K+ K- PHSP;\nEnddecay";
  const auto kaons = [](const Event& event) { return event[3].id == 321; };
  EXPECT_TRUE(agrees(forced_mean(file, 521, 5000, kaons), 0.25));
}

}  // namespace qtilde
