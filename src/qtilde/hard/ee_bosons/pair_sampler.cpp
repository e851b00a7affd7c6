#include "qtilde/hard/ee_bosons/pair_sampler.hpp"

#include <algorithm>
#include <cmath>

#include "qtilde/core/constants.hpp"
#include "qtilde/core/errors.hpp"
#include "qtilde/core/math.hpp"
#include "qtilde/sampling/breit_wigner.hpp"
#include "qtilde/sampling/quadrature.hpp"

namespace qtilde::ee_bosons {

PairSampler::PairSampler(Pair pair, const HardRequest& request,
                         std::array<double, 2> helicity_weights, double least_energy,
                         double most_energy)
    : pair_(pair),
      amplitudes_(pair, request.electroweak),
      helicity_weights_(helicity_weights),
      mass_(pair == Pair::ww ? request.electroweak.mw : request.electroweak.mz),
      width_(pair == Pair::ww ? request.electroweak.width_w : request.electroweak.width_z),
      width_runs_(request.electroweak.scheme == ElectroweakScheme::effective),
      higgs_mass_(request.electroweak.mh) {
  if (pair == Pair::zz && request.hard.own<VirtualPhotons>().on)
    neutral_.emplace(request, most_energy);
  if (neutral_ && request.resonances.z_pair != PairOfChannels{}) joint_.emplace(request);
  nodes_ = {integrate(least_energy)};
  const double threshold = mass_ + (pair == Pair::zh ? higgs_mass_ : mass_);
  for (double energy = least_energy; energy < most_energy;) {
    const double step =
        std::min(std::max(1.0, std::abs(energy - threshold) / 6), (most_energy - least_energy) / 4);
    energy = energy + 1.3 * step < most_energy ? std::max(energy + step, energy * (1 + 1e-12))
                                               : most_energy;
    nodes_.push_back(integrate(energy));
  }
}

// The line shape is (m²Γ/πM)/|m² − M² + iMΓ(m)|² (Muta, Najima and Wakaizumi, Mod. Phys. Lett. A 1
// (1986) 203).
void PairSampler::map_mass(Mapped& mapped, std::size_t boson, double most, double r) const {
  if (neutral_) {
    const auto [mass2, density] = neutral_->map(most, r);
    mapped.point.mass2[boson] = mass2;
    mapped.densities = {mapped.densities[0] * density[0], mapped.densities[1] * density[1]};
    return;
  }
  const BreitWigner shape = BreitWigner::in_mass2(mass_, width_);
  const double low = shape.angle_at(square(least_boson_mass));
  const double range =
      std::max(0.0, shape.angle_at(square(std::min(most, mass_ + widest_offset))) - low);
  const double mass2 = mapped.point.mass2[boson] = shape.at(low + r * range);
  const double running = mass2 / shape.peak;
  const double offset2 = square(mass2 - shape.peak);
  mapped.measure *= range / pi * running * (offset2 + square(shape.half_width)) /
                    (offset2 + square((width_runs_ ? running : 1) * shape.half_width));
}

PairSampler::Mapped PairSampler::map_masses(double energy, double first, double second) const {
  Mapped mapped{{square(energy), {0, square(higgs_mass_)}}};
  if (pair_ == Pair::zh) {
    map_mass(mapped, 0, energy - higgs_mass_, first);
    return mapped;
  }
  map_mass(mapped, 0, energy - (neutral_ ? neutral_->least_mass() : least_boson_mass), first);
  const double heavier = std::sqrt(mapped.point.mass2[0]);
  map_mass(mapped, 1, std::min(heavier, energy - heavier), second);
  for (std::size_t i = 0; joint_ && i < chiralities.size(); ++i)
    mapped.densities[i] *= joint_->allowed_fraction(mapped.point.mass2, chiralities[i]);
  // Either W can be the heavier, but two Z bosons are identical.
  if (pair_ == Pair::ww) mapped.measure *= 2;
  return mapped;
}

// An exchanged fermion makes a peak, so ln(−t) is flat. ZZ is drawn in its forward half.
PairSampler::Mapped PairSampler::map_angle(Mapped mapped, double r) const {
  PairPoint& point = mapped.point;
  const double product = point.mass2[0] * point.mass2[1];
  const double middle = (point.s - point.mass2[0] - point.mass2[1]) / 2;
  const double backward = middle + std::sqrt(std::max(0.0, square(middle) - product));
  const double forward = product / backward;
  double range = backward - forward;
  if (pair_ == Pair::zh) {
    point.t = -forward - r * range;
  } else {
    const double span = math::log((pair_ == Pair::zz ? middle : backward) / forward);
    point.t = -forward * math::exp(r * span);
    range = -point.t * span * (pair_ == Pair::zz ? 2 : 1);
  }
  mapped.measure *= std::max(0.0, range) * pb_gev2 / (64 * pi * square(point.s));
  return mapped;
}

std::array<double, 2> PairSampler::rates(const Mapped& mapped) const {
  if (neutral_) {
    // The lighter boson has no room if its lightest channel is closed.
    if (mapped.densities == std::array<double, 2>{}) return {};
    const double common = mapped.measure * electron_exchange(mapped.point);
    return {common * helicity_weights_[0] * mapped.densities[0],
            common * helicity_weights_[1] * mapped.densities[1]};
  }
  const auto [left, right] = amplitudes_.summed(mapped.point);
  return {mapped.measure * helicity_weights_[0] * left,
          mapped.measure * helicity_weights_[1] * right};
}

PairSampler::Node PairSampler::integrate(double energy) const {
  // The tails of the line shape lie at the very ends.
  static const Quadrature peak = gauss_legendre(
      4, std::vector{0.0, 0.001, 0.005, 0.02, 0.1, 0.5, 0.9, 0.98, 0.995, 0.999, 1.0});
  // Virtual photons move the foot of the peak inwards.
  static const Quadrature continuum =
      gauss_legendre(3, std::vector{0.0, 0.005, 0.02, 0.05, 0.1,  0.15, 0.2,   0.25,  0.3,    0.4,
                                    0.5, 0.7,   0.9,  0.96, 0.98, 0.99, 0.996, 0.999, 0.9999, 1.0});
  const Quadrature& masses = neutral_ ? continuum : peak;
  static const Quadrature angles = gauss_legendre(4, std::vector{0.0, 0.05, 0.5, 0.95, 1.0});
  static const Quadrature fixed{{0.5, 1}};
  double sum = 0;
  double most = 0;
  for (const auto [first, first_weight] : masses) {
    for (const auto [second, second_weight] : pair_ == Pair::zh ? fixed : masses) {
      const Mapped pair = map_masses(energy, first, second);
      for (const auto [r, weight] : angles) {
        const auto [left, right] = rates(map_angle(pair, r));
        sum += first_weight * second_weight * weight * (left + right);
        most = std::max(most, left + right);
      }
    }
  }
  constexpr double margin = 1.2;
  return {energy, math::log(sum), margin * most};
}

std::size_t PairSampler::node_above(double energy) const {
  const auto place = std::ranges::lower_bound(nodes_, energy, {}, &Node::energy) - nodes_.begin();
  return std::min(static_cast<std::size_t>(place), nodes_.size() - 1);
}

// A cubic in ln σ, through the four nearest nodes.
double PairSampler::cross_section(double energy) const {
  const std::size_t end = std::min(nodes_.size(), std::max<std::size_t>(node_above(energy), 2) + 2);
  const std::size_t begin = end - std::min<std::size_t>(end, 4);
  double sum = 0;
  for (std::size_t i = begin; i < end; ++i) {
    double term = nodes_[i].log_cross_section;
    for (std::size_t k = begin; k < end; ++k) {
      if (k != i) term *= (energy - nodes_[k].energy) / (nodes_[i].energy - nodes_[k].energy);
    }
    sum += term;
  }
  return math::exp(sum);
}

PairSampler::Draw PairSampler::draw(double energy, Random& random, Tally& tally) const {
  constexpr int max_trials = 10'000'000;
  const std::size_t above = node_above(energy);
  const double bound =
      std::max(nodes_[above].bound, nodes_[std::max<std::size_t>(above, 1) - 1].bound);
  for (int trial = 0; trial < max_trials; ++trial) {
    const double first = random.flat();
    const Mapped masses = map_masses(energy, first, random.flat());
    const Mapped mapped = map_angle(masses, random.flat());
    const auto [left, right] = rates(mapped);
    if (!(random.flat() * bound < left + right)) continue;
    Draw drawn{mapped.point, random.flat() * (left + right) < left ? -1 : 1,
               std::max(1.0, (left + right) / bound)};
    if (drawn.weight > 1) tally.add(Count::weights_above_bound);
    if (pair_ == Pair::zz && random.coin()) drawn.point.t = drawn.point.u();
    if (pair_ != Pair::zh && random.coin()) std::swap(drawn.point.mass2[0], drawn.point.mass2[1]);
    return drawn;
  }
  throw EventError("no masses of the two bosons were accepted");
}

}  // namespace qtilde::ee_bosons
