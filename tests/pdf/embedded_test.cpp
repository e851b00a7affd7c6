#include <cmath>

#include "pdf/toy_set.hpp"

namespace qtilde::test {
namespace {

/// ∫ dx/x of `integrand(x f, x)` over the grid.
template <class Integrand>
double integrate_over_x(const Pdf& pdf, double q, Integrand integrand) {
  constexpr int steps = 4000;
  const double width = -std::log(pdf.x_min()) / steps;
  double sum = 0;
  for (int i = 0; i < steps; ++i) {
    const double x = std::exp(-(i + 0.5) * width);
    sum += width * integrand(pdf.all(x, q * q), x);
  }
  return sum;
}

TEST(EmbeddedPdf, ObeysTheSumRulesAtEveryScale) {
  const Pdf pdf = load_pdf("");
  for (const double q : {1.3, 2.5, 4.5, 10.0, 91.2, 3000.0, 1e5}) {
    const auto number = [&](int id) {
      return integrate_over_x(pdf, q, [&](const auto& xf, double) { return xf[id] - xf[-id]; });
    };
    const double momentum = integrate_over_x(pdf, q, [](const auto& xf, double x) {
      double sum = 0;
      for (int id = -5; id <= 5; ++id) sum += x * xf[id];
      return sum;
    });
    EXPECT_NEAR(momentum, 1, 1e-3) << q;
    EXPECT_NEAR(number(2), 2, 4e-3) << q;
    EXPECT_NEAR(number(1), 1, 4e-3) << q;
    EXPECT_NEAR(number(3), 0, 1e-3) << q;
  }
}

TEST(EmbeddedPdf, DescribesItself) {
  const Pdf pdf = load_pdf("");
  EXPECT_EQ(pdf.metadata().name, embedded_pdf_name);
  EXPECT_EQ(pdf.metadata().lhapdf_id, 0);
  EXPECT_EQ(pdf.metadata().scheme, PdfScheme::msbar);
  EXPECT_EQ(pdf.metadata().order, 1);
  EXPECT_EQ(pdf.threshold(4), pdf.quark_mass(4));
  EXPECT_EQ(pdf.threshold(-5), pdf.quark_mass(-5));
  EXPECT_NEAR(pdf.alphas(square(91.1876)), 0.118, 1e-6);
  EXPECT_NEAR(pdf.alphas(square(1.3)), 0.371, 1e-3);
  EXPECT_EQ(load_pdf(std::string(embedded_pdf_name) + "/0").xf(1, 0.1, 9), pdf.xf(1, 0.1, 9));
}

// The two share their input. They part as they evolve, since CTEQ's αs is 7% larger at 1.3 GeV.
TEST(EmbeddedPdf, StaysNearCteq6m) {
  if (!std::filesystem::exists(shared_pdfs)) GTEST_SKIP() << shared_pdfs << " is absent";
  const Pdf ours = load_pdf("");
  const Pdf theirs = load_pdf((shared_pdfs / "cteq6m").string());
  const auto ratio = [&](int id, double x, double q) {
    return ours.xf(id, x, q * q) / theirs.xf(id, x, q * q);
  };
  for (const int id : {1, 2, 21}) {
    for (const double x : {1e-4, 1e-3, 0.01, 0.1, 0.3, 0.6}) {
      EXPECT_NEAR(ratio(id, x, 1.3), 1, 3e-3) << id << ' ' << x;
    }
    for (const double q : {10.0, 91.0}) {
      EXPECT_NEAR(ratio(id, 1e-4, q), 0.9725, 0.01) << id << ' ' << q;
      EXPECT_NEAR(ratio(id, 0.1, q), 1, 0.01) << id << ' ' << q;
      EXPECT_NEAR(ratio(id, 0.5, q), 1.03, 0.013) << id << ' ' << q;
    }
  }
  for (const int id : {-1, -2, -3, 3}) EXPECT_NEAR(ratio(id, 0.1, 1.3), 1, 3e-3) << id;
}

}  // namespace
}  // namespace qtilde::test
