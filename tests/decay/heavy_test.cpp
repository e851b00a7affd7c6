// Form factors, the spin of vector mesons, and the exclusive rates of b and c hadrons.
#include <gtest/gtest.h>

#include <algorithm>
#include <cmath>
#include <functional>
#include <string>
#include <vector>

#include "decay/laboratory.hpp"
#include "qtilde/core/kinematics.hpp"
#include "qtilde/core/scatter.hpp"
#include "support/statistics.hpp"

namespace qtilde {
namespace {

using Products = std::vector<int>;

/// Decays a fast parent by one channel of the table, with the products decaying as usual.
void for_each_decay(int parent, Products products, int count,
                    const std::function<void(const Event&)>& visit) {
  ParticleTable table = test::Laboratory::table();
  // The copy is ours to change.
  auto& channels = const_cast<Species&>(table.with_id(parent)).channels;  // NOLINT
  std::erase_if(channels, [&](const DecayChannel& channel) {
    return !std::ranges::is_permutation(channel.products(), products);
  });
  ASSERT_EQ(channels.size(), 1U);
  const Decayer decayer(table, test::Laboratory::hadronizer(), {.b_mixing = false});
  test::LoneDecays decays;
  Random random(3);
  Event event;
  const double mass = table.with_id(parent).mass;
  for (int i = 0; i < count; ++i) {
    event.clear();
    event.add({.p = on_shell({12, -7, 20}, mass), .mass = mass, .id = parent});
    decays.run(decayer, event, random);
    visit(event);
  }
}

Index child_with(const Event& event, Index mother, int id) {
  for (auto [i, end] = children_of(event, mother); i < end; ++i) {
    if (event[i].id == id) return i;
  }
  return no_particle;
}

/// The direction of `product` in the rest frame of `system`, reached through that of the first
/// entry.
Vec3 seen_from(const Event& event, const Vec4& system, const Vec4& product) {
  const RestFrame parent(event[0].p, event[0].mass);
  return unit(RestFrame(parent.to_rest(system)).to_rest(parent.to_rest(product)).vec());
}

double helicity_cosine(const Event& event, const Vec4& system, const Vec4& product) {
  return -dot(seen_from(event, system, product), seen_from(event, system, event[0].p));
}

/// ⟨cos²θ⟩ in the decays of a vector meson that have a product `id` and one other.
test::Mean helicity_moment(int parent, const Products& products, int vector, int id,
                           int count = 20'000) {
  test::Mean moment;
  for_each_decay(parent, products, count, [&](const Event& event) {
    const Index meson = child_with(event, 0, vector);
    const Index product = child_with(event, meson, id);
    if (product == no_particle || children_of(event, meson).size() != 2) return;
    moment.add(square(helicity_cosine(event, event[meson].p, event[product].p)));
  });
  return moment;
}

// By quadrature, these form factors give ⟨q²⟩ = 5.3 GeV², A_FB = 0.22 and F_L = 0.53.
TEST(FormFactors, GiveTheAnglesOfBToDStar) {
  for (const int sign : {1, -1}) {
    test::Mean q2;
    test::Mean forward;
    test::Mean longitudinal;
    test::Mean planes;
    for_each_decay(
        511 * sign, {12 * sign, -11 * sign, -413 * sign}, 60'000, [&](const Event& event) {
          const Vec4 w = event[1].p + event[2].p;
          q2.add(w.m2());
          forward.add(helicity_cosine(event, w, event[2].p) > 0 ? 1 : -1);
          const Index pion = child_with(event, 3, -211 * sign);
          if (pion == no_particle) return;
          longitudinal.add((5 * square(helicity_cosine(event, event[3].p, event[pion].p)) - 1) / 2);
          const Vec3 axis = seen_from(event, w, event[0].p);
          planes.add(
              2 * square(dot(unit(cross(axis, seen_from(event, w, event[2].p))),
                             unit(cross(axis, seen_from(event, event[3].p, event[pion].p))))) -
              1);
        });
    EXPECT_TRUE(test::agrees(q2, 5.3, 0.1));
    EXPECT_TRUE(test::agrees(forward, 0.22, 0.01));
    EXPECT_TRUE(test::agrees(longitudinal, 0.53, 0.01));
    // The two planes avoid each other, as the term in H₊H₋ cos 2χ demands.
    EXPECT_LT(planes.value(), -4 * planes.error());
  }
}

// The Standard Model has P_τ = 0.325 for D and −0.497 for D* (Tanaka and Watanabe,
// arXiv:1212.1878).
TEST(FormFactors, PolariseTheTau) {
  for (const auto& [meson, expected] : {std::pair{411, 0.325}, {413, -0.497}}) {
    test::Mean polarisation;
    for_each_decay(-511, {-16, 15, meson}, 60'000, [&](const Event& event) {
      const Index pion = child_with(event, 2, -211);
      if (pion == no_particle || children_of(event, 2).size() != 2) return;
      polarisation.add(-3 * dot(seen_from(event, event[2].p, event[pion].p),
                                seen_from(event, event[2].p, event[1].p)));
    });
    EXPECT_TRUE(test::agrees(polarisation, expected, 0.01)) << meson;
  }
}

