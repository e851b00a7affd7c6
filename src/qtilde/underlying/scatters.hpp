// Multiple parton interactions (docs/underlying-event.md#the-number-of-scatters).
#pragma once

#include <array>
#include <cstdint>
#include <vector>

#include "qtilde/core/event.hpp"
#include "qtilde/core/tally.hpp"
#include "qtilde/sampling/alias_table.hpp"
#include "qtilde/shower/jets/shower.hpp"
#include "qtilde/underlying/colour_threads.hpp"
#include "qtilde/underlying/scatter_partons.hpp"

namespace qtilde {

struct ScattersJob : EventJob {
  std::size_t added = 0;  ///< the result
};

/// Adds scatters, with their final-state showers, to an event. They take their momenta and colours
/// from the beams' remnants, and move nothing else.
class ExtraScatters {
 public:
  struct Scatter {
    ScatterKinematics kinematics;
    std::array<double, 2> companion_energies{};
    ScatterPartons partons{};
  };
  /// One thread's working space.
  struct Scratch {
    ScatterSpectrum::Points points;
    ScatterSpectrum::Points spare;  ///< for a scatter that did not fit
    std::vector<Scatter> scatters;  ///< of one event
    ColourThreads threads;
    Queue<ScatterJets> jets;
  };

  /// Keeps no reference to the PDF. Throws InputError if the scatters would be absurdly many.
  ExtraScatters(const Pdf& pdf, const UnderlyingParameters& parameters, const BeamPair& beams);

  const ScatterSpectrum& spectrum() const { return spectrum_; }
  /// The mean number in a head-on collision, which is twice that beside a hard process.
  double head_on() const { return head_on_; }

  /// Each beam's remnant must still be a placeholder. It gets the incoming partons and a new
  /// placeholder as children. An event that has no scatter yet is taken as non-diffractive.
  void add(std::span<ScattersJob* const> jobs, const Shower& shower, Shower::Scratch& for_shower,
           Scratch& scratch) const;

 private:
  /// Fills `scratch.scatters` with those of an event's points that fit into its beams.
  void fit_into_beams(std::span<const ScatterSpectrum::Points::Drawn> points, EventJob& job,
                      Scratch& scratch) const;

  ScatterSpectrum spectrum_;
  double head_on_;
  AliasTable beside_hard_process_;
  AliasTable non_diffractive_;
};

}  // namespace qtilde
