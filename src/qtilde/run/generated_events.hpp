#pragma once

#include <memory>

#include "qtilde/run/event_source.hpp"
#include "qtilde/run/settings.hpp"

namespace qtilde {

/// The Generator as a source, with the settings' card in its description of the run.
std::unique_ptr<EventSource> generated_events(const Settings& settings);

}  // namespace qtilde
