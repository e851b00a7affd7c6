#include "qtilde/shower/shower_attempts.hpp"

#include <gtest/gtest.h>

namespace qtilde::test {
namespace {

int attempts_until_narrower(std::uint64_t work) {
  ShowerAttempts attempts;
  int count = 0;
  for (; attempts.pt_factor() == 1; ++count) attempts.count_failure(work);
  return count;
}

}  // namespace

TEST(ShowerAttempts, CostlyOnesNarrowTheShowerSooner) {
  EXPECT_EQ(attempts_until_narrower(50), 1000);
  EXPECT_EQ(attempts_until_narrower(50'000), 4);
}

TEST(ShowerAttempts, TheShowerIsOffBeforeTheEventIsGivenUp) {
  for (const std::uint64_t work : {0, 300, 500'000}) {
    ShowerAttempts attempts;
    const auto fail_always = [&] {
      for (int i = 0; i < 100'000; ++i) attempts.count_failure(work);
    };
    EXPECT_THROW(fail_always(), EventError);
    EXPECT_LT(attempts.pt_factor() * 200'000, 1e-3) << work;
  }
}

TEST(ShowerAttempts, AStopEndsThem) {
  const StopScope scope([] { return true; });
  EXPECT_THROW(ShowerAttempts{}.count_failure(0), Stopped);
}

}  // namespace qtilde::test
