#include "qtilde/core/directions.hpp"

#include <gtest/gtest.h>

#include <array>

#include "support/statistics.hpp"

namespace qtilde {
namespace {

TEST(Directions, AreIsotropicUnitVectorsAndIndependent) {
  Random random(1);
  Directions directions;
  const std::array axes{Vec3{1, 0, 0}, Vec3{0, 1, 0}, Vec3{0, 0, 1}, unit({1, 1, 1})};
  std::array<std::array<test::Mean, 4>, axes.size()> powers;
  test::Mean neighbours;
  for (std::size_t count = 0; count < 600; ++count) {
    directions.draw(count, random);
    for (std::size_t i = 0; i < count; ++i) {
      ASSERT_NEAR(norm2(directions[i]), 1, 2e-15);
      if (i > 0) neighbours.add(dot(directions[i], directions[i - 1]));
      for (std::size_t a = 0; a < axes.size(); ++a) {
        double power = 1;
        for (test::Mean& mean : powers[a]) mean.add(power *= dot(directions[i], axes[a]));
      }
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

}  // namespace
}  // namespace qtilde
