// Hadronization and decays (docs/architecture.md#one-event).
#pragma once

#include <span>
#include <vector>

#include "qtilde/decay/decayer/decayer.hpp"
#include "qtilde/hadron/hadronizer.hpp"
#include "qtilde/model/boson_spins.hpp"
#include "qtilde/model/electroweak.hpp"
#include "qtilde/photons/hard_leptons.hpp"
#include "qtilde/settings/settings.hpp"
#include "qtilde/shower/jets/singlets.hpp"

namespace qtilde {

class HadronLevel {
 public:
  /// One event's part in them.
  struct Jobs {
    Singlets singlets;  ///< of the hard scatter's shower
    PartonSystem system;
    DecayJob decays;
  };
  struct Scratch {
    std::vector<PartonSystem*> systems;
    std::vector<DecayJob*> decaying;
    Hadronizer::Scratch hadrons;
    Decayer::Scratch decays;
  };

  HadronLevel(const Settings& settings, const ParticleTable& table, const DecayFile& forced);
  HadronLevel(const HadronLevel&) = delete;
  HadronLevel& operator=(const HadronLevel&) = delete;

  /// Each goes alone, so that a resonance's hadrons have its mass and start at its vertex. This and
  /// the next set `system.fits`.
  void hadronize_singlets(std::span<Jobs* const> block, Scratch& scratch) const;
  /// The partons that are connected to the remnants of hadron beams.
  void hadronize_beams(std::span<Jobs* const> block, Scratch& scratch) const;

  /// Before the decays. `leptons` are those of the hard process.
  void add_spins(std::span<const HardLeptonPair> leptons, SpinSource spins, DecayJob& job) const;
  void decay(std::span<Jobs* const> block, Scratch& scratch) const;

 private:
  void hadronize_systems(Scratch& scratch) const;

  const ParticleTable* table_;
  Hadronizer hadronizer_;
  Decayer decayer_;
  UnderlyingParameters underlying_;
  Electroweak electroweak_;
  DecayParameters parameters_;
};

}  // namespace qtilde
