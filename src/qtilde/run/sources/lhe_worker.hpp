#pragma once

#include <optional>
#include <vector>

#include "qtilde/filter/efficiency.hpp"
#include "qtilde/generator/events_ahead.hpp"
#include "qtilde/run/lhe/outgoing_masses.hpp"
#include "qtilde/run/merging/merged_events.hpp"
#include "qtilde/run/sources/lhe_source.hpp"
#include "qtilde/run/sources/lhe_stages.hpp"

namespace qtilde {

/// One thread's means to take Les Houches events from their text through the chain.
class LheWorker final : public LheEventSource::BlockWorker {
 public:
  explicit LheWorker(LheStages& stages);

  EventRange claim(EventRange wanted) override;
  bool make(std::uint64_t number, Crossing& crossing) override;
  bool make_from(const LheBlock& text, std::size_t i, Crossing& crossing) override;
  Tally& tally() override { return scratch_.tally; }
  void take_acceptance(Totals& totals) override;

  /// Of the first event of `text`. One that cannot be treated is named when the run comes to it.
  std::optional<TrialEvent> trial(const LheBlock& text);

 private:
  using Slot = EventsAhead::Slot;

  /// An event as the file has it.
  struct Offer {
    double weight = 0;
    Index size = 0;
    MergedEvent merged;
  };
  /// The `i`-th event of a text.
  struct EventOfFile final : HardSource {
    void fill(HardEvent& hard, Random& random, Tally& tally) const override;
    bool accepts(const HardEvent& hard, Event& showered) const override;

    LheWorker* worker = nullptr;
    const LheBlock* text = nullptr;
    std::size_t i = 0;
    mutable Offer offer;
  };

  /// Of the claimed events.
  const LheBlock& text_of(std::uint64_t number) const;
  /// Each slot takes the event at its place in `events_`.
  void pass_through_chain(std::span<Slot> slots);
  Slot& pass_alone(const LheBlock& text, std::size_t i);
  Outcome complete(Slot& slot, const Offer& offer);
  /// Completes the event, counts it, and hands it over if it is kept.
  bool take(Slot& slot, const Offer& offer, Crossing& crossing);

  void read(const EventOfFile& event, HardEvent& hard);
  void read_merging(const EventOfFile& event, Event& record);
  void warn_of_oddities(const Event& hard);

  LheStages* stages_;
  LheParser parser_;
  OutgoingMasses masses_;
  std::optional<MergedEventReader> merged_;
  std::optional<JetMatcher> matcher_;

  EventRange claimed_;
  std::vector<LheBlock> texts_;
  EventsAhead ahead_;
  std::uint64_t first_ahead_ = 0;  ///< the number of the first of `events_`
  std::vector<EventOfFile> events_;
  Slot alone_;
  Chain::Scratch scratch_;

  Acceptance acceptance_;
  std::vector<Acceptance> by_multiplicity_;
};

}  // namespace qtilde
