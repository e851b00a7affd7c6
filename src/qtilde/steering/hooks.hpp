// How a program steers a generator and hears from it (docs/cpp.md#vetoes).
#pragma once

#include <functional>

#include "qtilde/core/errors.hpp"
#include "qtilde/core/event.hpp"

namespace qtilde {

/// True drops the event. It is called in the thread that makes the event, perhaps more than once.
using EventVeto = std::function<bool(const Event&)>;
using WarningHandler = std::function<void(const Warning&)>;

/// Any of them may be empty. What one throws reaches the caller, and the generator stays usable.
struct Hooks {
  EventVeto veto_hard{};      ///< sees the hard event, with its resonances' decays
  EventVeto veto_showered{};  ///< sees its shower, before the underlying event and the remnants
  EventVeto veto_whole{};     ///< sees the finished event, before its pile-up
  WarningHandler warn{};      ///< gets what the command would print to stderr
};

}  // namespace qtilde
