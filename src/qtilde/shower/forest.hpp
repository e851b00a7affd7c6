// The final-state partons of a block of events, as trees of branchings (docs/shower.md#branchings).
#pragma once

#include <limits>
#include <optional>
#include <vector>

#include "qtilde/core/event_job.hpp"
#include "qtilde/core/lanes/queue.hpp"
#include "qtilde/shower/azimuth.hpp"
#include "qtilde/shower/colour.hpp"
#include "qtilde/shower/emission.hpp"
#include "qtilde/shower/plane.hpp"
#include "qtilde/shower/veto.hpp"

namespace qtilde {

/// How a gluon's branching to c c̄ or b b̄ competes with its others.
struct HeavyPairs {
  double most_mass2 = std::numeric_limits<double>::infinity();
  bool by_angle = false;  ///< ordered by q̃ like the others, and not by the pair's mass
};

/// What the azimuth of a parton's branching depends on.
struct Heading {
  /// The direction of a colour partner along the jet's reference vector.
  static constexpr Vec2 opposite{1e30, 0};

  double alpha = 1;
  Vec2 direction{};  ///< k/α
  BySide<Vec2> partners{opposite, opposite};
  Polarisation polarisation{};
};

/// A parton that is about to evolve.
struct JetSeed {
  Parton parton;
  double q2 = 0;    ///< q̃² to start from
  double mass = 0;  ///< that its event gives it, if any
  HeavyPairs pairs{};
};

struct Forest {
  struct Jet {
    Event* event;  ///< gives out the colour lines
    QuickRandom random;
    ScaleVariation* variation;
    double pt2_max;
    VetoRule rule;
    bool limits_heavy_pairs;
    bool is_octet;  ///< its root
    Index root;
    Index line = no_particle;     ///< among `lines`, if the root is a quark of the hard process
    Index heading = no_particle;  ///< among `headings`, unless it has the default one
    std::uint64_t work = 0;       ///< an estimate, in units of one trial emission

    bool allows(const Branching& trial) const {
      if (rule != VetoRule::qcd_energy_angle) [[likely]]
        return trial.pt2 <= pt2_max;
      const double softer =
          trial.kind == Splitting::q_to_qg ? 1 - trial.z : std::min(trial.z, 1 - trial.z);
      return square(softer) * trial.q2 <= pt2_max;
    }
  };
  struct Node {
    Parton parton;
    Index jet;
    Index first_daughter;
    Index index;         ///< in the event
    bool is_on_line;     ///< it is the root's quark, after any emissions
    bool awaits_forced;  ///< the line's forced branching has yet to happen
    bool is_forced;      ///< its own is that one
    double q2;           ///< q̃² to start from
    double mass;         ///< on its shell
    double hardest_pt2;  ///< on its line so far
    HeavyPairs pairs;
    double floor;  ///< the ordering variable at its branching; 0 while it has none
    Branching branching;
    double mass2;  ///< with all that it emits
    Vec2 pt;       ///< of the first daughter

    bool branches() const { return first_daughter != no_particle; }
  };

  Queue<Jet> jets;
  std::vector<HardLine> lines;
  Queue<Heading> headings;
  Queue<Node> nodes;

  Node& operator[](Index node) { return nodes[static_cast<std::size_t>(node)]; }
  const Node& operator[](Index node) const { return nodes[static_cast<std::size_t>(node)]; }
  Jet& jet_of(const Node& node) { return jets[static_cast<std::size_t>(node.jet)]; }
  const Jet& jet_of(const Node& node) const { return jets[static_cast<std::size_t>(node.jet)]; }
  HardLine& line_of(const Jet& jet) { return lines[static_cast<std::size_t>(jet.line)]; }
  const HardLine& line_of(const Jet& jet) const {
    return lines[static_cast<std::size_t>(jet.line)];
  }
  /// The q̃² of the forced branching that a node awaits, or 0.
  double forced_q2(const Node& node) const {
    return node.awaits_forced ? line_of(jet_of(node)).forced->q2 : 0;
  }
};

}  // namespace qtilde
