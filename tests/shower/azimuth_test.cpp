#include "qtilde/core/run_info.hpp"
#include "qtilde/shower/jets/jets.hpp"
#include "support/statistics.hpp"

namespace qtilde {
namespace {

/// A branching as the momenta show it, in a jet along z.
struct Seen {
  double z;
  Vec2 pt;  ///< of the second daughter

  Seen(const Event& event, Index first) {
    const Vec4 a = event[first].p;
    const Vec4 b = event[first + 1].p;
    z = a.plus() / (a.plus() + b.plus());
    pt = z * Vec2{b.x, b.y} - (1 - z) * Vec2{a.x, a.y};
  }
  double cos_to(const Seen& other) const {
    return (pt.x * other.pt.x + pt.y * other.pt.y) / std::sqrt(norm2(pt) * norm2(other.pt));
  }
};

/// Calls `visit` with each jet in which a quark emits, and then its daughter 1 (the quark) or 2
/// (the gluon) branches. It gets the two branchings and the flavour of the last daughter.
template <class Visit>
void for_each_double_branching(Correlations correlations, Index daughter, const Visit& visit) {
  ShowerParameters parameters;
  parameters.pt_min = 4;
  parameters.correlations = correlations;
  parameters.recoil = 0;
  const ForwardEvolution evolution(parameters, {0, 0});
  const JetBasis basis{{0, 0, 500, 500}, {0, 0, -0.0005, 0.0005}, {1, 0, 0, 0}, {0, 1, 0, 0}};
  Random random(11);
  Tally tally;
  Veto veto{random, tally, 1e30};
  Jets jets;
  Event event;
  std::vector<Index> roots(500);
  for (std::size_t i = 0; i < 600'000; ++i) {
    if (i % roots.size() == 0) {
      jets.clear(evolution, parameters);
      for (Index& root : roots) root = jets.plant({{pdg::up, {501, 0}}, 1e7}, veto, event);
      jets.grow();
    }
    const Index root = roots[i % roots.size()];
    event.clear();
    jets.write(root, event.add(jets.particle(root)), 1, {}, basis, event);
    const auto child = std::ranges::find(event.particles, daughter, &Particle::mother);
    if (child == event.particles.end()) continue;
    const Seen first(event, 1);
    const Seen second(event, static_cast<Index>(child - event.particles.begin()));
    if (norm2(first.pt) > 1 && norm2(second.pt) > 1) visit(first, second, child[1].id);
  }
}

/// The coefficient of cos 2φ over its collinear value, for g → g g and g → q q̄.
std::array<Estimate, 2> spin_coefficients(Correlations correlations) {
  std::array<test::Mean, 2> measured;
  std::array<test::Mean, 2> expected;
  for_each_double_branching(correlations, 2, [&](const Seen& first, const Seen& second, int id) {
    const double product = second.z * (1 - second.z);
    const double analysing =
        id == pdg::gluon ? square(product / (1 - product)) : -2 * product / (1 - 2 * product);
    const double a = 2 * first.z / (1 + square(first.z)) * analysing;
    const std::size_t kind = id == pdg::gluon ? 0 : 1;
    measured[kind].add(a * (2 * square(first.cos_to(second)) - 1));
    expected[kind].add(a * a / 2);
  });
  const auto ratio = [&](std::size_t i) {
    return Estimate{measured[i].value() / expected[i].value(),
                    measured[i].error() / expected[i].value()};
  };
  return {ratio(0), ratio(1)};
}

}  // namespace

TEST(Azimuth, SpinCorrelationsHaveTheCollinearCoefficients) {
  for (const Estimate ratio : spin_coefficients(Correlations::spin)) {
    EXPECT_LT(ratio.error, 0.12);
    EXPECT_TRUE(test::agrees(ratio.value, ratio.error, 1));
  }
}

TEST(Azimuth, SpinCorrelationsCanBeTurnedOff) {
  for (const Estimate ratio : spin_coefficients(Correlations::none)) {
    EXPECT_TRUE(test::agrees(ratio.value, ratio.error, 0));
  }
}

TEST(Azimuth, AGluonPassesItsPolarisationToItsHardDaughter) {
  const SpinVertex vertex({Splitting::g_to_gg, 0, 100, 1 - 1e-6, 1}, 0, math::turn(0.1));
  const Polarisation hard = vertex.first({0.3, -0.4}, {});
  EXPECT_NEAR(hard.cos, 0.3, 1e-5);
  EXPECT_NEAR(hard.sin, -0.4, 1e-5);
  // The soft one is polarised in the plane.
  EXPECT_NEAR(vertex.second({0.3, -0.4}, {}).cos, math::turn(0.2).cos, 1e-5);
}

TEST(Azimuth, TheEikonalPatternHasItsMoments) {
  QuickRandom random(12);
  std::array<test::Mean, 3> moments;
  for (int i = 0; i < 200'000; ++i) {
    const Azimuth phi = draw_azimuth({}, 0, {0, 0.6}, random);
    moments[0].add(phi.cos);
    moments[1].add(phi.sin);
    moments[2].add((phi + phi).cos);
  }
  EXPECT_TRUE(agrees(moments[0], 0));
  EXPECT_TRUE(agrees(moments[1], 0.6 / 2));
  EXPECT_TRUE(agrees(moments[2], -0.36 / 2));
}

TEST(Azimuth, ASecondSoftGluonLeansTowardsTheFirst) {
  test::Mean excess;
  test::Mean expected;
  for_each_double_branching(Correlations::soft, 1, [&](const Seen& first, const Seen& second, int) {
    if (first.z < 0.9 || second.z < 0.9) return;
    const auto angle = [](const Seen& s) { return std::sqrt(norm2(s.pt)) / (s.z * (1 - s.z)); };
    const double half_ratio = angle(second) / first.z / angle(first) / 2;
    excess.add(first.cos_to(second) - half_ratio);
    expected.add(half_ratio);
  });
  EXPECT_GT(expected.value(), 20 * excess.error());
  // Later branchings move the two angles a little.
  EXPECT_TRUE(agrees(excess, 0, 0.1 * expected.value()));
}

}  // namespace qtilde
