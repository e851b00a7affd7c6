#pragma once

#include <cstddef>
#include <optional>
#include <string>

#include "qtilde/analysis/results/provenance.hpp"
#include "qtilde/core/errors.hpp"
#include "qtilde/core/fingerprint.hpp"
#include "qtilde/io/events/repeats.hpp"
#include "qtilde/io/lhe/reader.hpp"
#include "qtilde/run/threads/event_source.hpp"

namespace qtilde {

/// Takes the fingerprints of a run's Les Houches files, as their events pass.
class LheIdentity {
 public:
  /// `run` is the events of all shards.
  explicit LheIdentity(EventRange run) : run_(run) {}

  /// Every block from the first on, in order.
  void add(const LheBlock& block, const LheReader& reader);

  InputFiles files() const;
  /// If two files share events.
  std::optional<Warning> warning() const { return repeats_.warning(); }

 private:
  EventRange run_;
  RepeatFinder repeats_;
  std::optional<std::size_t> part_;
  Fingerprint contents_;
};

/// What the headers of a sample's files must agree on, besides the beams and the card.
std::string kind_of_events(const LheHeader& header);

}  // namespace qtilde
