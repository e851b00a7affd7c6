#include "qtilde/generator/table_setup.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <iterator>

#include "qtilde/core/scatter.hpp"
#include "qtilde/decay/file/decay_file.hpp"
#include "qtilde/decay/tables/declared_edits.hpp"
#include "qtilde/hard/table/processes.hpp"
#include "qtilde/model/edits/species_edits.hpp"
#include "qtilde/model/particle_names.hpp"
#include "qtilde/text/words.hpp"

namespace qtilde {
namespace {

/// Enough for each of several processes to take its turn.
constexpr std::uint64_t trial_events = 200;

void make_trial_event(const HardSource& processes, Random& random, HardEvent& hard) {
  Tally tally;
  hard.clear();
  processes.fill(hard, random, tally);
}

/// A process that decays its bosons one by one would ignore the choice.
void check_pair_rules_act(const ResonanceDecays& resonances, const HardSource& processes) {
  const ResonanceChannels& channels = resonances.channels();
  HardEvent hard;
  for (const int boson : {pdg::z_boson, pdg::w_boson, pdg::higgs_boson}) {
    for (std::uint64_t number = 0; number < trial_events && channels.has_pair_rule(boson);
         ++number) {
      Random random(0, number, Stream::hard);
      make_trial_event(processes, random, hard);
      const Event& record = hard.record;
      std::vector<int> bosons;
      std::vector<ResonanceChannels::Products> products;
      for (Index i = 0; i < record.size(); ++i) {
        const IndexRange children = children_of(record, i);
        if (pdg::magnitude(record[i].id) != boson || children.size() != 2 ||
            record[record[i].mother].id == pdg::higgs_boson)
          continue;
        bosons.push_back(record[i].id);
        products.push_back({record[children.first].id, record[children.first + 1].id});
      }
      if (bosons.size() == 2 &&
          channels.go_together({bosons[0], bosons[1]}, {products[0], products[1]}))
        continue;
      throw InputError(fmt::format(
          "decay.{0}_pair is for processes that make two {1} bosons and decay both. Use "
          "decay.{0}{2}.",
          boson == pdg::higgs_boson ? "higgs" : lower_case(particle_name(boson).substr(0, 1)),
          particle_name(boson).front(), boson == pdg::w_boson ? "_plus and decay.w_minus" : ""));
    }
  }
}

/// Of the particles that edits name, those that none of our own processes makes.
std::vector<int> edited_in_vain(const Settings& settings, const ParticleTable& particles,
                                const DeclaredParticles& tables) {
  const auto is_made = [&](int id) {
    if (particles.index_of(id) != no_species) return settings.level == Level::hadron;
    if (settings.hard.foreign_beams || id == pdg::top) return true;
    if (!particles.is_standard(id)) {
      return std::ranges::any_of(tables, [&](const auto& declared) {
        const auto holds_it = [&](const DeclaredChannel& channel) {
          return std::ranges::count(channel.products, id, pdg::magnitude) > 0;
        };
        return !pdg::is_hadron(declared.first) &&
               std::ranges::any_of(declared.second.channels, holds_it);
      });
    }
    return std::ranges::any_of(process_names(settings.hard), [&](const std::string& name) {
      return std::ranges::count(kind_named(name).resonances, id) > 0;
    });
  };
  std::vector<int> ids;
  for (const auto* texts : {&settings.resonances.edits, &settings.decay.edits}) {
    for (const ParticleEdit& edit : parse_particle_edits(*texts)) {
      if (std::ranges::count(ids, edit.id) == 0 && !is_made(edit.id)) ids.push_back(edit.id);
    }
  }
  return ids;
}

}  // namespace

std::shared_ptr<const ParticleTable> with_edits(std::shared_ptr<const ParticleTable> table,
                                                const Settings& settings) {
  std::vector<ParticleEdit> edits = edits_with_tau_mass(settings.decay.edits, settings.electroweak);
  if (edits.empty() && settings.resonances.edits.empty()) return table;
  std::vector<Warning> unused;
  const std::vector<int> idle = edited_in_vain(
      settings, *table, edit_declarations(*table, edits, settings.resonances, unused));
  const auto is_idle = [&](int id) { return std::ranges::count(idle, id) > 0; };
  std::erase_if(edits, [&](const ParticleEdit& edit) { return is_idle(edit.id); });

  auto [species, notes] = edit_species(*table, edits);
  auto edited = std::make_shared<ParticleTable>(std::move(species));
  edited->declare(edit_declarations(*table, edits, settings.resonances, notes));
  for (const int id : with_edited_channels(parse_particle_edits(settings.resonances.edits))) {
    if (is_idle(id)) continue;
    const ChannelList channels = edited_channels(id, settings.resonances, &notes);
    notes.push_back(channels.describe(id));
  }
  if (!idle.empty()) {
    notes.push_back(
        fmt::format("warning: the edits of {} have no effect, as this run {} no such particle{}.",
                    names_of(idle), settings.level == Level::hadron ? "makes" : "decays",
                    settings.decay_file.lines.empty()
                        ? ""
                        : " outside its decay file, where it would need a Decay block"));
  }
  edited->set_notes(std::move(notes));
  return edited;
}

TableDecays make_table_decays(const Settings& settings, const ParticleTable& particles) {
  const bool may_meet_any_hadron = settings.hard.foreign_beams || !settings.slha.lines.empty();
  // A rare hadron that is a decay file's signal is left to the decayer.
  DecayParameters decay = settings.decay;
  for (const DecayBlock& block : parse_decay_file(settings.decay_file, particles).blocks) {
    if (block.is_signal && !particles.is_standard(block.id))
      decay.stable.push_back(pdg::magnitude(block.id));
  }
  return {particles,
          {settings.resonances, decay, settings.electroweak, settings.masses,
           may_meet_any_hadron && settings.level == Level::hadron}};
}

void check_tables_act(const Settings& settings, const ParticleTable& particles,
                      const HardSource& processes) {
  const ResonanceDecays resonances(settings.resonances, settings.decay.stable, settings.electroweak,
                                   settings.masses);
  check_pair_rules_act(resonances, processes);
  if (settings.slha.lines.empty() && particles.declarations().empty()) return;
  const TableDecays tables = make_table_decays(settings, particles);
  bool acts = false;
  const char* key = settings.slha.lines.empty() ? "decay.edits" : "slha";
  HardEvent hard;
  for (std::uint64_t number = 0; number < trial_events; ++number) {
    Random random(0, number, Stream::hard);
    make_trial_event(processes, random, hard);
    for (const Particle& particle : hard.record.particles) {
      if (!tables.decays(particle.id)) continue;
      acts = true;
      if (particle.status != Status::final) {
        throw InputError(fmt::format(
            "{}: this process decays particle {} itself, with its spin, and cannot follow a "
            "table for it. Take that table out.",
            key, pdg::magnitude(particle.id)));
      }
      // The cross-section is fixed before the run, and holds the Standard Model's fractions.
      const double open =
          particle.id == pdg::higgs_boson ? resonances.channels().open_higgs_fraction() : 1;
      if (std::abs(resonances.branching_fraction(particle.id) / open - 1) < 1e-9) continue;
      throw InputError(fmt::format(
          "{}: the table of particle {} does not go with a choice of channels for its W or Z. {}",
          key, pdg::magnitude(particle.id),
          particle.id == pdg::higgs_boson ? "Add --set decay.higgs_daughters=free."
                                          : "Leave out decay.w_plus and decay.w_minus."));
    }
    if (hard.start == Start::resonance_decays) tables.decay_all(hard.record, random);
  }
  if (acts || settings.slha.lines.empty()) return;
  throw InputError(
      "slha: the file changes nothing, as the run decays no particle by its tables. Our processes "
      "follow a table for the Higgs boson, unless decay.higgs or decay.stable overrides it.");
}

std::vector<Warning> warn_of_tables(const Settings& settings, const ParticleTable& particles) {
  std::vector<Warning> warnings = particles.notes();
  if (settings.slha.lines.empty() || settings.hard.foreign_beams) return warnings;
  Event all;
  for (const auto& [id, declared] : particles.declarations()) all.add({.id = id});
  std::ranges::move(make_table_decays(settings, particles).warnings(all),
                    std::back_inserter(warnings));
  return warnings;
}

}  // namespace qtilde
