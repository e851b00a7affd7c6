// The models that only a decay file has (docs/decay-files.md#models).
#pragma once

#include "qtilde/core/random.hpp"
#include "qtilde/decay/amplitudes/phase_space.hpp"
#include "qtilde/decay/file/model_arguments.hpp"

namespace qtilde {

/// Draws the momenta and spins in the parent's rest frame, or returns false if the channel has
/// another model. `arguments` may be null, and `parent_spin` is as in two_bodies.hpp.
bool sample_file_model(double mass, const ModelArguments* arguments, Vec3 parent_spin,
                       DecayProducts& products, Random& random);

}  // namespace qtilde
