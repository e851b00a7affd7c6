#pragma once

#include <memory>

#include "qtilde/run/event_source.hpp"
#include "qtilde/run/lhe/lhe_feed.hpp"
#include "qtilde/run/settings.hpp"

namespace qtilde {

/// Showers, hadronizes and decays the feed's events. `settings` are those of `lhe_settings`.
/// An event that cannot be treated throws InputError with its number.
std::unique_ptr<EventSource> lhe_events(LheFeed feed, const Settings& settings);

}  // namespace qtilde
