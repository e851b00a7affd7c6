#pragma once

#include "qtilde/core/event.hpp"
#include "qtilde/core/random.hpp"
#include "qtilde/core/tally.hpp"
#include "qtilde/hadron/parameters.hpp"

namespace qtilde {

class ParticleTable;

/// Turns partons into hadrons by the cluster model (Webber, Nucl. Phys. B 238 (1984) 492).
class Hadronizer {
 public:
  /// One thread's working space.
  struct Scratch {};

  /// The table must outlive the hadronizer.
  Hadronizer(const ParticleTable& table, const HadronParameters& parameters);

  /// Hadronizes the final partons from `first` on, which their colour tags must join into
  /// singlets. Other particles do not move, and the products keep the partons' origin. Returns
  /// false, with the record as it was, if the hadrons do not fit into the partons' mass.
  bool hadronize(Event& event, Index first, Random& random, Scratch& scratch, Tally& tally) const;
};

}  // namespace qtilde
