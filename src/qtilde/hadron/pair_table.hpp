// The pairs of hadrons that a cluster can decay to (docs/hadronization.md#decay).
#pragma once

#include <algorithm>
#include <cmath>
#include <cstddef>
#include <cstdint>
#include <limits>
#include <vector>

#include "qtilde/core/random.hpp"
#include "qtilde/model/particle_table.hpp"

namespace qtilde {

/// The first holds the cluster's triplet end.
struct HadronPair {
  SpeciesIndex first = no_species;
  SpeciesIndex second = no_species;
};

/// Draws one of a cluster's open two-hadron channels with probability ∝ weight × p*, in a time
/// that does not grow with their number.
///
/// Channels are sorted by threshold, so the open ones come first. One of those is drawn by weight
/// alone and kept with probability p*/p*_max. A rejection starts the whole draw again, which keeps
/// the distribution exact.
class HadronPairTable {
 public:
  struct Channel {
    HadronPair hadrons;
    double first_mass = 0;
    double second_mass = 0;
    double weight = 0;  ///< positive
  };

  HadronPairTable() = default;
  explicit HadronPairTable(const std::vector<Channel>& channels);

  /// The mass above which a channel is open; infinite for an empty table.
  double threshold() const { return threshold_; }

  /// Single precision keeps the light clusters' tables in the cache.
  struct Entry {
    float cumulative;  ///< the weight up to and including this channel
    float sum;         ///< m₁ + m₂, rounded up
    float difference;  ///< |m₁ − m₂|
    HadronPair hadrons;

    /// (2 M p*)², and not positive below threshold.
    double kallen(double mass) const {
      return (mass - sum) * (mass + sum) * std::abs(mass - difference) * (mass + difference);
    }
  };

  /// What the trials for one cluster share.
  struct Envelope {
    double mass = 0;
    float reach = 0;  ///< the weight of the channels that may be open
    float bound = 0;  ///< on (2 M p*)²
  };

  /// `mass` must exceed the threshold.
  Envelope envelope(double mass) const {
    const auto position = static_cast<std::int64_t>((mass - threshold_) * bins_per_gev_);
    const MassBin& bin = bins_[static_cast<std::size_t>(std::min(position, bin_count))];
    return {
        mass, bin.reach,
        static_cast<float>(bin.bound * square(mass) * (mass - threshold_) * (mass + threshold_))};
  }

  /// A trial takes three steps. Each of the first two asks for what the next needs, as the tables
  /// of all flavours are too large for the nearer caches.
  struct Trial {
    float weight;
    float level;
    const std::uint16_t* cell;
    const Entry* entry;
  };
  void aim(const Envelope& envelope, std::uint64_t bits, Trial& trial) const {
    const auto flat = [](std::uint64_t word) {
      return static_cast<float>(static_cast<std::int32_t>(word & 0xffffff)) * 0x1p-24F;
    };
    trial.weight = flat(bits >> 40) * envelope.reach;
    trial.level = flat(bits) * flat(bits) * envelope.bound;
    trial.cell = &guide_[static_cast<std::size_t>(
        static_cast<std::int32_t>(trial.weight * guides_per_weight_))];
    __builtin_prefetch(trial.cell);
  }
  void approach(Trial& trial) const {
    trial.entry = &entries_[*trial.cell];
    __builtin_prefetch(trial.entry);
  }
  /// Whether the channel, which is then the trial's `entry`, is accepted.
  static bool accepts(const Envelope& envelope, Trial& trial) {
    const Entry* entry = trial.entry;
    entry += static_cast<std::size_t>(entry->cumulative <= trial.weight);  // usually the only step
    while (entry->cumulative <= trial.weight) ++entry;
    trial.entry = entry;
    return trial.level < entry->kallen(envelope.mass);
  }

 private:
  /// What holds for every mass in a bin.
  struct MassBin {
    float reach;  ///< the weight of the channels that may be open
    float bound;  ///< on kallen(M) / (M² (M² − threshold²))
  };

  static constexpr std::int64_t bin_count = 64;

  void fill_guide();
  void fill_bins();

  double threshold_ = std::numeric_limits<double>::infinity();
  double bins_per_gev_ = 0;
  float guides_per_weight_ = 0;
  std::vector<Entry> entries_;
  std::vector<MassBin> bins_;         ///< the last has no upper edge
  std::vector<std::uint16_t> guide_;  ///< where the search for a cumulative weight starts
};

}  // namespace qtilde
