#pragma once

#include <cstdint>
#include <vector>

#include "qtilde/generator/conservation.hpp"
#include "qtilde/hadron/parameters.hpp"
#include "qtilde/hard/hard_source.hpp"
#include "qtilde/shower/jets/singlets.hpp"

namespace qtilde {

/// A program's partons and particles as the start of an event (docs/cpp.md#single-stages).
class GivenParticles final : public HardSource {
 public:
  static constexpr Index most_particles = 10'000;

  /// The table must outlive it.
  GivenParticles(const ParticleTable& table, const HadronParameters& hadrons)
      : table_(&table), hadrons_(hadrons) {}

  /// Checks and copies the final particles. Throws InputError with the cause alone.
  void take(const Event& given, FreePartons partons);

  void fill(HardEvent& hard, Random& random, Tally& tally) const override;

 private:
  /// One end of a colour line.
  struct LineEnd {
    Colour line;
    bool is_anticolour;
    std::size_t particle;

    auto operator<=>(const LineEnd&) const = default;
  };

  void check_kind(const Particle& particle, FreePartons partons) const;
  double mass_of(const Particle& particle) const;
  Particle on_its_shell(const Particle& particle) const;
  void renumber_colours();
  /// What the partons' mass has beyond their constituent masses.
  double spare_mass(std::span<const Index> partons) const;
  /// Whether a singlet must borrow energy from the others. Throws InputError if they lack it.
  bool has_needy_singlet();
  void place_particles(const Event& given, bool joins_singlets);

  const ParticleTable* table_;
  HadronParameters hadrons_;
  Singlets singlets_;
  std::vector<Particle> particles_;
  std::vector<Index> places_;  ///< of those in the given event
  std::vector<LineEnd> ends_;
  Event record_;
};

}  // namespace qtilde
