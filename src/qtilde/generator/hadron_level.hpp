// Hadronization and decays (docs/architecture.md#one-event).
#pragma once

#include <span>
#include <vector>

#include "qtilde/decay/decayer/decayer.hpp"
#include "qtilde/hadron/hadronizer.hpp"
#include "qtilde/hadron/singlets.hpp"
#include "qtilde/model/boson_spins.hpp"
#include "qtilde/model/electroweak.hpp"
#include "qtilde/photons/hard_leptons.hpp"
#include "qtilde/settings/settings.hpp"

namespace qtilde {

class HadronLevel {
 public:
  struct Scratch {
    Singlets singlets;  ///< of the hard scatter's shower
    Hadronizer::Scratch hadrons;
    PartonSystem system;
    Decayer::Scratch decays;
    DecayJob job;
  };

  HadronLevel(const Settings& settings, const ParticleTable& table, const DecayFile& forced);
  HadronLevel(const HadronLevel&) = delete;
  HadronLevel& operator=(const HadronLevel&) = delete;

  /// Each goes alone, so that a resonance's hadrons have its mass and start at its vertex. False if
  /// one does not fit.
  bool hadronize_singlets(Event& event, Random& random, Scratch& scratch, Tally& tally) const;
  /// The partons that are connected to the remnants of hadron beams.
  bool hadronize_beams(Event& event, Random& random, Scratch& scratch, Tally& tally) const;

  /// `leptons` are those of the hard process.
  void decay(Event& event, std::span<const HardLeptonPair> leptons, SpinSource spins,
             Random& random, Scratch& scratch, Tally& tally) const;

 private:
  bool hadronize(Event& event, Random& random, Scratch& scratch, Tally& tally) const;
  const ParticleTable* table_;
  Hadronizer hadronizer_;
  Decayer decayer_;
  UnderlyingParameters underlying_;
  Electroweak electroweak_;
  DecayParameters parameters_;
};

}  // namespace qtilde
