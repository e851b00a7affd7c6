#pragma once

#include <optional>
#include <string>
#include <vector>

#include "qtilde/core/errors.hpp"
#include "qtilde/core/run_info.hpp"
#include "qtilde/settings/idle_settings.hpp"
#include "qtilde/settings/settings.hpp"

namespace qtilde {

/// All that is to be said before a run of our own processes.
std::vector<Warning> warn_of_run(const Settings& settings, const RunInfo& run);

/// In a program, hepmc.record acts without a file to write, and so needs no warning.
inline Settings as_in_a_program(Settings settings) {
  settings.run.hepmc.record = Record::history;
  return settings;
}

/// Warnings about the stages after the hard process.
std::vector<Warning> warn_of_stages(const Settings& settings, const ParticleTable& table);

/// If the kept cross-section is known much less well than was asked.
std::optional<Warning> warn_of_filter(const Settings& settings, const RunInfo& run);

}  // namespace qtilde
