// The settings that choose the channels of W, Z and Higgs bosons
// (docs/resonances.md#choosing-channels).
#pragma once

#include <array>
#include <cstdint>
#include <string>
#include <vector>

namespace qtilde {

/// How the W and Z bosons from a Higgs boson decay.
enum class HiggsDaughters : std::uint8_t {
  chosen,  ///< as chosen for any W or Z: pick it for a final state such as H → 4ℓ
  free,    ///< in every channel: pick it to choose only for the boson beside the Higgs boson
};

/// Of two like bosons, one takes the first channels and the other the second. None stands for all.
using PairOfChannels = std::array<std::vector<std::string>, 2>;

/// The names of the channels that are wanted; none stands for all.
struct ResonanceParameters {
  std::vector<std::string> w_plus{};
  std::vector<std::string> w_minus{};
  std::vector<std::string> z{};
  std::vector<std::string> higgs{};
  HiggsDaughters higgs_daughters = HiggsDaughters::chosen;
  PairOfChannels w_pair{};
  PairOfChannels z_pair{};
  PairOfChannels higgs_pair{};
  std::vector<std::string> edits{};  ///< those of decay.edits that concern these bosons

  bool operator==(const ResonanceParameters&) const = default;
};

}  // namespace qtilde
