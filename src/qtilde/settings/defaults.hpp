// What a run's settings are before a user changes any, and which of them it takes.
#pragma once

#include <string_view>

#include "qtilde/hard/process_kind.hpp"
#include "qtilde/settings/declaring/setting.hpp"
#include "qtilde/settings/settings.hpp"

namespace qtilde {

Settings default_settings(const ProcessKind& kind);

/// For another program's hard events.
Settings default_foreign_settings(BeamKind beams);

/// Those of the same processes, each with its own, or of the same kind of file. Throws InputError
/// if the processes have different beams.
Settings defaults_like(const HardParameters& hard);

/// After a change of the process: whatever had the default of the `former` takes the new default.
void follow_process(Settings& settings, const HardParameters& former);

/// The same, if a program has assigned to HardParameters::process.
void follow_assigned_process(Settings& settings);

/// By its scope, and by the processes that take it.
bool shapes_events(const Setting& setting, const HardParameters& hard);

/// Whether a process of the run has this among its own settings.
bool has_own_settings(const HardParameters& hard, OwnSettings declare);

}  // namespace qtilde
