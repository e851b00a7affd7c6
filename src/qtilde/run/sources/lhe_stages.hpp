#pragma once

#include <atomic>
#include <cstdint>
#include <optional>

#include "qtilde/generator/chain.hpp"
#include "qtilde/generator/overlay.hpp"
#include "qtilde/run/lhe/event_warnings.hpp"
#include "qtilde/run/lhe/lhe_feed.hpp"
#include "qtilde/run/lhe/lhe_inspector.hpp"
#include "qtilde/run/lhe/lhe_rules.hpp"
#include "qtilde/run/lhe/lhe_sample.hpp"
#include "qtilde/run/merging/merging_plan.hpp"
#include "qtilde/steering/vetoes.hpp"

namespace qtilde {

/// What a source of Les Houches events sets up, and its workers share.
struct LheStages {
  LheFeed feed;
  LheWeights weights;
  LheSample sample;
  std::optional<MergingPlan> merging;
  QuarkMasses masses;
  ResonanceDecays decays;
  bool is_strict;  ///< no event is skipped
  EventWarnings event_warnings;

  std::optional<LheInspector> inspector{};
  RunInfo info{};
  std::optional<LheRules> rules{};  ///< unless the run stops at the hard level
  std::uint64_t key = 0;
  std::optional<Chain> chain{};
  std::optional<Overlay> overlay{};
  CallerVetoes vetoes{};
  std::atomic<bool> met_chosen_channels = false;

  LheParser new_parser() const { return {feed.reader(), weights}; }
  const Pdf* pdf() const { return rules ? rules->pdf() : nullptr; }
};

}  // namespace qtilde
