#include "qtilde/hard/ee/three_jets.hpp"

#include "qtilde/hard/ee/born.hpp"
#include "support/statistics.hpp"
#include "support/vegas.hpp"

namespace qtilde::ee {
namespace {

constexpr double paper_a = 0.118 / two_pi;

/// The integrals at √s = 91.2 GeV and αs = 0.118.
struct Known {
  double mass;
  double axial;
  double cut;
  double jet;
  double dead;

  double rho() const { return square(mass / 91.2); }
};
constexpr std::array<Known, 9> known_integrals{{
    {0, 0, 1e-6, -47.0 / 30 * paper_a* CF, 1.3565348 * paper_a* CF},
    {1.6, 0, 1e-4, -0.039604, 0.032173},
    {1.6, 0, 1e-6, -0.039894, 0.032173},
    {5, 0, 1e-4, -0.043226, 0.028132},
    {5, 0, 1e-6, -0.045967, 0.028132},
    {1.6, 1, 1e-4, -0.039291, 0.032220},
    {1.6, 1, 1e-6, -0.039581, 0.032220},
    {5, 1, 1e-4, -0.041445, 0.028520},
    {5, 1, 1e-6, -0.044186, 0.028520},
}};

/// R − C of one zone in the shower's own variables, written out from the paper. Both legs count.
double in_shower_variables(const Known& known, Zone zone, double u, double w) {
  const double rho = known.rho();
  const double v = std::sqrt(1 - 4 * rho);
  const double log_range = std::log(known.cut / 10);
  const double soft = zone == Zone::jet ? std::exp(u * log_range) : 1 - u * u;
  const double z = 1 - soft;
  double jacobian = zone == Zone::jet ? -soft * log_range : 2 * u;
  double kappa = (1 + v) / 2;
  if (zone == Zone::jet) {
    kappa *= w * w * w;
    jacobian *= 3 * kappa / w;
  } else {
    const double range = std::log((1 + 1e-3 * (rho > 0 ? 1 : 0)) / (z * (2 - z)) / kappa);
    kappa *= std::exp(w * range);
    jacobian *= kappa * range;
  }
  const double ys = z * soft * kappa;
  const double xs = 1 - ys;
  if (z * z * kappa < rho || xs * xs < 4 * rho) return 0;
  const double momentum = std::sqrt(xs * xs - 4 * rho);
  const double r = (1 + rho / (rho + ys)) / 2;
  const double xe = (2 - xs) * r + (z - r) * momentum;
  const double ye = rho > 0 ? 1 - xe : soft * xs;
  if (ye + ys < known.cut || (zone == Zone::dead && xe > xs)) return 0;
  const double zeta =
      known.axial > 0 ? 2 * rho * (square(3 + ye + ys) - 19 + 4 * rho) : -8 * rho * (1 + 2 * rho);
  const double real = ((square(xe + 2 * rho) + square(xs + 2 * rho) + zeta) /
                           ((known.axial > 0 ? v * v : 1 + 2 * rho) * ye * ys) -
                       2 * rho / (ye * ye) - 2 * rho / (ys * ys)) /
                      v * z * soft * momentum;
  const double shower =
      zone == Zone::jet ? (1 + z * z - 2 * rho / (z * kappa)) / (kappa * soft) : 0;
  return 2 * paper_a * CF * (real - shower) * jacobian;
}

}  // namespace

TEST(ThreeJets, QuadratureGivesTheKnownIntegrals) {
  for (const Known& known : known_integrals) {
    const ThreeJets jets({known.rho(), known.axial}, Matching::mcatnlo, known.cut);
    EXPECT_NEAR(paper_a * jets.integrals().jet, known.jet, 2e-6) << known.mass;
    EXPECT_NEAR(paper_a * jets.integrals().dead, known.dead, 5e-6) << known.mass;
  }
}

TEST(ThreeJets, VegasGivesTheKnownIntegrals) {
  for (const Known& known : known_integrals) {
    for (const Zone zone : {Zone::jet, Zone::dead}) {
      const Estimate result = test::vegas(
          2, [&](const double* x) { return in_shower_variables(known, zone, x[0], x[1]); },
          200'000);
      EXPECT_LT(result.error, 5e-5);
      EXPECT_TRUE(test::agrees(result.value, result.error,
                               zone == Zone::jet ? known.jet : known.dead, 1e-6))
          << known.mass << " " << known.axial << " " << known.cut;
    }
  }
}

TEST(ThreeJets, TheSamplerGivesTheKnownIntegrals) {
  Random random(3);
  Tally tally;
  for (const Known& known : known_integrals) {
    const RealEmission emission(known.rho(), known.axial);
    const ThreeJets jets(emission, Matching::mcatnlo, known.cut);
    test::Mean jet;
    test::Mean dead;
    for (int i = 0; i < 40'000; ++i) {
      const ThreeJets::Draw draw = jets.draw(random, tally);
      const double weight = draw.weight * paper_a * jets.integrals().absolute;
      const bool in_jet = emission.shower(draw.y) > 0;
      jet.add(in_jet ? weight : 0);
      dead.add(in_jet ? 0 : weight);
    }
    EXPECT_TRUE(agrees(jet, known.jet)) << known.mass;
    EXPECT_TRUE(agrees(dead, known.dead)) << known.mass;
  }
  EXPECT_EQ(tally[Count::weights_above_bound], 0U);
}

TEST(ThreeJets, MassiveCorrectionsHaveTheKnownValuesAndLimit) {
  EXPECT_NEAR(vector_correction(square(1.6 / 91.2)), 1.003713, 1e-6);
  EXPECT_NEAR(axial_correction(square(1.6 / 91.2)), 1.029900, 1e-6);
  EXPECT_NEAR(vector_correction(square(5 / 91.2)), 1.037482, 1e-6);
  EXPECT_NEAR(axial_correction(square(5 / 91.2)), 1.211753, 1e-6);
  EXPECT_NEAR(vector_correction(1e-11), 1, 1e-8);
  EXPECT_NEAR(axial_correction(1e-11), 1, 1e-8);
}

}  // namespace qtilde::ee
