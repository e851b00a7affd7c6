// An integrator that shares nothing with the generator's own.
#pragma once

#include <gsl/gsl_monte_vegas.h>
#include <gsl/gsl_rng.h>

#include <functional>
#include <memory>
#include <vector>

#include "qtilde/core/run_info.hpp"

namespace qtilde::test {

using Integrand = std::function<double(const double*)>;

/// Over the unit cube, with GSL's default seed.
inline Estimate vegas(std::size_t dimensions, Integrand integrand, std::size_t calls) {
  gsl_monte_function function{
      [](double* x, std::size_t, void* f) { return (*static_cast<Integrand*>(f))(x); }, dimensions,
      &integrand};
  const std::unique_ptr<gsl_rng, void (*)(gsl_rng*)> random(gsl_rng_alloc(gsl_rng_mt19937),
                                                            gsl_rng_free);
  const std::unique_ptr<gsl_monte_vegas_state, void (*)(gsl_monte_vegas_state*)> state(
      gsl_monte_vegas_alloc(dimensions), gsl_monte_vegas_free);
  std::vector<double> low(dimensions, 0);
  std::vector<double> high(dimensions, 1);
  Estimate result;
  for (const std::size_t share : {calls / 25, calls / 5}) {  // five iterations each
    gsl_monte_vegas_integrate(&function, low.data(), high.data(), dimensions, share, random.get(),
                              state.get(), &result.value, &result.error);
  }
  return result;
}

}  // namespace qtilde::test
