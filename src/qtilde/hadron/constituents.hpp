// From partons to clusters (docs/hadronization.md#clusters).
#pragma once

#include <cstdint>
#include <span>
#include <vector>

#include "qtilde/core/event_job.hpp"
#include "qtilde/core/kinematics.hpp"
#include "qtilde/core/lanes/lane_random.hpp"
#include "qtilde/core/lanes/queue.hpp"
#include "qtilde/hadron/cluster.hpp"
#include "qtilde/hadron/parameters.hpp"
#include "qtilde/underlying/surroundings.hpp"

namespace qtilde {

/// Final partons of one event that are hadronized together. Their colour tags must join them into
/// singlets.
///
/// Those whose mother is a hadron other than a beam are taken as its decay products: a diquark
/// among them is no beam remnant.
struct PartonSystem : EventJob {
  std::vector<Index> partons;
  Surroundings surroundings{};
  /// One singlet that is too light for its constituents may still become a cluster or a hadron.
  bool is_one_singlet = false;
  bool fits = false;  ///< the result. If not, the record is as it was.

  /// Takes the final partons from `first` on.
  void take_partons_from(Index first);
};

/// A quark or diquark that will end a cluster. Its momentum is in the event.
struct Constituent {
  Constituent(Index place, Colour tag, ClusterEnd kind) : index(place), line(tag), end(kind) {}

  Index index;
  Colour line;
  ClusterEnd end;
};

/// Turns partons into quarks and diquarks with constituent masses, paired by colour.
class Constituents {
 public:
  /// Gives the partons of each system their constituent masses, by one rescaling of the momenta in
  /// its rest frame, and splits each gluon isotropically. Sets `fits`, and changes no event.
  void prepare(std::span<PartonSystem* const> systems, const HadronParameters& parameters);

  /// Adds the constituents of the system at this place to its event, and pairs them. Throws
  /// EventError if the colour lines do not close.
  void resolve(std::size_t place, PartonSystem& system);

  /// Partners have the same place in these two.
  std::vector<Constituent>& triplets() { return triplets_; }
  std::vector<Constituent>& antitriplets() { return antitriplets_; }

  /// Adds each pair's cluster to the event and to `clusters`.
  void form_clusters(EventJob& job, Queue<Cluster>& clusters) const;

 private:
  struct Rescaling {
    Vec4 velocity;  ///< of the system
    double factor;
    std::size_t first;  ///< among `partons_`
    bool from_decay;    ///< whether the partons are the products of a hadron's decay
  };
  struct Parton {
    Vec4 p;
    Vec4 half;  ///< a gluon's triplet
    const Rescaling* rescaling;
    double energy;  ///< in the system's rest frame, before the rescaling
    double p2;
    double mass;
    double half_mass;
    Seed seed;
    EndFlavour flavour;  ///< its own, or what a gluon splits into
  };

  bool collect(PartonSystem& system, Rescaling& rescaling, const HadronParameters& parameters);
  /// Chooses what a gluon splits into, and gives it the mass for that. A pair that needs more than
  /// the `room` that is left gives way to u ū or d d̄.
  void choose_splitting(Parton& gluon, PartonSystem& system, const HadronParameters& parameters,
                        double& room) const;
  void rescale_and_split();
  void split_gluon(Event& event, Index index, const Parton& gluon);
  void copy_parton(Event& event, Index index, const Parton& parton);
  void pair_by_colour();

  PerFlavour<double> masses_;
  std::vector<Rescaling> rescalings_;
  Queue<Parton> partons_;
  Queue<Shell> shells_;
  std::vector<Constituent> triplets_;
  std::vector<Constituent> antitriplets_;  ///< once paired, in the order of their partners
  std::vector<Constituent> unpaired_;
  std::vector<std::uint32_t> place_of_line_;  ///< in `unpaired_`; stale for lines not in use
};

}  // namespace qtilde
