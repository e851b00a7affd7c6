#pragma once

#include <optional>
#include <string>
#include <vector>

#include "qtilde/core/errors.hpp"
#include "qtilde/run/lhe/lhe_feed.hpp"
#include "qtilde/run/lhe/lhe_identity.hpp"
#include "qtilde/run/lhe/lhe_normalisation.hpp"
#include "qtilde/settings/settings.hpp"

namespace qtilde {

/// The cross-section and the identity of a run's files. Regular files are surveyed before the run.
/// A pipe cannot be read twice, so its first events give an estimate, and the survey goes on as the
/// run reads. So it does with the events that a program brings one by one.
class LheSample {
 public:
  /// Sets the number of events of `run` if the files tell it. Throws InputError if they hold fewer
  /// than `needed`. A cross-section that is `known` replaces what they state.
  LheSample(LheFeed& feed, const LheWeights& weights, std::uint64_t needed, RunOptions& run,
            std::optional<Estimate> known);

  /// What is known before the run.
  const LheNormalisation& early() const { return early_; }

  /// Sees every block that the feed deals out or skips, in order.
  void follow(const LheBlock& block, const LheReader& reader);

  /// With what has been followed so far.
  LheNormalisation latest(const LheFeed& feed) const;
  InputFiles files() const;
  /// What `early` could not say.
  std::vector<Warning> closing_warnings(const LheFeed& feed) const;

 private:
  LheSurvey survey_files(const LheReader& opened, std::uint64_t limit);
  LheSurvey survey_pipe(LheFeed& feed);

  LheParser parser_;
  LheIdentity identity_;
  std::uint64_t identified_ = 0;  ///< the events of a pipe that it has seen before the run
  LheNormalisation early_;
  bool is_pipe_;
  bool is_shard_;
  bool is_stated_;                    ///< by the user, or by the plan of merging
  std::optional<LheSurvey> running_;  ///< of a pipe or a sample in memory, beyond the early survey
  std::uint64_t running_from_ = 0;
};

}  // namespace qtilde
