#include "qtilde/shower/forward.hpp"

#include <algorithm>

namespace qtilde {
namespace {

/// Far within a float's range, and above any scale.
constexpr double unlimited = 1e30;

bool is_heavy_pair(const Branching& branching) {
  return branching.kind == Splitting::g_to_qq && branching.quark >= pdg::charm;
}

}  // namespace

void ForwardEvolution::Queues::clear() {
  for (Queue<Trial>& queue : by_channel) queue.clear();
  for (Queue<Trial>& queue : by_fate) queue.clear();
  branched.clear();
}

ForwardEvolution::ForwardEvolution(const ShowerParameters& parameters, const QuarkMasses& masses,
                                   bool photons)
    : coupling_(parameters.alphas, parameters.pt_min, parameters, masses),
      couplings_(tabulate(coupling_)),
      masses_(masses),
      pair_scale2_(square(parameters.pair_scale)),
      least_q2_(16 * coupling_.pt2_min()),  // as pT ≤ q̃/4
      least_pair2_(std::max(4 * square(masses.charm), 1e-6)) {
  const double bound = coupling_.overestimate();
  const auto rate_of = [&](double casimir, double of_photons) {
    return Rate{static_cast<float>(1 + of_photons / bound),
                static_cast<float>(2 / ((bound + of_photons) * casimir))};
  };
  const auto of_photons = [&](int quark) { return photons ? kernel::photon_coupling(quark) : 0; };
  quark_rates_ = {rate_of(CF, of_photons(pdg::up)), rate_of(CF, of_photons(pdg::down)),
                  rate_of(CF, 0)};
  gluon_rate_ = rate_of(CA, 0);
  pair_rate_ = {1, static_cast<float>(1 / (2 * TF * bound))};
}

// A gluon tries its heavy pair first, which then is the floor for its other branchings. Before a
// forced branching, the truncated shower runs down to that (hep-ph/0409146, section 5).
void ForwardEvolution::begin(Index index, Forest& forest, Queues& queues) const {
  const Forest::Node& node = forest[index];
  const double end = std::max(least_q2_, forest.forced_q2(node));
  if (node.q2 <= end || node.parton.id == pdg::photon) {
    if (node.awaits_forced) conclude(Channel::quark, index, forest, queues);
  } else if (node.parton.id != pdg::gluon) {
    add_trial(Channel::quark, Purpose::branching, index, end, forest, queues);
  } else if (has_heavy_pairs(node, forest.jet_of(node))) {
    add_trial(Channel::heavy_pair, Purpose::branching, index, least_pair2_, forest, queues);
  } else {
    add_trial(Channel::gluon, Purpose::branching, index, end, forest, queues);
  }
}

inline bool ForwardEvolution::has_heavy_pairs(const Forest::Node& node,
                                              const Forest::Jet& jet) const {
  const double limit = jet.limits_heavy_pairs ? jet.pt2_max : unlimited;
  return std::min({node.q2, node.pairs.most_mass2, limit}) > least_pair2_;
}

[[gnu::always_inline]] inline void ForwardEvolution::add_trial(Channel channel, Purpose purpose,
                                                               Index index, double q2_end,
                                                               Forest& forest,
                                                               Queues& queues) const {
  const Forest::Node& node = forest[index];
  Forest::Jet& jet = forest.jet_of(node);
  const bool is_probe = purpose == Purpose::probe;
  double q2 = node.q2;
  Rate rate = gluon_rate_;
  if (channel == Channel::quark) {
    // A new particle radiates as a heavy quark of its colour charge: soft gluons do not see its
    // spin.
    const int id = node.parton.id;
    rate = node.is_on_line && jet.is_octet
               ? gluon_rate_
               : quark_rates_[is_probe || !pdg::is_quark(id) ? 2 : id & 1];
  } else if (channel == Channel::heavy_pair) {
    q2 = std::min(q2, node.pairs.most_mass2);
    rate = pair_rate_;
  }
  Trial& trial = queues.by_channel[static_cast<std::size_t>(channel)].add();
  trial.stretch = {static_cast<float>(q2_end), static_cast<float>(std::min(jet.pt2_max, unlimited)),
                   is_probe ? 0 : rate.levels, rate.step, static_cast<float>(square(node.mass))};
  trial.last.q2 = static_cast<float>(q2);
  trial.seed = is_probe ? Seed::from(jet.variation->random) : Seed::from(jet.random);
  trial.node = index;
  trial.by_angle = static_cast<float>(node.pairs.by_angle);
}

void ForwardEvolution::make_round(Forest& forest, Queues& queues) const {
  for (const Channel channel : {Channel::heavy_pair, Channel::gluon, Channel::quark}) {
    Queue<Trial>& trials = queues.by_channel[static_cast<std::size_t>(channel)];
    if (trials.empty()) continue;
    channel == Channel::quark
        ? try_quarks(trials)
        : (channel == Channel::gluon ? try_gluons(trials) : try_heavy_pairs(trials));
    for (const Trial& trial : trials)
      queues.by_fate[static_cast<std::size_t>(static_cast<int>(trial.last.fate))].add(trial);
    auto& [rejected, possible, ended] = queues.by_fate;
    trials.swap(rejected);
    for (const Trial& trial : possible) {
      if (!judge(channel, trial, forest, queues)) trials.add(trial);
    }
    for (const Trial& trial : ended) {
      if (trial.stretch.levels > 0) conclude(channel, trial.node, forest, queues);
    }
    for (Queue<Trial>& queue : queues.by_fate) queue.clear();
  }
}

inline Branching ForwardEvolution::branching_of(Channel channel, const Trial& trial,
                                                const Forest::Node& node) const {
  const double one_minus_z = trial.last.one_minus_z;
  const double z = 1 - one_minus_z;
  double q2 = trial.last.q2;
  if (channel == Channel::quark) {
    return {trial.last.choice < 0 ? Splitting::q_to_q_photon : Splitting::q_to_qg, node.parton.id,
            q2, z, square(one_minus_z) * std::max(0.0, z * z * q2 - square(node.mass))};
  }
  const int quark = static_cast<int>(-trial.last.choice);
  if (channel == Channel::gluon)
    return {quark == 0 ? Splitting::g_to_gg : Splitting::g_to_qq, quark, q2, z,
            square(z * one_minus_z) * q2};
  if (!node.pairs.by_angle) q2 /= z * one_minus_z;
  return {Splitting::g_to_qq, quark, q2, z,
          std::max(0.0, square(z * one_minus_z) * q2 - square(masses_.of(quark)))};
}

inline double ForwardEvolution::scale2_of(const Branching& branching) const {
  return (is_heavy_pair(branching) ? pair_scale2_ : 1) * square(branching.z * (1 - branching.z)) *
         branching.q2;
}

inline double ForwardEvolution::correction(const Branching& branching, const Forest::Node& node,
                                           const Forest& forest) const {
  const Forest::Jet& jet = forest.jet_of(node);
  if (square(branching.z) * branching.q2 <= forest.forced_q2(node)) return 0;
  if (branching.kind == Splitting::q_to_q_photon)
    return jet.rule != VetoRule::pt || jet.allows(branching) ? 1 : 0;
  if (!jet.allows(branching)) return 0;
  if (is_heavy_pair(branching))
    return jet.limits_heavy_pairs && jet.pt2_max < 4 * square(masses_.of(branching.quark)) ? 0 : 1;
  if (!node.is_on_line || jet.line == no_particle) return 1;
  return forest.line_of(jet).keep(branching, node.hardest_pt2, [&] {
    return coupling_.ratio(jet.pt2_max, scale2_of(branching));
  });
}

inline bool ForwardEvolution::judge(Channel channel, const Trial& trial, Forest& forest,
                                    Queues& queues) const {
  Forest::Node& node = forest[trial.node];
  const Forest::Jet& jet = forest.jet_of(node);
  const Branching branching = branching_of(channel, trial, node);
  const double probability = trial.last.probability * correction(branching, node, forest);
  if (trial.stretch.levels == 0) [[unlikely]] {
    const double scale2 = scale2_of(branching);
    jet.variation->count_probe(coupling_, scale2,
                               probability / coupling_.alphas_over_bound(scale2));
    return false;
  }
  if (!(std::max(trial.last.level, 0.0F) < probability)) return false;
  node.branching = branching;
  node.floor = trial.last.q2;
  conclude(channel, trial.node, forest, queues);
  return true;
}

[[gnu::always_inline]] inline void ForwardEvolution::conclude(Channel channel, Index index,
                                                              Forest& forest,
                                                              Queues& queues) const {
  Forest::Node& node = forest[index];
  if (channel == Channel::heavy_pair)
    return add_trial(Channel::gluon, Purpose::branching, index, std::max(least_q2_, node.floor),
                     forest, queues);
  if (forest.jet_of(node).variation != nullptr) [[unlikely]] {
    vary(index, forest, queues);
  }
  if (node.awaits_forced && node.floor == 0) [[unlikely]] {
    node.branching = *forest.line_of(forest.jet_of(node)).forced;
    node.is_forced = true;
    node.floor = node.branching.q2;
  }
  queues.branched.add_if(node.floor > 0, index);
}

/// Gives the variation the node's branching, if any, and the Sudakov factor of the stretch above
/// it.
[[gnu::noinline]] void ForwardEvolution::vary(Index index, Forest& forest, Queues& queues) const {
  const Forest::Node& node = forest[index];
  const Forest::Jet& jet = forest.jet_of(node);
  if (node.floor > 0 && node.branching.kind != Splitting::q_to_q_photon)
    jet.variation->count_branching(coupling_, scale2_of(node.branching));
  const double end = std::max({least_q2_, node.floor, forest.forced_q2(node)});
  const bool is_gluon = node.parton.id == pdg::gluon;
  for (int pass = 0; pass < ScaleVariation::passes && node.q2 > end; ++pass) {
    add_trial(is_gluon ? Channel::gluon : Channel::quark, Purpose::probe, index, end, forest,
              queues);
    if (is_gluon && has_heavy_pairs(node, jet))
      add_trial(Channel::heavy_pair, Purpose::probe, index, std::max(least_pair2_, node.floor),
                forest, queues);
  }
}

}  // namespace qtilde
