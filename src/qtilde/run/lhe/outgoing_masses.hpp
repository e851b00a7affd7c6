#pragma once

#include <optional>
#include <string>
#include <vector>

#include "qtilde/core/event.hpp"
#include "qtilde/core/kinematics.hpp"
#include "qtilde/model/particle_table.hpp"
#include "qtilde/model/quark_masses.hpp"

namespace qtilde {

/// Gives the outgoing partons of another program's hard event the masses that the shower uses, and
/// its charged leptons theirs.
///
/// The products of a resonance share the cost by one factor on their momenta in its rest frame; if
/// it has no room, its quarks get lighter, and only then does it get heavier. A hadron collision
/// keeps its rapidity and its products' pT, and takes the energy from the incoming partons. With
/// lepton beams, or where only leptons change, the collision keeps its mass instead.
class OutgoingMasses {
 public:
  /// The table must outlive it.
  OutgoingMasses(const QuarkMasses& masses, const ParticleTable& table)
      : masses_(masses), table_(&table) {}

  /// Leaves an event alone that has those masses. Throws InputError, with the cause alone, if the
  /// collision has too little energy. Returns a warning if a resonance was made heavier.
  std::optional<std::string> give_to(Event& hard);

 private:
  enum class Change : std::uint8_t { none, leptons, partons };

  Change set_masses(Event& hard) const;
  /// Of the products of `mother`, as they are in its rest frame.
  double energy_at_rest(const Event& hard, Index mother) const;
  bool spread_cost(Event& hard, Index mother, double energy);
  /// As `spread_cost`, with c and b quarks as light as those of a J/ψ or Υ if it fails.
  bool fit_products(Event& hard, Index mother, double energy);
  /// Gives a resonance the least mass that holds its products.
  void make_room(Event& hard, Index resonance);
  Vec4 settle_collision(Event& hard, Change change);

  QuarkMasses masses_;
  const ParticleTable* table_;
  std::vector<Shell> shells_;
};

}  // namespace qtilde
