#pragma once

#include <optional>
#include <span>

#include "qtilde/core/event_job.hpp"
#include "qtilde/shower/jets/final_state.hpp"
#include "qtilde/shower/jets/initial_state.hpp"
#include "qtilde/shower/jets/scatter_jets.hpp"
#include "qtilde/shower/parameters.hpp"

namespace qtilde {

/// A hard event that is to be showered, and what came of it.
struct ShowerJob : EventJob {
  const Event* hard = nullptr;
  const EmissionFilter* filter = nullptr;
  ShowerConditions conditions;
  double pt_factor = 1;  ///< factor on the intrinsic pT, and on the limit of the branchings' pT
  std::optional<ScaleVariation> variation;  ///< if set, the branchings count in it

  bool fits = false;
  Emission hardest;  ///< off a hard quark's line; its leg is no_particle if there was none
  Index forced_emission = no_particle;  ///< the parton of the conditions' forced branching
  std::uint64_t work = 0;               ///< each shower adds its own; see Forest::Jet

  FinalState final_state;
  InitialState initial_state;
};

/// The angular-ordered parton shower of hep-ph/0310083, for any colour-connected hard event.
///
/// A hard event has the two beams, then any incoming particles, then their products. Its
/// resonances are singlets, triplets or octets. Branchings with pT above the event's scale are
/// vetoed.
class Shower {
 public:
  /// One thread's working space.
  struct Scratch {
    Jets jets;
    Queue<ScatterJets*> unfit;
  };

  /// For lepton beams. With `photons`, quarks radiate those too.
  Shower(const ShowerParameters& parameters, const QuarkMasses& masses, bool photons = false);
  /// For (anti)protons that collide at √s = `energy`. The PDF must outlive the shower.
  Shower(const ShowerParameters& parameters, const QuarkMasses& masses, const Pdf& pdf,
         double energy, bool photons = false);

  /// Writes each showered history over the job's event; its vertices conserve momentum, those of
  /// the two incoming partons only together. A hadron beam leaves a placeholder for its remnant.
  void shower(std::span<ShowerJob* const> jobs, Scratch& scratch) const;

  /// Adds scatters of the underlying event, with their final-state jets, to their events.
  void shower_extra_scatters(Queue<ScatterJets>& scatters, Scratch& scratch) const;

 private:
  bool has_initial_state(const Event& hard) const { return backward_ && !hard.info.is_exclusive; }
  void plant(ShowerJob& job, Jets& jets) const;
  void write(ShowerJob& job, Jets& jets) const;

  ShowerParameters parameters_;
  ForwardEvolution forward_;
  std::optional<BackwardEvolution> backward_;
};

}  // namespace qtilde
