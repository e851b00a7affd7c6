#pragma once

#include <memory>

#include "qtilde/core/errors.hpp"
#include "qtilde/run/lhe/lhe_feed.hpp"
#include "qtilde/run/lhe/lhe_sample.hpp"
#include "qtilde/run/merging/merging_plan.hpp"
#include "qtilde/run/threads/event_source.hpp"
#include "qtilde/settings/settings.hpp"
#include "qtilde/steering/hooks.hpp"

namespace qtilde {

/// A source that also takes events that its feed does not hold.
class LheEventSource : public EventSource {
 public:
  class BlockWorker : public Worker {
   public:
    /// As `make`, of the block's `i`-th event, but it skips nothing: an Error names the event.
    virtual bool make_from(const LheBlock& block, std::size_t i, Crossing& crossing) = 0;
  };

  virtual std::unique_ptr<BlockWorker> make_block_worker() = 0;
  /// Lets the weights of such events count in the cross-section. One thread calls it at a time.
  virtual void follow(const LheBlock& block) = 0;
};

/// Showers, hadronizes and decays the feed's events. `settings` and `warnings` are those of
/// `lhe_settings`. A few events that cannot be treated are skipped, unless the settings are strict.
/// Of the hooks it takes the vetoes.
std::unique_ptr<LheEventSource> lhe_events(LheFeed feed, const LheWeights& weights,
                                           LheSample sample, std::optional<MergingPlan> merging,
                                           const Settings& settings, std::vector<Warning> warnings,
                                           const Hooks& hooks);

}  // namespace qtilde
