#pragma once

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

  /// `mass` must exceed the threshold.
  HadronPair draw(double mass, Random& random) const;

 private:
  /// Single precision keeps the light clusters' tables in the cache.
  struct Entry {
    float cumulative;  ///< the weight up to and including this channel
    float sum;         ///< m₁ + m₂, rounded up
    float difference;  ///< |m₁ − m₂|
    HadronPair hadrons;

    /// (2 M p*)², negative below threshold.
    double kallen(double mass) const {
      const double low = mass - sum;
      return low > 0 ? low * (mass + sum) * (mass - difference) * (mass + difference) : -1;
    }
  };

  /// What holds for every mass in a bin.
  struct MassBin {
    double reach;  ///< the weight of the channels that may be open
    double bound;  ///< on kallen(M) / (M² (M² − threshold²))
  };

  void fill_guide();
  void fill_bins();

  double threshold_ = std::numeric_limits<double>::infinity();
  double bins_per_gev_ = 0;
  double guides_per_weight_ = 0;
  std::vector<Entry> entries_;
  std::vector<MassBin> bins_;         ///< the last has no upper edge
  std::vector<std::uint16_t> guide_;  ///< where the search for a cumulative weight starts
};

}  // namespace qtilde
