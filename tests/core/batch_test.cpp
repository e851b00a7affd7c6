// The vector kernels' building blocks against plain scalar forms.
#include "qtilde/core/lanes/batch.hpp"

#include <gtest/gtest.h>

#include <array>
#include <cmath>

#include "qtilde/core/lanes/exponentials.hpp"
#include "qtilde/decay/amplitudes/phase_space.hpp"
#include "support/statistics.hpp"

namespace qtilde {
namespace {

TEST(OldMath, AgreesWithTheStandardLibrary) {
  Random random(1);
  for (int i = 0; i < 100'000; ++i) {
    const double y = random.flat(-1, 1) * (i % 2 == 0 ? 1 : 690);
    const double x = std::exp(y);
    ASSERT_NEAR(old::log(x), std::log(x), 1e-15 * std::abs(y));
    ASSERT_NEAR(old::exp(y) / x, 1, 1e-15 * (1 + std::abs(y)));
    const double turns = random.flat(-0.5, 0.5);
    const auto [cosine, sine] = old::turn(turns);
    ASSERT_NEAR(cosine, std::cos(2 * pi * turns), 3e-15);
    ASSERT_NEAR(sine, std::sin(2 * pi * turns), 3e-15);
  }
}

struct Masses {
  double parent;
  double first;
  double second;
};

Vec4 first_product(const Masses& mass, OldRandom& own) {
  return two_body_momentum(mass.parent + own.exponential(), mass.first, mass.second,
                           own.direction());
}

TEST(Batch, GivesTheBitsOfItsFormulaAtAnySizeWithAnyInstructions) {
  Batch<Masses, Vec4> batch;
  const auto masses = [](std::size_t i) { return Masses{2.0 + static_cast<double>(i), 0.5, 1}; };
  for (const auto wanted :
       {InstructionSet::baseline, InstructionSet::avx2, InstructionSet::avx512}) {
    for (const std::size_t size : {0, 1, 7, 8, 9, 200, 3}) {
      batch.clear();
      for (std::size_t i = 0; i < size; ++i) batch.add(masses(i));
      Random random(size);
      batch.apply(
          random, [](const Masses& mass, OldRandom& own) { return first_product(mass, own); },
          std::min(wanted, best_instruction_set()));
      for (std::size_t i = 0; i < size; ++i) {
        OldRandom own(Random(size).bits(), i);
        const Vec4 plain = first_product(masses(i), own);
        ASSERT_EQ((std::array{batch[i].x, batch[i].y, batch[i].z, batch[i].e}),
                  (std::array{plain.x, plain.y, plain.z, plain.e}));
      }
    }
  }
}

TEST(OldRandom, GivesIsotropicUnitVectorsThatAreIndependentOfTheNextLane) {
  Random random(2);
  const std::array axes{Vec3{1, 0, 0}, Vec3{0, 1, 0}, Vec3{0, 0, 1}, unit({1, 1, 1})};
  std::array<std::array<test::Mean, 4>, axes.size()> powers;
  test::Mean neighbours;
  for (std::size_t i = 0; i < 200'000; ++i) {
    const std::uint64_t start = random.bits();
    const Vec3 n = OldRandom(start, i % 20).direction();
    ASSERT_NEAR(norm2(n), 1, 1e-14);
    neighbours.add(dot(n, OldRandom(start, i % 20 + 1).direction()));
    for (std::size_t a = 0; a < axes.size(); ++a) {
      double power = 1;
      for (test::Mean& mean : powers[a]) mean.add(power *= dot(n, axes[a]));
    }
  }
  EXPECT_TRUE(test::agrees(neighbours, 0));
  for (const auto& [first, second, third, fourth] : powers) {
    EXPECT_TRUE(test::agrees(first, 0));
    EXPECT_TRUE(test::agrees(second, 1.0 / 3));
    EXPECT_TRUE(test::agrees(third, 0));
    EXPECT_TRUE(test::agrees(fourth, 1.0 / 5));
  }
}

TEST(Exponentials, HaveTheirMomentsAndNoMemory) {
  Random random(3);
  Exponentials stock;
  test::Mean first;
  test::Mean second;
  std::array<test::Mean, 16> products;  // with each of the numbers before
  std::array<double, 16> earlier{};
  for (std::size_t i = 0; i < 200'000; ++i) {
    const double t = stock.next(random);
    first.add(t);
    second.add(t * t);
    for (std::size_t lag = 0; lag < earlier.size(); ++lag) {
      products[lag].add((t - 1) * earlier[(i + lag) % earlier.size()]);
    }
    earlier[i % earlier.size()] = t - 1;
  }
  EXPECT_TRUE(test::agrees(first, 1));
  EXPECT_TRUE(test::agrees(second, 2));
  for (const test::Mean& product : products) EXPECT_TRUE(test::agrees(product, 0));
}

}  // namespace
}  // namespace qtilde
