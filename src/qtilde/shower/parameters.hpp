#pragma once

namespace qtilde {

struct ShowerParameters {
  double alphas = 0.1136;     ///< at MZ
  double pt_min = 0.924;      ///< of a final-state branching
  double intrinsic_pt = 2.1;  ///< the rms for each beam
};

}  // namespace qtilde
