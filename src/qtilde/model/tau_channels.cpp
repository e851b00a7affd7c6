#include "qtilde/model/tau_channels.hpp"

#include <utility>

#include "qtilde/core/pdg.hpp"

namespace qtilde {

std::vector<DecayChannel> with_pions(std::span<const DecayChannel> channels) {
  constexpr int neutral_pion = 111;
  constexpr int charged_pion = 211;
  constexpr int rho = 213;
  constexpr int a1 = 20213;
  constexpr double one_prong_fraction = 9.26 / (9.26 + 8.99);  // PDG 2026, without K⁰ and ω
  std::vector<DecayChannel> result;
  for (const DecayChannel& channel : channels) {
    const auto [neutrino, hadron] = std::pair{channel.ids[0], channel.ids[1]};
    const int pion = pdg::sign(hadron) * charged_pion;
    const bool is_pair = channel.size == 2 && channel.model == DecayModel::tau_hadrons;
    if (is_pair && pdg::magnitude(hadron) == rho) {
      result.push_back({channel.weight, channel.model, 3, {neutrino, pion, neutral_pion}});
    } else if (is_pair && pdg::magnitude(hadron) == a1) {
      result.push_back({channel.weight * one_prong_fraction,
                        channel.model,
                        4,
                        {neutrino, neutral_pion, neutral_pion, pion}});
      result.push_back({channel.weight * (1 - one_prong_fraction),
                        channel.model,
                        4,
                        {neutrino, pion, pion, -pion}});
    } else {
      result.push_back(channel);
    }
  }
  return result;
}

}  // namespace qtilde
