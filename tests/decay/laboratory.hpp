// Decays single particles for the tests.
#pragma once

#include <cstddef>
#include <vector>

#include "qtilde/core/pdg.hpp"
#include "support/lone_decays.hpp"

namespace qtilde::test {

class Laboratory {
 public:
  explicit Laboratory(const DecayParameters& parameters = {}, bool photons = false)
      : decayer_(table(), hadronizer(), parameters, photons) {}

  /// With the text of a decay file.
  Laboratory(std::string_view forced, const DecayParameters& parameters)
      : decayer_(table(), hadronizer(), parameters, false,
                 parse_decay_file({"test.dec", statement_lines(forced)}, standard_particles())) {}

  static const ParticleTable& table() {
    static const ParticleTable table;
    return table;
  }

  static const Hadronizer& hadronizer() {
    static const Hadronizer hadronizer(table(), HadronParameters{});
    return hadronizer;
  }

  /// The event whose first entry is the parent.
  const Event& decay(const Particle& parent) {
    event_.clear();
    event_.add(parent);
    decays_.run(decayer_, event_, random_);
    return event_;
  }

  const Event& decay(int id, Vec3 p = {}) {
    const double mass = table().with_id(id).mass;
    return decay({.p = on_shell(p, mass), .mass = mass, .id = id});
  }

  const Tally& tally() const { return decays_.tally; }

 private:
  Decayer decayer_;
  LoneDecays decays_;
  Event event_;
  Random random_{7};
};

/// The PDG numbers of the first entry's children.
inline std::vector<int> children(const Event& event) {
  std::vector<int> ids;
  for (Index i = 1; i < event.size() && event[i].mother == 0; ++i) ids.push_back(event[i].id);
  return ids;
}

}  // namespace qtilde::test
