// The stages between the hard event and hadronization (docs/architecture.md#one-event).
#pragma once

#include <optional>
#include <span>
#include <vector>

#include "qtilde/core/run_info.hpp"
#include "qtilde/hard/hard_source.hpp"
#include "qtilde/matching/real_record.hpp"
#include "qtilde/settings/settings.hpp"
#include "qtilde/shower/jets/shower.hpp"
#include "qtilde/underlying/remnants.hpp"
#include "qtilde/underlying/scatters.hpp"

namespace qtilde {

/// The shower and, with hadron beams, the multiple parton interactions and the remnants.
class PartonLevel {
 public:
  /// One event's part in them. The remnants draw from the shower's stream.
  struct Jobs {
    const HardEvent* hard = nullptr;
    Event born;  ///< of a POWHEG event
    ShowerJob shower;
    ScattersJob scatters;
  };
  struct Scratch {
    std::vector<ShowerJob*> showers;
    std::vector<ScattersJob*> with_scatters;
    RealRecord real_record;
    Shower::Scratch shower;
    ExtraScatters::Scratch scatters;
  };

  /// `pdf` is null for lepton beams, and must outlive it.
  PartonLevel(const Settings& settings, const Pdf* pdf);

  /// Adds the names of the weights that it appends to those of the hard event. If POWHEG's hardest
  /// emission has begun the shower's weights, it completes those instead.
  void describe_in(RunInfo& run);

  /// Once for all showers of a hard event, when the jobs have their streams.
  void prepare(const HardEvent& hard, Jobs& jobs) const;
  /// Writes over the events, and sets `shower.fits`.
  void shower(std::span<Jobs* const> block, Scratch& scratch) const;
  /// Sets `scatters.added`.
  void add_scatters(std::span<Jobs* const> block, Scratch& scratch) const;
  /// False if they do not fit.
  bool resolve_remnants(Jobs& jobs) const;
  void add_weights(const Jobs& jobs) const;

 private:
  Shower shower_;
  std::optional<ExtraScatters> scatters_;
  std::optional<Remnants> remnants_;
  bool has_weights_;
  std::optional<std::size_t> begun_weights_;  ///< their place among the event's variations
};

}  // namespace qtilde
