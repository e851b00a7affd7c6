// The masses, widths and channels of data/rare_hadrons.slha (docs/decays.md#hadrons-of-a-file).
#pragma once

#include "qtilde/model/particle_table.hpp"

namespace qtilde {

const DeclaredParticles& rare_hadrons();

}  // namespace qtilde
