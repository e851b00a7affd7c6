// The final-state jets of the underlying event's scatters (docs/underlying-event.md#one-scatter).
#pragma once

#include <array>

#include "qtilde/core/event_job.hpp"
#include "qtilde/shower/jets/jets.hpp"

namespace qtilde {

/// A 2 → 2 scatter whose jets keep its mass. It has no part in the weights.
class ScatterJets {
 public:
  EventJob* job;
  std::array<Particle, 4>
      partons;                    ///< the incoming ones and then the outgoing, in their rest frame
  double boost;                   ///< the factor on p⁺ from there to the laboratory
  double scale;                   ///< the limit on the pT of a branching
  std::array<Index, 2> incoming;  ///< in the event

  /// With `radiates` false, the partons stay as they are, and so always fit.
  void plant(Jets& jets, bool radiates);
  /// Whether the jets, which have grown, do.
  bool fits(const Jets& jets);
  /// Adds the outgoing partons and their jets to the event.
  void write(Jets& jets) const;

 private:
  std::size_t partner_of(std::size_t outgoing, Side side) const;

  std::array<Index, 2> jets_;
  std::array<Vec4, 2> references_;
  double factor_;  ///< on the three-momenta, which restores the energy
};

}  // namespace qtilde
