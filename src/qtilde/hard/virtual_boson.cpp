#include "qtilde/hard/virtual_boson.hpp"

namespace qtilde {

VirtualBoson::VirtualBoson(int id, const HardRequest& request)
    : is_neutral_(id == pdg::z_boson), electroweak_(request.electroweak) {
  const ResonanceDecays decays(request.resonances, request.stable, request.electroweak,
                               request.masses);
  const ResonanceChannels chosen(decays.decays(id) ? request.resonances : ResonanceParameters{});
  // The Z's measured width holds this correction for quarks, 1 + αs/π + … at its mass.
  constexpr double qcd_correction = 1.039;
  const double to_electron = ResonanceChannels({.w_plus = {"e"}}).branching_fraction(pdg::w_boson);
  for (const auto& [products, fraction] : chosen.list(id)) {
    const double of_z = pdg::is_quark(products[0]) ? colours * qcd_correction : 1;
    constexpr double least_release = 0.02;  // GeV
    pairs_.push_back({products, decays.threshold(products) + least_release,
                      square(decays.mass_of(products[0])),
                      is_neutral_ ? of_z : fraction / to_electron});
  }
}

template <class Visit>
void VirtualBoson::for_each_decay(int incoming, double q2, const Visit& visit) const {
  const auto propagators = is_neutral_ ? electroweak_.propagators(q2) : Electroweak::Propagators{};
  const double charged = is_neutral_ ? 0 : electroweak_.charged2(q2);
  for (const Pair& pair : pairs_) {
    if (q2 <= square(pair.least_mass)) continue;
    if (!is_neutral_) {
      visit(Decay{pair.products, Chirality::left, Chirality::left, pair.factor * charged});
      continue;
    }
    // The vector current's threshold factor: a mass matters only where the photon dominates.
    const double rho = pair.mass2 / q2;
    const double factor = pair.factor * std::sqrt(1 - 4 * rho) * (1 + 2 * rho);
    for (const Chirality of_incoming : chiralities) {
      for (const Chirality of_fermion : chiralities) {
        const auto amplitude = electroweak_.neutral(propagators, pair.products[0], of_fermion,
                                                    pdg::magnitude(incoming), of_incoming);
        visit(Decay{pair.products, of_incoming, of_fermion, factor * modulus2(amplitude)});
      }
    }
  }
}

std::array<double, 2> VirtualBoson::rates(int incoming, double q2) const {
  std::array<double, 2> sums{};
  for_each_decay(incoming, q2, [&](const Decay& decay) {
    sums[decay.incoming == Chirality::left ? 0 : 1] += decay.rate;
  });
  return sums;
}

std::vector<VirtualBoson::Decay> VirtualBoson::decays(int incoming, Chirality chirality,
                                                      double q2) const {
  std::vector<Decay> open;
  open.reserve(2 * pairs_.size());
  for_each_decay(incoming, q2, [&](const Decay& decay) {
    if (decay.incoming == chirality && decay.rate > 0) open.push_back(decay);
  });
  return open;
}

// σ̂ = π/(9 Q²) Σ |A|²
double VirtualBoson::cross_section(int quark, double q2) const {
  const auto [left, right] = rates(quark, q2);
  return pi / (9 * q2) * (left + right);
}

VirtualBoson::Decay VirtualBoson::draw_decay(int incoming, double q2, Random& random,
                                             std::array<double, 2> weights) const {
  const auto [left, right] = rates(incoming, q2);
  double rest = random.flat() * (weights[0] * left + weights[1] * right);
  Decay drawn{};
  for_each_decay(incoming, q2, [&](const Decay& decay) {
    const double rate = weights[decay.incoming == Chirality::left ? 0 : 1] * decay.rate;
    if (rest >= 0 && rate > 0) drawn = decay;
    rest -= rate;
  });
  return drawn;
}

}  // namespace qtilde
