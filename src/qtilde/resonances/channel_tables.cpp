#include "qtilde/resonances/channel_tables.hpp"

#include <algorithm>
#include <array>
#include <string_view>
#include <utility>

#include "qtilde/core/pdg.hpp"

namespace qtilde {
namespace {

struct BosonChannel {
  std::string_view name;
  std::string_view group;
  std::array<int, 2> products;
  double percent;
};

// The PDG's, with universal leptons, and the quarks of a W⁺ shared by |V|².
constexpr double w_hadrons = 67.42 / 2;
constexpr auto w_channels = std::to_array<BosonChannel>({
    {"e", "leptons", {12, -11}, 10.86},
    {"mu", "leptons", {14, -13}, 10.86},
    {"tau", "leptons", {16, -15}, 10.86},
    {"hadrons", "", {2, -1}, w_hadrons * 0.9494},
    {"hadrons", "", {2, -3}, w_hadrons * 0.0506},
    {"hadrons", "", {4, -1}, w_hadrons * 0.0506},
    {"hadrons", "", {4, -3}, w_hadrons * 0.9477},
    {"hadrons", "", {4, -5}, w_hadrons * 0.0017},
    {"hadrons", "", {2, -5}, 0},
});
constexpr auto z_channels = std::to_array<BosonChannel>({
    {"e", "leptons", {11, -11}, 3.3658},
    {"mu", "leptons", {13, -13}, 3.3658},
    {"tau", "leptons", {15, -15}, 3.3584},
    {"nu", "", {12, -12}, 20.0 / 3},
    {"nu", "", {14, -14}, 20.0 / 3},
    {"nu", "", {16, -16}, 20.0 / 3},
    {"d", "hadrons", {1, -1}, 15.365},
    {"u", "hadrons", {2, -2}, 12.03},
    {"s", "hadrons", {3, -3}, 15.365},
    {"c", "hadrons", {4, -4}, 12.03},
    {"b", "hadrons", {5, -5}, 15.12},
});
// For 125.09 GeV, from the LHC Higgs working group (arXiv:1610.07922); s s̄ is what they leave.
// The lightest fermions follow from the squares of the PDG's masses.
constexpr auto higgs_channels = std::to_array<BosonChannel>({
    {"b", "hadrons", {5, -5}, 58.09},
    {"c", "hadrons", {4, -4}, 2.884},
    {"s", "hadrons", {3, -3}, 0.02610949},
    {"d", "hadrons", {1, -1}, 6.6e-5},
    {"u", "hadrons", {2, -2}, 1.4e-5},
    {"g", "hadrons", {21, 21}, 8.180},
    {"tau", "leptons", {15, -15}, 6.256},
    {"mu", "leptons", {13, -13}, 0.02171},
    {"e", "leptons", {11, -11}, 5.1e-7},
    {"gamma", "", {22, 22}, 0.2270},
    {"zgamma", "", {23, 22}, 0.1541},
    {"ww", "", {24, -24}, 21.52},
    {"zz", "", {23, 23}, 2.641},
});

std::span<const BosonChannel> channels_of(int boson) {
  if (boson == pdg::z_boson) return z_channels;
  if (boson == pdg::higgs_boson) return higgs_channels;
  return w_channels;
}

/// A fermion and an antifermion, both leptons or both quarks below the top, with the boson's
/// charge.
bool is_fermion_pair(int boson, std::span<const int> ids) {
  const auto is_light_quark = [](int id) { return pdg::magnitude(id) <= pdg::bottom; };
  return ids.size() == 2 && pdg::sign(ids[0]) != pdg::sign(ids[1]) &&
         (std::ranges::all_of(ids, pdg::is_lepton) || std::ranges::all_of(ids, is_light_quark)) &&
         pdg::three_charge(ids[0]) + pdg::three_charge(ids[1]) == pdg::three_charge(boson);
}

void apply_edits(int boson, const ResonanceParameters& parameters, ChannelList& list,
                 std::vector<Warning>* warnings) {
  for (ParticleEdit& edit : parse_particle_edits(parameters.edits)) {
    if (edit.id != boson) continue;
    if (edit.adds_channel() && boson != pdg::higgs_boson &&
        !is_fermion_pair(boson, edit.channels.ids)) {
      throw InputError(subject_of(edit) +
                       ": a W or Z decays to a fermion and an antifermion that have its charge.");
    }
    edit.is_flat = false;  // their decays have no choice of model
    if (!list.apply(edit) && warnings != nullptr) warnings->push_back(warning_of_no_match(edit));
  }
}

/// A channel that our table lacks has no name, and stays as it is.
void close_unnamed(int boson, const ResonanceParameters& parameters, ListedChannel& channel) {
  const bool is_w = boson == pdg::w_boson;
  const auto& own =
      is_w ? parameters.w_plus : (boson == pdg::z_boson ? parameters.z : parameters.higgs);
  const auto stays_open = [&](int id, const std::vector<std::string>& names) {
    return channel.is_open(id) && (!channel.original || is_named(boson, channel, names));
  };
  const bool particle = stays_open(boson, own);
  const bool anti = is_w ? stays_open(-boson, parameters.w_minus) : particle;
  channel.open_for = particle ? (anti ? OpenFor::both : OpenFor::particle)
                              : (anti ? OpenFor::antiparticle : OpenFor::neither);
}

}  // namespace

std::vector<std::string> channel_names(int boson) {
  std::vector<std::string> names;
  for (const auto member : {&BosonChannel::name, &BosonChannel::group}) {
    for (const BosonChannel& channel : channels_of(boson)) {
      const std::string_view name = channel.*member;
      if (!name.empty() && std::ranges::count(names, name) == 0) names.emplace_back(name);
    }
  }
  return names;
}

bool is_named(int boson, const ListedChannel& channel, std::span<const std::string> names) {
  if (names.empty() || !channel.original) return names.empty();
  const BosonChannel& named = channels_of(boson)[*channel.original];
  return std::ranges::count(names, named.name) + std::ranges::count(names, named.group) > 0;
}

ChannelList edited_channels(int boson, const ResonanceParameters& parameters,
                            std::vector<Warning>* warnings) {
  std::vector<ListedChannel> usual;
  for (const BosonChannel& channel : channels_of(boson))
    usual.push_back({channel.percent / 100, {channel.products[0], channel.products[1]}});
  ChannelList list(std::move(usual));
  apply_edits(boson, parameters, list, warnings);
  double sum = 0;
  for (const ListedChannel& channel : list.channels()) sum += channel.weight;
  for (ListedChannel& channel : list.channels()) {
    if (list.has_new_weights() && sum > 0) channel.weight /= sum;
    std::ranges::sort(channel.products, std::ranges::greater{});
    close_unnamed(boson, parameters, channel);
  }
  return list;
}

bool has_exotic_higgs_channels(const ChannelList& channels) {
  return std::ranges::any_of(channels.channels(), [](const ListedChannel& one) {
    return one.is_open(pdg::higgs_boson) && !one.original &&
           !is_fermion_pair(pdg::higgs_boson, one.products);
  });
}

}  // namespace qtilde
