// The hadrons' weights, and the fast draw of a pair against a plain sum over all channels.
#include <map>

#include "hadron/partons.hpp"
#include "support/statistics.hpp"

namespace qtilde::test {
namespace {

using enum EndFlavour;
using PairOdds = std::map<std::pair<int, int>, double>;

double hadron_weight(const HadronLists& lists, EndFlavour first, EndFlavour second, int id) {
  const auto& list = lists[first][second];
  const auto hadron =
      std::ranges::find(list, hadron_table().index_of(id), &WeightedHadron::species);
  return hadron == list.end() ? 0 : hadron->weight;
}

TEST(Multiplets, WeighSpinMixingAndIsospin) {
  const HadronLists lists = list_hadrons(
      hadron_table(),
      {.singlet = 0.74, .decuplet = 0.62, .scalar = 1.5, .axial = 2, .spin_singlet = 0.64});
  const double singlet = 2 * 0.74 * 0.74;
  const double decuplet = 4 * 0.62 * 0.62;
  const std::vector<std::tuple<EndFlavour, EndFlavour, int, double>> expected{
      {u, d, 211, 0.64},
      {u, d, 10213, 3 * 0.64},
      {u, d, 20213, 3 * 2},
      {u, s, 10323, 3 * 0.8},
      {u, d, 9000211, 1.5},
      {d, u, -213, 3},
      {u, u, 111, 0.5 * 0.64},
      {d, d, 221, 0.3 * 0.64},
      {s, s, 221, 0.4 * 0.64},
      {s, s, 331, 0.6 * 1.5},
      {s, s, 333, 3},
      {u, u, 333, 0},
      {u, u, 20333, 3 * 2 * 0.083},
      {s, s, 20223, 3 * 2 * 0.166},
      {s, s, 223, 0},
      {u, u, 225, 2.5},
      {d, s, 311, 0.8},
      {d, s, 310, 0},
      {c, u, 423, 3},
      {b, d, -511, 1},
      {u, uu, 2224, 3 * decuplet},
      {d, uu, 2214, decuplet},
      {u, ud0, 2214, 0},
      {u, ud0, 2212, 3},
      {u, ud1, 2212, 1},
      {uu, d, -2212, 2},
      {s, ud0, 3122, singlet},
      {s, ud0, 3212, 0},
      {u, sd, 3122, singlet},
      {u, sd, 3212, 2},
      {s, ss, 3334, 3 * decuplet},
      {b, ud0, 5122, singlet},
      {c, su, 4232, singlet},
      {c, uu, 4222, 2}};
  for (const auto& [first, second, id, weight] : expected) {
    EXPECT_NEAR(hadron_weight(lists, first, second, id), weight, 1e-12) << id;
  }
}

TEST(Multiplets, GiveUpAndDownTheSameWeight) {
  const HadronLists lists = list_hadrons(hadron_table(), {.scalar = 1, .spin_singlet = 1});
  const auto total = [&](EndFlavour first, EndFlavour second) {
    double sum = 0;
    for (const WeightedHadron& hadron : lists[first][second]) sum += hadron.weight;
    return sum;
  };
  constexpr std::array mirrors{u, d, s, c, b, uu, ud0, ud1, dd, su, sd, ss};
  for (std::size_t i = 0; i < mirrors.size(); ++i) {
    for (std::size_t j = 0; j < mirrors.size(); ++j) {
      EXPECT_NEAR(total(end_flavours[i], end_flavours[j]), total(mirrors[i], mirrors[j]), 1e-12);
    }
  }
  EXPECT_NEAR(total(u, u), total(u, d), 1e-12);
}

/// In SU(6), each of a baryon's three quarks can stand beside the diquark, and in the octet that
/// diquark has spin 0 half of the time.
TEST(Multiplets, GiveEveryLightBaryonTheSameOverlap) {
  const HadronLists lists = list_hadrons(hadron_table(), {.singlet = 1, .decuplet = 1});
  std::map<int, std::array<double, 2>> sums;
  for (const EndFlavour quark : {d, u, s}) {
    for (const EndFlavour diquark : {dd, ud0, ud1, uu, sd, su, ss}) {
      for (const WeightedHadron& baryon : lists[quark][diquark]) {
        const Species& species = hadron_table()[baryon.species];
        sums[species.id][0] += baryon.weight / species.spin_states;
        sums[species.id][1] += baryon.spin_0 * baryon.weight / species.spin_states;
      }
    }
  }
  sums.erase(102134);
  EXPECT_EQ(sums.size(), 18U);
  for (const auto& [id, sum] : sums) {
    EXPECT_NEAR(sum[0], 3, 1e-12) << id;
    EXPECT_NEAR(sum[1], id % 10 == 2 ? 1.5 : 0, 1e-12) << id;
  }
}

TEST(Multiplets, AreTakenOnlyWhole) {
  const std::string halves =
      "qtilde-particles 1\n"
      "particle 2212 p pbar 2 0.94 0 0.94 0.94 0\n"
      "particle 421 D0 D0bar 1 1.86 0 1.86 1.86 0\n"
      "particle 211 pi+ pi- 1 0.14 0 0.14 0.14 0\n";
  const std::string partners =
      "particle 2112 n nbar 2 0.94 0 0.94 0.94 0\n"
      "particle 411 D+ D- 1 1.87 0 1.87 1.87 0\n";
  const HadronLists broken = list_hadrons(ParticleTable(halves), {});
  const HadronLists mended = list_hadrons(ParticleTable(halves + partners), {});
  EXPECT_EQ(broken[u][ud0].size() + broken[c][u].size() + mended[u][d].size(), 0U);
  EXPECT_EQ(mended[u][ud0].size() + mended[c][u].size(), 2U);
}

/// The probability of each pair of hadrons, by the plain sum over all popped flavours.
PairOdds reference_odds(const HadronParameters& parameters, const Cluster& cluster) {
  const HadronLists lists = list_hadrons(hadron_table(), parameters);
  const bool has_bottom = cluster.triplet.flavour == b || cluster.antitriplet.flavour == b;
  const double strange = parameters.strange * parameters.strange_diquark *
                         (has_bottom ? parameters.bottom_strange_diquark : 1);
  const std::map<EndFlavour, double> popping{
      {d, 1},   {u, 1},  {s, parameters.strange}, {dd, 1},       {ud0, 1},
      {ud1, 1}, {uu, 1}, {sd, strange},           {su, strange}, {ss, strange * strange}};
  const auto damping = [&](const ClusterEnd& end, const WeightedHadron& hadron) {
    const bool leads = end.source == EndSource::shower && !is_heavy(end.flavour);
    return leads ? std::exp(-parameters.leading_damping * hadron.mass) : 1;
  };
  std::array<PairOdds, 2> odds;  // by popping a quark, and a diquark
  std::array<double, 2> totals{};
  for (const auto& [popped, weight] : popping) {
    for (const WeightedHadron& h1 : lists[cluster.triplet.flavour][popped]) {
      for (const WeightedHadron& h2 : lists[popped][cluster.antitriplet.flavour]) {
        const double spins = h1.spin_0 * h2.spin_0 +
                             parameters.vector_diquark / 3 * (1 - h1.spin_0) * (1 - h2.spin_0);
        const double w = (is_diquark(popped) ? spins : 1) * weight * h1.weight * h2.weight *
                         damping(cluster.triplet, h1) * damping(cluster.antitriplet, h2) *
                         decay_momentum(cluster.mass, h1.mass, h2.mass);
        const std::size_t kind = is_diquark(popped) ? 1 : 0;
        if (w > 0) odds[kind][{hadron_table()[h1.species].id, hadron_table()[h2.species].id}] += w;
        totals[kind] += w;
      }
    }
  }
  const bool leading = cluster.antitriplet.source == EndSource::shower;
  const double diquark = parameters.diquark * (leading ? parameters.leading_diquark : 1);
  const double baryons = totals[1] > 0 ? diquark / (1 + diquark) : 0;
  PairOdds all;
  for (const auto& [pair, w] : odds[0]) all[pair] = (1 - baryons) * w / totals[0];
  for (const auto& [pair, w] : odds[1]) all[pair] = baryons * w / totals[1];
  return all;
}

Queue<DecayingCluster> draw_pairs(const HadronSelector& selector, Cluster cluster, int draws,
                                  Random& random) {
  EventJob job{.quick = QuickRandom(random.bits())};
  cluster.job = &job;
  Queue<DecayingCluster> clusters;
  for (int i = 0; i < draws; ++i) clusters.add().cluster = cluster;
  Queue<DecayingCluster*> pending;
  selector.choose_pairs(clusters, pending);
  return clusters;
}

void compare_pairs(const HadronSelector& selector, const Cluster& cluster) {
  constexpr int draws = 60'000;
  const PairOdds odds = reference_odds({}, cluster);
  PairOdds counts;
  Random random(5);
  for (const DecayingCluster& draw : draw_pairs(selector, cluster, draws, random)) {
    const auto [first, second] = draw.hadrons;
    ASSERT_LT(first.mass + second.mass, cluster.mass);
    ASSERT_TRUE(odds.contains({first.id, second.id})) << first.id << " " << second.id;
    counts[{first.id, second.id}] += 1;
  }
  // Pearson's χ², whose variance is Σ (2 + 1/expected) for small expected counts too.
  double chi2 = 0;
  double variance = 0;
  for (const auto& [pair, probability] : odds) {
    chi2 += square(counts[pair] - draws * probability) / (draws * probability);
    variance += 2 + 1 / (draws * probability);
  }
  EXPECT_TRUE(agrees(chi2, std::sqrt(variance), static_cast<double>(odds.size()) - 1))
      << "M = " << cluster.mass;
}

TEST(HadronSelector, DrawsPairsByWeightAndMomentum) {
  const HadronSelector selector(hadron_table(), {});
  const std::vector<std::tuple<EndFlavour, EndFlavour, double>> clusters{
      {u, u, 0.7}, {u, u, 1.56}, {u, d, 1.89}, {d, d, 3.5}, {s, u, 2.4}, {s, s, 1.0}, {u, u, 9},
      {c, d, 2.2}, {u, c, 4.0},  {b, u, 5.47}, {s, b, 7.6}, {u, ud0, 2}, {uu, s, 3},  {ud1, uu, 3}};
  for (const auto& [first, second, mass] : clusters) {
    compare_pairs(selector, {.mass = mass, .triplet = {first}, .antitriplet = {second}});
  }
  for (const EndFlavour other : {d, s})
    compare_pairs(selector, {.mass = 3, .triplet = {other}, .antitriplet = {u, EndSource::shower}});
}

TEST(HadronSelector, DrawsSingleHadronsUnderTheThresholdByWeight) {
  const HadronSelector selector(hadron_table(), {.mass_damping = 0});
  const Cluster cluster{.mass = 5.35, .triplet = {u}, .antitriplet = {b}};
  const double lightest = hadron_table().with_id(521).mass + hadron_table().with_id(111).mass;
  EXPECT_NEAR(selector.threshold(cluster), lightest, 1e-5);
  Random random(9);
  Mean vector;
  for (int i = 0; i < 10'000; ++i) {
    const int id = selector.single(cluster, random).id;
    ASSERT_TRUE(id == 521 || id == 523);
    vector.add(id == 523 ? 1 : 0);
  }
  EXPECT_TRUE(agrees(vector, 0.75));
}

TEST(HadronSelector, LetsAHeavyQuarkTakeHalfOfADiquark) {
  const HadronSelector selector(hadron_table(), {.spin_singlet = 1});
  Random random(9);
  // Below Λ_c η and D N, the quarks c u u make Λ_c π⁺, Σ_c⁺ π⁺ or Σ_c⁺⁺ π⁰, and all Σ_c* are
  // closed.
  constexpr double mass = 2.64;
  const auto momentum = [](int baryon, int pion) {
    return decay_momentum(mass, hadron_table().with_id(baryon).mass,
                          hadron_table().with_id(pion).mass);
  };
  const double lambda = square(HadronParameters{}.singlet) * momentum(4122, 211);
  const double sigmas = momentum(4212, 211) + momentum(4222, 111);
  for (const int sign : {1, -1}) {
    const Cluster cluster{
        .mass = mass, .triplet = {sign > 0 ? c : uu}, .antitriplet = {sign > 0 ? uu : c}};
    Mean lambdas;
    for (const DecayingCluster& draw : draw_pairs(selector, cluster, 10'000, random)) {
      const auto [first, second] = draw.hadrons;
      ASSERT_EQ(pdg::three_charge(first.id) + pdg::three_charge(second.id), 6 * sign);
      lambdas.add((sign > 0 ? first : second).id == 4122 * sign ? 1 : 0);
    }
    EXPECT_TRUE(agrees(lambdas, lambda / (lambda + sigmas)));
  }
}

TEST(HadronSelector, MakesMesonsOfTwoDiquarksTooLightForBaryons) {
  const HadronSelector selector(hadron_table(), {});
  Random random(9);
  for (const double mass : {1.5, 2.0}) {
    const Cluster cluster{.mass = mass, .triplet = {ud0}, .antitriplet = {uu}};
    const auto pair = draw_pairs(selector, cluster, 1, random)[0].hadrons;
    EXPECT_EQ(pdg::is_baryon(pair[0].id), mass > 1.9);
    EXPECT_EQ(pdg::three_charge(pair[0].id) + pdg::three_charge(pair[1].id), 3);
  }
}

}  // namespace
}  // namespace qtilde::test
