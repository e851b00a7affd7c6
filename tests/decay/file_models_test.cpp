// The models and statements that only a decay file has. The slow tests compare them with EvtGen.
#include <gsl/gsl_sf_coupling.h>
#include <gsl/gsl_sf_legendre.h>

#include <string>

#include "decay/laboratory.hpp"
#include "qtilde/core/scatter.hpp"
#include "qtilde/decay/isobars/fits.hpp"
#include "qtilde/model/angular_momentum.hpp"
#include "qtilde/model/particle_names.hpp"
#include "qtilde/model/slha/rare_hadrons.hpp"
#include "support/statistics.hpp"

namespace qtilde {
namespace {

std::string decays(const std::string& parent, const std::string& channel) {
  return "Decay " + parent + "\n1 " + channel + ";\nEnddecay\n";
}

/// Over decays of a parent at rest, which is the event's first entry.
template <class Observable>
test::Mean mean_at_rest(const std::string& file, int parent, int events, Observable observable) {
  test::Laboratory laboratory(file, {.stable = {111, 15}, .b_mixing = false});
  test::Mean mean;
  for (int n = 0; n < events; ++n) mean.add(observable(laboratory.decay(parent)));
  return mean;
}

Vec3 seen_from(const Particle& frame, const Vec4& p) {
  return unit(RestFrame(frame.p, frame.mass).to_rest(p).vec());
}

/// Between the flight of `i` and its first child.
double cosine_of_child(const Event& event, Index i) {
  return -dot(seen_from(event[i], event[children_of(event, i).first].p),
              seen_from(event[i], event[event[i].mother].p));
}

bool is_balanced(const Event& event) {
  Vec4 left = event[0].p;
  int charge = pdg::three_charge(event[0].id);
  for (const Particle& particle : event.particles) {
    if (particle.status != Status::final) continue;
    if (pdg::is_parton(particle.id)) return false;
    left -= particle.p;
    charge -= pdg::three_charge(particle.id);
  }
  return charge == 0 && std::abs(left.e) + norm(left.vec()) < 1e-8;
}

}  // namespace

TEST(FileModels, SpinsCoupleAndTurnAsInGsl) {
  for (const auto [j1, j2, total] : {std::array{2, 2, 2}, {1, 2, 3}, {4, 2, 4}, {3, 3, 4}}) {
    for (int m1 = -j1; m1 <= j1; m1 += 2) {
      for (int m2 = -j2; m2 <= j2; m2 += 2) {
        if (std::abs(m1 + m2) > total) continue;
        const double sign = (j1 - j2 + m1 + m2) % 4 == 0 ? 1 : -1;
        EXPECT_NEAR(
            clebsch_gordan(j1, m1, j2, m2, total),
            sign * std::sqrt(total + 1) * gsl_sf_coupling_3j(j1, j2, total, m1, m2, -m1 - m2),
            1e-12);
      }
    }
  }
  for (int m = 0; m <= 3; ++m)
    EXPECT_NEAR(wigner_d(6, 2 * m, 0, 0.3),
                std::sqrt(4 * pi / 7) * gsl_sf_legendre_sphPlm(3, m, 0.3), 1e-12);
}

TEST(FileModels, SpinsOfOneAndTwoShapeTheirDecays) {
  const auto squared = [](const Event& event) { return square(cosine_of_child(event, 1)); };
  // The densities are (3c² − 1)², c²(1 − c²), 1 + 3c² and 1 − c².
  for (const auto& [made, decay, expected] :
       {std::tuple{"f_2 K+ STS", decays("f_2", "pi+ pi- TSS"), 11.0 / 21},
        {"anti-D_2*0 K+ STS", decays("anti-D_2*0", "D*- pi+ TVS_PWAVE 0 0 1 0 0 0"), 3.0 / 7},
        {"anti-D_10 K+ SVS", decays("anti-D_10", "D*- pi+ VVS_PWAVE 0 0 0 0 1 0"), 7.0 / 15},
        {"h_c K+ SVS", decays("h_c", "eta_c gamma VSP_PWAVE"), 1.0 / 5}}) {
    EXPECT_TRUE(agrees(mean_at_rest(decays("B+", made) + decay, 521, 5000, squared), expected))
        << made;
  }
}

TEST(FileModels, TheJpsiOfADipionTransitionInheritsItsSpin) {
  const std::string file = decays("B+", "psi(2S) K+ SVS") +
                           decays("psi(2S)", "J/psi pi+ pi- VVPIPI") +
                           decays("J/psi", "mu+ mu- VLL");
  const auto to_kaon = [](const Event& event) {
    const Index psi = children_of(event, 1).first;
    const RestFrame first(event[1].p, event[1].mass);
    const RestFrame second(first.to_rest(event[psi].p), event[psi].mass);
    return square(
        dot(unit(second.to_rest(first.to_rest(event[children_of(event, psi).first].p)).vec()),
            seen_from(event[1], event[2].p)));
  };
  EXPECT_TRUE(agrees(mean_at_rest(file, 521, 5000, to_kaon), 1.0 / 5));
}

TEST(FileModels, ABaryonDecaysAsAFreeQuarkTimesItsFormFactor) {
  // The products are the antineutrino, the tau and the baryon in both files.
  const auto rate = [](const Event& event) {
    const double w = event[3].p.e / event[3].mass;
    return event[1].p.e * dot(event[2].p, event[3].p) * std::pow(2 / (w + 1), 4 * 1.63);
  };
  const std::string products = "anti-nu_tau tau- Lambda_c+ ";
  for (const Index k : {1, 2}) {
    const double ours = mean_at_rest(decays("Lambda_b0", products + "BaryonPCR 1 1 1 1"), 5122,
                                     20'000, [&](const Event& event) { return event[k].p.e; })
                            .value();
    const test::Mean excess =
        mean_at_rest(decays("Lambda_b0", products + "PHSP"), 5122, 20'000,
                     [&](const Event& event) { return rate(event) * (event[k].p.e - ours); });
    // The error of `ours` is at most that of the weighted sample.
    EXPECT_TRUE(test::agrees(excess.value(), std::sqrt(2) * excess.error(), 0)) << k;
  }
}

TEST(FileModels, ABaryonFromAWeakDecayIsLeftHanded) {
  // With α = 1, the proton follows the spin. Near q² = 0 the helicity is −1.
  const std::string analyser = decays("Lambda_c+", "p+ anti-K0 HELAMP 1 0 0 0");
  test::Laboratory laboratory(decays("Lambda_b0", "Lambda_c+ e- anti-nu_e BaryonPCR") + analyser,
                              {});
  test::Mean cosine;
  for (int n = 0; n < 20'000; ++n) {
    const Event& event = laboratory.decay(5122);
    if ((event[1].p + event[2].p).m2() < 0.5) cosine.add(cosine_of_child(event, 3));
  }
  EXPECT_TRUE(agrees(cosine, -1.0 / 3, 0.01));
}

TEST(FileModels, ADalitzPlotHasItsResonancesAndItsBound) {
  // The fit fraction of the φ is 41.4%, and 87% of its line lie within 10 MeV.
  const auto in_phi = [](const Event& event) {
    return std::abs((event[1].p + event[2].p).m() - 1.0195) < 0.01;
  };
  EXPECT_TRUE(
      agrees(mean_at_rest(decays("D_s+", "K+ pi+ K- D_DALITZ"), 431, 2000, in_phi), 0.36, 0.02));
  for (const auto& [parent, products] : {std::pair{421, "K- pi+ pi0"},
                                         {421, "K_L0 pi+ pi-"},
                                         {-411, "K+ pi- pi-"},
                                         {431, "K- K+ pi+"}}) {
    test::Laboratory flat(decays(particle_name(parent), products + std::string(" PHSP")),
                          {.stable = {111}});
    double most = 0;
    for (int n = 0; n < 20'000; ++n) {
      const Event& e = flat.decay(parent);
      const IsobarModel& model = *find_isobar_model(parent, {e[1].id, e[2].id, e[3].id});
      most = std::max(most, model.rate({(e[2].p + e[3].p).m2(), (e[1].p + e[3].p).m2(),
                                        (e[1].p + e[2].p).m2()}));
    }
    EXPECT_LT(most, 1) << products;
  }
}

TEST(FileModels, EveryRareHadronWithANameDecays) {
  int count = 0;
  for (const auto& [id, declared] : rare_hadrons()) {
    const std::string name = particle_name(id);
    if (name == std::to_string(id) || id == 300'553 || id == 9'000'553) continue;
    test::Laboratory laboratory(decays(name, "PYTHIA 0"), {});
    const double mass = declared.mass.value();
    for (int n = 0; n < 20; ++n) {
      const Event& event = laboratory.decay({.p = {0, 0, 0, mass}, .mass = mass, .id = id});
      EXPECT_TRUE(event.info.signal == 0 && is_balanced(event)) << name;
    }
    ++count;
  }
  EXPECT_GT(count, 80);
}

TEST(FileModels, PartonsAreHadronizedBesideAProductWithABlock) {
  for (const char* channel :
       {"anti-s J/psi u PYTHIA 42", "u anti-d anti-c u PYTHIA 23", "e+ nu_e anti-c u PYTHIA 22",
        "anti-cd_1 uu_1 PYTHIA 63", "anti-ud_0 uu_1 PYTHIA 63", "Xsu gamma BTOXSGAMMA 2",
        "Xu0 tau+ nu_tau VUB", "Xsu e+ e- BTOXSLL", "u g anti-s JETSET 33"}) {
    const std::string file = decays("B+sig", channel) + decays("J/psi", "p+ anti-p- PHSP");
    const auto holds = [](const Event& event) {
      bool follows_block = true;
      for (Index i = 1; i < event.size(); ++i) {
        const int child = event[i].id == 443 ? event[children_of(event, i).first].id : 443;
        follows_block = follows_block && (child == 443 || child == pdg::proton);
      }
      return follows_block && is_balanced(event);
    };
    EXPECT_EQ(mean_at_rest(file, 521, 300, holds).value(), 1) << channel;
  }
}

TEST(FileModels, TauolaHasAllItsChannels) {
  for (int number = 1; number <= 22; ++number) {
    test::Laboratory laboratory(decays("tau+", "TAUOLA " + std::to_string(number)), {});
    EXPECT_TRUE(is_balanced(laboratory.decay(-pdg::tau))) << number;
  }
  test::Laboratory laboratory(decays("tau-", "TAUOLA 0") + "CDecay tau+", {});
  test::Mean electrons;
  for (int n = 0; n < 5000; ++n)
    electrons.add(
        static_cast<double>(std::ranges::count(test::children(laboratory.decay(-pdg::tau)), -11)));
  EXPECT_TRUE(agrees(electrons, 0.1782, 0.001));  // PDG
}

TEST(FileStatements, ChangeAMassAndItsLimits) {
  const auto mass = [](const Event& event) { return event[1].mass; };
  const std::string signal = decays("B+", "rho0 K+ PHSP");
  const std::string window = "ChangeMassMin rho0 1\nChangeMassMax rho0 2\n";
  EXPECT_TRUE(agrees(mean_at_rest("LSFLAT rho0\n" + window + signal, 521, 3000, mass), 1.5));
  EXPECT_TRUE(agrees(
      mean_at_rest("Particle rho0 1.5 0.1\nLSNONRELBW rho0\n" + window + signal, 521, 3000, mass),
      1.5));
  // An alias inherits only what comes before it.
  const std::string alias = "Alias R rho0\n";
  const std::string sharp = "Particle rho0 2 0\n";
  EXPECT_NEAR(mean_at_rest(sharp + alias + decays("B+", "R K+ PHSP"), 521, 10, mass).value(), 2,
              1e-12);
  EXPECT_LT(mean_at_rest(alias + sharp + decays("B+", "R K+ PHSP"), 521, 100, mass).value(), 1);
}

TEST(FileStatements, RemoveChannelsOfABlockOrOfTheTable) {
  const auto first_is = [](int id) {
    return [id](const Event& event) { return std::ranges::count(test::children(event), id) > 0; };
  };
  const std::string block = "Decay B0\n1 K+ pi- PHSP;\n1 K+ K- PHSP;\nEnddecay\n";
  EXPECT_EQ(
      mean_at_rest(block + "RemoveDecay B0\npi- K+;\nEnddecay", 511, 50, first_is(-321)).value(),
      1);
  EXPECT_EQ(mean_at_rest("RemoveDecay K_S0\npi0 pi0;\nEnddecay", 310, 50, first_is(111)).value(),
            0);
}

TEST(FileStatements, TwoBlocksOfACollisionShareTheSignal) {
  const std::string file =
      "Alias A B+\nAlias C B+\nDecay Upsilon(4S)\n3 A B- VSS;\n1 C B- VSS;\nEnddecay\n" +
      decays("A", "K+ pi0 PHSP") + "Decay C\n5 pi+ pi0 PHSP;\nEnddecay";
  EXPECT_TRUE(agrees(
      mean_at_rest(file, 521, 2000, [](const Event& event) { return event[1].id == 321; }), 0.75));
}

TEST(FileStatements, TheBlocksOfSystemsStayOutOfTheEvent) {
  const std::string file = decays("vpho", "B+ B- VSS") + decays("B+", "Xsu gamma BTOXSGAMMA 2") +
                           decays("Xsu", "u anti-s PYTHIA 42");
  EXPECT_EQ(mean_at_rest(file, 521, 20, is_balanced).value(), 1);
}

TEST(FileStatements, ASignalMayBeLighterThanInTheTable) {
  test::Laboratory laboratory(decays("B+", "K+ pi0 PHSP"), {});
  EXPECT_EQ(laboratory.decay({.p = {0, 0, 0, 5.279}, .mass = 5.279, .id = 521}).info.signal, 0);
}

}  // namespace qtilde
