#include "qtilde/run/lhe/outgoing_masses.hpp"

#include <fmt/format.h>

#include "qtilde/core/errors.hpp"
#include "qtilde/core/scatter.hpp"
#include "qtilde/model/particle_table.hpp"

namespace qtilde {
namespace {

/// A proton that has stayed whole. Its small loss of energy is measured, so it pays for no mass.
bool is_scattered_beam(const Event& hard, Index i) {
  return hard.info.is_exclusive && hard[i].status == Status::final && pdg::is_baryon(hard[i].id) &&
         hard[hard[i].mother].status != Status::boson && 2 * hard[i].p.e > hard.beam(0).p.e;
}

bool shares_cost(const Event& hard, Index i, Index mother) {
  return hard[i].mother == mother && !is_scattered_beam(hard, i);
}

/// What the collision gives to its other products.
Vec4 central_momentum(const Event& hard) {
  Vec4 total = hard_scatter(hard).momentum();
  for (auto [i, end] = hard_scatter(hard).products(); i < end; ++i) {
    if (is_scattered_beam(hard, i)) total -= hard[i].p;
  }
  return total;
}

}  // namespace

OutgoingMasses::Change OutgoingMasses::set_masses(Event& hard) const {
  Change change = Change::none;
  for (Particle& particle : hard.particles) {
    if (particle.status != Status::final) continue;
    if (pdg::is_parton(particle.id) && pdg::magnitude(particle.id) != pdg::top) {
      if (particle.mass != masses_.of(particle.id)) change = Change::partons;
      particle.mass = masses_.of(particle.id);
    } else if (pdg::is_lepton(particle.id) && pdg::three_charge(particle.id) != 0) {
      // A rounded or slightly older value is no reason to move the event.
      const double mass = table_->with_id(particle.id).mass;
      if (std::abs(particle.mass - mass) <= 1e-3 * mass) continue;
      change = std::max(change, Change::leptons);
      particle.mass = mass;
    }
  }
  return change;
}

double OutgoingMasses::energy_at_rest(const Event& hard, Index mother) const {
  double energy = 0;
  for (Index i = mother + 1; i < hard.size(); ++i) {
    if (shares_cost(hard, i, mother)) energy += on_shell(hard[i].p.vec(), hard[i].mass).e;
  }
  return energy;
}

bool OutgoingMasses::spread_cost(Event& hard, Index mother, double energy) {
  shells_.clear();
  for (Index i = mother + 1; i < hard.size(); ++i) {
    if (shares_cost(hard, i, mother))
      shells_.push_back({norm2(hard[i].p.vec()), square(hard[i].mass)});
  }
  if (shells_.size() == 1) return false;  // a lone product has no momentum to give
  const std::optional<double> factor = momentum_scale(shells_, energy);
  for (Index i = mother + 1; factor && i < hard.size(); ++i) {
    if (shares_cost(hard, i, mother)) hard[i].p = *factor * hard[i].p;
  }
  return factor.has_value();
}

bool OutgoingMasses::fit_products(Event& hard, Index mother, double energy) {
  if (spread_cost(hard, mother, energy)) return true;
  constexpr double for_a_photon = 0.01;  // GeV, beside the quarkonium
  for (auto [i, end] = children_of(hard, mother); i < end; ++i) {
    const int flavour = pdg::magnitude(hard[i].id);
    if (flavour != pdg::charm && flavour != pdg::bottom) continue;
    hard[i].mass = std::min(hard[i].mass, (particle_mass(110 * flavour + 3) + for_a_photon) / 2);
  }
  return spread_cost(hard, mother, energy);
}

void OutgoingMasses::make_room(Event& hard, Index resonance) {
  double least = 1e-3;  // GeV, so that the products keep their directions
  for (auto [i, end] = children_of(hard, resonance); i < end; ++i) least += hard[i].mass;
  hard[resonance].mass =
      spread_cost(hard, resonance, least) ? least : energy_at_rest(hard, resonance);
}

/// Returns the momentum of the colliding pair.
Vec4 OutgoingMasses::settle_collision(Event& hard, Change change) {
  const ScatterView scatter = hard_scatter(hard);
  const Index first = scatter.incoming_index(0);
  const Vec4 total = central_momentum(hard);
  const double growth = energy_at_rest(hard, first) / total.m();
  const double most = std::max(scatter.incoming(0).p.e, scatter.incoming(1).p.e);
  // The usual case is a lone resonance that has kept its mass, but for rounding.
  const bool unchanged = std::abs(growth - 1) < 1e-9;
  if (unchanged && (scatter.has_whole_beams() || hard.info.is_exclusive)) return total;
  if (change == Change::leptons && spread_cost(hard, first, total.m())) return total;
  const bool has_remnants = pdg::is_hadron(hard.beam(0).id) && !hard.info.is_exclusive;
  if (unchanged || (has_remnants && growth * most < hard.beam(0).p.e)) {
    for (const Index i : {first, scatter.incoming_index(1)}) hard[i].p = growth * hard[i].p;
    return growth * total;
  }
  if (fit_products(hard, first, total.m())) return total;
  throw InputError(fmt::format(
      "its {:.4g} GeV leave no room for the quarks' masses, qcd.mc = {} and qcd.mb = {} GeV",
      total.m(), masses_.charm, masses_.bottom));
}

std::optional<std::string> OutgoingMasses::give_to(Event& hard) {
  const Change change = set_masses(hard);
  if (change == Change::none) return std::nullopt;
  const ScatterView scatter = hard_scatter(hard);
  const Index first = scatter.incoming_index(0);
  const Index first_product = scatter.products().first;
  const auto frame_of = [&](Index mother, const Vec4& collision) {
    return mother == first ? RestFrame(collision) : RestFrame(hard[mother].p, hard[mother].mass);
  };
  // Products follow their mothers, so each loop meets a mother in the frame that it needs.
  const Vec4 before = central_momentum(hard);
  for (Index i = hard.size() - 1; i >= first_product; --i) {
    if (is_scattered_beam(hard, i)) continue;
    hard[i].p = frame_of(hard[i].mother, before).to_rest(hard[i].p);
  }
  std::optional<Warning> warning;
  for (Index i = hard.size() - 1; i >= first_product; --i) {
    const double mass = hard[i].mass;
    if (hard[i].status != Status::boson || fit_products(hard, i, mass)) continue;
    make_room(hard, i);
    if (warning || hard[i].mass < mass * (1 + 1e-6)) continue;
    warning = fmt::format(
        "warning: particle {} cannot keep its mass, which is below that of the leptons or hadrons "
        "that its products must become. It is made just heavy enough.",
        hard[i].id);
  }
  const Vec4 after = settle_collision(hard, change);
  for (Index i = first_product; i < hard.size(); ++i) {
    if (is_scattered_beam(hard, i)) continue;
    hard[i].p = frame_of(hard[i].mother, after).to_lab(on_shell(hard[i].p.vec(), hard[i].mass));
  }
  return warning;
}

}  // namespace qtilde
