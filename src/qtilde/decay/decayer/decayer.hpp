// Decays of hadrons and leptons (docs/decays.md#models).
#pragma once

#include <array>
#include <functional>
#include <span>

#include "qtilde/decay/decayer/common_decays.hpp"
#include "qtilde/decay/decayer/parton_decays.hpp"
#include "qtilde/decay/decayer/rare_decays.hpp"

namespace qtilde {

/// Decays hadrons and leptons, without CP violation. The spins of taus and vector mesons are
/// followed. A block's particles decay in waves, each of which is one generation.
class Decayer {
 public:
  /// The signal is drawn among the candidates of the highest rank, and never has a negative one.
  using SignalRank = std::function<int(const Particle&)>;

  /// One thread's working space.
  struct Scratch {
    UnstableQueues unstable;
    Queue<ChosenDecay> wave;
    std::array<Queue<ChosenDecay>, static_cast<std::size_t>(DecayKind::partons) + 1> by_kind;
    std::vector<Unstable*> best;  ///< among the candidates for a signal
    CommonDecays common;
    RareDecays rare;
    PartonDecays::Scratch partons;

    Queue<ChosenDecay>& of(DecayKind kind) { return by_kind[static_cast<std::size_t>(kind)]; }
  };

  /// The table and the hadronizer must outlive the decayer. Throws InputError if a particle to be
  /// kept stable is unknown.
  Decayer(const ParticleTable& table, const Hadronizer& hadronizer,
          const DecayParameters& parameters, bool photons = false, const DecayFile& forced = {},
          SignalRank rank = {});

  /// Decays every final particle that is unstable, and then its products. Each needs its true
  /// `mass`. Particles that the table does not know are left alone. In each event, one signal
  /// particle takes the forced decay.
  void decay_all(std::span<DecayJob* const> jobs, Scratch& scratch) const;

 private:
  void decay_unstable(Scratch& scratch) const;
  /// Adds a wave's pairs to the events, and sorts its other decays by their kinds.
  void choose_modes(Scratch& scratch) const;
  /// What few decays need: a flight, a forced mode, or another that is open. False if it is to
  /// wait, as a candidate for the signal.
  bool prepare(ChosenDecay& decay) const;
  const DecayMode& open_mode(const Unstable& parent) const;
  static void sort_by_kind(const ChosenDecay& decay, Scratch& scratch);
  /// Returns the vertex at which it decays. It may have become its antiparticle by then.
  std::int32_t fly(Unstable& unstable) const;
  void add_products(Scratch& scratch) const;
  void decay_to_partons(Scratch& scratch) const;
  void decay_neutral_pions(Scratch& scratch) const;
  /// Gives one of the candidates the forced decay, and queues them all.
  void choose_signal(DecayJob& job, Scratch& scratch) const;

  DecayModes modes_;
  PartonDecays partons_;
  bool has_signal_;
  SignalRank rank_;
  SpeciesIndex neutral_pion_ = no_species;  ///< if it may take the short cut
  const DecayMode* two_photons_ = nullptr;
};

}  // namespace qtilde
