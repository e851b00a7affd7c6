// The isotropic decays to two or three products, which are nineteen in twenty
// (docs/decays.md#models).
#pragma once

#include <array>

#include "qtilde/core/lanes/lane_random.hpp"
#include "qtilde/decay/decayer/decay_job.hpp"

namespace qtilde {

/// One thread's means to make them. Each `add` appends the products to the event, and queues the
/// unstable ones.
class CommonDecays {
 public:
  [[gnu::always_inline]] void add_pair(const ChosenDecay& decay, double first_mass,
                                       double second_mass, UnstableQueues& unstable) {
    DecayJob& job = *decay.parent.job;
    Event& event = *job.event;
    const ModeProduct& first = decay.mode->products[0];
    const ModeProduct& second = decay.mode->products[1];
    const Index place = event.size();
    pairs_.add({&event, decay.parent.index, place, Seed::from(job.quick)});
    unstable.add_if(first.decays, {&job, place, first.rule});
    unstable.add_if(second.decays, {&job, place + 1, second.rule});
    append_product(event, decay.parent.index, decay.origin, first.id, first_mass);
    append_product(event, decay.parent.index, decay.origin, second.id, second_mass);
  }
  void add_photons(EventJob& job, Index parent, std::int32_t origin) {
    Event& event = *job.event;
    pairs_.add({&event, parent, event.size(), Seed::from(job.quick)});
    append_product(event, parent, origin, pdg::photon, 0);
    append_product(event, parent, origin, pdg::photon, 0);
  }
  void add_broad_pairs(const Queue<ChosenDecay>& decays, const DecayModes& modes,
                       UnstableQueues& unstable);
  void add_triples(const Queue<ChosenDecay>& decays, const DecayModes& modes,
                   UnstableQueues& unstable);
  static void add_renamed(const Queue<ChosenDecay>& decays, UnstableQueues& unstable);

  /// Gives all those products their momenta.
  void set_in_motion();
  void clear();

 private:
  struct Pair {
    Event* event;
    Index parent;
    Index first;
    Seed seed;
  };
  /// The products are in the `dalitz_order`.
  template <class Real>
  struct DalitzPlot {
    std::array<Real, 3> masses;
    Real kinetic;  ///< the energy of all three
    Real heavy_range;
    Real light_range;
    Real bound;  ///< on the matrix element of three pions; 0 for phase space
  };
  struct Triple {
    Event* event;
    Index parent;
    std::array<Index, 3> products;
    Seed seed;
    DalitzPlot<double> plot;
    BasicDalitzPoint<double> point;
  };

  void move_pairs();
  void draw_dalitz_points();
  void move_triples();

  Queue<Pair> pairs_;
  Queue<Triple> triples_;
  Queue<Triple*> pending_;
  DecayProducts products_;
};

}  // namespace qtilde
