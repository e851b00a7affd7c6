// Photons from a pair of decay products, by ordered 2 → 3 emissions with their exact matrix element
// (docs/decays.md#photons).
#pragma once

#include <array>
#include <cstddef>
#include <cstdint>
#include <limits>
#include <span>
#include <vector>

#include "qtilde/core/random.hpp"
#include "qtilde/core/vectors.hpp"

namespace qtilde {

/// What made the pair, which decides the term of hard photons.
enum class Current : std::uint8_t {
  vector,    ///< two charged leptons
  axial,     ///< the same
  higgs,     ///< the same
  w,         ///< a charged lepton, then its neutrino
  lepton,    ///< a charged lepton, then anything
  spinless,  ///< a hadron, then anything
};

struct Dipole {
  Current current = Current::spinless;
  bool both_charged = false;  ///< oppositely; otherwise the second counts as neutral
  double charge2 = 1;
  double mass = 0;  ///< of the pair
  std::array<double, 2> masses{};
  std::array<Vec4, 2> p{};
  /// Of the photons off each product.
  std::array<double, 2> max_pt{std::numeric_limits<double>::infinity(),
                               std::numeric_limits<double>::infinity()};
};

/// w in dP = (α/π) q² w dy₁ dy₂/(y₁y₂), with y = 2p·k/M² and μ = m²/M². It is 0 outside the phase
/// space.
double photon_weight(Current current, std::array<double, 2> y, std::array<double, 2> mu);

/// The mean number of trial photons off one product of unit charge.
double mean_photon_trials(double pair_mass, double own_mass);

/// Trials as a Poisson process that runs on from decay to decay. A decay in which none falls costs
/// a subtraction.
class TrialClock {
 public:
  void start(Random& random) { left_ = random.exponential(); }
  /// With the flat number that decides when it rings.
  void start(double flat) { left_ = -math::log(1 - flat); }
  bool rings_within(double mean) const { return left_ < mean; }
  /// Lets `mean` pass, which must not ring.
  void skip(double mean) { left_ -= mean; }
  /// Lets `mean` pass, and returns the number of trials in it.
  int count(double mean, Random& random) {
    int trials = 0;
    for (; left_ < mean; ++trials) left_ += random.exponential();
    left_ -= mean;
    return trials;
  }

 private:
  double left_ = 0;
};

/// One thread's means to radiate.
class DipoleRadiator {
 public:
  TrialClock clock;

  /// Forgets the photons so far.
  void clear() { photons_.clear(); }
  std::span<const Vec4> photons() const { return photons_; }

  /// Adds photons, in the frame of the dipole's momenta, and has the pair recoil. Returns whether
  /// there were any.
  bool radiate(Dipole& dipole, Random& random);

 private:
  struct Trial {
    std::size_t emitter;
    double x;
    double u;

    double hardness() const { return x * x * u; }
  };

  void attempt(const Trial& trial, Dipole& dipole, Random& random);

  std::vector<Trial> trials_;
  std::vector<Vec4> photons_;
};

}  // namespace qtilde
