#include "qtilde/core/kinematics.hpp"

#include "qtilde/core/pdg.hpp"
#include "qtilde/core/rotation.hpp"
#include "support/record.hpp"

namespace qtilde {
namespace {

TEST(RestFrame, BringsItsMomentumToRestAndBack) {
  const Vec4 p = on_shell({3, -4, 12}, 2);
  const Vec4 q = on_shell({1, 2, 3}, 0.5);
  const RestFrame frame(p);
  EXPECT_LT(test::distance(frame.to_rest(p), {0, 0, 0, 2}), 1e-12);
  EXPECT_LT(test::distance(frame.to_lab(frame.to_rest(q)), q), 1e-12);
  EXPECT_NEAR(frame.to_rest(q).m(), 0.5, 1e-12);
}

TEST(Rotate, IsProperEvenForOppositeDirections) {
  const Axes axes = Axes::around(unit({1, 2, -3}));
  for (const Vec3 to : {unit({0, 1, 1}), axes.z, -axes.z}) {
    const Rotation rotate(axes.z, to);
    EXPECT_LT(norm(rotate(axes.z) - to), 1e-14);
    EXPECT_LT(norm(cross(rotate(axes.x), rotate(axes.y)) - to), 1e-14);
  }
}

TEST(MomentumScale, SolvesTwoBodyKinematicsOrRefuses) {
  const std::array<Shell, 2> shells{{{25, 4}, {25, 9}}};
  EXPECT_NEAR(5 * momentum_scale(shells, 10).value_or(0), decay_momentum(10, 2, 3), 1e-12);
  EXPECT_FALSE(momentum_scale(shells, 4.99));
}

TEST(Pdg, Charges) {
  for (const int id : {211, 321, 411, 431, 521, 2212, 4122, -11, 24, -3312, 9000211}) {
    EXPECT_EQ(pdg::three_charge(id), 3) << id;
  }
  for (const int id : {111, 130, 310, 311, 421, 511, 531, 2112, 12, 22}) {
    EXPECT_EQ(pdg::three_charge(id), 0) << id;
  }
  EXPECT_EQ(pdg::three_charge(2203), 4);
}

}  // namespace
}  // namespace qtilde
