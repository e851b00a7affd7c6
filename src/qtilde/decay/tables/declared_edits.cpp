#include "qtilde/decay/tables/declared_edits.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <utility>

#include "qtilde/core/constants.hpp"
#include "qtilde/decay/tables/rare_hadrons.hpp"
#include "qtilde/resonances/channel_tables.hpp"

namespace qtilde {
namespace {

/// In GeV, for a particle that is given channels but no width: prompt, and with a sharp mass.
constexpr double width_of_prompt_decay = 1e-6;

bool decays_by_table(int id, const ParticleTable& table) {
  return id == pdg::top || !table.is_standard(id);
}

/// Their fractions sum to 1. The products are those of the particle, whatever the sign of `id`.
std::vector<DeclaredChannel> open_channels(const ChannelList& list, int id) {
  std::vector<DeclaredChannel> open;
  double sum = 0;
  for (const ListedChannel& channel : list.channels()) {
    if (!channel.is_open(id)) continue;
    open.push_back({channel.weight, channel.products});
    sum += channel.weight;
  }
  for (DeclaredChannel& channel : open) channel.fraction /= sum;
  return open;
}

void set_declared_channels(int id, const ChannelList& list, const ParticleTable& table,
                           DeclaredParticle& own) {
  own.fault.clear();
  own.channels = open_channels(list, id);
  own.antiparticle_channels = open_channels(list, -id);
  if (own.channels.empty() != own.antiparticle_channels.empty()) {
    throw InputError(fmt::format(
        "decay.edits: particle {} and its antiparticle must both have an open channel, or neither.",
        id));
  }
  if (own.antiparticle_channels == own.channels) own.antiparticle_channels.clear();
  for (DeclaredChannel& channel : own.antiparticle_channels) {
    for (int& product : channel.products) product = table.antiparticle(product);
  }
  if (own.channels.empty() || own.width.value_or(0) == 0)
    own.width = own.channels.empty() ? 0 : width_of_prompt_decay;
}

void edit_declared_channels(int id, std::span<const ParticleEdit> edits, const ParticleTable& table,
                            DeclaredParticle& own, std::vector<Warning>& warnings) {
  if (!own.antiparticle_channels.empty()) {
    throw InputError(fmt::format(
        "decay.edits: the antiparticle of {} has an SLHA table of its own. Edit the tables there.",
        id));
  }
  const std::vector<DeclaredChannel> of_top{{1, {pdg::bottom, pdg::w_boson}}};
  const bool is_usual_top = id == pdg::top && own.channels.empty();
  std::vector<ListedChannel> usual;
  for (const auto& [fraction, products] : is_usual_top ? of_top : own.channels)
    usual.push_back({std::max(0.0, fraction), products});
  ChannelList list(std::move(usual));
  for (const ParticleEdit& edit : edits) {
    if (edit.id == id && !list.apply(edit)) warnings.push_back(warning_of_no_match(edit));
  }
  if (id == pdg::top && open_channels(list, id).empty())
    throw InputError("decay.edits: no channel of the top quark is open. Open one.");
  if (is_usual_top && open_channels(list, id) == of_top && open_channels(list, -id) == of_top)
    return;
  set_declared_channels(id, list, table, own);
  if (own.has_channels())
    warnings.push_back(list.describe(id) +
                       " The cross-section leaves out their branching fraction.");
}

}  // namespace

DeclaredParticles edit_declarations(const ParticleTable& table, std::span<const ParticleEdit> edits,
                                    const ResonanceParameters& bosons,
                                    std::vector<Warning>& warnings) {
  DeclaredParticles declared = table.declarations();
  const auto is_rare_hadron = [&](const ParticleEdit& edit) {
    return !table.is_standard(edit.id) && pdg::is_standard_hadron(edit.id);
  };
  if (std::ranges::any_of(edits, is_rare_hadron)) declared = with_rare_hadrons(std::move(declared));
  for (const ParticleEdit& edit : edits) {
    if (!decays_by_table(edit.id, table) || edit.changes_channels()) continue;
    DeclaredParticle& own = declared[edit.id];
    const double value = edit.value.value_or(0);
    if (edit.action == ParticleEdit::Action::mass) own.mass = value;
    if (edit.action == ParticleEdit::Action::width) own.width = value;
    if (edit.action == ParticleEdit::Action::ctau)
      own.width = value > 0 ? mm_gev / value : width_of_prompt_decay;
  }
  for (const int id : with_edited_channels(edits)) {
    if (decays_by_table(id, table))
      edit_declared_channels(id, edits, table, declared[id], warnings);
  }
  const ChannelList of_higgs = edited_channels(pdg::higgs_boson, bosons);
  if (has_exotic_higgs_channels(of_higgs))
    set_declared_channels(pdg::higgs_boson, of_higgs, table, declared[pdg::higgs_boson]);
  return declared;
}

}  // namespace qtilde
