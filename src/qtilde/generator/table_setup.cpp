#include "qtilde/generator/table_setup.hpp"

#include <fmt/format.h>

#include "qtilde/decay/file/decay_file.hpp"

namespace qtilde {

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
  if (settings.slha.lines.empty()) return;
  const TableDecays tables = make_table_decays(settings, particles);
  const ResonanceDecays resonances(settings.resonances, settings.decay.stable, settings.electroweak,
                                   settings.masses);
  // Enough for each of several processes to take its turn.
  constexpr std::uint64_t trials = 200;
  bool acts = false;
  HardEvent hard;
  Tally tally;
  for (std::uint64_t number = 0; number < trials; ++number) {
    Random random(0, number, Stream::hard);
    hard.clear();
    processes.fill(hard, random, tally);
    for (const Particle& particle : hard.record.particles) {
      if (!tables.decays(particle.id)) continue;
      acts = true;
      if (particle.status != Status::final) {
        throw InputError(fmt::format(
            "slha: this process decays particle {} itself, with its spin, and cannot follow a "
            "table for it. Take that table out.",
            pdg::magnitude(particle.id)));
      }
      // The cross-section is fixed before the run, and holds the Standard Model's fractions.
      if (resonances.branching_fraction(particle.id) == 1) continue;
      throw InputError(fmt::format(
          "slha: the table of particle {} does not go with a choice of channels for its W or Z. {}",
          pdg::magnitude(particle.id),
          particle.id == pdg::higgs_boson ? "Add --set decay.higgs_daughters=free."
                                          : "Leave out decay.w_plus and decay.w_minus."));
    }
    if (hard.start == Start::resonance_decays) tables.decay_all(hard.record, random);
  }
  if (acts) return;
  throw InputError(
      "slha: the file changes nothing, as the run decays no particle by its tables. Our processes "
      "follow a table for the Higgs boson, unless decay.higgs or decay.stable overrides it.");
}

std::vector<Warning> warn_of_tables(const Settings& settings, const ParticleTable& particles) {
  if (settings.slha.lines.empty() || settings.hard.foreign_beams) return {};
  Event all;
  for (const auto& [id, declared] : particles.declarations()) all.add({.id = id});
  return make_table_decays(settings, particles).warnings(all);
}

}  // namespace qtilde
