// Which events a set of results holds, so that merging counts none twice.
#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <vector>

#include "qtilde/sampling/acceptance.hpp"

namespace qtilde {

/// Which slices of a run a set of results holds.
struct Shards {
  std::uint64_t run_events = 0;           ///< of the whole run; 0 if the events came from a file
  std::uint64_t count = 1;                ///< N of --shard I/N
  std::vector<std::uint64_t> indices{0};  ///< the I of each shard held, rising
  bool interrupted = false;               ///< the run was stopped before its last event
  std::uint64_t first_event = 0;          ///< the number of the whole run's first event
};

/// Fingerprints of the files that a run takes its hard events from; empty for our own processes.
struct InputFiles {
  std::vector<std::string> beginnings{};  ///< of each file that was read
  std::string contents{};                 ///< of all events of the run; empty for a shard of a pipe
};

/// One of the independent runs that make up a sample.
struct Job {
  std::string seed;
  Shards shards;
  InputFiles files{};
};

/// What a run has learnt from all hard events that it took from files.
struct InputSums {
  std::string kind;        ///< a fingerprint of the weights' meanings and of the matching
  Estimate cross_section;  ///< of those files
  std::uint64_t events = 0;
  Acceptance acceptance{};
  double kept_share = 1;                      ///< its early estimate, which the weights include
  std::vector<Acceptance> by_multiplicity{};  ///< of a merged sample

  /// `early` stands in if the events tell nothing.
  Estimate final_cross_section(Estimate early) const {
    return acceptance.is_known() ? product(acceptance.fraction(), cross_section) : early;
  }
};

struct Provenance {
  std::vector<Job> jobs{};  ///< empty for one run of our own processes, which its card describes
  std::optional<InputSums> input{};
};

}  // namespace qtilde
