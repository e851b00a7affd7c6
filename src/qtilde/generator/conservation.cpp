#include "qtilde/generator/conservation.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "qtilde/core/errors.hpp"
#include "qtilde/core/lanes/registers.hpp"
#include "qtilde/core/scatter.hpp"

namespace qtilde {
namespace {

/// What some particles carry together.
struct Carried {
  using Pair = Register<double, 2 * sizeof(double)>;

  const ParticleTable& table;
  Pair across{};  ///< px and py
  Pair along{};   ///< pz and E
  int charge = 0;
  int baryons = 0;
  std::uint32_t colours = 0;  ///< not zero if any is coloured

  [[gnu::always_inline]] void add(const Particle& particle) {
    const ParticleTable::Charges charges = table.charges(particle.id);
    across += Pair{particle.p.x, particle.p.y};
    along += Pair{particle.p.z, particle.p.e};
    charge += charges.electric;
    baryons += charges.baryon;
    colours |= particle.colour | static_cast<std::uint32_t>(particle.anticolour) << 16;
  }
  Vec4 momentum() const { return {across[0], across[1], along[0], along[1]}; }
};

bool is_free_parton(const Particle& particle) {
  return particle.status == Status::final && is_coloured(particle);
}

}  // namespace

void check_conservation(const Event& event, const ParticleTable& table, FreePartons free_partons) {
  constexpr double tolerance = 1e-9;
  Carried in{table};
  for (const std::size_t side : {0, 1}) {
    const auto& [partons, remnant] = event.beam_shares[side];
    if (partons.empty() || remnant != no_particle) {
      in.add(event.beam(side));
    } else {
      for (const Index taken : partons) in.add(event[taken]);
    }
  }
  Carried out{table};
  for_each_final(event, 0, [&](Index i) { out.add(event[i]); });

  if (free_partons == FreePartons::forbidden && out.colours != 0) {
    throw EventError(fmt::format("a parton ({}) is left free",
                                 std::ranges::find_if(event.particles, is_free_parton)->id));
  }
  const Vec4 momentum = in.momentum() - out.momentum();
  const double missing = std::max(norm(momentum.vec()), std::abs(momentum.e));
  if (!(missing <= tolerance * (event.beam(0).p.e + event.beam(1).p.e))) {
    throw EventError(fmt::format("four-momentum is off by {:.3g} GeV", missing));
  }
  in.charge -= event.info.unknown_charge;
  in.baryons += event.info.unknown_baryons;
  if (in.charge != out.charge) {
    throw EventError(fmt::format("charge is off by {}/3", in.charge - out.charge));
  }
  if (in.baryons != out.baryons) {
    throw EventError(fmt::format("baryon number is off by {}/3", in.baryons - out.baryons));
  }
}

}  // namespace qtilde
