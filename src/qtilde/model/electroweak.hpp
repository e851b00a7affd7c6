#pragma once

#include <array>
#include <cassert>
#include <complex>
#include <cstdint>

#include "qtilde/core/pdg.hpp"
#include "qtilde/model/electroweak_parameters.hpp"

namespace qtilde {

/// The values are the helicities of a massless fermion.
enum class Chirality : std::int8_t { left = -1, right = 1 };
inline constexpr std::array<Chirality, 2> chiralities{Chirality::left, Chirality::right};

/// Exchange of a photon, Z or W between a charged lepton's line and another fermion's.
///
/// The scheme `effective` is the improved Born approximation
/// (docs/processes.md#electroweak-couplings): widths run with s, as the measured masses assume, α
/// runs, and each fermion has its ρ and mixing angle. The scheme `gmu` is the tree level with fixed
/// widths.
class Electroweak {
 public:
  explicit Electroweak(const ElectroweakParameters& parameters);

  /// The s-dependent factors of the amplitudes.
  struct Propagators {
    std::complex<double> photon;  ///< α(s)
    std::complex<double> z;       ///< (√2 GF MZ²/π) s/(s − MZ² + i s ΓZ/MZ)
  };
  Propagators propagators(double s) const;

  /// A = α(s) Q_a Q_b + g_a g_b √(ρ_a ρ_b) × the Z's factor, for two positive PDG numbers.
  std::complex<double> neutral(const Propagators& propagators, int first, Chirality of_first,
                               int second, Chirality of_second) const {
    assert(pdg::is_quark(second) || pdg::is_lepton(second));
    assert(first > 0 && second > 0);
    const Couplings& a = couplings_[static_cast<std::size_t>(first)];
    const Couplings& b = couplings_[static_cast<std::size_t>(second)];
    return a.charge * b.charge * propagators.photon +
           a.to_z(of_first) * b.to_z(of_second) * propagators.z;
  }
  /// The same where the first is a charged lepton.
  std::complex<double> neutral(const Propagators& propagators, Chirality lepton, int fermion,
                               Chirality chirality) const {
    return neutral(propagators, pdg::electron, lepton, fermion, chirality);
  }

  /// The squared left-handed amplitude of W exchange, in the same norm and without |V|².
  double charged2(double s) const;
  /// |V|² of an up-type and a down-type quark.
  double ckm2(int up, int down) const;

  /// The photon's coupling: fixed in the GF scheme, and running at one loop in the effective one.
  double alpha(double s) const;
  const ElectroweakParameters& parameters() const { return parameters_; }

  bool is_improved() const { return parameters_.scheme == ElectroweakScheme::effective; }

 private:
  struct Couplings {
    double charge = 0;
    double left = 0;   ///< √ρ (T₃ − Q sin²θ)
    double right = 0;  ///< −√ρ Q sin²θ

    double to_z(Chirality chirality) const { return chirality == Chirality::left ? left : right; }
  };

  /// s − M² + i s Γ/M, or i M Γ for a fixed width.
  std::complex<double> pole(double s, double mass, double width) const;
  std::complex<double> complex_alpha(double s) const;

  ElectroweakParameters parameters_;
  double sin2_theta_;
  std::array<Couplings, pdg::tau + 2> couplings_{};  ///< by PDG number
};

/// |a|², without the hypot that std::norm goes through.
inline double modulus2(std::complex<double> a) { return a.real() * a.real() + a.imag() * a.imag(); }

/// That of the particle table, unless ew.mtau changes it.
double lepton_mass(int id, const ElectroweakParameters& parameters);

}  // namespace qtilde
