#include "qtilde/hadron/fission_masses.hpp"

#include <algorithm>
#include <cassert>

#include "qtilde/core/errors.hpp"
#include "qtilde/core/lanes/groups.hpp"

namespace qtilde {
namespace {

constexpr int max_mass_trials = 100'000;

/// Density t exp(−2t / mean) below `limit`.
double remnant_excess(double mean, double limit, Random& random) {
  for (int trial = 0; trial < max_mass_trials; ++trial) {
    if (limit > mean) {
      const double t = -0.5 * mean * math::log(random.flat() * random.flat());
      if (t < limit) return t;
    } else {
      const double t = limit * std::sqrt(random.flat());
      if (2 * t < mean * random.exponential()) return t;
    }
  }
  throw EventError("no mass was found for a remnant's cluster");
}

}  // namespace

FissionMasses::FissionMasses(const HadronParameters& parameters)
    : powers_{parameters.split_vacuum, parameters.split_light, parameters.split_charm,
              parameters.split_bottom},
      remnant_excess_(parameters.remnant_excess) {
  for (const EndFlavour flavour : end_flavours)
    masses_[flavour] = parameters.constituent_mass(pdg_number(flavour));
  // A larger P makes heavier parts, as a larger area does.
  constexpr HadronParameters neutral;
  mean_areas_ = {parameters.area_vacuum * parameters.split_vacuum / neutral.split_vacuum,
                 parameters.area_leading * parameters.split_light / neutral.split_light,
                 parameters.area_leading * parameters.split_charm / neutral.split_charm,
                 parameters.area_bottom * parameters.split_bottom / neutral.split_bottom};
}

void FissionMasses::begin(const Cluster& cluster, EndFlavour popped, EventJob& job, Break& result,
                          Queue<Break*>& pending) const {
  assert(room(cluster, popped) >= 0);
  if (cluster.has(EndSource::remnant)) {
    result.masses = draw_with_remnant(cluster, popped, job.random);
    return;
  }
  const double first = masses_[cluster.triplet.flavour];
  const double second = masses_[cluster.antitriplet.flavour];
  const double x = square(cluster.mass) - square(first) - square(second);
  const auto narrow = [](double value) { return static_cast<float>(value); };
  result.string = {narrow((x + std::sqrt(square(x) - square(2 * first * second))) / 2),
                   narrow(first), narrow(second), narrow(masses_[popped]),
                   narrow(mean_areas_[leading_end(cluster)])};
  result.seed = Seed::from(job.quick);
  // So near the threshold that no break is found, the parts and their motion take a third of the
  // room each.
  const double excess = masses_[popped] + room(cluster, popped) * (1.0 / 3);
  result.at_threshold = {first + excess, second + excess};
  pending.add(&result);
}

// The break hands the fraction uᵢ of each light-like vector to the other part. One beyond Γ = S
// gives negative squares.
void FissionMasses::finish(Queue<Break*>& pending) {
  constexpr int max_breaks = 200;
  draw_until_accepted(pending, max_breaks, [](auto group, auto& random) {
    const auto [s, first, second, popped, mean_area] = group.load(&Break::string);
    const auto product = (0.5 * square(popped) + mean_area * random.exponential()) / s;
    const auto u1 = math::exp(random.flat() * math::log(product));
    const auto u2 = product / u1;
    const std::array masses{sqrt(max((1 - u1) * (square(first) + u2 * s), 0)),
                            sqrt(max((1 - u2) * (square(second) + u1 * s), 0))};
    group.store([](Break& one) -> auto& { return one.masses[0]; }, to_double(masses[0]));
    group.store([](Break& one) -> auto& { return one.masses[1]; }, to_double(masses[1]));
    return (masses[0] > first + popped) & (masses[1] > second + popped);
  });
  for (Break* unbroken : pending) unbroken->masses = unbroken->at_threshold;
}

std::array<double, 2> FissionMasses::draw_with_remnant(const Cluster& cluster, EndFlavour popped,
                                                       Random& random) const {
  const double space = room(cluster, popped);
  const double m = masses_[popped];
  for (int count = 0; count < max_mass_trials; ++count) {
    const double t1 = draw_excess(cluster.triplet, m, space, random);
    const double t2 = draw_excess(cluster.antitriplet, m, space, random);
    if (t1 + t2 < space) {
      return {masses_[cluster.triplet.flavour] + m + t1,
              masses_[cluster.antitriplet.flavour] + m + t2};
    }
  }
  throw EventError("no masses were found for the fission of a remnant's cluster");
}

/// Mᵢ − mᵢ − m of one end, whatever the other takes. Beside a remnant, (Mᵢ − mᵢ)^P is flat.
double FissionMasses::draw_excess(const ClusterEnd& end, double popped, double room,
                                  Random& random) const {
  if (end.source == EndSource::remnant) return remnant_excess(remnant_excess_, room, random);
  const double power = powers_[leading_end(end)];
  const double flat = random.flat(math::pow(popped, power), math::pow(popped + room, power));
  return math::pow(flat, 1 / power) - popped;
}

}  // namespace qtilde
