// What the models of a decay file need beyond their products (docs/decay-files.md#models).
#pragma once

#include <array>
#include <complex>
#include <cstdint>
#include <optional>
#include <vector>

namespace qtilde {

class IsobarModel;

/// The shape of the form factors of a b → c decay.
struct HeavyQuarkShape {
  double slope = 0;  ///< ρ²
  double r0 = 1.14;  ///< Fajfer et al., arXiv:1203.2654
  double r1 = 0;
  double r2 = 0;
  bool linear = false;   ///< h = 1 − ρ²(w − 1) + c(w − 1)², with constant ratios
  double curvature = 0;  ///< c
  double delta = 0;      ///< Δ in the scalar form factor of B → D
};

/// The recoiling particle of a weak decay, as heavy-quark symmetry classes it. The j of a meson is
/// the angular momentum of its light quark.
struct DaughterState {
  enum class Kind : std::uint8_t {
    radial_meson,
    meson_with_j_half,
    meson_with_j_three_halves,
    baryon,
    excited_baryon,
    free_quark,
  };
  Kind kind = Kind::baryon;
  int twice_spin = 1;
  bool is_light = false;  ///< it has no c or b quark
};

/// A decay to two particles of any spins, in the phases of Jacob and Wick.
struct TwoBodyAmplitudes {
  struct Term {
    std::array<int, 2> twice_helicities;
    std::complex<double> amplitude;
  };
  int twice_parent_spin = 0;
  std::array<int, 2> twice_spins{};
  std::array<bool, 2> has_analyser{};  ///< a massive particle of spin 1
  std::vector<Term> terms{};
};

/// Those that no channel of the particle table has.
enum class FileModel : std::uint8_t {
  none,
  two_bodies,
  dipion,      ///< spin 1 to spin 1 and two pions
  eta_dalitz,  ///< π⁺ π⁻ π⁰
  isobars,
  /// Leptons or a photon, and then the quark that recoils and the spectator.
  inclusive,
};

struct ModelArguments {
  FileModel model = FileModel::none;
  std::array<std::complex<double>, 3> helicities{};  ///< +, 0 and −
  std::optional<HeavyQuarkShape> shape{};
  std::optional<DaughterState> daughter{};  ///< unless it is a meson of the ground state
  bool of_antiquark = false;
  TwoBodyAmplitudes two_bodies{};
  const IsobarModel* isobars = nullptr;
};

}  // namespace qtilde
