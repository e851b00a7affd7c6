#include "qtilde/underlying/scatter_spectrum.hpp"

#include <algorithm>
#include <cmath>

#include "qtilde/core/math.hpp"

namespace qtilde {
namespace {

constexpr double reference_energy = 7000;
/// Those of the constituent quarks, with which the leading order gives about the measured rates.
constexpr std::array<double, 3> scattered_masses{0, 1.6, 5};
/// In GeV. Below it, a quark's jet and a gluon's are alike.
constexpr double least_quark_pt = 2;

double sharp_cut(const UnderlyingParameters& parameters, double energy) {
  const double ratio =
      (energy + parameters.energy_offset) / (reference_energy + parameters.energy_offset);
  return parameters.pt_min * math::pow(ratio, parameters.energy_power);
}

}  // namespace

double damping_scale(const UnderlyingParameters& parameters, double energy) {
  // Below this, neither the PDF nor αs means anything.
  constexpr double floor = 1.3;
  return std::max(floor, parameters.p0 * math::pow(energy / reference_energy, parameters.p0_power) *
                             (sharp_cut(parameters, energy) / sharp_cut({}, energy)));
}

ScatterSpectrum::ScatterSpectrum(const Pdf& pdf, const UnderlyingParameters& parameters,
                                 double energy)
    : parameters_(parameters), energy_(energy), p0_(damping_scale(parameters, energy)) {
  const auto k_factor = [&](double q) {
    return (parameters.k_hard + parameters.k_soft * p0_ / std::max(q, p0_)) *
           (UnderlyingParameters{}.sigma_eff / parameters.sigma_eff);
  };
  std::vector<double> rates;
  for (const double mass : scattered_masses) {
    const bool is_heavy = mass > 0;
    tables_.emplace_back(pdf, energy, is_heavy ? mass : p0_,
                         is_heavy ? Dijets::Kind::heavy_pair : Dijets::Kind::gluons, k_factor);
    rates.push_back(tables_.back().cross_section());
  }
  kinds_ = AliasTable(rates);
}

void ScatterSpectrum::draw(Points& points) const {
  for (std::size_t kind = 0; kind < tables_.size(); ++kind) {
    points.pending.clear();
    for (Points::Drawn& drawn : points.all) points.pending.add_if(drawn.kind == kind, &drawn.point);
    tables_[kind].draw(points.pending);
  }
}

ScatterKinematics ScatterSpectrum::kinematics_of(const Points::Drawn& drawn, Random& random) const {
  const std::size_t kind = drawn.kind;
  // Single precision may have put it just below its least.
  const double q =
      std::max<double>(drawn.point.pt, (1 + 1e-7) * (kind == 0 ? p0_ : scattered_masses[kind]));
  double y3 = drawn.point.y3;
  double y4 = drawn.point.y4;
  ScatterKinematics scatter{.mass = scattered_masses[kind]};
  double mt = q;
  if (kind == 0) {
    scatter.pt = mt = std::sqrt(q * q - parameters_.softening * square(p0_));
    for (double* y : {&y3, &y4}) *y *= 1 + parameters_.widening * square(p0_ / q);
  } else {
    scatter.pt = std::sqrt(std::max(0.0, q * q - square(scatter.mass)));
    scatter.heavy_quark = pdg::strange + static_cast<int>(kind);
  }
  const auto [e3, e4] = scatter.forward = {math::exp(y3), math::exp(y4)};
  scatter.energies = {mt * (e3 + e4) / 2, mt * (1 / e3 + 1 / e4) / 2};
  if (kind != 0 || scatter.pt < least_quark_pt) return scatter;
  scatter.incoming = tables_[0].draw_incoming(
      q, {2 * scatter.energies[0] / energy_, 2 * scatter.energies[1] / energy_}, random);
  return scatter;
}

}  // namespace qtilde
