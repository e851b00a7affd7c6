#include "qtilde/resonances/first_emissions.hpp"

#include <algorithm>
#include <cmath>

#include "qtilde/core/pdg.hpp"
#include "qtilde/core/scatter.hpp"
#include "qtilde/matching/hardest_emission.hpp"
#include "qtilde/model/electroweak_parameters.hpp"

namespace qtilde {
namespace {

/// The axial current's part of a boson's width into massive quarks, with ρ = m²/M²:
/// Γ ∝ v²(1 + 2ρ) + a²(1 − 4ρ) (Review of Particle Physics, "Electroweak model").
double axial_fraction(int boson, int quark, double rho) {
  if (boson != pdg::z_boson && pdg::magnitude(boson) != pdg::w_boson) return 0;
  const double charge = std::abs(pdg::three_charge(quark)) / 3.0;
  const double v_over_a =
      boson == pdg::z_boson ? 1 - 4 * charge * ElectroweakParameters{}.sin2_theta : 1;
  return (1 - 4 * rho) / (square(v_over_a) * (1 + 2 * rho) + 1 - 4 * rho);
}

}  // namespace

// Corcella and Seymour, hep-ph/9809451, eq. 8, with y = (p_b + p_g)²/mt² and x the gluon's energy
// fraction. The b jet has the light-cone momenta (1 + y − a ± √λ)/2.
double top_decay_rate(double z, double kappa, double a) {
  const double y = z * (1 - z) * kappa;
  if (y >= square(1 - std::sqrt(a))) return 0;
  const double root = std::sqrt(square(1 + y - a) - 4 * y);
  const double x = (1 + y - a + (1 - 2 * z) * root) / 2;
  const double bracket = x - (y * (1 - x) + x * x) / (1 - a) +
                         (x * square(x - y) / 2 + 2 * a * y * x * x / (1 + 2 * a)) / square(1 - a);
  return 2 * CF * bracket * root / (x * x);
}

bool holds_radiation(const Event& hard, Index resonance) {
  const IndexRange products = children_of(hard, resonance);
  int gluons = 0;
  for (Index i = products.first; i < products.end; ++i) gluons += hard[i].id == pdg::gluon ? 1 : 0;
  return gluons > 0 && products.size() > 2;
}

FirstEmissions::Plan FirstEmissions::plan_of(const std::optional<Branching>& hardest,
                                             const Event& hard, Index leg) const {
  if (!hardest) return {std::sqrt(coupling_.pt2_min())};
  Plan result{std::sqrt(hardest->pt2), {leg, *hardest}};
  result.forced.branching.quark = hard[leg].id;
  return result;
}

std::optional<FirstEmissions::Plan> FirstEmissions::plan(const Event& hard, Index resonance,
                                                         Veto& veto) const {
  const Particle& mother = hard[resonance];
  if (holds_radiation(hard, resonance) ||
      std::ranges::count(radiated_, pdg::magnitude(mother.id)) > 0)
    return std::nullopt;
  const auto [first, end] = children_of(hard, resonance);
  const auto is_light = [&](Index i) { return pdg::magnitude(hard[i].id) <= pdg::bottom; };
  const double s = square(mother.mass);
  if (end - first != 2) return Plan{mother.mass};
  if (is_light(first) && is_light(first + 1)) {
    // The matrix elements are for equal masses, which a W's quarks have well enough.
    const Index leg = first + (veto.random.coin() ? 1 : 0);
    const double rho = square(hard[leg].mass) / s;
    if (rho >= 0.25) return Plan{mother.mass};
    const bool is_vector = pdg::is_weak_boson(mother.id) || mother.id == pdg::photon;
    if (!is_vector && mother.id != pdg::higgs_boson) return Plan{mother.mass};
    const RealEmission emission(rho, axial_fraction(mother.id, hard[leg].id, rho));
    return plan_of(hardest_in_pair(coupling_, emission, s, veto, !is_vector), hard, leg);
  }
  const Index quark = is_light(first) ? first : first + 1;
  const Particle& w = hard[2 * first + 1 - quark];
  if (pdg::magnitude(mother.id) != pdg::top || pdg::magnitude(w.id) != pdg::w_boson)
    return Plan{mother.mass};
  const double mass = hard[quark].mass;
  const auto hardest = draw_hardest(coupling_, s, mass, 1, veto, [&](double z, double kappa) {
    const bool fits = std::sqrt(square(mass) + z * (1 - z) * kappa * s) + w.mass < mother.mass;
    // The b's mass enters through its dead cone.
    return fits ? top_decay_rate(z, kappa, square(w.mass) / s) *
                      kernel::q_to_qg(z, square(mass) / (kappa * s)) / kernel::q_to_qg(z)
                : 0;
  });
  return plan_of(hardest, hard, quark);
}

}  // namespace qtilde
