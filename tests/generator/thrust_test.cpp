// At a small αs, matched e⁺e⁻ events must tend to the exact O(αs) result.
#include "generator/sample.hpp"
#include "qtilde/hard/process.hpp"
#include "support/bins.hpp"
#include "support/vegas.hpp"

namespace qtilde::test {
namespace {

/// The sum of the partons' momenta in the better hemisphere, by trying every partition.
Vec3 thrust_vector(const Event& event) {
  std::vector<Vec3> momenta;
  for (const Particle& particle : event.particles) {
    if (particle.status == Status::final) momenta.push_back(particle.p.vec());
  }
  Vec3 best;
  for (unsigned set = 1; set < 1U << (momenta.size() - 1); ++set) {
    Vec3 sum;
    for (std::size_t i = 0; i < momenta.size(); ++i) sum += (set >> i & 1U) * momenta[i];
    if (norm2(sum) > norm2(best)) best = sum;
  }
  return best;
}

/// The O(αs) distribution of thrust (De Rújula, Ellis, Floratos and Gaillard), per αs/2π.
double exact_thrust(double low, double high) {
  constexpr int steps = 1000;
  double sum = 0;
  for (int i = 0; i < steps; ++i) {
    const double t = 1 - low - (high - low) * (i + 0.5) / steps;
    sum += 2 * (3 * t * t - 3 * t + 2) / (t * (1 - t)) * std::log((2 * t - 1) / (1 - t)) -
           3 * (3 * t - 2) * (2 - t) / (1 - t);
  }
  return CF * sum * (high - low) / steps;
}

/// σ_L/σ0 about the thrust axis for 1 − T above `least`, per αs/2π.
double exact_longitudinal(double least) {
  const auto integrand = [least](const double* x) {
    const double gluon = 2 - x[0] - x[1];
    const double thrust = std::max({x[0], x[1], gluon});
    if (gluon > 1 || 1 - thrust < least) return 0.0;
    return CF * (thrust == gluon ? 4 : 2) * (1 - gluon) / square(thrust);
  };
  return vegas(2, integrand, 100'000).value;
}

void check_thrust(Matching matching, double alphas, int events) {
  Settings settings;
  settings.photons = false;
  settings.hard.flavours = "ud";
  settings.hard.matching = matching;
  fix_coupling(settings, alphas);
  // The dead zone takes over from the shower on the way, and is alone above 1 − T = 1/4.
  Bins thrust({0.04, 0.07, 0.1, 0.15, 0.2, 0.25, 1.0 / 3});
  Mean longitudinal;
  Mean total;
  for_each_event(settings, events, [&](const Event& event) {
    total.add(event.info.weight);
    if (event.size() == 5) return;
    const Vec3 half = thrust_vector(event);
    const double tau = 1 - 2 * norm(half) / settings.hard.energy;
    thrust.add(tau, event.info.weight);
    // The mean of 2 − 5 cos²θ is 0 for 1 + cos²θ, and 1 for sin²θ.
    if (tau > 0.1) longitudinal.add(event.info.weight * (2 - 5 * square(unit(half).z)));
  });

  const double a = alphas / two_pi;
  const double unit = a * total.value() / (has_nlo_rate(matching) ? 1 + 2 * a : 1);
  // The next order is that of the Sudakov factor, with the logarithms of the least τ.
  const double next_order = 2 * a * CF * square(std::log(0.04));
  for (std::size_t i = 0; i < thrust.size(); ++i) {
    const double expected = unit * exact_thrust(thrust.low(i), thrust.high(i));
    EXPECT_TRUE(agrees(thrust.mean(i, events), expected, next_order * expected)) << thrust.low(i);
  }
  longitudinal.pad(events);
  const double expected = unit * exact_longitudinal(0.1);
  EXPECT_LT(longitudinal.error(), expected / 7);
  EXPECT_TRUE(agrees(longitudinal, expected, next_order * expected));
}

}  // namespace

TEST(Thrust, TheLongitudinalCrossSectionHasItsKnownValue) {
  EXPECT_NEAR(exact_longitudinal(0) * 0.118 / two_pi, 0.0122, 1e-4);
}

TEST(LongThrust, McAtNloTendsToFixedOrder) { check_thrust(Matching::mcatnlo, 0.01, 4'000'000); }
TEST(LongThrust, PositiveTendsToFixedOrder) { check_thrust(Matching::positive, 0.01, 3'000'000); }
TEST(LongThrust, PowhegTendsToFixedOrder) { check_thrust(Matching::powheg, 0.01, 3'000'000); }
TEST(SlowThrust, PowhegTendsToFixedOrder) { check_thrust(Matching::powheg, 0.003, 30'000'000); }
TEST(SlowThrust, McAtNloTendsToFixedOrder) { check_thrust(Matching::mcatnlo, 0.003, 40'000'000); }
TEST(SlowThrust, PositiveTendsToFixedOrder) { check_thrust(Matching::positive, 0.003, 30'000'000); }
TEST(SlowThrust, MecTendsToFixedOrder) { check_thrust(Matching::mec, 0.003, 30'000'000); }

}  // namespace qtilde::test
