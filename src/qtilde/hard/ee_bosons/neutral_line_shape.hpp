// The masses and decays of a Z/γ* that leaves the electron's line
// (docs/processes.md#virtual-photons).
#pragma once

#include <array>
#include <vector>

#include "qtilde/hard/virtual_boson.hpp"

namespace qtilde::ee_bosons {

/// The settings virtual_photons and virtual_least_mass, which `HardParameters::own` holds.
struct VirtualPhotons {
  bool on = false;
  double least_mass = 10;  ///< in GeV, as in Pythia
};

class NeutralLineShape {
 public:
  NeutralLineShape(const HardRequest& request, double most_mass);

  double least_mass() const { return least_mass_; }

  struct Mapped {
    double mass2 = 0;
    /// The electron's squared coupling times ρ(m²) dm²/dr, if it is left-handed or right-handed.
    std::array<double, 2> density{};
  };
  /// From a number r between 0 and 1, to a mass of at most `most`.
  Mapped map(double most, double r) const;

  VirtualBoson::Decay draw_decay(double mass2, int electron_helicity, Random& random) const;

 private:
  std::array<double, 2> density(double mass2) const;
  double integral_up_to(double mass2) const;

  VirtualBoson boson_;
  double least_mass_;
  /// The edges in m² of steps that follow the density, and the steps' integral up to each.
  std::vector<double> edges_;
  std::vector<double> integrals_;
};

}  // namespace qtilde::ee_bosons
