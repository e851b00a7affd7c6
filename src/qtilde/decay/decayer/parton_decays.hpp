// Decays to partons, which are hadronized as small events of their own
// (docs/decays.md#decays-to-partons).
#pragma once

#include <deque>
#include <vector>

#include "qtilde/decay/decayer/decay_job.hpp"
#include "qtilde/hadron/hadronizer.hpp"

namespace qtilde {

class PartonDecays {
  /// At rest, as at a large boost the clusters' masses would lose their digits.
  struct Attempt {
    Event event;
    PartonSystem system;
  };

 public:
  /// One thread's working space.
  struct Scratch {
    std::deque<Attempt> attempts;
    std::vector<PartonSystem*> systems;
    DecayProducts products;
    Hadronizer::Scratch hadronizer;
  };

  /// The hadronizer must outlive it.
  PartonDecays(const Hadronizer& hadronizer, double gluon_emission)
      : hadronizer_(&hadronizer), gluon_emission_(gluon_emission) {}

  /// Appends the partons and all that they become to the events, and queues the unstable hadrons.
  /// Partons that do not fit into hadrons, or end in a listed channel, are drawn again in the same
  /// mode, which keeps its branching fraction. The decays for which that fails are left in
  /// `decays`.
  void add(Queue<ChosenDecay>& decays, const DecayModes& modes, UnstableQueues& unstable,
           Scratch& scratch) const;

 private:
  void draw_partons(const ChosenDecay& decay, const DecayModes& modes, Attempt& attempt,
                    DecayProducts& products) const;

  const Hadronizer* hadronizer_;
  double gluon_emission_;
};

}  // namespace qtilde
