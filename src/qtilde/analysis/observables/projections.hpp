// What several analyses ask of one event (docs/analyses.md).
#pragma once

#include <cstdint>
#include <optional>
#include <span>
#include <utility>
#include <vector>

#include "qtilde/analysis/observables/durham.hpp"
#include "qtilde/analysis/observables/event_shapes.hpp"
#include "qtilde/analysis/observables/hadron_index.hpp"
#include "qtilde/analysis/observables/heavy_particles.hpp"
#include "qtilde/analysis/observables/leptons.hpp"
#include "qtilde/analysis/observables/regions.hpp"
#include "qtilde/core/event.hpp"
#include "qtilde/jets/clustering.hpp"
#include "qtilde/model/particle_table.hpp"

namespace qtilde {

/// The status of an entry that stands for no particle. A reader adds it to join the further
/// mothers of a vertex with over two: a particle's `second_mother` is always its last parent.
inline constexpr auto mother_link = static_cast<Status>(255);

/// Views of one event that analyses share, each made when it is first asked for, and the scratch
/// space for them. Unlike the generator's stages, they take records in any order.
class Projections {
 public:
  /// Both must stay until the next call.
  void begin(const Event& event, const ParticleTable& table = standard_particles()) {
    event_ = &event;
    table_ = &table;
    has_final_ = false;
    has_charged_ = false;
    has_leptons_ = false;
    has_hadrons_ = false;
    has_leptons_and_jets_ = false;
    has_flavour_ = false;
  }

  const Event& record() const { return *event_; }
  bool is_charged(int id) const;
  /// The mean |p| of the two beams.
  double beam_momentum() const;

  std::span<const Track> charged();
  /// With neutrinos, as LEP's measurements have it, but without invisible new particles.
  std::span<const Track> final_particles();
  /// Those of `charged` with at least this pT; valid until the next call.
  std::span<const Track> charged_above(double pt);
  /// The charged particles above 0.5 GeV within this |η|, without the two leptons.
  Regions regions(const LeptonPair& pair, double max_eta);
  /// A jet with its constituents, which are places among the `final_particles`.
  struct FoundJet {
    Vec4 p;
    std::vector<Index> constituents;
  };
  /// The anti-kT jets of the visible particles, by falling pT; valid until the next call.
  /// `takes` may leave out further particles.
  std::span<const FoundJet> jets(double radius, double pt_min,
                                 bool (*takes)(const Track&) = nullptr);

  PromptLeptons& leptons();
  const LeptonsAndJets& leptons_and_jets() {
    if (!std::exchange(has_leptons_and_jets_, true)) leptons_and_jets_.find(*event_, *table_);
    return leptons_and_jets_;
  }
  HadronIndex& hadrons();
  /// 0 for u, d and s, 1 for c and 2 for b, from the quarks whose last parent is an e±, photon or
  /// Z. Of more than two, Rivet takes the heaviest.
  std::optional<std::size_t> primary_flavour();
  Thrust thrust(std::span<const Track> tracks, AxisSearch search) {
    return find_thrust(tracks, search, thrust_);
  }

  EventShapes shapes(std::span<const Track> tracks, AxisSearch search) {
    return event_shapes(tracks, search, thrust_);
  }
  Durham& durham() { return durham_; }
  /// `size` zeros, valid until the next call.
  std::span<int> counts(std::size_t size) {
    counts_.assign(size, 0);
    return counts_;
  }

 private:
  const Event* event_ = nullptr;
  const ParticleTable* table_ = nullptr;
  bool has_final_ = false;
  bool has_charged_ = false;
  bool has_leptons_ = false;
  bool has_hadrons_ = false;
  bool has_leptons_and_jets_ = false;
  bool has_flavour_ = false;
  std::optional<std::size_t> flavour_;
  HadronIndex hadrons_;
  std::vector<Track> charged_;
  std::vector<Track> above_;
  std::vector<Track> final_;
  std::size_t charged_count_ = 0;  // the lists never shrink, which spares clearing them
  std::size_t final_count_ = 0;
  ThrustScratch thrust_;
  std::vector<int> counts_;
  PromptLeptons leptons_;
  LeptonsAndJets leptons_and_jets_;
  Durham durham_;
  Clustering clustering_;
  std::vector<Vec4> visible_;
  std::vector<Index> visible_places_;
  std::vector<FoundJet> jets_;
};

}  // namespace qtilde
