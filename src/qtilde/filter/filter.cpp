#include "qtilde/filter/filter.hpp"

#include <algorithm>
#include <span>
#include <utility>

#include "qtilde/core/errors.hpp"
#include "qtilde/core/pdg.hpp"
#include "qtilde/core/scatter.hpp"
#include "qtilde/decay/file/mass_limits.hpp"
#include "qtilde/filter/cuts.hpp"
#include "qtilde/model/particle_table.hpp"

namespace qtilde {
namespace {

int heavy_flavour_of(int id) {
  for (const int flavour : {pdg::bottom, pdg::charm}) {
    if (id == flavour || pdg::holds(id, flavour)) return flavour;
  }
  return 0;
}

/// The species that are `id`, or can have it among their descendants.
std::vector<bool> sources_of(const ParticleTable& table, int id, const DecayFile& forced) {
  if (id == pdg::photon || table.index_of(id) == no_species) return {};
  std::vector<bool> sources(static_cast<std::size_t>(table.size()));
  const auto source = [&](int one) {
    return sources[static_cast<std::size_t>(table.index_of(one))];
  };
  const auto leads_there = [&](const DecayChannel& channel) {
    return has_partons(channel.model) || std::ranges::any_of(channel.products(), source);
  };
  const Species& wanted = table.with_id(id);
  const double least =
      forced.blocks.empty() ? wanted.min_mass : limits_with_sidebands(table, wanted).low;
  for (bool grew = true; grew;) {
    grew = false;
    for (const Species& species : table) {
      const auto is_own = [&](const DecayBlock& block) {
        return pdg::magnitude(block.id) == pdg::magnitude(species.id);
      };
      const bool can_decay_to_it =
          species.max_mass > 0.999 * least && (std::ranges::any_of(species.channels, leads_there) ||
                                               std::ranges::any_of(forced.blocks, is_own));
      if (source(species.id) || (pdg::magnitude(species.id) != id && !can_decay_to_it)) continue;
      source(species.id) = true;
      grew = true;
    }
  }
  return sources;
}

/// Not a stage on the way to a particle's last momentum, as far as the status tells.
bool has_last_status(const Particle& particle) {
  const Status status = particle.status;
  return status == Status::final || status == Status::decayed || status == Status::boson ||
         status == Status::hadronized;
}

/// The record has copies of a particle from before it radiated, and only the last one counts. A
/// resonance has one status in all of them.
bool is_last_copy(const Event& event, Index i) {
  const Particle& particle = event[i];
  if (particle.status != Status::boson && particle.status != Status::decayed)
    return has_last_status(particle);
  const IndexRange children = children_of(event, i);
  for (Index k = children.first; k < children.end; ++k) {
    if (event[k].id == particle.id) return false;
  }
  return true;
}

}  // namespace

Filter::Filter(const ParticleTable& table, const std::vector<Requirement>& requirements,
               const DecayFile& forced)
    : table_(&table) {
  for (const Requirement& wanted : requirements) {
    if (wanted.is_jet) continue;
    std::vector<int> ids;
    for (const DecayBlock& block : forced.blocks) {
      if (block.is_signal) ids.push_back(pdg::magnitude(block.id));
    }
    if (!wanted.is_signal) ids = {wanted.id};
    if (ids.empty())
      throw InputError(
          "require: a signal needs forced decays. Add --decay-file, or name a particle.");
    Demand demand{wanted, heavy_flavour_of(ids[0]), sources_of(table, ids[0], forced)};
    for (const int id : std::span(ids).subspan(1)) {
      demand.flavour = std::min(demand.flavour, heavy_flavour_of(id));
      const std::vector<bool> more = sources_of(table, id, forced);
      demand.sources.resize(std::min(demand.sources.size(), more.size()));
      for (std::size_t i = 0; i < demand.sources.size(); ++i)
        demand.sources[i] = demand.sources[i] || more[i];
    }
    demands_.push_back(std::move(demand));
  }
}

bool Filter::admits_hard(const Event& event) const {
  return std::ranges::all_of(demands_, [&](const Demand& demand) {
    const auto is_it = [&](const Particle& particle) {
      return pdg::magnitude(particle.id) == demand.wanted.id;
    };
    return !ParticleTable::is_resonance(demand.wanted.id) ||
           std::ranges::any_of(event.particles, is_it);
  });
}

bool Filter::admits_partons(const Event& event) const {
  const auto has = [&](int flavour) {
    return std::ranges::any_of(event.particles, [&](const Particle& particle) {
      return pdg::magnitude(particle.id) == flavour ||
             (pdg::magnitude(particle.id) > 400 && pdg::holds(particle.id, flavour));
    });
  };
  return std::ranges::all_of(demands_, [&](const Demand& demand) {
    return demand.flavour == 0 || has(pdg::bottom) ||
           (demand.flavour == pdg::charm && has(pdg::charm));
  });
}

bool Filter::admits_hadrons(const Event& event) const {
  const ParticleTable& table = *table_;
  return std::ranges::all_of(demands_, [&](const Demand& demand) {
    return demand.sources.empty() ||
           std::ranges::any_of(event.particles, [&](const Particle& particle) {
             if (!has_last_status(particle)) return false;
             const SpeciesIndex species = table.index_of(particle.id);
             return species != no_species && demand.sources[static_cast<std::size_t>(species)];
           });
  });
}

bool Filter::passes(const Event& event, Index first_decay_product) const {
  return std::ranges::all_of(demands_, [&](const Demand& demand) {
    const Requirement& wanted = demand.wanted;
    if (wanted.is_signal)
      return event.info.signal != no_particle &&
             is_within_cuts(*table_, wanted, event[event.info.signal]);
    const Index end = pdg::is_parton(wanted.id) ? first_decay_product : event.size();
    int count = 0;
    for (Index i = 0; i < end && count < wanted.count; ++i) {
      if (pdg::magnitude(event[i].id) == wanted.id && is_within_cuts(*table_, wanted, event[i]) &&
          is_last_copy(event, i)) {
        ++count;
      }
    }
    return count == wanted.count;
  });
}

}  // namespace qtilde
