// The samplers of a tau's decays to two and three pions (docs/decays.md#tau-spin).
#pragma once

#include <memory>
#include <span>

#include "qtilde/decay/amplitudes/tau_currents.hpp"

namespace qtilde {

class PionDecays {
 public:
  PionDecays(double tau_mass, double neutrino_mass);

  /// For the table's masses. All runs with the usual ones share their samplers.
  static std::shared_ptr<const PionDecays> of(const ParticleTable& table);

  /// The one for ν and these particles; null unless a current describes them.
  const PionDecay* find(std::span<const int> ids) const;

 private:
  PionDecay two_;
  PionDecay one_prong_;
  PionDecay three_prongs_;
};

}  // namespace qtilde
