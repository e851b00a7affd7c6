// The process ee-tt (docs/processes.md#top-pairs).
#pragma once

#include "qtilde/hard/process_kind.hpp"

namespace qtilde::ee {

ProcessKind top_pairs_kind();

}  // namespace qtilde::ee
