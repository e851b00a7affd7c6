#include "qtilde/hard/ee_bosons/neutral_line_shape.hpp"

#include <algorithm>
#include <cmath>

namespace qtilde::ee_bosons {
namespace {

/// The step of a rising table that holds x, and how far along it x lies.
std::pair<std::size_t, double> locate_step(const std::vector<double>& table, double x) {
  const auto above = std::upper_bound(table.begin() + 1, table.end() - 1, x);
  return {above - table.begin() - 1, (x - above[-1]) / (above[0] - above[-1])};
}

}  // namespace

NeutralLineShape::NeutralLineShape(const HardRequest& request, double most_mass)
    : boson_(pdg::z_boson, request),
      least_mass_(request.hard.own<VirtualPhotons>().least_mass),
      edges_{square(least_mass_)},
      integrals_{0} {
  const ElectroweakParameters& ew = request.electroweak;
  constexpr double fineness = 0.01;
  for (double mass = least_mass_; mass < most_mass;) {
    mass += fineness * std::min(mass, std::max(ew.width_z, std::abs(mass - ew.mz)));
    // Taken at its upper end, a step is not empty where a channel opens within it.
    const auto [left, right] = density(square(mass));
    if (left + right > 0) {
      integrals_.push_back(integrals_.back() + (left + right) * (square(mass) - edges_.back()));
      edges_.push_back(square(mass));
    } else {
      edges_.back() = square(mass);
    }
  }
}

// g² ρ(m²) = Σ |4πA/m²|² m²/24π², which for the Z alone is the line shape of PairSampler.
std::array<double, 2> NeutralLineShape::density(double mass2) const {
  const auto [left, right] = boson_.rates(pdg::electron, mass2);
  return {2 * left / (3 * mass2), 2 * right / (3 * mass2)};
}

double NeutralLineShape::integral_up_to(double mass2) const {
  const auto [step, along] = locate_step(edges_, std::max(mass2, edges_.front()));
  return std::lerp(integrals_[step], integrals_[step + 1], along);
}

NeutralLineShape::Mapped NeutralLineShape::map(double most, double r) const {
  const double range = integral_up_to(square(most));
  const auto [step, along] = locate_step(integrals_, r * range);
  const double mass2 = std::lerp(edges_[step], edges_[step + 1], along);
  const double jacobian =
      range * (edges_[step + 1] - edges_[step]) / (integrals_[step + 1] - integrals_[step]);
  const auto [left, right] = density(mass2);
  return {mass2, {jacobian * left, jacobian * right}};
}

VirtualBoson::Decay NeutralLineShape::draw_decay(double mass2, int electron_helicity,
                                                 Random& random) const {
  const double left = electron_helicity < 0 ? 1 : 0;
  return boson_.draw_decay(pdg::electron, mass2, random, {left, 1 - left});
}

}  // namespace qtilde::ee_bosons
