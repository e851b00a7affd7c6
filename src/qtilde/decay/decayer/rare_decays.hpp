// The decays that are made one by one: those with a model, a spin, photons or many products
// (docs/decays.md#models).
#pragma once

#include "qtilde/decay/decayer/decay_job.hpp"
#include "qtilde/photons/dipole.hpp"

namespace qtilde {

/// One thread's means to make them.
class RareDecays {
 public:
  /// Appends the products to the event, and queues the unstable ones.
  void add(const ChosenDecay& decay, const DecayModes& modes, UnstableQueues& unstable);

 private:
  /// These two fill `products_`, in the parent's rest frame.
  void draw_with_spin(const ChosenDecay& decay, const DecayModes& modes);
  void draw(const ChosenDecay& decay, const DecayModes& modes);
  void add_products(const ChosenDecay& decay, UnstableQueues& unstable);
  void hand_on_spins(const ChosenDecay& decay, Index first) const;

  DecayProducts products_;
  DipoleRadiator radiator_;
};

}  // namespace qtilde
