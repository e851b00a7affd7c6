// The settings ew.* (docs/processes.md#electroweak-couplings).
#pragma once

#include <cstdint>

namespace qtilde {

enum class ElectroweakScheme : std::uint8_t {
  effective,  ///< GF, α(MZ) and the effective mixing angle: pick it to compare with data
  gmu,        ///< everything from GF, MW and MZ at tree level: pick it to compare with other codes
};

/// What is exchanged between two fermion lines.
enum class NeutralCurrent : std::uint8_t {
  both,  ///< with their interference, as in nature
  photon,
  z,
};

struct ElectroweakParameters {
  ElectroweakScheme scheme = ElectroweakScheme::effective;
  double mz = 91.1876;
  double mw = 80.3625;  ///< PDG 2026
  double width_z = 2.4952;
  double width_w = 2.091;  ///< Γ(ℓν)/B(ℓν), with GF MW³/(6√2 π) and 10.86%
  double gf = 1.16639e-5;
  double sin2_theta = 0.23153;    ///< effective scheme only
  double inverse_alpha = 128.95;  ///< at MZ; effective scheme only
  double vud = 0.975;
  double vus = 0.222;
  double vub = 0;
  double vcd = 0.222;
  double vcs = 0.975;
  double vcb = 0;
  double mh = 125.09;
  double mtau = 1.77693;  ///< that of the particle table
  NeutralCurrent neutral_current = NeutralCurrent::both;
};

}  // namespace qtilde
