// At a small αs, matched Drell-Yan events must tend to the exact O(αs) result.
#include "generator/sample.hpp"
#include "qtilde/core/scatter.hpp"
#include "qtilde/hard/dy/channels.hpp"
#include "qtilde/pdf/sets/pdf_set.hpp"
#include "qtilde/settings/access.hpp"
#include "support/bins.hpp"
#include "support/oracle.hpp"

namespace qtilde::test {
namespace {

/// The boson's pT spectrum, and the same weighted by the leptons' A₀.
struct Spectrum {
  Bins rate;
  Bins a0{{20, 30, 50, 300}};
  double events = 0;

  explicit Spectrum(const std::vector<double>& edges) : rate(edges) {}
};

/// From the textbook matrix elements of q q̄ → V g and q g → V q, in the variables of the two final
/// particles. A₀ is that of Collins (Phys. Rev. Lett. 42 (1979) 291) and Lindfors.
Spectrum exact_spectrum(const Settings& settings, const std::vector<double>& edges, int points,
                        int boson_id = pdg::z_boson) {
  const Pdf pdf = load_pdf(settings.pdf);
  const dy::Channels channels(boson_id, settings.hard, Electroweak(settings.electroweak));
  const double mz2 = square(settings.electroweak.mz);
  const double peak = boson_id == pdg::z_boson ? mz2 : square(settings.electroweak.mw);
  const double width = settings.electroweak.mz * settings.electroweak.width_z;
  const double low = std::atan((66 * 66 - peak) / width);
  const double high = std::atan((116 * 116 - peak) / width);
  Spectrum spectrum(edges);
  spectrum.events = points;
  Random random(21);
  for (int i = 0; i < points; ++i) {
    const double q2 = peak + width * std::tan(random.flat(low, high));
    const double pt = 20 * std::pow(15, random.flat());
    const double mt = std::sqrt(q2 + pt * pt);
    const double boson = std::exp(random.flat(-3, 3));
    const double jet = std::exp(random.flat(-4.5, 4.5));
    const double plus = mt * boson + pt * jet;
    const double minus = mt / boson + pt / jet;
    if (std::max(plus, minus) > settings.hard.energy) continue;
    const double s = plus * minus;
    const double t = -plus * pt / jet;
    const double u = -minus * pt * jet;
    const PartonDensities d1 = pdf.all(plus / settings.hard.energy, mz2);
    const PartonDensities d2 = pdf.all(minus / settings.hard.energy, mz2);
    const double measure = (high - low) * (square(q2 - peak) + square(width)) / width * 2 * pt *
                           pt * std::log(15) * 6 * 9 * settings.hard.alphas / two_pi / (s * s);
    const dy::ByChannel born = channels.cross_sections(q2);
    double rate = 0;
    double a0 = 0;
    for (std::size_t c = 0; c < channels.size(); ++c) {
      const auto [a, b] = channels[c].in_proton;
      const double quarks = born[c] * d1[a] * d2[b] * CF * (t * t + u * u + 2 * q2 * s) / (t * u);
      rate += quarks;
      a0 += quarks;
      for (const auto& [pole, partons] :
           {std::pair{t, d1[pdg::gluon] * d2[b]}, {u, d1[a] * d2[pdg::gluon]}}) {
        rate += born[c] * partons * TF * (square(q2 - s) + square(q2 - pole)) / (-s * pole);
        a0 += born[c] * partons * TF * (square(q2 + s) + square(q2 - pole)) / (-s * pole);
      }
    }
    spectrum.rate.add(pt, measure * rate);
    spectrum.a0.add(pt, measure * a0 * square(pt / mt));
  }
  return spectrum;
}

void check_boson_pt(Matching matching, double alphas, int events) {
  Settings settings = oracle_settings(1800);
  settings.pdf.clear();
  settings.hard.matching = matching;
  fix_coupling(settings, alphas);
  const std::vector<double> edges{20, 25, 30, 40, 60, 90, 300};
  Spectrum matched(edges);
  for_each_event(settings, events, [&](const Event& event) {
    const LeptonPair pair(event);
    matched.rate.add(pair.boson.pt(), event.info.weight);
    matched.a0.add(pair.boson.pt(),
                   event.info.weight * (4 - 10 * square(pair.collins_soper_cosine())));
  });

  // The next order is that of the K factor and of the Sudakov factor at 20 GeV.
  const double next_order = alphas / two_pi * CF * (10 + square(std::log(square(91.0 / 20))));
  const Spectrum exact = exact_spectrum(settings, edges, 1'000'000);
  for (std::size_t i = 0; i < exact.rate.size(); ++i) {
    EXPECT_TRUE(match(matched.rate.mean(i, events), exact.rate.mean(i, exact.events), next_order))
        << edges[i];
  }
  for (std::size_t i = 0; i < exact.a0.size(); ++i) {
    EXPECT_TRUE(match(matched.a0.mean(i, events), exact.a0.mean(i, exact.events), next_order)) << i;
  }
}

}  // namespace

TEST(BosonPt, TheExactSpectrumIsMcfms) {
  std::vector<Row> rows = oracle_rows("distributions", "z1800");
  std::erase_if(rows, [](const Row& row) { return row.text("observable") != "ptZ"; });
  std::vector<double> edges{20};
  for (const Row& row : rows) edges.push_back(row["high"]);
  const Spectrum exact = exact_spectrum(oracle_settings(1800), edges, 3'000'000);
  ASSERT_GT(rows.size(), 10U);
  for (std::size_t i = 0; i < rows.size(); ++i) {
    const Mean mean = exact.rate.mean(i, exact.events);
    EXPECT_TRUE(
        agrees(mean.value(), std::hypot(mean.error(), rows[i]["NLO_err"]), rows[i]["NLO_pb"]))
        << edges[i];
  }
}

TEST(LongBosonPt, ABosonWithAJetHasTheExactSpectrum) {
  for (const int boson : {pdg::z_boson, pdg::w_boson}) {
    Settings settings = oracle_settings(1800);
    const std::vector<double> edges{20, 30, 50, 300};
    constexpr int events = 600'000;
    const Spectrum exact = exact_spectrum(settings, edges, 1'500'000, boson);
    set_setting(settings, "process", boson == pdg::z_boson ? "z-jet" : "w-jet");
    settings.level = Level::hard;
    settings.resonances = {.w_plus = {"e"}, .w_minus = {"e"}, .z = {"e"}};
    Spectrum ours(edges);
    for_each_event(settings, events, [&](const Event& event) {
      if (hard_scatter(event).resonance().id != boson) return;
      const LeptonPair pair(event);
      ours.rate.add(pair.boson.pt(), event.info.weight);
      ours.a0.add(pair.boson.pt(),
                  event.info.weight * (4 - 10 * square(pair.collins_soper_cosine())));
    });
    for (std::size_t i = 0; i < exact.rate.size(); ++i) {
      const Mean rate = ours.rate.mean(i, events);
      EXPECT_TRUE(match(rate, exact.rate.mean(i, exact.events))) << boson << ' ' << edges[i];
      EXPECT_TRUE(match(ours.a0.mean(i, events), exact.a0.mean(i, exact.events)))
          << boson << ' ' << edges[i];
      RecordProperty(std::to_string(boson) + '_' + std::to_string(i),
                     std::to_string(rate.value() / exact.rate.mean(i, exact.events).value()));
    }
  }
}

TEST(LongBosonPt, McAtNloTendsToFixedOrder) { check_boson_pt(Matching::mcatnlo, 0.02, 1'200'000); }
TEST(LongBosonPt, PositiveTendsToFixedOrder) {
  check_boson_pt(Matching::positive, 0.02, 1'000'000);
}
TEST(LongBosonPt, PowhegTendsToFixedOrder) { check_boson_pt(Matching::powheg, 0.02, 1'000'000); }
TEST(SlowBosonPt, PowhegTendsToFixedOrder) { check_boson_pt(Matching::powheg, 0.005, 12'000'000); }
TEST(SlowBosonPt, McAtNloTendsToFixedOrder) {
  check_boson_pt(Matching::mcatnlo, 0.005, 15'000'000);
}
TEST(SlowBosonPt, PositiveTendsToFixedOrder) {
  check_boson_pt(Matching::positive, 0.005, 12'000'000);
}

}  // namespace qtilde::test
