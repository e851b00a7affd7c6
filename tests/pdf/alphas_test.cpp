#include <gsl/gsl_sf_lambert.h>

#include <cmath>

#include "pdf/toy_set.hpp"
#include "qtilde/pdf/beta_function.hpp"
#include "qtilde/pdf/metadata/pdf_keys.hpp"

namespace qtilde::test {
namespace {

PdfAlphas coupling(const std::string& yaml) {
  PdfKeys keys;
  keys.read(yaml, "toy.info");
  return PdfAlphas(keys);
}

const std::string ode =
    "AlphaS_Type: ode\nAlphaS_MZ: 0.118\nMZ: 91.1876\nMCharm: 1.3\nMBottom: 4.5\nMTop: 173\n";

TEST(PdfAlphas, TableSplitsAtARepeatedScale) {
  const PdfAlphas alphas =
      coupling("AlphaS_Type: ipol\nAlphaS_Qs: [1, 4, 4, 16]\nAlphaS_Vals: [0.4, 0.2, 0.3, 0.1]");
  EXPECT_NEAR(alphas(4), 0.3, 1e-14);
  EXPECT_NEAR(alphas(15.999999), 0.2, 1e-7);
  EXPECT_NEAR(alphas(16), 0.3, 1e-14);
  EXPECT_NEAR(alphas(1.0 / 16), 0.8, 1e-14) << "a power law below";
  EXPECT_EQ(alphas(1e9), 0.1) << "frozen above";
}

// CTEQ's αs is the two-loop expansion, which cteq6m tabulates.
TEST(PdfAlphas, AnalyticEqualsCteqsTable) {
  const Pdf table = load_pdf((reference_pdfs / "cteq6m").string());
  const PdfAlphas alphas = coupling(
      "AlphaS_Type: analytic\nAlphaS_OrderQCD: 2\nMCharm: 1.3\nMBottom: 4.5\n"
      "AlphaS_Lambda3: 0.372455\nAlphaS_Lambda4: 0.325864\nAlphaS_Lambda5: 0.2262");
  for (const double q : {1.5, 3.0, 6.0, 91.1876, 5000.0}) {
    EXPECT_NEAR(alphas(q * q) / table.alphas(q * q), 1, 1e-5) << q;
  }
}

TEST(PdfAlphas, OdeEqualsTheTwoLoopClosedForm) {
  const PdfAlphas alphas = coupling(ode + "AlphaS_OrderQCD: 2\nFlavorScheme: fixed\nNumFlavors: 5");
  const double b0 = 23 / (12 * pi);
  const double c = 58 / (24 * pi * pi) / b0;
  const double u = 1 + 1 / (c * 0.118);
  for (const double q : {1.1, 4.0, 30.0, 91.0, 2e4}) {
    // Gardi, Grunberg and Karliner, hep-ph/9806462.
    const double argument = -u * std::exp(-u - b0 / c * std::log(square(q / 91.1876)));
    EXPECT_NEAR(alphas(q * q) * -c * (1 + gsl_sf_lambert_Wm1(argument)), 1, 1e-5) << q;
  }
}

TEST(PdfAlphas, OdeChangesFlavourAtTheMasses) {
  const PdfAlphas alphas = coupling(ode + "AlphaS_OrderQCD: 1\nNumFlavors: 6");
  const auto run = [](int flavours, double from, double to) {
    return (33 - 2 * flavours) / (6 * pi) * std::log(to / from);
  };
  EXPECT_NEAR(1 / alphas(1), 1 / 0.118 + run(5, 91.1876, 4.5) + run(4, 4.5, 1.3) + run(3, 1.3, 1),
              1e-4);
  EXPECT_NEAR(1 / alphas(1e6), 1 / 0.118 + run(5, 91.1876, 173) + run(6, 173, 1000), 1e-4);
}

TEST(PdfAlphas, OdeDecouplesAlikeUpAndDown) {
  const PdfAlphas down = coupling(ode + "AlphaS_OrderQCD: 3");
  const double above = down(square(4.5000001));
  EXPECT_NEAR(down(square(4.4999999)) / above - 1, 11.0 / 72 * square(above / pi), 3e-4);
  EXPECT_GT(down(square(4.4999999)), above * 1.0005);
  const PdfAlphas up = coupling(
      ode +
      fmt::format("AlphaS_OrderQCD: 3\nAlphaS_MassReference: 2\nAlphaS_Reference: {}", down(4)));
  EXPECT_NEAR(up(square(91.1876)), 0.118, 1e-6);
}

// Each order of the series must follow that order's equation better than the last did.
TEST(PdfAlphas, ExpansionSolvesTheEquationAtEachOrder) {
  for (int loops = 1; loops <= 4; ++loops) {
    const BetaFunction beta(5, loops);
    constexpr double log = 1000;
    const double exact = beta.evolve(beta.expansion(log), 1) - beta.expansion(log);
    const double series = beta.expansion(log + 1) - beta.expansion(log);
    EXPECT_NEAR(series / exact, 1, 5 * std::pow(std::log(log) / log, loops)) << loops;
  }
}

TEST(PdfAlphas, NamesWhatIsMissingOrWrong) {
  EXPECT_FALSE(coupling("").known());
  EXPECT_TRUE(refuses([] { coupling("")(100); }, "AlphaS_Type"));
  EXPECT_TRUE(refuses([] { coupling("MZ: 91\nAlphaS_Type: spline"); }, "toy.info:2: AlphaS_Type"));
  EXPECT_TRUE(refuses([] { coupling("AlphaS_Type: ode"); }, "AlphaS_MZ"));
  EXPECT_TRUE(refuses([] { coupling("AlphaS_Type: analytic"); }, "AlphaS_Lambda3"));
  EXPECT_TRUE(refuses([] { coupling("AlphaS_Type: analytic\nAlphaS_Lambda5: 2e-227"); },
                      "toy.info:2: AlphaS_Lambda5 must be positive"));
  EXPECT_TRUE(refuses([] { coupling("AlphaS_Qs: [1, 2]\nAlphaS_Vals: [0,3, 0,2]"); },
                      "toy.info:2: AlphaS_Vals has 4 values for 2 scales"));
}

}  // namespace
}  // namespace qtilde::test
