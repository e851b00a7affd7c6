#pragma once

#include <array>
#include <complex>
#include <cstdint>

#include "qtilde/model/electroweak_parameters.hpp"

namespace qtilde {

/// The values are the helicities of a massless fermion.
enum class Chirality : std::int8_t { left = -1, right = 1 };
inline constexpr std::array<Chirality, 2> chiralities{Chirality::left, Chirality::right};

/// Tree-level exchange of a photon, Z or W between a lepton and a quark line, with fixed widths.
class Electroweak {
 public:
  explicit Electroweak(const ElectroweakParameters& parameters);

  /// The s-dependent factors of the amplitudes.
  struct Propagators {
    double photon;
    std::complex<double> z;
  };
  Propagators propagators(double s) const;

  /// α(s) Q_ℓ Q_q + (√2 GF MZ²/π) g_ℓ g_q s/(s − MZ² + i MZ ΓZ), with g = T₃ − Q sin²θ.
  std::complex<double> neutral(const Propagators& propagators, Chirality lepton, int quark,
                               Chirality chirality) const {
    const double charge = quark % 2 == 0 ? 2.0 / 3 : -1.0 / 3;
    const double isospin = quark % 2 == 0 ? 0.5 : -0.5;
    const double g_lepton = (lepton == Chirality::left ? -0.5 : 0) + sin2_theta_;
    const double g_quark = (chirality == Chirality::left ? isospin : 0) - charge * sin2_theta_;
    return -charge * propagators.photon + g_lepton * g_quark * propagators.z;
  }

  /// The squared left-handed amplitude of W exchange, in the same norm and without |V|².
  double charged2(double s) const;
  /// |V|² of an up-type and a down-type quark.
  double ckm2(int up, int down) const;

  /// The photon's coupling: fixed in the GF scheme, and running at one loop in the effective one.
  double alpha(double s) const;
  const ElectroweakParameters& parameters() const { return parameters_; }

 private:
  ElectroweakParameters parameters_;
  double sin2_theta_;
};

/// |a|², without the hypot that std::norm goes through.
inline double modulus2(std::complex<double> a) { return a.real() * a.real() + a.imag() * a.imag(); }

}  // namespace qtilde