// The PDG has Γ_L/Γ_T = 1.13 ± 0.08 in D⁺ → K*ℓν.
TEST(FormFactors, AlignTheKaonOfACharmDecay) {
  const test::Mean moment = helicity_moment(411, {-11, 12, -313}, -313, -321);
  EXPECT_TRUE(test::agrees(moment, (1 + 2 * 1.13 / 2.13) / 5, 0.015));
}

// With the longitudinal share f, ⟨cos²θ⟩ is (1 + 2f)/5 for two scalars, and (2 − f)/5 otherwise.
TEST(VectorSpin, ReachesTheDecay) {
  EXPECT_TRUE(test::agrees(helicity_moment(511, {-413, 211}, -413, -211), 0.6));
  EXPECT_TRUE(test::agrees(helicity_moment(431, {333, 211}, 333, 321), 0.6));
  EXPECT_TRUE(test::agrees(helicity_moment(521, {-423, 211}, -423, 22), 0.2));
  EXPECT_TRUE(test::agrees(helicity_moment(521, {443, 321}, 443, 13), 0.2));
  EXPECT_TRUE(test::agrees(helicity_moment(511, {313, 22}, 313, 321), 0.2));
  EXPECT_TRUE(test::agrees(helicity_moment(115, {213, -211}, 213, 211), 0.2));
  EXPECT_TRUE(test::agrees(helicity_moment(511, {-413, 213}, 213, 211), (1 + 2 * 0.885) / 5));
  EXPECT_TRUE(test::agrees(helicity_moment(531, {443, 333}, 443, 13), (2 - 0.518) / 5));
}

// In B_s → φφ, ⟨cos²θ₁ cos²θ₂⟩ = (1 + 8f_L)/25.
TEST(VectorSpin, CorrelatesTwoMesons) {
  test::Mean both;
  for_each_decay(531, {333, 333}, 100'000, [&](const Event& event) {
    const std::array kaons{child_with(event, 1, 321), child_with(event, 2, 321)};
    if (std::ranges::count(kaons, no_particle) > 0) return;
    both.add(square(helicity_cosine(event, event[1].p, event[kaons[0]].p) *
                    helicity_cosine(event, event[2].p, event[kaons[1]].p)));
  });
  EXPECT_TRUE(test::agrees(both, (1 + 8 * 0.379) / 25));
}

/// The hadrons that the first entry decays to, directly or through partons.
Products first_hadrons(const Event& event) {
  Products ids;
  for (Index i = 1; i < event.size(); ++i) {
    const int mother = event[event[i].mother].id;
    if (pdg::is_hadron(event[i].id) && (event[i].mother == 0 || mother == pdg::cluster))
      ids.push_back(event[i].id);
  }
  return ids;
}

TEST(ExclusiveRates, PartonsDoNotRepeatAListedChannel) {
  test::Laboratory laboratory({.max_ctau = 1, .stable = {411, 421, 431, 443}, .b_mixing = false});
  test::Mean listed;
  test::Mean two_body;
  for (int i = 0; i < 150'000; ++i) {
    const Products ids = first_hadrons(laboratory.decay(511));
    listed.add(std::ranges::is_permutation(ids, Products{-411, 423, 321}) ? 1 : 0);
    two_body.add(std::ranges::is_permutation(ids, Products{-411, 211}) ? 1 : 0);
  }
  EXPECT_TRUE(test::agrees(listed, 0.0035));
  EXPECT_TRUE(test::agrees(two_body, 0.00251));
}

TEST(ExclusiveRates, RareModesHaveThePdgs) {
  struct Mode {
    int parent;
    Products products;
    double fraction;
  };
  for (const auto& [parent, products, fraction] : std::vector<Mode>{{521, {-421, 321}, 3.6e-4},
                                                                    {511, {321, -211}, 2.0e-5},
                                                                    {511, {313, 22}, 4.2e-5},
                                                                    {521, {323, 22}, 4.0e-5},
                                                                    {531, {-431, 321}, 1.12e-4},
                                                                    {531, {431, -321}, 1.12e-4},
                                                                    {5122, {2212, -321}, 5.5e-6},
                                                                    {421, {321, -211}, 1.5e-4}}) {
    double sum = 0;
    for (const DecayChannel& channel : test::Laboratory::table().with_id(parent).channels) {
      if (std::ranges::is_permutation(channel.products(), products)) sum += channel.weight;
    }
    EXPECT_NEAR(sum, fraction, 0.05 * fraction)
        << parent << " → " << testing::PrintToString(products);
  }
}

}  // namespace
}  // namespace qtilde
