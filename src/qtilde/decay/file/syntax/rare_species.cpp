#include "qtilde/decay/file/syntax/rare_species.hpp"

#include <algorithm>
#include <functional>
#include <utility>

#include "qtilde/core/constants.hpp"
#include "qtilde/core/errors.hpp"
#include "qtilde/core/pdg.hpp"
#include "qtilde/hadron/parameters.hpp"
#include "qtilde/model/particle_names.hpp"
#include "qtilde/model/slha/rare_hadrons.hpp"

namespace qtilde {
namespace {

class RareSpecies {
 public:
  explicit RareSpecies(const ParticleTable& table)
      : table_(&table), all_(table.begin(), table.end()) {}

  /// A parent is heavier than its products, so the recursion ends.
  void add(int number) {
    const auto found = rare_hadrons().find(number);
    if (found == rare_hadrons().end() || find(number) != nullptr) return;
    const DeclaredParticle& rare = found->second;
    for (const DeclaredChannel& channel : rare.channels) {
      for (const int id : channel.products) add(pdg::magnitude(id));
    }
    Species particle = species_of(number, rare);
    const auto index = static_cast<SpeciesIndex>(all_.size());
    const bool has_antiparticle = table_->antiparticle(number) != number;
    particle.anti = static_cast<SpeciesIndex>(has_antiparticle ? index + 1 : index);
    all_.push_back(particle);
    if (!has_antiparticle) return;
    particle.id = -number;
    particle.anti = index;
    particle.name = particle_name(-number);
    for (DecayChannel& channel : particle.channels) {
      for (std::size_t k = 0; k < channel.size; ++k)
        channel.ids[k] = table_->antiparticle(channel.ids[k]);
    }
    all_.push_back(std::move(particle));
  }

  std::vector<Species> take() { return std::move(all_); }

 private:
  const Species* find(int id) const {
    const auto found = std::ranges::find(all_, id, &Species::id);
    return found != all_.end() ? &*found : nullptr;
  }

  double threshold_of(const DecayChannel& channel) const {
    double sum = 1e-4;  // in GeV, for the products to move
    for (const int id : channel.products())
      sum += pdg::is_parton(id) ? HadronParameters{}.constituent_mass(id) : find(id)->min_mass;
    return sum;
  }

  /// With the limits of data/particles.txt (docs/decays.md#models).
  Species species_of(int id, const DeclaredParticle& rare) const {
    constexpr double least_width = 1e-3;
    constexpr double least_ctau = 1e-9;
    const double width = rare.width.value_or(0);
    Species species{.id = id,
                    .spin_states = static_cast<std::uint8_t>(pdg::digit(id, 1)),
                    .mass = rare.mass.value_or(0),
                    .width = width < least_width ? 0 : width,
                    .ctau = mm_gev / width < least_ctau ? 0 : mm_gev / width,
                    .name = particle_name(id)};
    for (DeclaredChannel listed : rare.channels) {
      const bool has_parton = std::ranges::any_of(listed.products, pdg::is_parton);
      DecayChannel channel{listed.fraction,
                           has_parton ? DecayModel::quarks : DecayModel::phase_space,
                           static_cast<std::uint8_t>(listed.products.size())};
      std::ranges::copy(listed.products, channel.ids.begin());
      if (threshold_of(channel) < species.mass) species.channels.push_back(channel);
    }
    if (species.channels.empty())
      throw InputError("decay.edits: the edited masses leave the " + species.name +
                       " no open channel. Change them less.");
    std::ranges::stable_sort(species.channels, std::greater{}, &DecayChannel::weight);
    const double reach = std::min({5 * species.width, 0.1 + 1.5 * species.width, 0.45});
    species.min_mass = std::max(species.mass - reach, threshold_of(species.channels.front()));
    species.max_mass = species.mass + reach;
    return species;
  }

  const ParticleTable* table_;
  std::vector<Species> all_;
};

}  // namespace

std::shared_ptr<const ParticleTable> with_rare_species(const ParticleTable& table,
                                                       std::span<const int> ids) {
  const auto is_rare = [&](int id) {
    return !table.is_standard(id) && rare_hadrons().contains(pdg::magnitude(id));
  };
  if (std::ranges::none_of(ids, is_rare)) return nullptr;
  RareSpecies species(table);
  for (const int id : ids) species.add(pdg::magnitude(id));
  return std::make_shared<const ParticleTable>(species.take());
}

}  // namespace qtilde
