#include "qtilde/decay/amplitudes/pion_decays.hpp"

#include <algorithm>
#include <array>

#include "qtilde/core/pdg.hpp"

namespace qtilde {
namespace {

constexpr int neutral_pion_id = 111;
constexpr int charged_pion_id = 211;

/// Two alike, and a charged one.
std::array<double, 3> masses_of_pions(int alike) {
  return {particle_mass(alike), particle_mass(alike), particle_mass(charged_pion_id)};
}

}  // namespace

PionDecays::PionDecays(double tau_mass, double neutrino_mass)
    : two_(tau_mass, std::array{particle_mass(charged_pion_id), particle_mass(neutral_pion_id)},
           neutrino_mass),
      one_prong_(tau_mass, masses_of_pions(neutral_pion_id), neutrino_mass),
      three_prongs_(tau_mass, masses_of_pions(charged_pion_id), neutrino_mass) {}

std::shared_ptr<const PionDecays> PionDecays::of(const ParticleTable& table) {
  static const auto usual = std::make_shared<const PionDecays>(particle_mass(pdg::tau), 0);
  if (table.index_of(pdg::tau) == no_species) return usual;
  const double tau = table.with_id(pdg::tau).mass;
  const double neutrino = table.with_id(pdg::tau + 1).mass;
  if (tau == particle_mass(pdg::tau) && neutrino == 0) return usual;
  return std::make_shared<const PionDecays>(tau, neutrino);
}

const PionDecay* PionDecays::find(std::span<const int> ids) const {
  const auto is_pion = [](int id) {
    return id == neutral_pion_id || pdg::magnitude(id) == charged_pion_id;
  };
  if (ids.size() < 2 || ids.size() > 3 || !std::ranges::all_of(ids, is_pion)) return nullptr;
  return ids.size() == 2 ? &two_ : (ids[0] == neutral_pion_id ? &one_prong_ : &three_prongs_);
}

}  // namespace qtilde
