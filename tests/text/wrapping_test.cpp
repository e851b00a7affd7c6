#include "qtilde/text/wrapping.hpp"

#include <gtest/gtest.h>

namespace qtilde {
namespace {

TEST(Wrapping, CountsCharactersAndKeepsALongWordWhole) {
  EXPECT_EQ(wrapped("γ → γγ and  inseparable words", 6, " "), "γ → γγ\n and\n inseparable\n words");
  EXPECT_EQ(wrapped("", 6), "");
}

}  // namespace
}  // namespace qtilde
