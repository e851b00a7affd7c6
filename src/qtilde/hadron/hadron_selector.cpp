#include "qtilde/hadron/hadron_selector.hpp"

#include <algorithm>
#include <limits>
#include <utility>

#include "qtilde/core/errors.hpp"
#include "qtilde/core/lanes/groups.hpp"

namespace qtilde {
namespace {

using PairChannels = std::vector<HadronPairTable::Channel>;

constexpr int max_pair_trials = 10'000'000;

/// Relative to u ū.
double popping_weight(EndFlavour flavour, double strange_diquark,
                      const HadronParameters& parameters) {
  if (is_heavy(flavour)) return 0;
  if (!is_diquark(flavour)) return flavour == EndFlavour::s ? parameters.strange : 1;
  const auto [heavier, lighter] = quarks_of(flavour);
  if (heavier != pdg::strange) return 1;
  const double strange = parameters.strange * strange_diquark;
  return lighter == pdg::strange ? square(strange) : strange;
}

void add_pairs(PairChannels& channels, const std::vector<WeightedHadron>& firsts,
               const std::vector<WeightedHadron>& seconds, double weight,
               double max_mass = std::numeric_limits<double>::infinity()) {
  if (weight == 0) return;
  for (const WeightedHadron& a : firsts) {
    for (const WeightedHadron& b : seconds) {
      if (a.mass + b.mass > max_mass) break;
      channels.push_back({{a.species, b.species}, a.mass, b.mass, weight * a.weight * b.weight});
    }
  }
}

/// The two baryons hold the same popped diquark, whose spin must suit both.
void add_baryon_pairs(PairChannels& channels, const std::vector<WeightedHadron>& firsts,
                      const std::vector<WeightedHadron>& seconds, double weight,
                      double vector_diquark) {
  for (const WeightedHadron& a : firsts) {
    for (const WeightedHadron& b : seconds) {
      const double spins =
          a.spin_0 * b.spin_0 + vector_diquark / 3 * (1 - a.spin_0) * (1 - b.spin_0);
      const double product = weight * spins * a.weight * b.weight;
      if (product > 0) channels.push_back({{a.species, b.species}, a.mass, b.mass, product});
    }
  }
}

/// A heavy quark can also take one quark of a diquark and a popped one into a baryon, and leave the
/// other to a meson. Without that, a cluster such as c + ud could never make Λ_c π.
void add_heavy_baryon_pairs(PairChannels& channels, const HadronLists& hadrons, EndFlavour heavy,
                            EndFlavour diquark, double strange) {
  const auto [first, second] = quarks_of(diquark);
  for (const auto& [taken, left] : {std::pair{first, second}, std::pair{second, first}}) {
    for (int popped = pdg::down; popped <= pdg::strange; ++popped) {
      const std::array<int, 2> quarks{std::max(taken, popped), std::min(taken, popped)};
      const double isospin_states = quarks == quarks_of(EndFlavour::ud0) ? 2 : 1;
      for (const EndFlavour inner : end_flavours) {
        if (!is_diquark(inner) || quarks_of(inner) != quarks) continue;
        add_pairs(channels, hadrons[heavy][inner],
                  hadrons[quark_flavour(left)][quark_flavour(popped)],
                  (popped == pdg::strange ? strange : 1) / isospin_states);
      }
    }
  }
}

/// The two mesons into which an antidiquark and a diquark turn if they are too light for baryons.
PairChannels rearranged_pairs(const HadronLists& hadrons, EndFlavour antidiquark,
                              EndFlavour diquark, double max_mass) {
  const auto meson = [&](int quark, int antiquark) -> const auto& {
    return hadrons[quark_flavour(quark)][quark_flavour(antiquark)];
  };
  const auto [a, b] = quarks_of(diquark);
  const auto [c, d] = quarks_of(antidiquark);
  PairChannels channels;
  add_pairs(channels, meson(a, c), meson(b, d), 1, max_mass);
  if (a != b && c != d) add_pairs(channels, meson(a, d), meson(b, c), 1, max_mass);
  return channels;
}

/// With the factor exp(−k m) for each of the two hadrons.
PairChannels damped(PairChannels channels, double first_k, double second_k) {
  for (HadronPairTable::Channel& one : channels)
    one.weight *= math::exp(-first_k * one.first_mass - second_k * one.second_mass);
  return channels;
}

std::size_t is_leading_light(const ClusterEnd& end) {
  return static_cast<std::size_t>(leading_end(end) == 1);
}

}  // namespace

HadronSelector::HadronSelector(const ParticleTable& table, const HadronParameters& parameters)
    : table_(&table) {
  for (const Species& species : table) ids_.push_back({species.id, table[species.anti].id});
  const HadronLists hadrons = list_hadrons(table, parameters);
  for (const EndFlavour a : end_flavours) {
    for (const EndFlavour b : end_flavours) {
      Options& options = options_[a][b];
      if (a <= b) {
        options = pair_options(hadrons, a, b, parameters);
        thresholds_[a][b] = thresholds_[b][a] = options.pairs[0][0].threshold();
      }
      options.singles = hadrons[a][b];
      if (is_heavy(a) || is_heavy(b)) continue;
      for (WeightedHadron& hadron : options.singles)
        hadron.weight *= math::exp(-parameters.single_damping * hadron.mass);
    }
  }
}

HadronSelector::Options HadronSelector::pair_options(const HadronLists& hadrons, EndFlavour a,
                                                     EndFlavour b,
                                                     const HadronParameters& parameters) {
  // No hadron joins two diquarks, so a cluster that has one pops only quarks.
  PairChannels by_quark;
  PairChannels by_diquark;
  const double strange_diquark =
      parameters.strange_diquark *
      by_heavier_flavour(a, b, 1.0, 1.0, parameters.bottom_strange_diquark);
  for (const EndFlavour popped : end_flavours) {
    const double weight = popping_weight(popped, strange_diquark, parameters);
    if (is_diquark(popped)) {
      add_baryon_pairs(by_diquark, hadrons[a][popped], hadrons[popped][b], weight,
                       parameters.vector_diquark);
    } else {
      add_pairs(by_quark, hadrons[a][popped], hadrons[popped][b], weight);
    }
  }
  if (is_heavy(a) && is_diquark(b))
    add_heavy_baryon_pairs(by_quark, hadrons, a, b, parameters.strange);
  Options options;
  auto& [with_meson, baryon_pairs] = options.pairs[0];
  if (is_diquark(a) && is_diquark(b)) {
    options.baryon_probability = {1, 1};
    baryon_pairs = HadronPairTable(by_quark);
    with_meson = HadronPairTable(rearranged_pairs(hadrons, a, b, baryon_pairs.threshold()));
  } else {
    const double odds = parameters.diquark;
    const double leading =
        odds * by_heavier_flavour(a, b, parameters.leading_diquark, parameters.charm_diquark,
                                  parameters.bottom_diquark);
    options.baryon_probability = {odds / (1 + odds), leading / (1 + leading)};
    baryon_pairs = HadronPairTable(by_diquark);
    with_meson = HadronPairTable(by_quark);
    for (std::size_t ends = 1; ends < options.pairs.size(); ++ends) {
      const bool first = ends % 2 == 1;
      const bool second = ends >= 2;
      if ((first && a > EndFlavour::s) || (second && b > EndFlavour::s)) continue;
      const double first_k = first ? parameters.leading_damping : 0;
      const double second_k = second ? parameters.leading_damping : 0;
      options.pairs[ends] = {HadronPairTable(damped(by_quark, first_k, second_k)),
                             HadronPairTable(damped(by_diquark, first_k, second_k))};
    }
  }
  return options;
}

inline void HadronSelector::choose_table(DecayingCluster& decay) const {
  const Cluster& cluster = decay.cluster;
  const EndFlavour a = cluster.triplet.flavour;
  const EndFlavour b = cluster.antitriplet.flavour;
  const Options& choice = options_[std::min(a, b)][std::max(a, b)];
  decay.conjugate = static_cast<std::uint8_t>(a > b);
  decay.leading = static_cast<std::uint8_t>(leading_end(cluster));
  const auto leading = static_cast<std::size_t>(cluster.has(EndSource::shower));
  const auto wanted =
      static_cast<std::size_t>(cluster.job->quick.flat() < choice.baryon_probability[leading]);
  const auto& tables = choice.pairs[is_leading_light(cluster.triplet) << decay.conjugate |
                                    is_leading_light(cluster.antitriplet) << (1 - decay.conjugate)];
  decay.table = &tables[wanted & static_cast<std::size_t>(cluster.mass > tables[1].threshold())];
  decay.envelope = decay.table->envelope(cluster.mass);
}

void HadronSelector::choose_pairs(Queue<DecayingCluster>& clusters,
                                  Queue<DecayingCluster*>& pending) const {
  pending.clear();
  for (DecayingCluster& decay : clusters) {
    choose_table(decay);
    pending.add(&decay);
  }
  for (int round = 0; !pending.empty(); ++round) {
    if (round == max_pair_trials) throw EventError("no decay channel of a cluster was accepted");
    for (DecayingCluster* decay : pending)
      decay->table->aim(decay->envelope, decay->cluster.job->quick.bits(), decay->trial);
    for (DecayingCluster* decay : pending) decay->table->approach(decay->trial);
    pending.keep_if([](DecayingCluster* decay) {
      return !HadronPairTable::accepts(decay->envelope, decay->trial);
    });
  }
  for (DecayingCluster& decay : clusters) {
    const std::size_t conjugate = decay.conjugate;
    const auto take = [&](std::size_t place, SpeciesIndex species) {
      decay.hadrons[place].id = ids_[static_cast<std::size_t>(species)][conjugate];
      decay.shapes[place] = &table_->line_shape(species);
    };
    take(conjugate, decay.trial.entry->hadrons.first);
    take(1 - conjugate, decay.trial.entry->hadrons.second);
    decay.seed = Seed::from(decay.cluster.job->quick);
    pending.add(&decay);
  }
  draw_masses(pending);
}

// The nominal masses fit, so a good part of the draws do.
void HadronSelector::draw_masses(Queue<DecayingCluster*>& pending) {
  draw_until_accepted(pending, max_pair_trials, [](auto group, auto& random) {
    const auto draw = [&](std::size_t k) {
      const auto of_shape = [&](auto member) {
        return group.load(
            [=](const DecayingCluster& one) -> auto& { return one.shapes[k]->*member; });
      };
      const auto low = of_shape(&ParticleTable::LineShape::low);
      const auto angle =
          low + (of_shape(&ParticleTable::LineShape::high) - low) * to_double(random.flat());
      const auto mass =
          BreitWigner::at(of_shape(&BreitWigner::peak), of_shape(&BreitWigner::half_width), angle);
      group.store([k](DecayingCluster& one) -> auto& { return one.hadrons[k].mass; }, mass);
      return mass;
    };
    const auto first = draw(0);
    return first + draw(1) <
           group.load([](const DecayingCluster& one) -> auto& { return one.cluster.mass; });
  });
  if (!pending.empty()) throw EventError("no Breit-Wigner masses fitted into a cluster");
}

ChosenHadron HadronSelector::single(EndFlavour triplet, EndFlavour antitriplet, double most,
                                    Random& random) const {
  const Options& open = options_[triplet][antitriplet];
  const double pair_threshold = threshold(triplet, antitriplet);
  const double limit = std::max(most, pair_threshold);
  double total = 0;
  std::size_t count = 0;
  for (; count < open.singles.size() && open.singles[count].mass < limit; ++count) {
    total += open.singles[count].weight;
  }
  constexpr double headroom = 1e-3;  // GeV
  if (count == 0) return {pdg::cluster, limit + headroom};
  double rest = total * random.flat();
  std::size_t i = 0;
  for (; i + 1 < count && rest > open.singles[i].weight; ++i) rest -= open.singles[i].weight;
  const SpeciesIndex species = open.singles[i].species;
  // A part of a fission makes room for the whole line shape.
  const double mass = limit > pair_threshold ? table_->sample_mass(species, random)
                                             : table_->sample_mass(species, random, limit);
  return {(*table_)[species].id, mass};
}

}  // namespace qtilde
