#include "qtilde/decay/decay_photons.hpp"

#include <algorithm>

#include "qtilde/core/pdg.hpp"

namespace qtilde {
namespace {

double charge_squared(const ModeProduct& product) {
  return square(product.three_charge) * (1.0 / 9);
}

/// Returns the mean number of trials.
double radiate_from_pair(const DecayMode& mode, double mass, DecayProducts& products,
                         DipoleRadiator& radiator, Random& random) {
  const Current current = pdg::is_lepton(mode.products[0].id) ? Current::vector : Current::spinless;
  Dipole dipole{current,
                true,
                charge_squared(mode.products[0]),
                mass,
                {products.mass[0], products.mass[1]},
                {products.p[0], products.p[1]}};
  radiator.radiate(dipole, random);
  products.p[0] = dipole.p[0];
  products.p[1] = dipole.p[1];
  return dipole.charge2 *
         (mean_photon_trials(mass, products.mass[0]) + mean_photon_trials(mass, products.mass[1]));
}

/// Product `i` radiates against the sum of the others, as if that were neutral. `mass` is that of
/// all products, and falls with each photon. Returns the mean number of trials.
double radiate_against_others(const ModeProduct& product, std::size_t i, double& mass,
                              DecayProducts& products, DipoleRadiator& radiator, Random& random) {
  const double mean = charge_squared(product) * mean_photon_trials(mass, products.mass[i]);
  if (!radiator.clock.rings_within(mean)) {
    radiator.clock.skip(mean);
    return mean;
  }
  // With -mavx2, GCC 12 miscompiles one loop that skips `i`.
  Vec4 others;
  for (std::size_t k = 0; k < i; ++k) others += products.p[k];
  for (std::size_t k = i + 1; k < products.size; ++k) others += products.p[k];
  const bool lone = products.size == 2;
  const double others_mass = lone ? products.mass[1 - i] : others.m();
  Dipole dipole{pdg::is_lepton(product.id) ? Current::lepton : Current::spinless,
                false,
                charge_squared(product),
                mass,
                {products.mass[i], others_mass},
                {products.p[i], others}};
  if (!radiator.radiate(dipole, random)) return mean;
  mass = dipole.mass;
  if (lone) {
    products.p[1 - i] = dipole.p[1];
  } else {
    const RestFrame before(others, others_mass);
    const RestFrame after(dipole.p[1], others_mass);
    for (std::size_t k = 0; k < products.size; ++k) {
      products.p[k] = after.to_lab(before.to_rest(products.p[k]));
    }
  }
  products.p[i] = dipole.p[0];
  return mean;
}

}  // namespace

double most_photon_trials(const DecayMode& mode, double most_mass) {
  const std::span products(mode.products.data(), mode.size);
  if (has_partons(mode.model) || mode.size < 2 ||
      std::ranges::count(products, pdg::photon, &ModeProduct::id) > 0) {
    return 0;
  }
  double sum = 0;
  for (const ModeProduct& product : products) {
    if (product.three_charge == 0) continue;
    sum += charge_squared(product) * mean_photon_trials(most_mass, product.min_mass);
  }
  return std::max(0.0, sum);
}

void radiate_in_decay(const DecayMode& mode, double mass, DecayProducts& products,
                      DipoleRadiator& radiator, Random& random) {
  double used = 0;
  if (mode.size == 2 && mode.products[0].three_charge == -mode.products[1].three_charge) {
    used = radiate_from_pair(mode, mass, products, radiator, random);
  } else {
    for (std::size_t i = 0; i < mode.size; ++i) {
      if (mode.products[i].three_charge == 0) continue;
      used += radiate_against_others(mode.products[i], i, mass, products, radiator, random);
    }
  }
  radiator.clock.count(std::max(0.0, mode.photon_trials - used), random);
}

}  // namespace qtilde
