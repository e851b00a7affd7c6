// The decays of two Z/γ* whose channels decay.z_pair ties together
// (docs/resonances.md#two-like-bosons).
#pragma once

#include <array>
#include <bitset>

#include "qtilde/hard/virtual_boson.hpp"

namespace qtilde::ee_bosons {

class JointDecays {
 public:
  explicit JointDecays(const HardRequest& request);

  /// Of the pairs of open channels at these masses, for an electron of this chirality.
  double allowed_fraction(std::array<double, 2> mass2, Chirality electron) const;
  std::array<VirtualBoson::Decay, 2> draw(std::array<double, 2> mass2, Chirality electron,
                                          Random& random) const;

 private:
  /// Visits each pair of decays that may go together. Returns the rate of all pairs.
  template <class Visit>
  double for_each_pair(std::array<double, 2> mass2, Chirality electron, const Visit& visit) const;

  static constexpr std::size_t fermions = 17;

  VirtualBoson boson_;
  std::array<std::bitset<fermions>, fermions> allowed_{};  ///< by the two fermions' PDG numbers
};

}  // namespace qtilde::ee_bosons
