#include "qtilde/underlying/scatters.hpp"

#include <gtest/gtest.h>

#include <cmath>
#include <map>
#include <numeric>

#include "generator/sample.hpp"
#include "qtilde/core/lanes/groups.hpp"
#include "qtilde/core/scatter.hpp"
#include "qtilde/hard/table/processes.hpp"
#include "qtilde/pdf/pdf.hpp"
#include "qtilde/pdf/sets/pdf_set.hpp"
#include "qtilde/underlying/inelastic.hpp"
#include "qtilde/underlying/overlap.hpp"
#include "support/record.hpp"
#include "support/statistics.hpp"
#include "support/vegas.hpp"

namespace qtilde::test {
namespace {

const Pdf& embedded_set() {
  static const Pdf pdf = load_pdf(cteq6m_pdf_name);
  return pdf;
}

Settings parton_level(double energy) {
  Settings settings = default_settings(Process::dy);
  settings.hard.energy = energy;
  settings.level = Level::parton;
  return settings;
}

BeamPair protons(double energy) { return beams_of(BeamKind::hadrons, parton_level(energy).hard); }

TEST(Dijets, HaveTheCrossSectionsOfAnIndependentQuadrature) {
  for (const auto& [energy, pt_min, millibarns] :
       {std::array{1960.0, 2.181, 60.9}, {7000, 2.6, 112.3}, {13'000, 3.024, 129.6}}) {
    EXPECT_NEAR(Dijets(embedded_set(), energy, pt_min).cross_section(), millibarns,
                0.003 * millibarns);
  }
}

// The values are those of a separate program, with these parameters.
TEST(ExtraScatters, HaveTheCrossSectionsOfAnIndependentProgram) {
  const UnderlyingParameters parameters{.p0 = 2.8,
                                        .p0_power = 0.185,
                                        .k_hard = 1.5,
                                        .k_soft = 2.4,
                                        .single_diffraction = 0.175,
                                        .double_diffraction = 0.07};
  for (const auto& [energy, inelastic, hard, head_on] : {std::array{200.0, 41.8, 80.2, 6.03},
                                                         {900, 52.8, 144.7, 10.70},
                                                         {7000, 73.0, 312.8, 20.39},
                                                         {13'000, 80.2, 393.5, 24.54},
                                                         {100'000, 107.9, 830.2, 44.61}}) {
    const ExtraScatters scatters(embedded_set(), parameters, protons(energy));
    EXPECT_NEAR(inelastic_cross_section(protons(energy)), inelastic, 0.001 * inelastic);
    EXPECT_NEAR(scatters.spectrum().cross_section(), hard, 0.005 * hard);
    EXPECT_NEAR(scatters.head_on(), head_on, 0.01 * head_on);
  }
  const ScatterSpectrum spectrum(embedded_set(), parameters, 7000);
  EXPECT_NEAR(spectrum.heavy_cross_section(pdg::charm), 6.5, 0.1);
  EXPECT_NEAR(spectrum.heavy_cross_section(pdg::bottom), 0.23, 0.01);
}

// At the impact parameter b, the number is Poisson with the mean n₀ exp(−b²).
TEST(Overlap, GivesTheNumbersOfAnIntegralOverTheImpactParameter) {
  constexpr double head_on = 11;
  const auto integral = [](int n, bool beside_hard_process) {
    double sum = 0;
    constexpr double step = 1e-3;
    for (int i = 0; i < 30'000; ++i) {
      const double overlap = std::exp(-(i + 0.5) * step);
      const double mean = head_on * overlap;
      sum += step * std::pow(mean, n) * std::exp(-mean) / std::tgamma(n + 1) *
             (beside_hard_process ? overlap : 1);
    }
    return sum;
  };
  const std::vector<double> beside = scatters_beside_hard_process(head_on);
  const std::vector<double> alone = non_diffractive_scatters(head_on);
  EXPECT_EQ(alone[0], 0);
  double mean = 0;
  for (int n = 1; n < 30; ++n) {
    EXPECT_NEAR(beside[n], integral(n, true), 1e-6);
    EXPECT_NEAR(alone[n] / alone[1], integral(n, false) / integral(1, false), 1e-6);
    mean += n * alone[n];
  }
  EXPECT_NEAR(head_on_scatters(mean), head_on, 1e-3);
}

TEST(Dijets, FollowTheMatrixElement) {
  constexpr double energy = 7000;
  constexpr double pt_min = 3;
  const auto integral = [&](const auto& weight) {
    return vegas(
               3,
               [&](const double* r) {
                 const double pt = pt_min / std::sqrt(r[0]);
                 const double range = std::log(energy / pt);
                 const double y3 = range * (2 * r[1] - 1);
                 const double y4 = range * (2 * r[2] - 1);
                 const double x1 = pt * (std::exp(y3) + std::exp(y4)) / energy;
                 const double x2 = pt * (std::exp(-y3) + std::exp(-y4)) / energy;
                 if (std::max(x1, x2) >= 1) return 0.0;
                 const auto partons = [&](double x) {
                   const PartonDensities all = embedded_set().all(x, pt * pt);
                   return all[pdg::gluon] * 5 / 9 +
                          std::accumulate(all.slots.begin(), all.slots.end() - 1, 0.0) * 4 / 9;
                 };
                 const double s = x1 * x2 * energy * energy;
                 const double t = -pt * pt * (1 + std::exp(y4 - y3));
                 const double u = -s - t;
                 return weight(pt, y3, y4) * partons(x1) * partons(x2) *
                        square(embedded_set().alphas(pt * pt) * range * pt * pt / s) *
                        (3 - t * u / (s * s) - s * u / (t * t) - s * t / (u * u));
               },
               100'000)
        .value;
  };
  const auto softness = [](double pt, double, double) { return pt_min / pt; };
  const auto gap = [](double, double y3, double y4) { return std::abs(y3 - y4); };
  const Dijets dijets(embedded_set(), energy, pt_min);
  Random random(1);
  Mean soft;
  Mean apart;
  Queue<Dijets::Point> points;
  for (int i = 0; i < 100'000; ++i) points.add({Seed::from(random)});
  Queue<Dijets::Point*> pending;
  dijets.draw(list_all(points, pending));
  for (const auto& [seed, pt, y3, y4] : points) {
    soft.add(softness(pt, y3, y4));
    apart.add(gap(pt, y3, y4));
  }
  const double total = integral([](double, double, double) { return 1.0; });
  EXPECT_TRUE(agrees(soft, integral(softness) / total, 0.002));
  EXPECT_TRUE(agrees(apart, integral(gap) / total, 0.01));
}

TEST(Dijets, StayUnderTheirBound) {
  Random random(2);
  for (const auto& [energy, pt_min] : {std::pair{10.0, 2.0},
                                       {38.8, 2},
                                       {630, 1.3},
                                       {13'000, 3},
                                       {13'000, 20},
                                       {100'000, 1.3},
                                       {100'000, 6.6}}) {
    const Dijets dijets(embedded_set(), energy, pt_min);
    double most = 0;
    for (int i = 0; i < 200'000; ++i)
      most = std::max(most, dijets.acceptance(random.flat(), random.flat(), random.flat()));
    EXPECT_LE(most, 1) << energy;
    EXPECT_GT(most, 0.6) << energy;
  }
}

// The overlap at the hard process's impact parameter is flat, so its variance is mean²/3.
TEST(ExtraScatters, ComeInTheNumbersOfTheEikonalModel) {
  const Settings settings = parton_level(13'000);
  const double head_on =
      ExtraScatters(embedded_set(), settings.underlying, protons(13'000)).head_on();
  const double mean = head_on / 2;
  Mean number;
  Mean spread;
  Mean none;
  const Tally tally = for_each_event(settings, 20'000, [&](const Event& event) {
    const auto n = static_cast<double>(event.scatters.size() - 1);
    number.add(n);
    spread.add(square(n - mean));
    none.add(n == 0 ? 1 : 0);
  });
  EXPECT_TRUE(agrees(number, mean));
  EXPECT_TRUE(agrees(spread, mean + mean * mean / 3));
  EXPECT_TRUE(agrees(none, (1 - std::exp(-head_on)) / head_on));
  // One in 400 finds the remnants used up.
  EXPECT_LT(static_cast<double>(tally[Count::scatters_dropped]), 20'000 * mean / 300);
}

TEST(ColourFlow, HasTheSharesOfTheMatrixElement) {
  constexpr double t = -0.3;
  constexpr double u = -0.7;
  const std::array terms{square(1 + t + 1 / t), square(1 + u + 1 / u), square(1 + t / u + u / t)};
  Random random(3);
  std::array<Mean, 3> shares;
  for (int i = 0; i < 50'000; ++i) {
    Event event;
    const auto flow = draw_colour_flow(u / t, event, random);
    const auto passes = [&](std::size_t out) {
      return flow[0].colour == flow[out].colour || flow[0].anticolour == flow[out].anticolour;
    };
    const std::size_t kind = !passes(3) ? 0 : (!passes(2) ? 1 : 2);
    for (std::size_t k = 0; k < 3; ++k) shares[k].add(k == kind ? 1 : 0);
  }
  for (std::size_t k = 0; k < 3; ++k)
    EXPECT_TRUE(agrees(shares[k], terms[k] / (terms[0] + terms[1] + terms[2])));
}

TEST(ExtraScatters, LeaveTheColourFlowUnbrokenAtEveryVertex) {
  for_each_event(parton_level(13'000), 2000, [](const Event& event) {
    ASSERT_TRUE(well_formed(event));
    std::map<Colour, std::array<int, 2>> ends;
    std::map<std::pair<Index, Colour>, int> through;
    const auto count = [&](Index vertex, const Particle& particle, int sign) {
      through[{vertex, particle.colour}] += sign;
      through[{vertex, particle.anticolour}] -= sign;
    };
    for (Index i = 2; i < event.size(); ++i) {
      const Particle& particle = event[i];
      count(particle.mother, particle, 1);
      for (const Index mother : {particle.mother, particle.second_mother}) {
        if (mother != no_particle && event[i - 1].mother != particle.mother)
          count(particle.mother, event[mother], -1);
      }
      if (particle.status != Status::final) continue;
      ++ends[particle.colour][0];
      ++ends[particle.anticolour][1];
    }
    ends.erase(0);
    for (const auto& [line, both] : ends) ASSERT_EQ(both, (std::array{1, 1})) << line;
    for (const auto& [place, net] : through)
      ASSERT_TRUE(place.second == 0 || net == 0) << place.first;
    for (std::size_t i = 1; i < event.scatters.size(); ++i) {
      const ScatterView scatter(event, event.scatters[i]);
      ASSERT_EQ(scatter.incoming(1).status, Status::extra_incoming);
      ASSERT_EQ(scatter.products().size(), 2);
    }
  });
}

TEST(ExtraScatters, MoveNeitherTheBosonNorItsShower) {
  for (const double energy : {200.0, 13'000.0}) {
    Settings settings = parton_level(energy);
    settings.underlying.on = false;
    const Generator bare(settings);
    Generator::Workspace workspace;
    Event alone;
    for_each_event(parton_level(energy), 2000, [&](const Event& event) {
      bare.generate(event.info.number, alone, workspace);
      ASSERT_EQ(event.info.weight, alone.info.weight);
      for (Index i = 0; alone[i].second_mother != alone.beam_shares[1].remnant; ++i) {
        ASSERT_EQ(distance(event[i].p, alone[i].p), 0) << i;
      }
    });
  }
}

TEST(ExtraScatters, TooManyAreRefusedByName) {
  Settings settings = parton_level(100'000);
  settings.underlying = {.on = true, .p0 = 1.3, .p0_power = 0, .k_hard = 5, .k_soft = 10};
  EXPECT_THROW(Generator{settings}, InputError);
}

}  // namespace
}  // namespace qtilde::test
