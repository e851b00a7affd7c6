#include "qtilde/io/lhe/momentum_repair.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <string_view>

#include "qtilde/core/errors.hpp"
#include "qtilde/core/pdg.hpp"

namespace qtilde {
namespace {

void require_rounding(const Vec4& fault, double energy, std::string_view what, int id = 0) {
  const double size = std::sqrt(norm2(fault.vec()) + square(fault.e));
  if (size <= MomentumRepair::tolerance * energy) return;
  throw InputError(fmt::format("{}{} by {:.3g} GeV, which is more than rounding",
                               id != 0 ? fmt::format("particle {} ", id) : "", what, size));
}

Vec4 sum_of_final(std::span<const Particle> products) {
  Vec4 sum;
  for (const Particle& particle : products) {
    if (particle.status == Status::final) sum += particle.p;
  }
  return sum;
}

/// Takes `excess` from the final particles in proportion to their energies, so that the soft ones
/// keep their directions.
void take_from_final(std::span<Particle> products, Vec3 excess) {
  const double total = sum_of_final(products).e;
  for (Particle& particle : products) {
    if (particle.status != Status::final) continue;
    particle.p = on_shell(particle.p.vec() - (particle.p.e / total) * excess, particle.mass);
  }
}

/// All that descends from the collision.
std::span<Particle> products_of(Event& event, const ScatterView& scatter) {
  return std::span(event.particles).subspan(static_cast<std::size_t>(scatter.products().first));
}

/// Keeps its energy and direction.
void make_massless(Particle& particle) {
  if (!(particle.p.e > 0)) {
    throw InputError(fmt::format("particle {} has no positive energy", particle.id));
  }
  particle.p = particle.p.e * with_energy(unit(particle.p.vec()), 1);
  particle.mass = 0;
}

/// The second beam takes up the rounding errors of the beams' vertex.
void balance_beams(Event& event, Index first_product) {
  Vec4 sum;
  for (Index i = 2; i < first_product; ++i) sum += event[i].p;
  require_rounding(sum - event[0].p - event[1].p, sum.e,
                   "the beams differ from the incoming leptons and their photons");
  event[1].p = sum - event[0].p;
}

/// Leptons and whole protons bring their own energy. No spread of a beam comes near this limit.
void check_beam_energy(const Event& event, double nominal) {
  const double energy = event[0].p.e + event[1].p.e;
  if (energy < 1.5 * nominal) return;
  throw InputError(fmt::format(
      "its beams have {:.6g} GeV, but the <init> block gives them {:.6g} GeV. Correct that block",
      energy, nominal));
}

void sum_bosons(Event& event) {
  for (Particle& particle : event.particles) {
    if (particle.status == Status::boson) particle.p = {};
  }
  for (Index i = event.size() - 1; i >= 2; --i) {
    Particle& particle = event[i];
    if (particle.status == Status::boson) particle.mass = particle.p.m();
    if (event[particle.mother].status == Status::boson) event[particle.mother].p += particle.p;
  }
}

void set_along_z(Event& event, std::array<Index, 2> pair, double forward, double backward) {
  event[pair[0]].p = {0, 0, forward, forward};
  event[pair[1]].p = {0, 0, -backward, backward};
  event[pair[0]].mass = event[pair[1]].mass = 0;
}

}  // namespace

void MomentumRepair::operator()(Event& event, const Scattering& scatter, double energy) {
  const ScatterView view(event, scatter);
  check(event, view);
  if (event.info.is_exclusive && view.has_whole_beams()) {
    for (const Index side : {0, 1}) event[side].p = on_shell(event[side].p.vec(), event[side].mass);
    fit_to_collision(event, view);
  } else if (event.info.is_exclusive) {
    take_from_final(products_of(event, view), {});
  } else if (!pdg::is_hadron(event.beam(0).id)) {
    repair_lepton_collision(event, view, energy);
  } else {
    const std::span<Particle> products = products_of(event, view);
    const Vec4 sum = sum_of_final(products);
    require_rounding({sum.x, sum.y, 0, 0}, sum.e, "the collision is off the beam axis");
    take_from_final(products, {sum.x, sum.y, 0});
    const Vec4 total = sum_of_final(products);
    const double x1 = total.plus() / energy;
    const double x2 = total.minus() / energy;
    // A hadron must leave some energy to its remnant.
    if (!(std::min(x1, x2) > 0 && std::max(x1, x2) < 1)) {
      throw InputError(
          fmt::format("the incoming particles take {:.6g} and {:.6g} of their beams", x1, x2));
    }
    set_along_z(event, scatter.incoming, total.plus() / 2, total.minus() / 2);
    set_along_z(event, {0, 1}, energy / 2, energy / 2);
  }
  check_beam_energy(event, energy);
  sum_bosons(event);
}

void MomentumRepair::repair_lepton_collision(Event& event, const ScatterView& scatter,
                                             double energy) {
  const Index first_product = scatter.products().first;
  for (Index i = scatter.incoming_index(0); i < first_product; ++i) make_massless(event[i]);
  if (!scatter.has_whole_beams()) {
    balance_beams(event, first_product);
  } else if (const Vec4 off = scatter.momentum() - Vec4{0, 0, 0, energy};
             std::max({norm(off.vec()), std::abs(off.e), event[0].p.pt()}) <
             tolerance / 2 * energy) {
    set_along_z(event, {0, 1}, energy / 2, energy / 2);
  }
  fit_to_collision(event, scatter);
}

void MomentumRepair::fit_to_collision(Event& event, const ScatterView& scatter) {
  const Vec4 total = scatter.momentum();
  if (!(total.m() > 0)) throw InputError("the incoming particles have no mass together");
  const RestFrame frame(total);
  const std::span<Particle> products = products_of(event, scatter);
  for (Particle& particle : products) particle.p = frame.to_rest(particle.p);
  take_from_final(products, sum_of_final(products).vec());
  fit_to_energy(products, total.m());
  for (Particle& particle : products) particle.p = frame.to_lab(particle.p);
}

void MomentumRepair::check(const Event& event, const ScatterView& scatter) {
  const Vec4 incoming = scatter.momentum();
  const Index first_product = scatter.products().first;
  const std::span products =
      std::span(event.particles).subspan(static_cast<std::size_t>(first_product));
  require_rounding(sum_of_final(products) - incoming, incoming.e, "momentum fails to balance");
  sums_.assign(event.particles.size(), Vec4{});
  for (Index i = event.size() - 1; i >= first_product; --i) {
    const Particle& particle = event[i];
    sums_[static_cast<std::size_t>(particle.mother)] += particle.p;
    if (particle.status == Status::boson) {
      require_rounding(particle.p - sums_[static_cast<std::size_t>(i)], incoming.e,
                       "differs from the sum of its products", particle.id);
      continue;
    }
    if (!(particle.p.e > 0)) {
      throw InputError(fmt::format("particle {} has no positive energy", particle.id));
    }
    require_rounding(particle.p - on_shell(particle.p.vec(), particle.mass), incoming.e,
                     "is off its mass shell", particle.id);
  }
}

void MomentumRepair::fit_to_energy(std::span<Particle> products, double energy) {
  shells_.clear();
  for (const Particle& particle : products) {
    if (particle.status != Status::final) continue;
    shells_.push_back({norm2(particle.p.vec()), square(particle.mass)});
  }
  // A lone boson has no momentum to scale, and takes the energy as its mass.
  const bool lone = shells_.size() == 1;
  const std::optional<double> k = lone ? 0 : momentum_scale(shells_, energy);
  if (!k) throw InputError("the masses of the final particles exceed the beams' energy");
  for (Particle& particle : products) {
    if (particle.status != Status::final) continue;
    if (lone) particle.mass = energy;
    particle.p = on_shell(*k * particle.p.vec(), particle.mass);
  }
}

}  // namespace qtilde
