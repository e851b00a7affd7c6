#include "qtilde/shower/forward.hpp"

#include "support/lone_shower.hpp"
#include "support/statistics.hpp"
#include "support/vegas.hpp"

namespace qtilde {
namespace {

constexpr double forward_start = 900;

/// ∫ αs/2π · dq̃²/q̃² · dz · P below the start, with the kernels written out. For a gluon,
/// `flavour` is that of the pair it splits into, or 0 for two gluons.
double sudakov_exponent(const ShowerParameters& parameters, int id, int flavour,
                        HeavyPairs pairs = {}) {
  const StrongCoupling alphas(parameters.alphas, {});
  const double m2 = square(QuarkMasses{}.of(id == pdg::gluon ? flavour : id));
  const double cut2 = square(parameters.pt_min);
  if (id == pdg::gluon && m2 > 0 && !pairs.by_angle) {
    // A heavy pair has any mass up to the start.
    const double span = std::log(forward_start / (4 * m2));
    return test::vegas(
               2,
               [&](const double* x) {
                 const double pair2 = 4 * m2 * std::exp(x[0] * span);
                 const double mt2 = x[1] * (1 - x[1]) * pair2;
                 const double p = (x[1] * x[1] + square(1 - x[1]) + 2 * m2 / pair2) / 2;
                 return mt2 < m2
                            ? 0
                            : span * alphas(std::max(cut2, square(parameters.pair_scale) * mt2)) /
                                  two_pi * p;
               },
               100'000)
        .value;
  }
  const double range = std::log(forward_start / cut2);
  const auto integrand = [&](const double* x) {
    const double q2 = cut2 * std::exp(x[0] * range);
    const double z = x[1];
    const double scale2 = square(z * (1 - z)) * q2;
    const bool is_heavy_pair = id == pdg::gluon && m2 > 0;
    if (scale2 - m2 * (id == pdg::gluon ? 1 : square(1 - z)) < (is_heavy_pair ? 0 : cut2))
      return 0.0;
    double p = 4.0 / 3 * (1 + z * z - 2 * m2 / (z * q2)) / (1 - z);
    if (id == pdg::gluon) {
      p = flavour == 0 ? 3 * square(1 - z * (1 - z)) / (z * (1 - z))
                       : (z * z + square(1 - z) + 2 * m2 / (z * (1 - z) * q2)) / 2;
    }
    return range *
           alphas(std::max(cut2, square(is_heavy_pair ? parameters.pair_scale : 1) * scale2)) /
           two_pi * p;
  };
  return test::vegas(2, integrand, 100'000).value;
}

}  // namespace

TEST(ForwardEvolution, AnglesCanOrderHeavyPairs) {
  ShowerParameters parameters;
  parameters.pt_min = 5;  // so that the pairs are a large part of the exponent
  const ForwardEvolution evolution(parameters, {});
  Random random(16);
  Tally tally;
  Veto veto{random, tally, 1e30};
  for (const HeavyPairs pairs : {HeavyPairs{}, HeavyPairs{.by_angle = true}}) {
    double exponent = 0;
    for (int flavour = 0; flavour <= 5; ++flavour)
      exponent += sudakov_exponent(parameters, pdg::gluon, flavour, pairs);
    test::Mean none;
    test::FirstBranchings first(evolution, veto, {{pdg::gluon, {}}, forward_start, 0, pairs});
    for (int i = 0; i < 300'000; ++i) none.add(first.next() ? 0 : 1);
    EXPECT_TRUE(test::agrees(none, std::exp(-exponent)));
  }
}

TEST(ForwardEvolution, NoBranchingHasTheSudakovProbability) {
  const ShowerParameters parameters;
  const ForwardEvolution evolution(parameters, {});
  Random random(15);
  Tally tally;
  Veto veto{random, tally, 1e30};
  for (const int id : {pdg::down, -pdg::bottom, pdg::gluon}) {
    double exponent = 0;
    for (int flavour = 0; flavour <= (id == pdg::gluon ? 5 : 0); ++flavour) {
      exponent += sudakov_exponent(parameters, id, flavour);
    }
    test::Mean none;
    test::FirstBranchings first(evolution, veto, {{id, {}}, forward_start});
    for (int i = 0; i < 400'000; ++i) none.add(first.next() ? 0 : 1);
    EXPECT_TRUE(agrees(none, std::exp(-exponent), 2e-4)) << id;
  }
}

TEST(ForwardEvolution, ANewParticleRadiatesByItsCasimir) {
  const ShowerParameters parameters;
  const ForwardEvolution evolution(parameters, {}, true);
  Random random(16);
  Tally tally;
  Veto veto{random, tally, 1e30};
  const double of_bottom = sudakov_exponent(parameters, pdg::bottom, 0);
  for (const auto& [anticolour, casimir] : {std::pair<Colour, double>{0, 4.0 / 3}, {502, 3}}) {
    test::FirstBranchings first(
        evolution, veto, {{9000002, {501, anticolour}}, forward_start, QuarkMasses{}.bottom});
    test::Mean quiet;
    for (int i = 0; i < 100'000; ++i) quiet.add(!first.next());
    EXPECT_TRUE(test::agrees(quiet, std::exp(-of_bottom * casimir * 3 / 4)));
  }
}

TEST(ForwardEvolution, HeavyPairsHaveTheirRate) {
  // With a tiny coupling, nothing competes with them.
  const ShowerParameters parameters{.alphas = 0.005};
  const ForwardEvolution evolution(parameters, {});
  Random random(17);
  Tally tally;
  Veto veto{random, tally, 1e30};
  test::Mean charm;
  test::Mean bottom;
  test::FirstBranchings first(evolution, veto, {{pdg::gluon, {}}, forward_start});
  for (int i = 0; i < 4'000'000; ++i) {
    const auto branching = first.next();
    charm.add(branching && branching->quark == pdg::charm ? 1 : 0);
    bottom.add(branching && branching->quark == pdg::bottom ? 1 : 0);
  }
  EXPECT_TRUE(
      agrees(charm, sudakov_exponent(parameters, pdg::gluon, pdg::charm), 0.02 * charm.value()));
  EXPECT_TRUE(
      agrees(bottom, sudakov_exponent(parameters, pdg::gluon, pdg::bottom), 0.02 * bottom.value()));
}

TEST(ForwardEvolution, NoBranchingExceedsTheVeto) {
  const ForwardEvolution evolution({}, {});
  Random random(16);
  Tally tally;
  Veto veto{random, tally, 25};
  double hardest = 0;
  for (const int id : {pdg::gluon, pdg::up}) {
    test::FirstBranchings first(evolution, veto, {{id, {}}, 1e4});
    for (int i = 0; i < 10'000; ++i)
      hardest = std::max(hardest, first.next().value_or(Branching{}).pt2);
  }
  EXPECT_LE(hardest, 25);
  EXPECT_GT(hardest, 24);
}

}  // namespace qtilde
