#pragma once

#include <string>
#include <vector>

#include "qtilde/core/run_info.hpp"
#include "qtilde/run/schedule.hpp"
#include "qtilde/run/settings.hpp"
#include "qtilde/run/totals.hpp"

namespace qtilde {

/// What a run was asked for, and what came of it.
struct Summary {
  Settings settings;
  RunInfo run;
  Schedule schedule;
  Totals totals;
  bool complete = false;  ///< false if the run was stopped before its last event
  double seconds = 0;     ///< by the clock, set-up included
  double setup_seconds = 0;
  std::vector<std::string> files;  ///< under the names that they got
  std::vector<std::string> notes;  ///< advice for the user
};

/// A few lines for people.
std::string summary_as_text(const Summary& summary);

/// With all that is needed to join the summaries of shards; docs/usage.md lists the fields.
std::string summary_as_json(const Summary& summary);

/// Such as "lep.hepmc.gz, lep.html".
std::string list_files(const Summary& summary);

}  // namespace qtilde
