// The further collisions of a bunch crossing (docs/minimum-bias.md#pile-up).
#pragma once

#include <cstdint>
#include <memory>
#include <vector>

#include "qtilde/generator/chain.hpp"
#include "qtilde/generator/process_mixture.hpp"
#include "qtilde/sampling/alias_table.hpp"

namespace qtilde {

class Pileup {
 public:
  /// The table must outlive it.
  Pileup(const Settings& settings, const ParticleTable& table);

  /// Writes those of the event with this key and number over `collisions`. Each has random streams
  /// of its own.
  void make(std::uint64_t key, std::uint64_t number, std::vector<Event>& collisions,
            Chain::Scratch& scratch, Tally& tally) const;

 private:
  Pileup(const Settings& soft, const ParticleTable& table, const PileupParameters& parameters);

  std::unique_ptr<const Pdf> pdf_;
  ProcessMixture classes_;
  Chain chain_;
  AliasTable counts_;
};

}  // namespace qtilde
