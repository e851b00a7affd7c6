// The top quarks and bosons of the hard process, and the leptons and jets by which experiments see
// them (docs/analyses.md#top-pairs-higgs-bosons-and-boson-pairs).
#pragma once

#include <span>
#include <vector>

#include "qtilde/core/event.hpp"
#include "qtilde/jets/clustering.hpp"
#include "qtilde/model/particle_table.hpp"

namespace qtilde {

/// The top quarks and W, Z and Higgs bosons that do not come from another's decay, each after its
/// last recoil or emission.
std::vector<Index> heavy_particles(const Event& event);

/// The particle level of the LHC's top-quark measurements, made of the particles within |η| < 5. An
/// object is one thread's scratch space.
class LeptonsAndJets {
 public:
  struct Lepton {
    int id;
    Vec4 p;
  };
  struct TaggedJet {
    Vec4 p;
    bool has_b;
  };

  void find(const Event& event, const ParticleTable& table);

  /// Electrons and muons that no hadron has decayed to, with such photons within ΔR < 0.1. They
  /// have pT > 15 GeV and |η| < 2.4.
  std::span<const Lepton> leptons() const { return leptons_; }
  /// Anti-kT jets of R = 0.4 of all else that is visible, with pT > 20 GeV and |η| < 2.4.
  std::span<const TaggedJet> jets() const { return jets_; }
  /// The sum of all that is visible.
  const Vec4& visible() const { return visible_; }

 private:
  void dress_leptons(const Event& event);
  void add_b_ghosts(const Event& event);
  void find_jets(std::size_t first_ghost);

  std::vector<Lepton> leptons_;
  std::vector<TaggedJet> jets_;
  Vec4 visible_;
  std::vector<Index> bare_;
  std::vector<Index> photons_;
  std::vector<std::size_t> owners_;  ///< the lepton that each photon dresses
  std::vector<bool> has_b_child_;
  std::vector<Vec4> momenta_;
  Clustering clustering_;
};

}  // namespace qtilde
