// Lanes against plain scalar forms, at both widths.
#include <gtest/gtest.h>

#include <array>
#include <cmath>

#include "qtilde/core/lanes/groups.hpp"
#include "qtilde/core/lanes/reductions.hpp"
#include "support/statistics.hpp"

namespace qtilde {
namespace {

TEST(LaneMath, AgreesWithTheStandardLibraryInSinglePrecision) {
  Random random(1);
  for (int i = 0; i < 100'000; ++i) {
    const double y = static_cast<float>(random.flat(-1, 1) * (i % 2 == 0 ? 1 : 79));
    const double x = static_cast<float>(std::exp(y));
    ASSERT_NEAR(math::log(Floats<4>(x))[0], std::log(x), 3e-7 * std::abs(std::log(x)));
    ASSERT_NEAR(math::exp(Floats<4>(y))[0] / std::exp(y), 1, 4e-7);
    const double turns = static_cast<float>(random.flat(-0.5, 0.5));
    const auto [cosine, sine] = math::turn(Floats<4>(turns));
    ASSERT_NEAR(cosine[0], std::cos(two_pi * turns), 1e-6);
    ASSERT_NEAR(sine[0], std::sin(two_pi * turns), 1e-6);
  }
}

struct Boosted {
  Vec4 frame;
  double mass;
  Vec4 p;
};

TEST(Lanes, GiveTheBitsOfScalarCodeForAnyNumberOfItems) {
  const auto formula = [](const auto& frame, const auto& mass, const auto& p) {
    return BasicRestFrame(frame, mass)
        .to_lab(on_shell(unit(p.vec()), select(mass > 1.5, mass, abs(p.x))));
  };
  Random random(2);
  Queue<Boosted> queue;
  for (std::size_t size = 0; size < 40; ++size) {
    queue.clear();
    std::vector<Vec4> expected;
    while (queue.size() < size) {
      const double mass = random.flat(1, 2);
      const Boosted item{on_shell(30 * random.direction(), mass), mass,
                         on_shell(random.direction(), 0)};
      queue.add(item);
      expected.push_back(formula(item.frame, item.mass, item.p));
    }
    for_each_group(queue, [&](auto group) {
      group.store(&Boosted::p, formula(group.load(&Boosted::frame), group.load(&Boosted::mass),
                                       group.load(&Boosted::p)));
    });
    for (std::size_t i = 0; i < size; ++i) {
      using Bits = std::array<std::uint64_t, 4>;
      ASSERT_EQ(std::bit_cast<Bits>(queue[i].p), std::bit_cast<Bits>(expected[i]));
    }
  }
}

template <std::size_t n>
std::pair<double, std::size_t> sum_and_least(const std::vector<double>& values) {
  LaneSum<n> sum;
  Minimum<n> least;
  for (std::size_t first = 0; first < values.size(); first += n) {
    const auto group = Doubles<n>::load(&values[first]);
    sum.add(group);
    least.add(whole_part(to_float(group)), lane_numbers<std::int32_t, n>() + first);
  }
  return {sum.total(), least.place()};
}

TEST(Reductions, GiveTheSameSumAndTheFirstMinimumAtBothWidths) {
  Random random(5);
  for (std::size_t i = 0; i < 200; ++i) {
    std::vector<double> values(padded_size(1 + i % 50));
    double sum = 0;
    for (double& value : values)
      sum += value = random.flat(0.1, 0.9) + whole_part(random.flat(0, 9));
    const auto narrow = sum_and_least<4>(values);
    ASSERT_NEAR(narrow.first, sum, 1e-12);
    ASSERT_EQ(narrow.second, std::ranges::min_element(values, {}, [](double x) {
                               return whole_part(x);
                             }) - values.begin());
    ASSERT_EQ(narrow, in_lanes([&]<std::size_t n>(Width<n>) { return sum_and_least<n>(values); }));
  }
}

struct Drawn {
  Seed seed;
  float level = 0;
  Vec3 first{};
  Vec3 second{};
};

TEST(LaneRandom, GivesIndependentIsotropicUnitVectors) {
  Random random(3);
  Queue<Drawn> queue;
  for (int i = 0; i < 200'000; ++i) queue.add({Seed::from(random)});
  for_each_group(queue, [](auto group) {
    auto own = group.random();
    group.store(&Drawn::first, own.direction());
    group.store(&Drawn::second, own.direction());
  });
  std::array<test::Mean, 5> means;
  for (const auto& [seed, level, a, b] : queue) {
    ASSERT_NEAR(norm2(a), 1, 2e-12);
    for (std::size_t k = 0; const double x : {a.x, a.y * a.z, a.x * a.x - 1.0 / 3, dot(a, b),
                                              square(dot(a, b)) - 1.0 / 3})
      means[k++].add(x);
  }
  for (const test::Mean& mean : means) EXPECT_TRUE(test::agrees(mean, 0));
}

TEST(Lanes, AnItemsRejectionLoopDoesNotDependOnItsNeighbours) {
  const auto draw = [](Queue<Drawn>& queue) {
    Queue<Drawn*> pending;
    draw_until_accepted(list_all(queue, pending), 1000, [](auto group, auto& own) {
      const auto level = own.flat();
      group.store(&Drawn::level, level);
      return own.flat() < square(level);
    });
    EXPECT_TRUE(pending.empty());
  };
  Random random(4);
  Queue<Drawn> together;
  std::vector<float> expected;
  for (int i = 0; i < 20'001; ++i) {
    Queue<Drawn> alone;
    alone.add({Seed::from(random)});
    together.add(alone[0]);
    draw(alone);
    expected.push_back(alone[0].level);
  }
  draw(together);
  test::Mean mean;
  for (std::size_t i = 0; i < expected.size(); ++i) {
    ASSERT_EQ(together[i].level, expected[i]);
    mean.add(expected[i]);
  }
  EXPECT_TRUE(test::agrees(mean, 0.75));
}

}  // namespace
}  // namespace qtilde
