// The running of αs in the MSbar scheme, to four loops. With a = αs/π,
// da/d ln Q² = −a² (β₀ + β₁a + β₂a² + β₃a³) (Chetyrkin, Kniehl and Steinhauser, hep-ph/9706430).
#pragma once

#include <array>

namespace qtilde {

class BetaFunction {
 public:
  /// Terms beyond `loops` are dropped; with none, αs does not run.
  BetaFunction(int flavours, int loops);

  /// αs after a step in ln Q², by fourth-order Runge-Kutta.
  double evolve(double alphas, double step) const;

  /// αs as a series in 1/L, for L = ln(Q²/Λ²) > 0.
  double expansion(double log) const;

 private:
  std::array<double, 4> beta_{};
  int loops_;
};

/// αs without a quark over αs with it, at its MSbar mass. Like LHAPDF, this keeps the terms up to
/// αs^loops.
double decoupling_ratio(double alphas_above, int light_flavours, int loops);

}  // namespace qtilde
