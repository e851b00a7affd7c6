// Decays of the top quarks and bosons that a hard event leaves whole (docs/resonances.md#decays).
#pragma once

#include <array>
#include <optional>
#include <string>
#include <vector>

#include "qtilde/core/errors.hpp"
#include "qtilde/core/event.hpp"
#include "qtilde/core/random.hpp"
#include "qtilde/model/electroweak_parameters.hpp"
#include "qtilde/model/quark_masses.hpp"
#include "qtilde/resonances/channels.hpp"

namespace qtilde {

class ResonanceDecays {
 public:
  /// `stable` are positive PDG numbers.
  ResonanceDecays(const ResonanceParameters& parameters, std::vector<int> stable,
                  const ElectroweakParameters& electroweak, const QuarkMasses& masses);

  /// The branching fraction of the event's resonances into the chosen channels.
  double branching_fraction(const Event& hard) const;
  double branching_fraction(int id) const {
    return decays(id) ? channels_.branching_fraction(id) : 1;
  }
  /// That of the two heavy particles of a process.
  double branching_fraction(std::array<int, 2> ids) const;
  const ResonanceChannels& channels() const { return channels_; }
  /// Appends their decays. Throws EventError if a resonance is too light for every channel, and
  /// InputError if channels are chosen for a pair that the event lacks.
  void decay_all(Event& hard, Random& random) const;
  /// The same for one of them.
  void decay(Event& hard, Index i, Random& random) const;
  /// For a Higgs boson whose channel is chosen. A Z comes before a photon.
  void decay_higgs_to(std::array<int, 2> ids, Event& hard, Index i, Random& random) const;

  /// Throws InputError if a Higgs boson of this mass is too light for what its bosons are to give.
  void check_higgs_mass(double mass) const;
  /// A warning if the choice for this top quark, W or Z also closes decays of a Higgs boson that is
  /// made with it.
  std::optional<Warning> warning_beside_higgs(int id) const;

  /// A W or Z with its products, in some frame.
  struct Boson {
    int id = 0;
    std::array<int, 2> products{};
    int chirality = -1;
    double mass = 0;
    Vec4 p{};
    std::array<Vec4, 2> fermions{};
  };

  bool decays(int id) const;
  double mass_of(int id) const;
  /// Two quarks need the mass of two mesons, as the event may have no other parton to lend it.
  double threshold(std::array<int, 2> products) const;
  /// With a channel that is open below `most_mass`.
  Boson choose(int id, double most_mass, Random& random) const {
    return choose(channels_, id, most_mass, random);
  }
  /// The same for two at once, as the channel of one may depend on the other's.
  std::array<Boson, 2> choose_pair(std::array<int, 2> ids, std::array<double, 2> most_masses,
                                   Random& random) const;
  /// Appends the two products of `hard[mother]`, with their colours and helicities.
  void add_pair(Event& hard, Index mother, std::array<int, 2> ids, const std::array<Vec4, 2>& p,
                int chirality) const;

 private:
  Boson choose(const ResonanceChannels& channels, int id, double most_mass, Random& random) const;
  void draw_chirality(Boson& boson, Random& random) const;
  /// By the propagator, between these masses.
  double draw_mass(int id, double least, double most, Random& random) const;
  void split(Boson& boson, Random& random) const;
  /// Adds bosons that are given in their mother's rest frame, and then `other`, and then the
  /// products of those that decay.
  void add_bosons(Event& hard, Index mother, std::initializer_list<Boson> bosons,
                  const Particle* other) const;

  /// The most mass of the boson, which for a top is its W.
  double room_in(const Particle& resonance) const;
  /// The two resonances whose channels are chosen together, if any are.
  std::optional<std::array<Index, 2>> find_pair(const Event& hard) const;

  void decay_as(const Boson& boson, Event& hard, Index i, Random& random) const;
  void decay_vector(Boson boson, Event& hard, Index i, Random& random) const;
  void decay_top(Boson w, Event& hard, Index i, Random& random) const;
  void decay_to_two_bosons(Event& hard, Index i, std::array<int, 2> ids, Random& random) const;

  ResonanceChannels channels_;
  ResonanceChannels higgs_daughter_channels_;
  std::vector<int> stable_;
  ElectroweakParameters electroweak_;
  QuarkMasses masses_;
};

}  // namespace qtilde
