#include "qtilde/jets/clustering.hpp"

#include <gtest/gtest.h>

#include <set>

#include "qtilde/core/random.hpp"

namespace qtilde::test {
namespace {

using Partition = std::set<std::set<Index>>;

/// The definition, as it stands in arXiv:0802.1189, eq. 1.
Partition plain_jets(std::vector<Vec4> p, int power, double radius) {
  std::vector<std::set<Index>> members(p.size());
  std::vector<std::array<double, 3>> at(p.size());  // y, φ and k
  const auto locate = [&](std::size_t i) {
    at[i] = {std::log(p[i].plus() / p[i].minus()) / 2, std::atan2(p[i].y, p[i].x),
             std::pow(p[i].pt2(), power)};
  };
  std::vector<std::size_t> left;
  for (std::size_t i = 0; i < p.size(); ++i) {
    members[i] = {static_cast<Index>(i)};
    locate(left.emplace_back(i));
  }
  Partition jets;
  while (!left.empty()) {
    std::tuple least{at[left[0]][2], left[0], left[0]};
    for (const std::size_t i : left) {
      least = std::min(least, {at[i][2], i, i});
      for (const std::size_t j : left) {
        if (j >= i) break;
        const double phi = std::abs(at[i][1] - at[j][1]);
        const double distance =
            std::min(at[i][2], at[j][2]) *
            (square(at[i][0] - at[j][0]) + square(std::min(phi, two_pi - phi))) / square(radius);
        if (distance < std::get<0>(least)) least = {distance, i, j};
      }
    }
    const auto [distance, i, j] = least;
    std::erase(left, j);
    if (i == j) {
      jets.insert(members[i]);
      continue;
    }
    p[i] += p[j];
    members[i].merge(members[j]);
    locate(i);
  }
  return jets;
}

Partition our_jets(const std::vector<Vec4>& momenta, JetAlgorithm algorithm, double radius) {
  Partition jets;
  Clustering clustering;
  for (clustering.start(momenta, algorithm, radius); clustering.remaining() > 0;) {
    const std::optional<Index> jet = clustering.step();
    if (!jet) continue;
    std::set<Index> members;
    clustering.for_each_constituent(*jet, [&](Index i) { members.insert(i); });
    jets.insert(members);
  }
  return jets;
}

std::vector<Vec4> spray(std::size_t count, Random& random) {
  std::vector<Vec4> momenta(count);
  for (Vec4& p : momenta) {
    const Azimuth phi = random.azimuth();
    p = on_shell(
        std::exp(2 * random.gaussian()) * Vec3{phi.cos, phi.sin, std::sinh(3 * random.gaussian())},
        0.14);
  }
  return momenta;
}

TEST(Clustering, GivesTheJetsOfTheDefinition) {
  Random random(3);
  for (const auto& [algorithm, power] : {std::pair{JetAlgorithm::anti_kt, -1},
                                         {JetAlgorithm::kt, 1},
                                         {JetAlgorithm::cambridge, 0}}) {
    for (const double radius : {0.1, 0.4, 1.0, 3.0}) {
      for (const std::size_t count : {0, 1, 2, 30, 300}) {
        const std::vector<Vec4> momenta = spray(count, random);
        EXPECT_EQ(our_jets(momenta, algorithm, radius), plain_jets(momenta, power, radius))
            << power << ' ' << radius;
      }
    }
  }
}

TEST(Clustering, HasColumnsOfTilesForManyParticles) {
  Random random(4);
  const std::vector<Vec4> momenta = spray(1500, random);
  EXPECT_EQ(our_jets(momenta, JetAlgorithm::anti_kt, 0.7), plain_jets(momenta, -1, 0.7));
}

TEST(Clustering, TakesParticlesAlongTheBeamsAndOnTopOfEachOther) {
  const std::vector<Vec4> momenta{{0, 0, 5, 5}, {1, 0, 0, 1}, {1, 0, 0, 1}, {0, 0, -5, 5}};
  EXPECT_EQ(our_jets(momenta, JetAlgorithm::anti_kt, 0.4), (Partition{{0}, {1, 2}, {3}}));
}

TEST(Clustering, FindsNoNeighbourInAnEmptyPlaceForParticlesWithoutPt) {
  const std::vector<Vec4> momenta{{1, 0, 0, 1}, {1, 0, 0, 1}, {0, 0, 5, 5}, {0, 0, 5, 5}};
  for (const auto algorithm : {JetAlgorithm::anti_kt, JetAlgorithm::kt, JetAlgorithm::cambridge})
    EXPECT_EQ(our_jets(momenta, algorithm, 0.4), (Partition{{0, 1}, {2, 3}}));
}

}  // namespace
}  // namespace qtilde::test
