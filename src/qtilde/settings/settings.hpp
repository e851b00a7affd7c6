#pragma once

#include <cstdint>
#include <string>
#include <vector>

#include "qtilde/decay/file/parameters.hpp"
#include "qtilde/decay/parameters.hpp"
#include "qtilde/filter/requirement.hpp"
#include "qtilde/hadron/parameters.hpp"
#include "qtilde/hard/parameters.hpp"
#include "qtilde/io/events/parameters.hpp"
#include "qtilde/jets/parameters.hpp"
#include "qtilde/model/electroweak_parameters.hpp"
#include "qtilde/model/quark_masses.hpp"
#include "qtilde/model/resonance_parameters.hpp"
#include "qtilde/model/slha/parameters.hpp"
#include "qtilde/shower/parameters.hpp"
#include "qtilde/underlying/parameters.hpp"
#include "qtilde/underlying/remnant_parameters.hpp"

namespace qtilde {

/// Where the chain stops.
enum class Level : std::uint8_t { hard, parton, hadron };

/// The groups of extra weights.
struct Variations {
  bool scales = false;
  bool pdf = false;
  bool shower = false;
};

/// The `index`-th of `count` slices of a run, from 0.
struct Shard {
  std::uint64_t index = 0;
  std::uint64_t count = 1;
};

/// How the hard events of a Les Houches file are taken.
struct LheOptions {
  double cross_section = 0;    ///< in pb; 0 takes the file's
  std::string nominal_weight;  ///< empty for XWGTUP
  bool strict = false;
  bool allow_unmerged = false;

  // Of a merged sample. Each follows from the files if it is 0, or −1 for the second.
  double merging_scale = 0;
  int merging_jets = -1;  ///< the highest multiplicity
  int merging_flavours = 0;

  bool operator==(const LheOptions&) const = default;
};

/// Which events are made and where they go. None of it changes an event.
struct RunOptions {
  std::uint64_t events = 10'000;  ///< of the whole run, over all shards
  std::uint64_t first_event = 0;
  Shard shard;
  unsigned threads = 0;  ///< 0 takes every core that the process may use
  std::vector<std::string> analyses;
  std::vector<std::string> outputs;
  bool force = false;
  OutputParameters hepmc;
  LheOptions lhe{};
  Record parquet_record = Record::final;
};

/// All that a user can choose. As constructed, it holds the defaults of e+e-; `default_settings`
/// gives those of any process.
struct Settings {
  HardParameters hard;
  ElectroweakParameters electroweak;
  QuarkMasses masses;
  ShowerParameters shower;
  HadronParameters hadron;
  RemnantParameters remnants;
  DecayParameters decay;
  std::string pdf;  ///< NAME[/MEMBER] or a folder; empty for the default set
  Level level = Level::hadron;
  std::uint64_t seed = 1;
  Variations variations;
  RunOptions run;
  bool photons = true;  ///< from decays and from quarks
  InteractionPoint interaction_point{};
  UnderlyingParameters underlying{};
  ResonanceParameters resonances{};
  FilterParameters filter{};
  DecayFileText decay_file{};  ///< give it by `set_setting`, which reads the file
  PileupParameters pileup{};
  JetParameters jets{};
  SlhaText slha{};  ///< give it by `set_setting`, which reads the file
  bool fsr = true;  ///< whether the outgoing partons shower
  /// What the translation of a Pythia card has to say.
  std::vector<std::string> card_notes{};
};

Settings default_settings(Process process);

}  // namespace qtilde
