#include "qtilde/settings/pythia/channels.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <array>

#include "qtilde/core/pdg.hpp"
#include "qtilde/model/particle_table.hpp"
#include "qtilde/resonances/channel_tables.hpp"

namespace qtilde::pythia {
namespace {

/// The flavours of a parton's or a hadron's quarks, without signs, are appended.
void add_flavours(int id, std::vector<int>& flavours) {
  if (pdg::is_quark(id)) return flavours.push_back(pdg::magnitude(id));
  for (const int place : {1000, 100, 10}) {
    if (pdg::digit(id, place) != 0) flavours.push_back(pdg::digit(id, place));
  }
}

}  // namespace

std::vector<int> products_by_index(int boson, int index) {
  const std::vector<std::vector<int>> of_w{{1, 2}, {1, 4},   {3, 2},   {3, 4},  {5, 2},
                                           {5, 4}, {11, 12}, {13, 14}, {15, 16}};
  constexpr std::array of_z{1, 2, 3, 4, 5, 11, 12, 13, 14, 15, 16};
  const std::size_t size = boson == pdg::w_boson ? of_w.size() : of_z.size();
  const auto place = static_cast<std::size_t>(index);
  if (place >= size) throw InputError(fmt::format("its channels are 0 to {}", size - 1));
  return boson == pdg::w_boson ? of_w[place] : std::vector{of_z[place], of_z[place]};
}

bool is_usual_channel(int resonance, std::span<const int> products) {
  if (resonance == pdg::top)
    return std::ranges::is_permutation(products, std::array{pdg::bottom, pdg::w_boson});
  const ChannelList usual = edited_channels(resonance, {});
  return std::ranges::any_of(usual.channels(), [&](const ListedChannel& one) {
    return std::ranges::is_permutation(one.products, products);
  });
}

std::vector<int> with_partons_joined(std::vector<int> products) {
  std::vector<int> flavours;
  int charge = 0;
  int baryons = 0;
  for (const int id : products) {
    if (!pdg::is_parton(id)) continue;
    add_flavours(id, flavours);
    charge += pdg::three_charge(id);
    baryons += pdg::three_baryon_number(id);
  }
  const bool is_pair = std::erase_if(products, pdg::is_parton) == 2;
  const Species* lightest = nullptr;
  for (const Species& species : standard_particles()) {
    std::vector<int> own;
    add_flavours(species.id, own);
    // The charge and baryon number tell the signs, but for a neutral meson.
    const bool fits = pdg::is_hadron(species.id) && std::ranges::is_permutation(own, flavours) &&
                      pdg::three_charge(species.id) == charge &&
                      pdg::three_baryon_number(species.id) == baryons;
    if (fits && (lightest == nullptr || species.mass < lightest->mass)) lightest = &species;
  }
  if (!is_pair || products.empty() || lightest == nullptr || (charge == 0 && baryons == 0))
    throw InputError("a new channel of a hadron cannot hold these partons. Name its hadrons");
  products.push_back(lightest->id);
  return products;
}

}  // namespace qtilde::pythia
