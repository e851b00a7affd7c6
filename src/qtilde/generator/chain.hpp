#pragma once

#include <cstdint>
#include <optional>
#include <span>
#include <utility>
#include <vector>

#include "qtilde/core/run_info.hpp"
#include "qtilde/decay/tables/table_decays.hpp"
#include "qtilde/filter/filter.hpp"
#include "qtilde/generator/hadron_level.hpp"
#include "qtilde/generator/parton_level.hpp"
#include "qtilde/hard/hard_source.hpp"
#include "qtilde/jets/jet_finder.hpp"
#include "qtilde/resonances/resonance_decays.hpp"
#include "qtilde/settings/settings.hpp"
#include "qtilde/shower/shower_attempts.hpp"

namespace qtilde {

/// One attempt at an event, on its way through the chain. It is reused, as it holds the stages'
/// memory.
class Attempt {
 public:
  /// With the random streams of this key and number. All three objects must outlast the attempt.
  void aim_at(std::uint64_t key, std::uint64_t number, const HardSource& source, Event& event,
              Tally& tally) {
    key_ = key;
    number_ = number;
    source_ = &source;
    event_ = &event;
    tally_ = &tally;
  }

  /// If it is made, the event has been checked. It is never left unfit.
  Outcome outcome() const { return outcome_; }
  /// These two hold whatever came of it. A run that stops at the hard event takes the record away.
  const HardEvent& hard() const { return hard_; }
  double weight() const { return weight_; }

 private:
  friend class Chain;

  [[gnu::always_inline]] Random stream(Stream stage) const { return Random(key_, number_, stage); }

  std::uint64_t key_ = 0;
  std::uint64_t number_ = 0;
  const HardSource* source_ = nullptr;
  Event* event_ = nullptr;
  Tally* tally_ = nullptr;
  Outcome outcome_ = Outcome::made;
  HardEvent hard_;
  double weight_ = 0;

  ShowerAttempts showers_;
  /// The shower is made again as it began, as its scatters have left no room.
  bool drops_scatters_ = false;
  std::pair<Random, std::optional<ScaleVariation>> before_shower_{Random(0), std::nullopt};
  std::optional<MergingInfo> merging_;
  PartonLevel::Jobs partons_;
  HadronLevel::Jobs hadrons_;
  Index first_decay_product_ = 0;
};

/// The stages that an event passes through, as far as the run's level asks
/// (docs/architecture.md#one-event).
class Chain {
 public:
  using Block = std::span<Attempt* const>;
  /// In events: for the shower and the scatters, and for the later stages.
  struct BlockSizes {
    std::size_t partons;
    std::size_t hadrons;
  };

  /// One thread's working space.
  struct Scratch {
    Tally tally;
    Attempt alone;
    std::vector<Attempt*> open;
    std::vector<Attempt*> in_step;
    std::vector<PartonLevel::Jobs*> parton_jobs;
    std::vector<HadronLevel::Jobs*> hadron_jobs;
    PartonLevel::Scratch partons;
    HadronLevel::Scratch hadrons;
    std::vector<HardLeptonPair> leptons;
    DipoleRadiator radiator;
    std::vector<Index> new_index;
    JetFinder jets;
    std::vector<std::pair<Attempt, Event>> collisions;  ///< of the pile-up
    double weight = 0;  ///< of the hard event that was last made alone, whatever came of it
    bool ends_at_vetoes = false;  ///< for trials that only ask whether an event is vetoed
  };

  /// `pdf` is null for lepton beams. It and the table must outlive the chain.
  Chain(const Settings& settings, const ParticleTable& table, const Pdf* pdf);
  Chain(const Chain&) = delete;
  Chain& operator=(const Chain&) = delete;

  /// Takes a block of attempts through each step together. Each comes out as it would alone. Throws
  /// EventError if any cannot be finished, and then leaves them all unfinished.
  void make(Block block, Scratch& scratch) const;
  /// A block of one, which counts in the scratch's tally.
  Outcome make(std::uint64_t key, std::uint64_t number, const HardSource& source, Event& event,
               Scratch& scratch) const;

  /// Larger blocks are no faster.
  std::size_t block_size() const { return sizes_.partons; }
  bool has_filter() const { return filter_.has_value(); }
  const TableDecays& tables() const { return tables_; }

  /// Adds the names of the chain's own weights.
  void describe_in(RunInfo& run) {
    if (partons_) partons_->describe_in(run);
  }

 private:
  void take_hard_event(Attempt& attempt) const;
  void begin_partons(Attempt& attempt) const;
  // These work on those of the attempts that are still `made`, and give the others their outcome.
  void shower(Block block, Scratch& scratch) const;
  void add_scatters(Block block, Scratch& scratch) const;
  void finish_partons(Block block, Scratch& scratch) const;
  void decay(Block block, Scratch& scratch) const;
  /// The remnants, or what is connected to them, do not fit.
  static void lacks_room(Attempt& attempt);
  void radiate_from_leptons(Attempt& attempt, Scratch& scratch) const;
  void finish(Attempt& attempt, Scratch& scratch) const;

  /// The jobs of those attempts that are `made` so far and `wanted`; they are listed in
  /// `in_step`.
  template <class Wanted>
  static void select(Block block, Scratch& scratch, const Wanted& wanted);

  const ParticleTable* table_;
  TableDecays tables_;
  ResonanceDecays resonances_;
  std::optional<PartonLevel> partons_;
  std::optional<HadronLevel> hadrons_;
  std::optional<Filter> filter_;
  bool photons_;
  Electroweak electroweak_;
  DecayParameters decay_;
  InteractionPoint interaction_point_;
  double boost_;  ///< from the beams' rest frame to the laboratory
  BlockSizes sizes_;
};

/// Multiplies the weights of an event that was made by the filter's efficiency, and counts its
/// forced decay.
void keep_event(const RunInfo& run, Event& event, Tally& tally);

/// Counts an attempt that was filtered out or vetoed.
inline void drop_event(Outcome outcome, Tally& tally) {
  tally.add(outcome == Outcome::vetoed ? Count::events_vetoed : Count::events_filtered);
}

}  // namespace qtilde
