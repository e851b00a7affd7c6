#include "qtilde/hadron/fission_masses.hpp"

#include <gtest/gtest.h>

#include "support/statistics.hpp"

namespace qtilde::test {
namespace {

using Masses = std::array<double, 2>;

/// A string that breaks at the rapidity y and the area Γ, worked out with its light-cone momenta.
Masses reference_break(double mass, Masses ends, double m, double g, Random& random) {
  const auto [m1, m2] = ends;
  const double p = decay_momentum(mass, m1, m2);
  const double plus = std::hypot(p, m1) + p;   // of the first end
  const double minus = std::hypot(p, m2) + p;  // of the second
  while (true) {
    const double area = m * m / 2 + g * random.exponential();
    if (area >= plus * minus) continue;
    const double y =
        random.flat(std::log(std::sqrt(area) / minus), std::log(plus / std::sqrt(area)));
    const double x_plus = std::sqrt(area) * std::exp(y);
    const double x_minus = std::sqrt(area) * std::exp(-y);
    const Masses parts{std::sqrt((plus - x_plus) * (m1 * m1 / plus + x_minus)),
                       std::sqrt((minus - x_minus) * (m2 * m2 / minus + x_plus))};
    if (parts[0] > m1 + m && parts[1] > m2 + m) return parts;
  }
}

/// The model as it is stated: draw both masses until they fit.
Masses reference_masses(const HadronParameters& parameters, const Cluster& cluster, double m,
                        double g, Random& random) {
  const double m1 = parameters.constituent_mass(pdg_number(cluster.triplet.flavour));
  const double m2 = parameters.constituent_mass(pdg_number(cluster.antitriplet.flavour));
  if (!cluster.has(EndSource::remnant))
    return reference_break(cluster.mass, {m1, m2}, m, g, random);
  const auto draw = [&](const ClusterEnd& end) {
    if (end.source == EndSource::remnant) {
      return m + parameters.remnant_excess * (random.exponential() + random.exponential()) / 2;
    }
    const double p =
        end.source == EndSource::vacuum ? parameters.split_vacuum : parameters.split_light;
    return std::pow(random.flat(std::pow(m, p), std::pow(cluster.mass - m1 - m2 - m, p)), 1 / p);
  };
  while (true) {
    const std::array masses{m1 + draw(cluster.triplet), m2 + draw(cluster.antitriplet)};
    if (masses[0] + masses[1] < cluster.mass) return masses;
  }
}

std::array<double, 2> draw_masses(const FissionMasses& masses, const Cluster& cluster,
                                  EndFlavour popped, Random& random) {
  FissionMasses::Break result{};
  Queue<FissionMasses::Break*> pending;
  EventJob job{.random = Random(random.bits()), .quick = QuickRandom(random.bits())};
  masses.begin(cluster, popped, job, result, pending);
  FissionMasses::finish(pending);
  return result.masses;
}

void compare_masses(const HadronParameters& parameters, const Cluster& cluster, EndFlavour popped,
                    double g = 0) {
  const FissionMasses masses(parameters);
  const double m = parameters.constituent_mass(pdg_number(popped));
  const double room = masses.room(cluster, popped);
  // The last is sensitive to the edge of the allowed region.
  const auto moments = [&](std::array<double, 2> x) {
    const double at_edge = x[0] + x[1] > cluster.mass - 0.1 * room ? 1 : 0;
    return std::array{x[0], x[1], x[0] * x[0], x[0] * x[1], at_edge};
  };
  Random random(11);
  std::array<Mean, 5> differences;
  for (int i = 0; i < 60'000; ++i) {
    const auto fast = moments(draw_masses(masses, cluster, popped, random));
    const auto plain = moments(reference_masses(parameters, cluster, m, g, random));
    for (std::size_t k = 0; k < differences.size(); ++k) differences[k].add(fast[k] - plain[k]);
  }
  for (const Mean& difference : differences) {
    EXPECT_TRUE(agrees(difference, 0)) << "M = " << cluster.mass;
  }
}

constexpr ClusterEnd leading_up{EndFlavour::u, EndSource::shower};
constexpr ClusterEnd leading_charm{EndFlavour::c, EndSource::shower};
constexpr ClusterEnd leading_bottom{EndFlavour::b, EndSource::shower};

TEST(FissionMasses, AreThoseOfAStringThatBreaks) {
  const HadronParameters parameters{.area_leading = 1.5, .area_bottom = 0.5, .area_vacuum = 3};
  compare_masses(parameters, {.mass = 4}, EndFlavour::s, 3);
  compare_masses(parameters, {.mass = 5, .triplet = {EndFlavour::su}}, EndFlavour::d, 3);
  compare_masses(parameters, {.mass = 90, .triplet = leading_up}, EndFlavour::u, 1.5);
  compare_masses(parameters, {.mass = 9, .triplet = leading_charm}, EndFlavour::u, 1.5);
  compare_masses(parameters, {.mass = 30, .triplet = leading_up, .antitriplet = leading_bottom},
                 EndFlavour::d, 0.5);
}

TEST(FissionMasses, TakeThePowerOfEarlierReleasesAsAFactorOnTheArea) {
  const HadronParameters parameters{.split_charm = 2 * HadronParameters{}.split_charm,
                                    .area_leading = 1};
  compare_masses(parameters, {.mass = 9, .triplet = leading_charm}, EndFlavour::u, 2);
}

TEST(FissionMasses, FitAtTheThreshold) {
  const FissionMasses masses({.light_mass = 0.3});
  Random random(1);
  for (const double room : {1e-9, 1e-3, 0.1}) {
    for (int i = 0; i < 100; ++i) {
      const auto [first, second] = draw_masses(masses, {.mass = 1.2 + room}, EndFlavour::u, random);
      ASSERT_GT(std::min(first, second), 0.6);
      ASSERT_LT(first + second, 1.2 + room);
    }
  }
}

TEST(FissionMasses, KeepARemnantLight) {
  constexpr ClusterEnd remnant{EndFlavour::ud0, EndSource::remnant};
  for (const double mass : {2.5, 4.0, 500.0}) {
    compare_masses({}, {.mass = mass, .antitriplet = remnant}, EndFlavour::u);
    compare_masses({}, {.mass = mass, .triplet = leading_up, .antitriplet = remnant},
                   EndFlavour::s);
    compare_masses({}, {.mass = mass + 0.4, .triplet = remnant, .antitriplet = remnant},
                   EndFlavour::d);
  }
}

}  // namespace
}  // namespace qtilde::test
