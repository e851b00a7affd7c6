#pragma once

#include <cstdint>
#include <optional>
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

namespace qtilde {

/// The stages that an event passes through, as far as the run's level asks
/// (docs/architecture.md#one-event).
class Chain {
 public:
  /// One thread's working space.
  struct Scratch {
    Tally tally;
    HardEvent hard;
    PartonLevel::Scratch partons;
    HadronLevel::Scratch hadrons;
    std::vector<HardLeptonPair> leptons;
    DipoleRadiator radiator;
    std::vector<Index> new_index;
    Event collision;  ///< of the pile-up
    JetFinder jets;
    double weight = 0;            ///< of the last attempt's hard event, whatever came of it
    bool ends_at_vetoes = false;  ///< for trials that only ask whether an event is vetoed
  };

  /// `pdf` is null for lepton beams. It and the table must outlive the chain.
  Chain(const Settings& settings, const ParticleTable& table, const Pdf* pdf);
  Chain(const Chain&) = delete;
  Chain& operator=(const Chain&) = delete;

  /// One attempt at an event, with the random streams of this key and number. If it is made, it is
  /// checked and stands in `event`. It is never left unfit: that throws EventError in the end.
  Outcome make(std::uint64_t key, std::uint64_t number, const HardSource& source, Event& event,
               Scratch& scratch) const;

  bool has_filter() const { return filter_.has_value(); }
  const TableDecays& tables() const { return tables_; }

  /// Adds the names of the chain's own weights.
  void describe_in(RunInfo& run) {
    if (partons_) partons_->describe_in(run);
  }

 private:
  /// Those of the stages that are repeated until all fits.
  struct Streams {
    Random shower;
    Random scatters;
    Random hadrons;
  };

  void take_hard_event(const HardSource& source, std::uint64_t number, Random random,
                       Scratch& scratch) const;
  Outcome shower_until_it_fits(const HardSource& source, Event& event, Streams streams,
                               Scratch& scratch) const;
  Outcome make_hadrons(const HardSource& source, Event& event, Streams& streams,
                       Scratch& scratch) const;
  Outcome make_soft_hadrons(Event& event, Streams& streams, Scratch& scratch) const;
  bool shower(Event& event, Random& random, Scratch& scratch) const;
  /// Nothing if the remnants, or what is connected to them, do not fit.
  std::optional<Outcome> finish_partons(Event& event, Streams& streams, Scratch& scratch) const;
  void radiate_from_leptons(Event& event, Random random, Scratch& scratch) const;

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
};

/// Multiplies the weights of an event that was made by the filter's efficiency, and counts its
/// forced decay.
void keep_event(const RunInfo& run, Event& event, Tally& tally);

/// Counts an attempt that was filtered out or vetoed.
inline void drop_event(Outcome outcome, Tally& tally) {
  tally.add(outcome == Outcome::vetoed ? Count::events_vetoed : Count::events_filtered);
}

}  // namespace qtilde
