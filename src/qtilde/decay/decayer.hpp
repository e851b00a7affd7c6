// Decays of hadrons and leptons (docs/decays.md#models).
#pragma once

#include <cstdint>
#include <functional>
#include <utility>
#include <vector>

#include "qtilde/core/event.hpp"
#include "qtilde/core/random.hpp"
#include "qtilde/core/short_list.hpp"
#include "qtilde/core/tally.hpp"
#include "qtilde/decay/decay_chains.hpp"
#include "qtilde/decay/decay_modes.hpp"
#include "qtilde/decay/parameters.hpp"
#include "qtilde/decay/spins.hpp"
#include "qtilde/hadron/hadronizer.hpp"
#include "qtilde/model/particle_table.hpp"
#include "qtilde/photons/dipole.hpp"

namespace qtilde {

/// Decays hadrons and leptons, without CP violation. The spins of taus and vector mesons are
/// followed.
class Decayer {
 public:
  /// A particle that has yet to decay.
  struct Pending {
    Index index;
    SpeciesIndex rule;
    bool has_spin = false;  ///< from its mother's decay
  };

  /// The signal is drawn among the candidates of the highest rank, and never has a negative one.
  using SignalRank = std::function<int(const Particle&)>;

  /// One thread's working space.
  struct Scratch {
    ShortList<Pending> pending;
    std::vector<Pending> candidates;  ///< for the signal of a decay file
    std::vector<Pending*> best;       ///< among those
    std::vector<Index> forced;        ///< the particles that have decayed by one of its blocks
    std::vector<std::pair<Index, const DecayMode*>> drawn_modes;  ///< see DecayProducts::mode
    DecayChains chains;
    DecayProducts products;
    Spins spins;  ///< the caller may add those of the hard process
    DipoleRadiator radiator;
    PartonSystem partons;
    Hadronizer::Scratch hadronizer;
  };

  /// The table and the hadronizer must outlive the decayer. Throws InputError if a particle to be
  /// kept stable is unknown.
  Decayer(const ParticleTable& table, const Hadronizer& hadronizer,
          const DecayParameters& parameters, bool photons = false, const DecayFile& forced = {},
          SignalRank rank = {});

  /// Decays every final particle that is unstable, and then its products. Each needs its true
  /// `mass`. Particles that the table does not know are left alone. One signal particle takes the
  /// forced decay.
  void decay_all(Event& event, Random& random, Scratch& scratch, Tally& tally) const;

 private:
  /// Gives one of the candidates the forced decay, and makes them all pending.
  void choose_signal(Event& event, Random& random, Scratch& scratch) const;
  void find_unstable(const Event& event, Index first, Scratch& scratch) const;
  void decay(Event& event, Pending parent, Random& random, Scratch& scratch, Tally& tally) const;
  void decay_by_block(Event& event, Pending parent, std::int32_t origin, Random& random,
                      Scratch& scratch, Tally& tally) const;
  void decay_to_pair(Event& event, Index parent, std::int32_t origin, const DecayMode& mode,
                     Random& random, Scratch& scratch) const;
  void decay_to_several(Event& event, Pending parent, std::int32_t origin, const DecayMode& mode,
                        Random& random, Scratch& scratch) const;
  void decay_with_spin(Event& event, Index parent, std::int32_t origin, const DecayMode& mode,
                       Random& random, Scratch& scratch, Tally& tally) const;
  /// Has the products radiate, and adds them to the event.
  void add_products(Event& event, Index parent, std::int32_t origin, const DecayMode& mode,
                    DecayChains::Frame frame, Random& random, Scratch& scratch) const;
  void sample_momenta(const Particle& parent, const DecayMode& mode, DecayProducts& products,
                      Random& random) const;
  bool decay_to_partons(Event& event, Pending parent, std::int32_t origin, const DecayMode& mode,
                        Random& random, Scratch& scratch, Tally& tally) const;

  const ParticleTable* table_;
  const Hadronizer* hadronizer_;
  DecayModes modes_;
  double gluon_emission_;
  bool has_signal_;
  SignalRank rank_;
};

}  // namespace qtilde
