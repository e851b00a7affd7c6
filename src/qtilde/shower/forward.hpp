#pragma once

#include <array>
#include <vector>

#include "qtilde/core/lanes/lane_random.hpp"
#include "qtilde/core/lanes/queue.hpp"
#include "qtilde/shower/coupling.hpp"
#include "qtilde/shower/forest.hpp"

namespace qtilde {

/// Draws the next branchings of final-state partons (hep-ph/0310083, sections 2 and 4). In a round,
/// each parton that is still evolving makes one trial.
///
/// With L = ln(q̃²/pT,min²), the cut-off needs 1 − z > exp(−L/2). Over that range the overestimate
/// 2C/(1 − z) integrates to C·L, and its Sudakov exponent is a parabola in L.
class ForwardEvolution {
  enum class Channel : std::uint8_t { quark, gluon, heavy_pair };

  /// What stays the same from trial to trial.
  template <class Real>
  struct Stretch {
    Real q2_end;
    Real pt2_max;
    Real levels;  ///< the range of the level: 1 + the odds of a photon, or 0 for a probe
    Real step;    ///< in L², for each unit of the Sudakov exponent
    Real m2;
  };
  template <class Real>
  struct Proposal {
    Real q2;  ///< for a heavy pair its squared mass, unless angles order it
    Real one_minus_z;
    Real choice;  ///< negative for a photon, or for a gluon's pair: its size is then the flavour
    Real level;   ///< it is kept if this is below the probability, times any correction
    Real probability;
    Real fate;  ///< 0 if it is rejected, 1 if it may be kept, and 2 below the end
  };
  struct Trial {
    Stretch<float> stretch;
    Proposal<float> last;
    Seed seed;
    Index node;
    float by_angle;
  };

 public:
  /// The partons that are evolving.
  struct Queues {
    std::array<Queue<Trial>, 3> by_channel;
    std::array<Queue<Trial>, 3> by_fate;
    Queue<Index> branched;  ///< the nodes that have been given a branching; the caller clears it

    bool are_empty() const {
      return by_channel[0].size() + by_channel[1].size() + by_channel[2].size() == 0;
    }
    void clear();
  };

  ForwardEvolution(const ShowerParameters& parameters, const QuarkMasses& masses,
                   bool photons = false);

  /// Begins to seek a node's first branching below its q̃².
  void begin(Index index, Forest& forest, Queues& queues) const;
  void make_round(Forest& forest, Queues& queues) const;

  /// A heavy quark has the mass that its event gives it, if any. That can be below the usual one,
  /// where a light resonance has no room for more.
  double mass_of(int id, double given = 0) const {
    return given > 0 && pdg::magnitude(id) >= pdg::charm ? given : masses_.of(id);
  }

 private:
  enum class Purpose : std::uint8_t { branching, probe };
  /// The two members of a `Stretch` that the overestimate gives.
  struct Rate {
    float levels;
    float step;
  };

  void add_trial(Channel channel, Purpose purpose, Index index, double q2_end, Forest& forest,
                 Queues& queues) const;
  bool has_heavy_pairs(const Forest::Node& node, const Forest::Jet& jet) const;
  /// The factor on a trial's probability that the vetoes and the hard process give.
  double correction(const Branching& branching, const Forest::Node& node,
                    const Forest& forest) const;
  /// False if the evolution goes on.
  bool judge(Channel channel, const Trial& trial, Forest& forest, Queues& queues) const;
  /// A channel has come to a branching, or to its end.
  void conclude(Channel channel, Index index, Forest& forest, Queues& queues) const;
  void vary(Index index, Forest& forest, Queues& queues) const;
  Branching branching_of(Channel channel, const Trial& trial, const Forest::Node& node) const;
  double scale2_of(const Branching& branching) const;

  static std::vector<float> tabulate(const ShowerCoupling& coupling);
  void try_quarks(Queue<Trial>& trials) const;
  void try_gluons(Queue<Trial>& trials) const;
  void try_heavy_pairs(Queue<Trial>& trials) const;
  template <std::size_t n>
  Floats<n> alphas_over_bound(const Floats<n>& scale2) const;

  ShowerCoupling coupling_;
  std::vector<float> couplings_;  ///< `alphas_over_bound`, at even steps in the bits of a float
  QuarkMasses masses_;
  double pair_scale2_;
  double least_q2_;
  double least_pair2_;
  std::array<Rate, 3> quark_rates_{};  ///< up-type, down-type, and without photons
  Rate gluon_rate_{};
  Rate pair_rate_{};
};

}  // namespace qtilde
