// The particle gun (docs/processes.md#the-particle-gun).
#pragma once

#include "qtilde/hard/process_kind.hpp"

namespace qtilde::gun {

ProcessKind kind();

}  // namespace qtilde::gun
