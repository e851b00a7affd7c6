// A decay to two particles of any spins, by its helicity amplitudes (Jacob and Wick, Ann. Phys. 7
// (1959) 404; docs/decay-files.md#spins).
//
// One vector tells a particle's spin, and is zero if nothing is known. For spin ½ it is the
// polarisation, and for spin 1 the analyser of decay/vector_spin.hpp. A higher spin has the
// component M ≥ 0 along the vector, whose length is 2M + 1.
#pragma once

#include "qtilde/core/random.hpp"
#include "qtilde/decay/amplitudes/phase_space.hpp"
#include "qtilde/decay/file/model_arguments.hpp"

namespace qtilde {

/// That vector for a particle of any spin but 1, with this helicity about the unit vector `flight`.
Vec3 spin_of_helicity(int twice_spin, int twice_helicity, Vec3 flight);

/// Draws the momenta and the products' spins.
void sample_two_bodies(double mass, const TwoBodyAmplitudes& model, Vec3 parent_spin,
                       DecayProducts& products, Random& random);

}  // namespace qtilde
