// e⁺e⁻ → ZH, W⁺W⁻ and ZZ at leading order, with bosons of any mass
// (docs/processes.md#amplitudes).
#pragma once

#include <array>
#include <complex>

#include "qtilde/core/vectors.hpp"
#include "qtilde/hard/ee_bosons/pair.hpp"
#include "qtilde/model/electroweak_parameters.hpp"

namespace qtilde::ee_bosons {

/// The first boson is the Z of ZH, or the W⁻. It leaves in the xz plane, with the electron along z.
struct PairPoint {
  double s = 0;
  std::array<double, 2> mass2{};
  double t = 0;  ///< between the electron and the first boson

  double u() const { return mass2[0] + mass2[1] - s - t; }
  std::array<Vec4, 2> momenta() const;
  /// The axes of a boson's rest frame: two across its flight, and the last along it.
  std::array<Vec4, 3> polarisations(std::size_t boson) const;
};

/// |M|² of two neutral bosons with unit couplings to an electron of one helicity.
double electron_exchange(const PairPoint& point);

/// By the two bosons' axes. A Higgs boson has only the first column.
using SpinTensor = std::array<std::array<std::complex<double>, 3>, 3>;

class Amplitudes {
 public:
  Amplitudes(Pair pair, const ElectroweakParameters& electroweak);

  /// |M|² summed over the bosons' spins, for a left-handed and a right-handed electron.
  std::array<double, 2> summed(const PairPoint& point) const;
  /// For an electron of this helicity, ±1.
  SpinTensor tensor(const PairPoint& point, int helicity) const;

 private:
  /// The coupling of the s channel, by which the graph with three bosons is multiplied.
  std::complex<double> s_channel(double s, std::size_t hand) const;

  Pair pair_;
  double mz2_;
  double z_damping_;  ///< MZ ΓZ
  double g2_;
  double gz2_;  ///< g²/cos²θ
  double sin2_;
  std::array<double, 2> to_z_;  ///< T₃ − Q sin²θ of the electron
};

}  // namespace qtilde::ee_bosons
