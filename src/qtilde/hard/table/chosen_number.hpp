#pragma once

#include "qtilde/hard/parameters.hpp"

namespace qtilde {

/// What `choose_processes` left in HardParameters::process, which a program may since have assigned
/// to (docs/cpp.md#settings). It is kept in HardParameters::own.
struct ChosenNumber {
  Process process = Process::ee;
};

}  // namespace qtilde
