#include "qtilde/run/lhe/jet_multiplicities.hpp"

#include <algorithm>

#include "qtilde/core/pdg.hpp"
#include "qtilde/core/random.hpp"
#include "qtilde/core/scatter.hpp"

namespace qtilde {

void JetMultiplicities::add(const Event& hard) {
  // POWHEG's events without an emission have a scale of about 1 GeV.
  constexpr double least_jet_pt = 5;
  constexpr std::size_t most_final_states = 10'000;
  const Index collision = hard_scatter(hard).incoming_index(0);
  // A sum of hashes, as the order of the particles is arbitrary. Resonances do not enter it, since
  // files leave out those that are far off their shell.
  std::uint64_t final_state = 0;
  int jets = 0;
  bool has_gluon = false;
  for (const Particle& particle : hard.particles) {
    const bool is_light = pdg::is_parton(particle.id) && pdg::magnitude(particle.id) != pdg::top;
    const bool is_jet =
        is_light && particle.mother == collision && particle.status == Status::final;
    if (particle.id == pdg::gluon && (is_jet || particle.status == Status::incoming))
      has_gluon = true;
    if (is_jet) {
      ++jets;
    } else if (particle.status == Status::final) {
      final_state +=
          Random(0, static_cast<std::uint64_t>(is_light ? pdg::gluon : particle.id)).bits();
    }
  }
  const std::uint64_t bit = std::uint64_t{1} << std::min(jets, 63);
  Seen& seen = by_final_state_[final_state];
  seen.all |= bit;
  if (hard.info.scale > least_jet_pt) seen.radiating |= bit;
  if (has_gluon) seen.with_gluon |= bit;
  if (hard.info.weight < 0) has_negative_weights_ = true;
  if (by_final_state_.size() > most_final_states) by_final_state_.erase(by_final_state_.begin());
}

bool JetMultiplicities::overlap(bool is_nlo) const {
  return std::ranges::any_of(by_final_state_, [&](const auto& entry) {
    const Seen& seen = entry.second;
    const std::uint64_t one_more = seen.radiating << 1;
    if (!is_nlo && !has_negative_weights_ && (one_more & seen.all) != 0) return true;
    // Two more quarks alone are another process, such as vector boson fusion beside g g → H.
    return ((one_more << 1) & seen.with_gluon) != 0;
  });
}

}  // namespace qtilde
