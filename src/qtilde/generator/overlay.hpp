// What lies above the chain: the pile-up, and the jets of all collisions together
// (docs/architecture.md#one-event).
#pragma once

#include <optional>
#include <vector>

#include "qtilde/generator/pileup.hpp"
#include "qtilde/io/events/crossing.hpp"

namespace qtilde {

class Overlay {
 public:
  /// The table must outlive it.
  Overlay(const Settings& settings, const ParticleTable& table);

  void describe_in(RunInfo& run) const;

  /// Adds both to a hard event that was made with this key and number. The outcome is `filtered` if
  /// the jets are not those that are required.
  Outcome complete(std::uint64_t key, std::uint64_t number, Crossing& crossing,
                   Chain::Scratch& scratch, Tally& tally) const;

  /// Whether the outcome can be another than `made`.
  bool has_filter() const { return !wanted_.empty(); }

 private:
  const ParticleTable* table_;
  std::optional<Pileup> pileup_;
  JetParameters stored_;
  JetParameters sought_;  ///< down to the softest that is stored or required
  std::vector<Requirement> wanted_;
};

}  // namespace qtilde
