#include "qtilde/shower/jets/jets.hpp"

#include <algorithm>
#include <array>

#include "qtilde/core/lanes/groups.hpp"

namespace qtilde {
namespace {

/// What a branching counts for in the work of a shower, which bounds its attempts.
constexpr std::uint64_t trials_per_branching = 4;

/// A gluon is emitted on `side`, between the parent and its partner there.
void colour_daughters(const Forest::Node& parent, Side side, Parton& first, Parton& second,
                      Event& event) {
  first.tags = second.tags = parent.parton.tags;
  if (parent.branching.kind == Splitting::g_to_qq) {
    first.tags.anticolour = second.tags.colour = 0;
  } else if (parent.branching.kind == Splitting::q_to_q_photon) {
    second.tags = {};
  } else {
    first.tags[side] = second.tags[opposite(side)] = event.new_colour();
  }
}

bool emits_gluon(const Branching& branching) {
  return branching.kind == Splitting::q_to_qg || branching.kind == Splitting::g_to_gg;
}

void describe(const Forest::Node& node, Particle& particle) {
  particle.mass = std::sqrt(node.mass2);
  particle.id = node.parton.id;
  particle.status = node.branches() ? Status::timelike : Status::final;
  particle.colour = node.parton.tags.colour;
  particle.anticolour = node.parton.tags.anticolour;
}

void apply_basis(const JetBasis& basis, IndexRange partons, Event& event) {
  for (Index i = partons.first; i < partons.end; ++i) event[i].p = basis(event[i].p);
}

}  // namespace

void Jets::clear(const ForwardEvolution& evolution, const ShowerParameters& parameters) {
  evolution_ = &evolution;
  has_spin_ =
      parameters.correlations == Correlations::all || parameters.correlations == Correlations::spin;
  has_pull_ =
      parameters.correlations == Correlations::all || parameters.correlations == Correlations::soft;
  recoil_ = parameters.recoil;
  forest_.jets.clear();
  forest_.lines.clear();
  forest_.headings.clear();
  forest_.nodes.clear();
  grown_ = 0;
  queues_.clear();
  unmoved_.clear();
}

inline Forest::Node& Jets::add_node(int id, Index jet, double q2, double mass) {
  Node& node = forest_.nodes.add();
  node.parton.id = id;
  node.jet = jet;
  node.first_daughter = no_particle;
  node.is_on_line = node.awaits_forced = node.is_forced = false;
  node.q2 = q2;
  node.mass = mass;
  node.mass2 = mass * mass;
  node.hardest_pt2 = node.floor = 0;
  node.pairs = {};
  return node;
}

Index Jets::plant(const JetSeed& seed, const Veto& veto, Event& event, const HardLine* line,
                  const Heading* heading) {
  const auto root = static_cast<Index>(forest_.nodes.size());
  Node& node = add_node(seed.parton.id, static_cast<Index>(forest_.jets.size()), seed.q2,
                        evolution_->mass_of(seed.parton.id, seed.mass));
  node.parton.tags = seed.parton.tags;
  node.is_on_line = seed.parton.id != pdg::gluon;
  node.awaits_forced = line != nullptr && line->forced;
  node.pairs = seed.pairs;
  const bool is_octet = seed.parton.tags.colour != 0 && seed.parton.tags.anticolour != 0;
  Forest::Jet& jet = forest_.jets.add() = {
      &event,    QuickRandom(veto.random.bits()), veto.variation, veto.pt2_max,
      veto.rule, veto.limits_heavy_pairs,         is_octet,       root};
  if (line != nullptr) {
    jet.line = static_cast<Index>(forest_.lines.size());
    forest_.lines.push_back(*line);
  }
  if (heading != nullptr) {
    jet.heading = static_cast<Index>(forest_.headings.size());
    forest_.headings.add(*heading);
  }
  evolution_->begin(root, forest_, queues_);
  return root;
}

void Jets::grow() {
  for (;;) {
    // A forced branching needs no trial, so this list can grow.
    for (std::size_t i = 0; i < queues_.branched.size(); ++i) add_daughters(queues_.branched[i]);
    queues_.branched.clear();
    if (queues_.are_empty()) break;
    evolution_->make_round(forest_, queues_);
  }
  for (; grown_ < forest_.jets.size(); ++grown_) {
    Forest::Jet& jet = forest_.jets[grown_];
    static constexpr Heading straight;
    if (branches(jet.root))
      develop(forest_[jet.root],
              jet.heading == no_particle ? straight
                                         : forest_.headings[static_cast<std::size_t>(jet.heading)],
              false, jet);
  }
}

inline void Jets::add_daughters(Index index) {
  const auto first = static_cast<Index>(forest_.nodes.size());
  forest_.nodes.reserve(forest_.nodes.size() + 2);
  Node& parent = forest_[index];
  parent.first_daughter = first;
  const Branching& branching = parent.branching;
  const double z = branching.z;
  // A heavy pair or a forced branching may be wider than the parent's cone.
  const double q2 = std::min(branching.q2, parent.q2);
  if (branching.kind == Splitting::g_to_qq) {
    add_node(branching.quark, parent.jet, z * z * q2, evolution_->mass_of(branching.quark));
    add_node(-branching.quark, parent.jet, square(1 - z) * q2,
             evolution_->mass_of(branching.quark));
  } else {
    const bool is_photon = branching.kind == Splitting::q_to_q_photon;
    Node& emitter = add_node(parent.parton.id, parent.jet, z * z * q2, parent.mass);
    emitter.is_on_line = parent.is_on_line;
    emitter.awaits_forced = parent.awaits_forced && !parent.is_forced;
    emitter.hardest_pt2 = std::max(parent.hardest_pt2, is_photon ? 0 : branching.pt2);
    Node& emitted =
        add_node(is_photon ? pdg::photon : pdg::gluon, parent.jet, square(1 - z) * q2, 0);
    // A quark's propagator is 1/(pT² + z m²), and does not feel a gluon's mass m² below pT²/z.
    if (branching.kind == Splitting::q_to_qg) emitted.pairs.most_mass2 = z * emitted.q2;
  }
  evolution_->begin(first, forest_, queues_);
  evolution_->begin(first + 1, forest_, queues_);
}

Polarisation Jets::develop(Node& node, const Heading& heading, bool wanted, Forest::Jet& jet) {
  const Branching& branching = node.branching;
  const double z = branching.z;
  Node& first = forest_[node.first_daughter];
  Node& second = forest_[node.first_daughter + 1];
  QuickRandom& random = jet.random;
  jet.work += trials_per_branching;
  if (node.is_on_line && jet.line != no_particle) {
    forest_.line_of(jet).record(branching, node.first_daughter);
    if (node.is_forced) forest_.line_of(jet).forced_emission = node.first_daughter + 1;
  }
  const Side side = radiating_side(node.parton, random);
  colour_daughters(node, side, first.parton, second.parton, *jet.event);

  const double angle = std::sqrt(branching.pt2) / (z * (1 - z) * heading.alpha);
  const Vec2 to_partner = heading.partners[side] - heading.direction;
  const Vec2 pull = has_pull_ && emits_gluon(branching)
                        ? angle / std::max(norm2(to_partner), 1e-200) * to_partner
                        : Vec2{};
  const bool is_polarised =
      has_spin_ && (heading.polarisation.cos != 0 || heading.polarisation.sin != 0);
  SpinVertex vertex(branching, first.mass);
  const Azimuth phi =
      node.is_forced && forest_.line_of(jet).forced_azimuth
          ? *forest_.line_of(jet).forced_azimuth
          : draw_azimuth(heading.polarisation, is_polarised ? vertex.parent({}, {}).cos : 0, pull,
                         random);
  vertex.turn_to(phi);

  // The second daughter goes off at the angle from the first. Each is the other's partner if it is
  // a gluon.
  const std::array directions{heading.direction - (1 - z) * (angle * phi),
                              heading.direction + z * (angle * phi)};
  const auto heading_of = [&](std::size_t k, Side shared, Polarisation polarisation) {
    Heading result{(k == 0 ? z : 1 - z) * heading.alpha, directions[k], heading.partners,
                   polarisation};
    if (emits_gluon(branching)) result.partners[shared] = directions[1 - k];
    return result;
  };
  const bool joins_spins = branching.kind == Splitting::g_to_gg;
  Polarisation after_first;
  Polarisation after_second;
  if (first.branches())
    after_first = develop(first, heading_of(0, side, vertex.first(heading.polarisation, {})),
                          joins_spins && (wanted || second.branches()), jet);
  if (second.branches())
    after_second = develop(
        second, heading_of(1, opposite(side), vertex.second(heading.polarisation, after_first)),
        joins_spins && wanted, jet);
  join(node, first.mass, phi);
  return wanted ? vertex.parent(after_first, after_second) : Polarisation{};
}

// Keeping the daughters' dot product (arXiv:1904.11866) adds all their virtuality to the parent's,
// which makes too many heavy jets. So a fraction is left out, which vanishes for a soft emission.
// Daughters that do not branch have none, and a lone emission stays the NLO counterterm.
inline void Jets::join(Node& node, double quark_mass, Azimuth phi) {
  const Branching& branching = node.branching;
  assert(branching.z > 0 && branching.z < 1);
  const double z = branching.z;
  const double first = forest_[node.first_daughter].mass2;
  const double second = forest_[node.first_daughter + 1].mass2;
  const double new_masses2 = branching.kind == Splitting::g_to_qq ? 2 * square(quark_mass) : 0;
  const double virtuality = first + second - std::max(new_masses2, square(quark_mass));
  const double left_out = recoil_ * 2 * std::sqrt(z * (1 - z)) * virtuality;
  const double mass2 = first + second + z * (1 - z) * branching.q2 - new_masses2 - left_out;
  const double least = first / z + second / (1 - z);  // at pT = 0
  node.mass2 = std::max(mass2, least);
  node.pt = -std::sqrt(z * (1 - z) * (node.mass2 - least)) * phi;
}

Particle Jets::particle(Index node) const {
  Particle result;
  describe(forest_[node], result);
  return result;
}

/// In place of their momenta, the partons get their `jet_components`.
[[gnu::flatten]] IndexRange Jets::write_components(const Unwritten& root, Index index,
                                                   Event& event) {
  const Index first = event.size();
  forest_[root.node].index = index;
  unwritten_.clear();
  unwritten_.add_if(branches(root.node), root);
  for (std::size_t i = 0; i < unwritten_.size(); ++i) {
    const Unwritten from = unwritten_[i];
    const Node& parent = forest_[from.node];
    const auto add = [&](Index place, double fraction, Vec2 pt) {
      Node& node = forest_[place];
      const Unwritten own{place, fraction * from.alpha, fraction * from.k + pt};
      node.index = event.size();
      Particle& daughter = event.particles.emplace_back();
      describe(node, daughter);
      daughter.p = jet_components(own.alpha, own.k, node.mass2);
      daughter.mother = parent.index;
      unwritten_.add_if(node.branches(), own);
    };
    add(parent.first_daughter, parent.branching.z, parent.pt);
    add(parent.first_daughter + 1, 1 - parent.branching.z, -1 * parent.pt);
  }
  return {first, event.size()};
}

void Jets::write(Index node, Index index, double alpha, Vec2 k, const JetBasis& basis,
                 Event& event) {
  apply_basis(basis, write_components({node, alpha, k}, index, event), event);
}

void Jets::write(Index node, Index index, const JetRecoil<double>& recoil, Event& event) {
  Unmoved& jet = unmoved_.add();
  jet.recoil = recoil;
  jet.event = &event;
  jet.partons = write_components({node, 1, {}}, index, event);
}

void Jets::set_in_motion() {
  for_each_group(unmoved_, [](auto group) {
    group.store(&Unmoved::basis, group.load(&Unmoved::recoil).basis());
  });
  for (const Unmoved& jet : unmoved_) apply_basis(jet.basis, jet.partons, *jet.event);
  unmoved_.clear();
}

}  // namespace qtilde
