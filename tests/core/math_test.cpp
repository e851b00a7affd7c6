#include "qtilde/core/math.hpp"

#include <gtest/gtest.h>

#include "qtilde/core/random.hpp"

namespace qtilde {
namespace {

TEST(Math, AgreesWithTheStandardLibrary) {
  Random random(1);
  for (int i = 0; i < 100'000; ++i) {
    const double t = random.flat(-1, 1) * std::pow(10, random.flat(-8, 2.8));
    const double x = std::exp(t);
    ASSERT_NEAR(math::exp(t), x, 1e-15 * x);
    ASSERT_NEAR(math::log(x), std::log(x), 1.5e-15 * std::abs(std::log(x)));
    ASSERT_NEAR(math::atan(t), std::atan(t), 1e-15 * std::abs(std::atan(t)));
    const double u = random.flat(-1, 1);
    ASSERT_NEAR(math::turn(u).cos, std::cos(two_pi * u), 2e-15);
    ASSERT_NEAR(math::turn(u).sin, std::sin(two_pi * u), 2e-15);
  }
}

TEST(Math, SpecialValues) {
  EXPECT_EQ(math::log(1), 0);
  EXPECT_EQ(math::exp(0), 1);
  EXPECT_EQ(math::pow(0, 2), 0);
  EXPECT_TRUE(std::isnan(math::log(-1)));
  EXPECT_NEAR(math::dilog(0.5), pi * pi / 12 - square(std::numbers::ln2) / 2, 1e-15);
  const double golden = std::numbers::phi - 1;
  EXPECT_NEAR(math::dilog(golden), pi * pi / 10 - square(std::log(golden)), 1e-15);
}

}  // namespace
}  // namespace qtilde
