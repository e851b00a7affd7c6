// The mapping of an emission, the limits of R, and the hardest emission.
#include <gtest/gtest.h>

#include "qtilde/hard/dibosons/kind.hpp"
#include "qtilde/hard/gluon_fusion/kind.hpp"
#include "qtilde/hard/nlo/hardest_emission.hpp"
#include "qtilde/hard/nlo/soft_limit.hpp"
#include "qtilde/hard/tops/kind.hpp"
#include "qtilde/pdf/sets/pdf_set.hpp"
#include "support/statistics.hpp"

namespace qtilde::nlo {
namespace {

constexpr double lhc_energy = 13'000;

std::vector<NloProcess> one_of_each_family() {
  const HardRequest request;
  std::vector<NloProcess> all;
  all.push_back(tops::process(request));
  all.push_back(gluon_fusion::process(request));
  all.push_back(dibosons::process({-pdg::w_boson, pdg::z_boson}, request));
  return all;
}

BornPoint some_born_point(const HeavyParticles& heavy) {
  BornPoint born = BornPoint::at(heavy, 0.9, 0.5);
  born.place(lhc_energy, 0.8);
  return born;
}

TEST(NloRadiation, KeepsTheMassAndRapidityAndConservesMomentum) {
  const HeavyParticles heavy{{pdg::w_boson, pdg::higgs_boson}, {80, 125}};
  const BornPoint born = some_born_point(heavy);
  Random random(3);
  for (int i = 0; i < 100; ++i) {
    const double y = random.flat(-1, 1);
    const Radiation radiation =
        Radiation::at(random.flat() * largest_xi(born, y), y, random.azimuth());
    const Momenta p = radiation.momenta(born);
    const Vec4 pair = p[first_heavy] + p[second_heavy];
    const Vec4 missing = p[0] + p[1] - pair - p[emitted];
    EXPECT_LT(norm(missing.vec()) + std::abs(missing.e), 1e-8);
    EXPECT_NEAR(pair.m(), born.mass, 1e-7);
    EXPECT_NEAR(pair.z, 0, 1e-8);
    EXPECT_NEAR(p[second_heavy].m(), 125, 1e-6);

    const Radiation back =
        Radiation::from_light_cone(born.mass, p[emitted].plus(), p[emitted].minus());
    EXPECT_NEAR(back.xi, radiation.xi, 1e-9);
    EXPECT_NEAR(back.one_plus_y, 1 + y, 1e-9);
    const auto [first, second] = Radiation::at(largest_xi(born, y), y).stretches();
    EXPECT_NEAR(std::max(first * born.fractions[0], second * born.fractions[1]), 1, 1e-9);
  }
}

TEST(NloRadiation, RHasItsCollinearAndSoftLimits) {
  for (const NloProcess& process : one_of_each_family()) {
    const BornPoint born = some_born_point(process.heavy);
    for (const auto& subprocess : process.subprocesses) {
      const RealEmission real(*subprocess, process.heavy.is_coloured(), 100);
      const double value = subprocess->born(born);
      for (std::size_t channel = 0; channel < real.singular_channels(); ++channel) {
        const double y = changed_side(channel) == 0 ? 1 - 1e-8 : 1e-8 - 1;
        double mean = 0;
        for (const double turns : {0.1, 0.35, 0.6, 0.85})
          mean += real.ratio(channel, born, value, Radiation::at(0.6, y, math::turn(turns))) / 4;
        EXPECT_NEAR(mean, 1, 1e-5) << channel;
      }
      const Azimuth phi = math::turn(0.2);
      EXPECT_NEAR(2 * subprocess->casimir() *
                      real.ratio(same_partons, born, value, Radiation::at(1e-6, 0.4, phi)),
                  eikonal_factor(subprocess->correlated(born), born, 0.4, phi), 1e-4);
    }
  }
}

TEST(NloRadiation, RKeepsItsLimitForAHiggsBosonFarFromTheEmission) {
  const NloProcess process = gluon_fusion::process({});
  const BornPoint born = some_born_point(process.heavy);
  const Subprocess& subprocess = *process.subprocesses.front();
  const RealEmission real(subprocess, false, 100);
  // k⁺/k⁻ = 10¹⁸, which a light Higgs boson reaches at 200 TeV.
  const Radiation radiation = Radiation::from_light_cone(born.mass, 1e6, 1e-12);
  for (const std::size_t channel : {same_partons, first_changed})
    EXPECT_NEAR(real.ratio(channel, born, subprocess.born(born), radiation), 1, 1e-6) << channel;
}

TEST(NloRadiation, TheCapIsAboveEverySoftGluon) {
  const NloProcess process = tops::process({});
  Random random(4);
  for (int i = 0; i < 20'000; ++i) {
    const double x = random.flat(0, 4);
    const BornPoint born = BornPoint::at(process.heavy, x, random.flat(-x, x));
    // Most of the directions are near the top, where the limit peaks.
    const Vec3 n =
        unit(unit(born.p[first_heavy].vec()) + std::pow(random.flat(), 4) * 3 * random.direction());
    const double sine = std::hypot(n.x, n.y);
    for (const auto& subprocess : process.subprocesses) {
      ASSERT_LT(eikonal_factor(subprocess->correlated(born), born, n.z, {n.x / sine, n.y / sine}),
                2 * subprocess->casimir() * RealEmission::cap(born, process.heavy));
    }
  }
}

/// −ln Δ(kT) by plain Monte Carlo in ξ, y and φ, the variables of the subtraction.
test::Mean sudakov_exponent(const HardestEmission::Born& born, const Pdf& pdf, double kt) {
  const StrongCoupling alphas(0.118, {});
  const BornPoint& point = born.point;
  Random random(5);
  test::Mean mean;
  for (int i = 0; i < 40'000; ++i) {
    constexpr double widest = 6;
    const double y = std::tanh(random.flat(-widest, widest));
    const double least = std::log(kt / point.mass);
    const double most = std::log(-std::log(1 - largest_xi(point, y)));
    const double minus_ln_z = std::exp(random.flat(least, most));
    const Radiation radiation = Radiation::at(-std::expm1(-minus_ln_z), y, random.azimuth());
    const double kt2 = radiation.kt2(point.mass);
    if (kt2 < kt * kt) {
      mean.add(0);
      continue;
    }
    const auto densities = [&](std::array<double, 2> stretches) {
      return born.state.products({pdf.all(point.fractions[0] * stretches[0], kt2),
                                  pdf.all(point.fractions[1] * stretches[1], kt2)});
    };
    const ByRealChannel products = densities(radiation.stretches());
    const ByRealChannel k = born.real.kernels(radiation.z());
    const ByRealChannel r = born.real.ratios(point, born.value, radiation);
    double sum = 0;
    for (std::size_t c = 0; c < born.real.singular_channels(); ++c)
      sum += products[c] * radiation.z() * k[c] * std::min(r[c], born.cap);
    const double jacobian = 2 * widest * (most - least) * minus_ln_z * radiation.z() / radiation.xi;
    mean.add(alphas(kt2) / pi * jacobian * born.real.damping(kt2) * sum / densities({1, 1})[0]);
  }
  return mean;
}

TEST(NloHardestEmission, FollowsItsSudakovFactor) {
  const Pdf pdf = load_pdf("");
  const HardestEmission hardest(0.118, {}, {}, pdf, lhc_energy);
  constexpr double kt = 40;
  for (const NloProcess& process : one_of_each_family()) {
    const BornPoint point = some_born_point(process.heavy);
    for (const auto& subprocess : process.subprocesses) {
      const RealEmission real(*subprocess, process.heavy.is_coloured(), process.damping);
      const InitialState state = initial_states(*subprocess, Beams::ppbar).back();
      const HardestEmission::Born born{point, subprocess->born(point),
                                       RealEmission::cap(point, process.heavy), real, state};
      Random random(6);
      Tally tally;
      test::Mean none_above;
      for (int i = 0; i < 10'000; ++i) {
        Veto veto{random, tally, square(lhc_energy)};
        const auto emission = hardest.next(born, veto);
        none_above.add(!emission || emission->radiation.kt2(point.mass) < kt * kt ? 1 : 0);
      }
      const test::Mean exponent = sudakov_exponent(born, pdf, kt);
      EXPECT_TRUE(test::agrees(
          -std::log(none_above.value()),
          std::hypot(none_above.error() / none_above.value(), exponent.error()), exponent.value()));
      EXPECT_EQ(tally[Count::shower_above_bound], 0);
    }
  }
}

}  // namespace
}  // namespace qtilde::nlo
