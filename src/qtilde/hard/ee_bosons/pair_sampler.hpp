// The masses and the angle of a boson pair (docs/processes.md#line-shapes).
#pragma once

#include <array>
#include <optional>
#include <vector>

#include "qtilde/core/random.hpp"
#include "qtilde/core/tally.hpp"
#include "qtilde/hard/ee_bosons/amplitudes.hpp"
#include "qtilde/hard/ee_bosons/joint_decays.hpp"
#include "qtilde/hard/ee_bosons/neutral_line_shape.hpp"

namespace qtilde::ee_bosons {

/// In GeV. Every channel of a W or Z is open above it.
inline constexpr double least_boson_mass = 12;
/// In GeV above its pole. Further out, the graphs with one resonance matter as much.
inline constexpr double widest_offset = 70;

class PairSampler {
 public:
  /// For √s′ in this range. The weights are those of left-handed and right-handed electrons.
  PairSampler(Pair pair, const HardRequest& request, std::array<double, 2> helicity_weights,
              double least_energy, double most_energy);

  /// In pb, into all channels.
  double cross_section(double energy) const;

  struct Draw {
    PairPoint point;
    int helicity = -1;  ///< the electron's
    double weight = 1;  ///< above 1 only if the bound failed, which is counted
  };
  Draw draw(double energy, Random& random, Tally& tally) const;

  const Amplitudes& amplitudes() const { return amplitudes_; }
  /// Set if the bosons are Z/γ*. The cross-section is then that into the chosen channels.
  const std::optional<NeutralLineShape>& neutral() const { return neutral_; }
  /// Set if, in addition, their channels depend on each other.
  const std::optional<JointDecays>& joint() const { return joint_; }

 private:
  struct Node {
    double energy;
    double log_cross_section;
    double bound;
  };
  /// A point, with dσ/|M|² per unit of the numbers from 0 to 1 that it was made from.
  struct Mapped {
    PairPoint point;
    double measure = 1;
    std::array<double, 2> densities{1, 1};  ///< of Z/γ* bosons, by the electron's helicity
  };

  /// Sets one boson's mass by its line shape.
  void map_mass(Mapped& mapped, std::size_t boson, double most, double r) const;
  /// Of two vector bosons, the first is the heavier.
  Mapped map_masses(double energy, double first, double second) const;
  Mapped map_angle(Mapped mapped, double r) const;
  std::array<double, 2> rates(const Mapped& mapped) const;
  Node integrate(double energy) const;
  std::size_t node_above(double energy) const;

  Pair pair_;
  Amplitudes amplitudes_;
  std::array<double, 2> helicity_weights_;
  double mass_;  ///< of the vector bosons
  double width_;
  bool width_runs_;
  double higgs_mass_;
  std::optional<NeutralLineShape> neutral_;
  std::optional<JointDecays> joint_;
  std::vector<Node> nodes_;
};

}  // namespace qtilde::ee_bosons
