#pragma once

#include "qtilde/core/scatter.hpp"
#include "qtilde/shower/forest.hpp"
#include "qtilde/shower/forward.hpp"
#include "qtilde/shower/jets/jet_basis.hpp"
#include "qtilde/shower/parameters.hpp"

namespace qtilde {

/// The final-state jets of a block. The branchings depend on no azimuth, so they are drawn first,
/// for all jets together. The azimuths and colours then follow from each root downwards, the masses
/// from the leaves upwards, and the momenta downwards again once the jet has its basis.
class Jets {
 public:
  /// Forgets all jets. The evolution must outlive the new ones.
  void clear(const ForwardEvolution& evolution, const ShowerParameters& parameters);

  /// Returns the node of a parton that `grow` is to evolve. `line` and `heading` may be null.
  Index plant(const JetSeed& seed, const Veto& veto, Event& event, const HardLine* line = nullptr,
              const Heading* heading = nullptr);
  /// Evolves the new ones down to the cut-off.
  void grow();

  double mass2(Index node) const { return forest_[node].mass2; }
  bool branches(Index node) const { return forest_[node].branches(); }
  const Forest::Jet& jet_of(Index node) const { return forest_.jet_of(forest_[node]); }
  const HardLine& line_of(const Forest::Jet& jet) const { return forest_.line_of(jet); }
  /// The node as a particle without a momentum or a mother.
  Particle particle(Index node) const;

  /// Adds all that descends from `node`, which is `event[index]` and has the given α and k.
  void write(Index node, Index index, double alpha, Vec2 k, const JetBasis& basis, Event& event);
  /// The same for the jet of an outgoing parton, but its momenta wait for `set_in_motion`.
  void write(Index node, Index index, const JetRecoil<double>& recoil, Event& event);
  void set_in_motion();

  /// The quark that a quark has become, once it has emitted all.
  Index end_of_line(Index node) const {
    while (branches(node)) node = forest_[node].first_daughter;
    return node;
  }
  /// Where `write` put a node.
  Index index_in_event(Index node) const { return forest_[node].index; }

 private:
  using Node = Forest::Node;
  /// A node whose daughters have yet to be written.
  struct Unwritten {
    Index node;
    double alpha;
    Vec2 k;
  };
  struct Unmoved {
    JetRecoil<double> recoil;
    JetBasis basis;
    Event* event;
    IndexRange partons;
  };

  Node& add_node(int id, Index jet, double q2, double mass);
  void add_daughters(Index index);
  /// Returns the analysing power of the node's branchings, if that is `wanted`.
  Polarisation develop(Node& node, const Heading& heading, bool wanted, Forest::Jet& jet);
  void join(Node& node, double quark_mass, Azimuth phi);
  IndexRange write_components(const Unwritten& root, Index index, Event& event);

  const ForwardEvolution* evolution_ = nullptr;
  bool has_spin_ = true;
  bool has_pull_ = true;
  double recoil_ = 0;
  Forest forest_;
  std::size_t grown_ = 0;  ///< of its jets
  ForwardEvolution::Queues queues_;
  Queue<Unwritten> unwritten_;
  Queue<Unmoved> unmoved_;
};

}  // namespace qtilde
