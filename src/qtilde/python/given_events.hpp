// Hard events, partons and particles that come from Python's arrays.
#pragma once

#include <memory>

#include "qtilde/io/lhe/reader.hpp"

namespace qtilde {

struct HardEventText {
  std::shared_ptr<const LheInMemory> text;
};

}  // namespace qtilde
