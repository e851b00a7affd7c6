// The weak currents to excited mesons and to baryons, with the one form factor that heavy-quark
// symmetry leaves (docs/decay-files.md#form-factors).
#pragma once

#include "qtilde/decay/amplitudes/form_factors.hpp"

namespace qtilde {

HelicityTerms heavy_quark_terms(double parent, double daughter, const DaughterState& state,
                                double q2);

/// The vector and the axial current from spin ½ to spin ½. The transverse amplitude is in `minus`.
struct BaryonCurrents {
  HelicityAmplitudes vector;
  HelicityAmplitudes axial;
};
BaryonCurrents baryon_currents(double parent, double daughter, const DaughterState& state,
                               double q2);

}  // namespace qtilde
