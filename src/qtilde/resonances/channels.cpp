#include "qtilde/resonances/channels.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <numeric>
#include <span>

#include "qtilde/core/pdg.hpp"
#include "qtilde/model/particle_names.hpp"

namespace qtilde {
namespace {

std::size_t place_of(int boson) {
  return boson == pdg::z_boson ? 2 : (boson == pdg::higgs_boson ? 3 : (boson > 0 ? 0 : 1));
}

std::size_t place_of_pair(int boson) {
  return static_cast<std::size_t>(pdg::magnitude(boson) - pdg::z_boson);
}

bool is_boson(int id) {
  return pdg::magnitude(id) >= pdg::z_boson && pdg::magnitude(id) <= pdg::higgs_boson;
}

/// All channels together must leave a weight as it is, to the last bit.
double rounded_to_one(double fraction) { return fraction > 1 - 1e-9 ? 1 : fraction; }

}  // namespace

int boson_of(int id) { return pdg::magnitude(id) == pdg::top ? pdg::sign(id) * pdg::w_boson : id; }

ResonanceChannels::ResonanceChannels(const ResonanceParameters& parameters)
    : higgs_daughters_(parameters.higgs_daughters) {
  const std::vector<ListedChannel> of_w_plus = choose(pdg::w_boson, parameters);
  pair_up(pdg::w_boson, parameters.w_pair, of_w_plus, choose(-pdg::w_boson, parameters));
  const std::vector<ListedChannel> of_z = choose(pdg::z_boson, parameters);
  pair_up(pdg::z_boson, parameters.z_pair, of_z, of_z);
  const std::vector<ListedChannel> of_higgs = choose(pdg::higgs_boson, parameters);
  pair_up(pdg::higgs_boson, parameters.higgs_pair, of_higgs, of_higgs);
}

std::vector<ListedChannel> ResonanceChannels::choose(int boson,
                                                     const ResonanceParameters& parameters) {
  Chosen& chosen = chosen_[place_of(boson)];
  const ChannelList all = edited_channels(pdg::magnitude(boson), parameters);
  std::vector<ListedChannel> open = all.channels();
  std::erase_if(open, [&](const ListedChannel& one) { return !one.is_open(boson); });
  if (open.empty()) {
    throw InputError(fmt::format(
        "no channel of the {} is open. Open one, or keep it whole with decay.stable={}.",
        particle_name(boson), pdg::magnitude(boson)));
  }
  is_higgs_exotic_ = boson == pdg::higgs_boson && has_exotic_higgs_channels(all);
  if (is_higgs_exotic_ && parameters.higgs_pair != PairOfChannels{})
    throw InputError("decay.higgs_pair does not go with an exotic channel of the Higgs boson.");
  for (const ListedChannel& channel : open) {
    const Products products{channel.products.front(), channel.products.back()};
    chosen.products.push_back(boson > 0 ? products : Products{-products[1], -products[0]});
    double& weight = chosen.weights.emplace_back(chosen.fractions.emplace_back(channel.weight));
    if (higgs_daughters_ == HiggsDaughters::free) continue;
    for (const int id : channel.products) weight *= id == boson ? 1 : branching_fraction(id);
  }
  chosen.choice = AliasTable(chosen.weights);
  chosen.has_new_weights = all.has_new_weights();
  return open;
}

void ResonanceChannels::pair_up(int boson, const PairOfChannels& rule,
                                std::span<const ListedChannel> first,
                                std::span<const ListedChannel> second) {
  if (rule == PairOfChannels{}) return;
  Pairs& pairs = pairs_[place_of_pair(boson)];
  const Chosen& one = chosen_[place_of(boson)];
  const Chosen& other = chosen_[place_of(boson == pdg::w_boson ? -boson : boson)];
  std::vector<double> weights;
  for (std::size_t i = 0; i < first.size(); ++i) {
    for (std::size_t k = 0; k < second.size(); ++k) {
      const auto holds = [&](std::size_t side) {
        return is_named(boson, first[i], rule[side]) && is_named(boson, second[k], rule[1 - side]);
      };
      if (!holds(0) && !holds(1)) continue;
      pairs.products.push_back({one.products[i], other.products[k]});
      weights.push_back(one.weights[i] * other.weights[k]);
    }
  }
  if (weights.empty()) {
    throw InputError(
        fmt::format("the channels that are chosen for a pair of {} bosons are closed. Open them.",
                    particle_name(boson).front()));
  }
  pairs.choice = AliasTable(weights);
}

double ResonanceChannels::branching_fraction(int id) const {
  const int boson = boson_of(id);
  return is_boson(boson) ? rounded_to_one(chosen_[place_of(boson)].choice.total()) : 1;
}

double ResonanceChannels::branching_fraction(std::array<int, 2> ids) const {
  const int boson = pdg::magnitude(boson_of(ids[0]));
  if (has_pair_rule(boson) && boson == pdg::magnitude(boson_of(ids[1])))
    return pairs_[place_of_pair(boson)].choice.total();
  return branching_fraction(ids[0]) * branching_fraction(ids[1]);
}

double ResonanceChannels::open_higgs_fraction() const {
  const std::vector<double>& fractions = chosen_[place_of(pdg::higgs_boson)].fractions;
  return rounded_to_one(std::accumulate(fractions.begin(), fractions.end(), 0.0));
}

double ResonanceChannels::closed_higgs_fraction(int boson) const {
  if (higgs_daughters_ == HiggsDaughters::free) return 0;
  const Chosen& higgs = chosen_[place_of(pdg::higgs_boson)];
  double all = 0;
  double closed = 0;
  for (std::size_t i = 0; i < higgs.products.size(); ++i) {
    double open = 1;
    for (const int id : higgs.products[i]) open *= id == boson ? branching_fraction(id) : 1;
    all += higgs.fractions[i];
    closed += higgs.fractions[i] * (1 - open);
  }
  return closed / all;
}

std::span<const ResonanceChannels::Products> ResonanceChannels::open(int boson) const {
  return chosen_[place_of(boson)].products;
}

std::vector<std::pair<ResonanceChannels::Products, double>> ResonanceChannels::list(
    int boson) const {
  const Chosen& chosen = chosen_[place_of(boson)];
  if (boson == pdg::z_boson && chosen.has_new_weights) {
    throw InputError(
        "decay.edits: the Z of this process interferes with a photon, so its channels can be "
        "opened and closed, but not added or weighted.");
  }
  std::vector<std::pair<Products, double>> channels;
  channels.reserve(chosen.products.size());
  for (std::size_t i = 0; i < chosen.products.size(); ++i)
    channels.emplace_back(chosen.products[i], chosen.fractions[i]);
  return channels;
}

bool ResonanceChannels::has_pair_rule(int id) const {
  return is_boson(boson_of(id)) && !pairs_[place_of_pair(boson_of(id))].products.empty();
}

bool ResonanceChannels::go_together(std::array<int, 2> bosons,
                                    std::array<Products, 2> products) const {
  if (!has_pair_rule(bosons[0])) return true;
  if (bosons[0] < 0) std::swap(products[0], products[1]);
  for (Products& one : products) std::ranges::sort(one, std::ranges::greater{});
  return std::ranges::count(pairs_[place_of_pair(bosons[0])].products, products) > 0;
}

ResonanceChannels::Products ResonanceChannels::draw(int boson, Random& random) const {
  const Chosen& chosen = chosen_[place_of(boson)];
  return chosen.products[chosen.choice.draw(random)];
}

std::array<ResonanceChannels::Products, 2> ResonanceChannels::draw_pair(std::array<int, 2> bosons,
                                                                        Random& random) const {
  const Pairs& pairs = pairs_[place_of_pair(bosons[0])];
  std::array<Products, 2> products = pairs.products[pairs.choice.draw(random)];
  if (bosons[0] < 0) std::swap(products[0], products[1]);
  return products;
}

}  // namespace qtilde
