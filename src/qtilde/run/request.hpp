// What the words after `qtilde run`, or the source of a Python call, stand for.
#pragma once

#include <optional>
#include <span>
#include <string>
#include <vector>

#include "qtilde/io/stream/input_stream.hpp"
#include "qtilde/settings/card.hpp"

namespace qtilde {

struct RunRequest {
  std::vector<Assignment> assignments{};        ///< of the processes and cards, then of the options
  std::optional<LineReader> hard_events{};      ///< the first LHE file, if there is one
  std::vector<std::string> further_files{};     ///< of the same sample
  std::vector<std::string> keys_from_pythia{};  ///< the settings that its cards have assigned
};

/// Each word is a process, a run card or an LHE file. A later card overrides an earlier one. Throws
/// InputError, also for a Pythia card without a process if the request `needs_process`.
RunRequest read_request(std::span<const std::string> words, bool needs_process = true);

}  // namespace qtilde
