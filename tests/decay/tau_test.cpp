// The expected values are from a separate calculation with the model of Kühn and Santamaria.
#include "decay/laboratory.hpp"
#include "qtilde/core/scatter.hpp"
#include "qtilde/decay/tau_production.hpp"
#include "qtilde/generator/generator.hpp"
#include "support/record.hpp"
#include "support/statistics.hpp"

namespace qtilde {
namespace {

Vec3 polarimeter_of(const std::vector<Vec3>& momenta) {
  std::vector<Vec4> pions;
  Vec3 sum;
  for (const Vec3 p : momenta) {
    pions.push_back(on_shell(p, 0.13957));
    sum += p;
  }
  return PionCurrent::of(pions).polarimeter(-unit(sum));
}

/// The number of pions if they and the neutrino are all of the children, and else 0.
int pions_of(const Event& event, Index tau) {
  const auto [first, end] = children_of(event, tau);
  for (Index i = first + 1; i < end; ++i) {
    if (event[i].id != 111 && pdg::magnitude(event[i].id) != 211) return 0;
  }
  return end - first - 1;
}

/// The boson's two leptons, after their photons.
std::array<Index, 2> bare_leptons(const Event& event) {
  const Index born = hard_scatter(event).resonance_products().first;
  return {children_of(event, born).first, children_of(event, born + 1).first};
}

/// Of the pairs in which both taus go to π ν: C_ij = 9⟨h₋ᵢ h₊ⱼ⟩, with z along the τ⁻ and x towards
/// the electron.
struct PionCorrelations {
  std::array<test::Mean, 3> diagonal;
  test::Mean polarisation;

