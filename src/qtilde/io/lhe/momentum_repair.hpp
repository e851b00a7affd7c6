#pragma once

#include <vector>

#include "qtilde/core/event.hpp"
#include "qtilde/core/kinematics.hpp"

namespace qtilde {

/// Removes the rounding errors of a file from a hard event: the final particles go on their mass
/// shells, each boson is the sum of its products, and the incoming pair is massless and along z.
class MomentumRepair {
 public:
  /// Of the collision's energy. It lets through files with six significant digits.
  static constexpr double tolerance = 2e-5;

  /// The two particles before `first_product` collide. Sets the beams' momenta as well. Throws
  /// InputError, with the cause alone, if a fault is above the tolerance.
  void operator()(Event& event, Index first_product, double energy);

 private:
  void check(const Event& event, Index first_product);
  void fit_to_energy(Event& event, double energy);

  std::vector<Vec4> sums_;
  std::vector<Shell> shells_;
};

}  // namespace qtilde
