// τ⁻ → ν and two or three pions (Kühn and Santamaria, Z. Phys. C 48 (1990) 445;
// docs/decays.md#tau-spin).
#pragma once

#include <complex>
#include <mutex>
#include <span>

#include "qtilde/core/tally.hpp"
#include "qtilde/decay/amplitudes/phase_space.hpp"
#include "qtilde/sampling/grid_sampler.hpp"

namespace qtilde {

/// F(s), of the ρ and ρ′.
std::complex<double> pion_form_factor(double s);
/// B_a(s), of the a₁.
std::complex<double> a1_resonance(double s);

/// The real and imaginary parts of the hadronic current J.
struct PionCurrent {
  Vec4 real;
  Vec4 imaginary;

  /// Of two pions, or of three of which the last is the unlike one.
  static PionCurrent of(std::span<const Vec4> pions);
  /// The polarimeter vector h, for a current in the tau's rest frame.
  Vec3 polarimeter(Vec3 neutrino_direction) const;
};

/// Draws the decays of an unpolarised tau in one such channel.
class PionDecay {
 public:
  /// `masses` are the pions'.
  PionDecay(double tau_mass, std::span<const double> masses, double neutrino_mass = 0);

  /// The products are the neutrino and the pions. Returns the polarimeter vector; the orientation
  /// is not random.
  Vec3 draw(double tau_mass, DecayProducts& products, Random& random, Tally& tally) const;

 private:
  /// In their own rest frame.
  struct Pions {
    double mass = 0;
    std::array<Vec4, 3> p{};
    PionCurrent current{};
    double current2 = 0;  ///< |J|²
  };

  /// Fills `pions`, and returns their rate summed over orientations.
  double rate(const GridSampler::Point& point, Pions& pions) const;

  void make_sampler() const;

  double tau_mass_;
  double neutrino_mass_;
  std::size_t size_;
  std::array<double, 3> masses_{};
  // Made at the first decay, as it takes longer than all the other tables of decays.
  mutable std::once_flag has_sampler_;
  mutable GridSampler sampler_;
};

}  // namespace qtilde
