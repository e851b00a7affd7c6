// The quasi-collinear splitting functions of hep-ph/0310083, for
// dP = αs/2π · dq̃²/q̃² · dz · P. The first daughter takes the fraction z, and μ = m²/q̃².
// The shower and the counterterms of the hard processes both call these.
#pragma once

#include <cassert>
#include <cstdint>
#include <type_traits>

#include "qtilde/core/constants.hpp"

namespace qtilde {

enum class Splitting : std::uint8_t {
  q_to_qg,
  g_to_gg,
  g_to_qq,
  q_to_gq,  ///< backward only
  q_to_q_photon,
};

struct Branching {
  Splitting kind = Splitting::q_to_qg;
  int quark = 0;  ///< the quark or antiquark among the parent and first daughter, if any
  double q2 = 0;  ///< q̃²
  double z = 0;
  double pt2 = 0;  ///< with the daughters on shell
};

namespace kernel {

/// arXiv:0708.4390, eq. 3.6.
template <class Real>
constexpr Real q_to_qg(const Real& z, const std::type_identity_t<Real>& mu = 0) {
  return CF * (1 + z * z - 2 * mu / z) / (1 - z);
}

/// With the factor ½ for identical gluons.
template <class Real>
constexpr Real g_to_gg(const Real& z) {
  if constexpr (std::is_same_v<Real, double>) assert(z > 0 && z <= 1);
  return CA * (z / (1 - z) + (1 - z) / z + z * (1 - z));
}

template <class Real>
constexpr Real g_to_qq(const Real& z, const std::type_identity_t<Real>& mu = 0) {
  return TF * (1 - 2 * z * (1 - z) + 2 * mu / (z * (1 - z)));
}

/// α Q²/(2π CF), which takes the place of αs/2π when a quark emits a photon.
constexpr double photon_coupling(int quark) {
  return alpha_thomson / (two_pi * CF) * (quark % 2 == 0 ? 4.0 / 9 : 1.0 / 9);
}

constexpr double q_to_gq(double z) { return q_to_qg(1 - z); }

}  // namespace kernel
}  // namespace qtilde
