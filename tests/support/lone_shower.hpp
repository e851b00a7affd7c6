// Showers for the tests, of one event or parton at a time.
#pragma once

#include <array>
#include <optional>

#include "qtilde/shower/jets/shower.hpp"

namespace qtilde::test {

struct LoneShower {
  ShowerJob job;
  Shower::Scratch scratch;

  bool run(const Shower& shower, const Event& hard, Event& event, Random& random, Tally& tally) {
    job.start(event, tally, random);
    job.hard = &hard;
    shower.shower(std::array{&job}, scratch);
    random = job.random;
    return job.fits;
  }
};

/// The first branchings of many like partons, which evolve as one block.
class FirstBranchings {
 public:
  FirstBranchings(const ForwardEvolution& evolution, const Veto& veto, const JetSeed& seed)
      : evolution_(&evolution), veto_(veto), seed_(seed) {}

  std::optional<Branching> next() {
    if (next_ == forest_.nodes.size()) evolve_block();
    const Forest::Node& node = forest_.nodes[next_++];
    return node.floor > 0 ? std::optional(node.branching) : std::nullopt;
  }

 private:
  void evolve_block() {
    forest_.jets.clear();
    forest_.nodes.clear();
    queues_.clear();
    next_ = 0;
    const bool is_octet = seed_.parton.tags.colour != 0 && seed_.parton.tags.anticolour != 0;
    forest_.jets.add({nullptr, QuickRandom(veto_.random.bits()), nullptr, veto_.pt2_max, veto_.rule,
                      false, is_octet, 0});
    for (Index i = 0; i < 1000; ++i) {
      Forest::Node& node = forest_.nodes.add() = Forest::Node{};
      node.parton = seed_.parton;
      node.is_on_line = true;
      node.q2 = seed_.q2;
      node.mass = evolution_->mass_of(seed_.parton.id, seed_.mass);
      node.pairs = seed_.pairs;
      evolution_->begin(i, forest_, queues_);
    }
    while (!queues_.are_empty()) evolution_->make_round(forest_, queues_);
  }

  const ForwardEvolution* evolution_;
  Veto veto_;
  JetSeed seed_;
  Forest forest_;
  ForwardEvolution::Queues queues_;
  std::size_t next_ = 0;
};

}  // namespace qtilde::test
