// The settings decay.* (docs/decays.md#models).
#pragma once

#include <cstdint>
#include <string>
#include <vector>

namespace qtilde {

enum class TauModel : std::uint8_t {
  spin,      ///< the whole spin of a pair, and currents for two and three pions
  helicity,  ///< each tau's helicity alone, and the ρ and a₁ as particles without spin
};

struct DecayParameters {
  /// In mm. Particles with a larger cτ stay undecayed. LEP's convention is 100, where K⁰_S and Λ
  /// decay; that of hadron colliders is 10.
  double max_ctau = 100;
  /// PDG numbers that stay undecayed, with their antiparticles.
  std::vector<int> stable{};
  /// Whether B⁰ and B_s oscillate into their antiparticles.
  bool b_mixing = true;
  /// The probability that the W's quarks in an inclusive weak decay share their momentum with a
  /// gluon, where one fits; 0 to 1. It sets the multiplicity of bottom decays.
  double gluon_emission = 0.8;
  TauModel tau_model = TauModel::spin;
  /// φ in the Higgs boson's coupling τ̄(cos φ + iγ₅ sin φ)τ.
  double higgs_phase = 0;
  /// In mm. Particles that fly out of this cylinder stay undecayed; 0 is no limit.
  double max_radius = 0;
  double max_z = 0;
  /// Those of decay.edits that concern no W, Z or Higgs boson. Give them by `set_setting`.
  std::vector<std::string> edits{};
};

}  // namespace qtilde