  void add(const Event& event, std::array<Index, 2> taus) {
    if (pions_of(event, taus[0]) != 1 || pions_of(event, taus[1]) != 1) return;
    const RestFrame pair(event[taus[0]].p + event[taus[1]].p);
    const Vec3 z = unit(pair.to_rest(event[taus[0]].p).vec());
    const Vec3 y = unit(cross(z, pair.to_rest(event.beam(0).p).vec()));
    const Axes axes{cross(y, z), y, z};
    std::array<Vec3, 2> h;
    for (const std::size_t i : {0, 1}) {
      const RestFrame own(pair.to_rest(event[taus[i]].p), event[taus[i]].mass);
      const Vec4 pion = pair.to_rest(event[children_of(event, taus[i]).first + 1].p);
      h[i] = (i == 0 ? 1 : -1) * axes.to_local(unit(own.to_rest(pion).vec()));
    }
    diagonal[0].add(9 * h[0].x * h[1].x);
    diagonal[1].add(9 * h[0].y * h[1].y);
    diagonal[2].add(9 * h[0].z * h[1].z);
    polarisation.add(1.5 * (h[0].z + h[1].z));
  }
};

/// H → τ⁺τ⁻ in flight, before the taus decay.
Event higgs_to_taus(Random& random, int id = pdg::higgs_boson) {
  constexpr double mass = 125;
  const double tau = particle_mass(pdg::tau);
  Event event;
  event.add({.p = {0, 0, 120, 120}, .id = 11, .status = Status::beam});
  event.add({.p = {0, 0, -120, 120}, .id = -11, .status = Status::beam});
  event.add_scatter({{0, 1}, mass});
  const Vec4 higgs = on_shell({40, -20, 30}, mass);
  event.add({.p = higgs, .mass = mass, .id = id, .status = Status::boson, .mother = 0});
  const Vec4 p =
      RestFrame(higgs, mass).to_lab(two_body_momentum(mass, tau, tau, random.direction()));
  event.add({.p = p, .mass = tau, .id = pdg::tau, .mother = 2});
  event.add({.p = higgs - p, .mass = tau, .id = -pdg::tau, .mother = 2});
  return event;
}

}  // namespace

TEST(Tau, TheCurrentsHaveTheKnownValues) {
  EXPECT_NEAR(modulus2(pion_form_factor(0.6)), 38.137, 1e-3);
  EXPECT_NEAR(modulus2(a1_resonance(1.5)), 4.7635, 1e-4);
  EXPECT_LT(
      norm(polarimeter_of({{0.3, 0, 0.4}, {-0.2, 0.1, 0.2}}) - Vec3{0.93472, -0.30585, -0.18099}),
      2e-5);
  EXPECT_LT(norm(polarimeter_of({{0.3, 0, 0.2}, {-0.2, 0.2, 0.1}, {0, -0.3, 0.1}}) -
                 Vec3{-0.17460, -0.22879, -0.95769}),
            2e-5);
}

TEST(Tau, PionsCarryTheKnownSharesOfItsEnergy) {
  // By the number of pions: ⟨x⟩ = a + b P, and their mean mass.
  constexpr std::array<std::array<double, 3>, 3> known{
      {{0.5031, 0.1656, 0.1396}, {0.602, 0.060, 0.790}, {0.712, 0.012, 1.147}}};
  test::Laboratory laboratory({.stable = {111}});
  const double mass = particle_mass(pdg::tau);
  for (const auto& [sign, helicity] : {std::pair{1, -1}, {1, 1}, {-1, 1}}) {
    std::array<test::Mean, 3> shares;
    std::array<test::Mean, 3> masses;
    for (int n = 0; n < 300'000; ++n) {
      const Event& event = laboratory.decay({.p = on_shell({300, 0, -400}, mass),
                                             .mass = mass,
                                             .id = sign * pdg::tau,
                                             .helicity = static_cast<std::int8_t>(helicity)});
      const int pions = pions_of(event, 0);
      if (pions < 1 || pions > 3) continue;
      const Vec4 visible = event[0].p - event[1].p;
      shares[pions - 1].add(visible.e / event[0].p.e);
      masses[pions - 1].add(visible.m());
    }
    for (std::size_t i = 0; i < known.size(); ++i) {
      EXPECT_TRUE(agrees(shares[i], known[i][0] + known[i][1] * sign * helicity, 1e-3)) << i;
      // The known masses are those of charged pions; a π⁰ is lighter by 4.6 MeV.
      EXPECT_TRUE(agrees(masses[i], known[i][2], 2e-3)) << i;
    }
  }
  EXPECT_EQ(laboratory.tally()[Count::weights_above_bound], 0U);
}

TEST(LongTau, ThePairOfAZHasTheKnownCorrelations) {
  Settings settings = default_settings(Process::ee_ll);
  settings.hard.lepton = Lepton::tau;
  settings.hard.energy = settings.electroweak.mz;
  settings.decay.stable = {111};
  const Generator generator(settings);
  Generator::Workspace workspace;
  Event event;
  PionCorrelations pions;
  for (std::uint64_t n = 0; n < 2'000'000; ++n) {
    generator.generate(n, event, workspace);
    pions.add(event, bare_leptons(event));
  }
  // The photon's exchange adds half a per cent to the rate, with C_xx = −C_yy = ½.
  EXPECT_TRUE(agrees(pions.diagonal[0], -0.4946, 0.005));
  EXPECT_TRUE(agrees(pions.diagonal[1], 0.4946, 0.005));
  EXPECT_TRUE(agrees(pions.diagonal[2], 1));
  EXPECT_TRUE(agrees(pions.polarisation, -0.1471));
}

TEST(Tau, ThePairOfAHiggsBosonShowsItsParity) {
  const Electroweak electroweak({});
  const Decayer decayer(test::Laboratory::table(), test::Laboratory::hadronizer(),
                        {.stable = {111}});
  test::LoneDecays decays;
  Random random(5);
  std::vector<HardLeptonPair> pairs;
  for (const auto& [phase, transverse] : {std::pair{0.0, 1}, {pi / 2, -1}}) {
    PionCorrelations pions;
    for (int n = 0; n < 500'000; ++n) {
      Event event = higgs_to_taus(random);
      find_lepton_pairs(event, pairs);
      TauProduction{standard_particles(), electroweak, phase}.add_spins(pairs.at(0), event,
                                                                        decays.job.spins, random);
      decays.run(decayer, event, random);
      pions.add(event, {3, 4});
    }
    EXPECT_TRUE(agrees(pions.diagonal[0], transverse));
    EXPECT_TRUE(agrees(pions.diagonal[1], transverse));
    EXPECT_TRUE(agrees(pions.diagonal[2], -1));
  }
}

TEST(Tau, ThePairOfAnyScalarHasEqualHelicities) {
  const Electroweak electroweak({});
  const Decayer decayer(test::Laboratory::table(), test::Laboratory::hadronizer(),
                        {.stable = {111}});
  test::LoneDecays decays;
  Random random(6);
  std::vector<HardLeptonPair> pairs;
  const auto table = make_particle_table({{9000006, {.spin_states = 1}}});
  for (const auto& [id, transverse] : {std::pair{35, 1}, {36, -1}, {9000006, 1}}) {
    PionCorrelations pions;
    for (int n = 0; n < 40'000; ++n) {
      Event event = higgs_to_taus(random, id);
      find_lepton_pairs(event, pairs);
      TauProduction{*table, electroweak, 0, true}.add_spins(pairs.at(0), event, decays.job.spins,
                                                            random);
      decays.run(decayer, event, random);
      pions.add(event, {3, 4});
    }
    EXPECT_TRUE(agrees(pions.diagonal[0], transverse)) << id;
    EXPECT_TRUE(agrees(pions.diagonal[2], -1)) << id;
  }
}

TEST(Tau, AKaonAndTwoPionsHaveTheMeasuredRates) {
  test::Laboratory laboratory({.stable = {111, 221, 223, 311}});
  test::Mean charged;
  test::Mean neutral;
  for (int n = 0; n < 400'000; ++n) {
    std::vector<int> ids;
    for (const Particle& particle : laboratory.decay(pdg::tau).particles) {
      if (particle.status == Status::final) ids.push_back(particle.id);
    }
    std::ranges::sort(ids);
    charged.add(ids == std::vector{-321, -211, 16, 211} ? 100 : 0);
    neutral.add(ids == std::vector{-311, -211, 16, 111} ? 100 : 0);
  }
  // In per cent, without K⁰ → ππ and ω (PDG 2026).
  EXPECT_TRUE(agrees(charged, 0.293));
  EXPECT_TRUE(agrees(neutral, 0.382));
}

TEST(Tau, FromAMesonItHasItsNeutrinosHelicityAtAnyBoost) {
  test::Laboratory laboratory({.stable = {111}});
  for (const int meson : {431, -431}) {
    test::Mean cosine;
    for (int n = 0; n < 400'000; ++n) {
      const Event& event = laboratory.decay(meson, {5, 30, 0});
      if (pdg::magnitude(event[1].id) != pdg::tau || pions_of(event, 1) != 1) continue;
      const RestFrame tau(event[1].p, event[1].mass);
      const Vec4 pion = tau.to_rest(event[children_of(event, 1).first + 1].p);
      cosine.add(dot(unit(pion.vec()), unit(tau.to_rest(event[2].p).vec())));
    }
    // The pion shuns the first neutrino: 1 − cos θ.
    EXPECT_TRUE(agrees(cosine, -1.0 / 3)) << meson;
  }
}

TEST(LongTau, FromAWItIsLeftHanded) {
  for (const Process process : {Process::w_plus, Process::w_minus}) {
    Settings settings = default_settings(process);
    settings.hard.lepton = Lepton::tau;
    const Generator generator(settings);
    Generator::Workspace workspace;
    Event event;
    test::Mean cosine;
    for (std::uint64_t n = 0; n < 30'000; ++n) {
      generator.generate(n, event, workspace);
      auto [tau, neutrino] = bare_leptons(event);
      if (pdg::magnitude(event[tau].id) != pdg::tau) std::swap(tau, neutrino);
      ASSERT_EQ(pdg::magnitude(event[tau].id), pdg::tau);
      if (pions_of(event, tau) != 1) continue;
      const RestFrame frame(event[tau].p, event[tau].mass);
      const Vec4 pion = frame.to_rest(event[children_of(event, tau).first + 1].p);
      cosine.add(dot(unit(pion.vec()), unit(frame.to_rest(event[neutrino].p).vec())));
    }
    EXPECT_TRUE(agrees(cosine, 1.0 / 3));
  }
}

}  // namespace qtilde
