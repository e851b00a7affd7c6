// Requests that are impossible, though each value lies in its range.
#include <fmt/format.h>

#include <algorithm>
#include <cmath>

#include "qtilde/core/errors.hpp"
#include "qtilde/core/pdg.hpp"
#include "qtilde/decay/file/decay_file.hpp"
#include "qtilde/model/edits/species_edits.hpp"
#include "qtilde/model/particle_names.hpp"
#include "qtilde/resonances/channels.hpp"
#include "qtilde/settings/access.hpp"
#include "qtilde/settings/declaring/values.hpp"
#include "qtilde/settings/defaults.hpp"
#include "qtilde/settings/hard_request.hpp"
#include "qtilde/settings/mixture.hpp"
#include "qtilde/settings/pileup.hpp"
#include "qtilde/text/words.hpp"

namespace qtilde {
namespace {

std::string subject_of(const Settings& settings) {
  if (!settings.hard.foreign_beams) return "the process " + get_setting(settings, "process");
  return fmt::format("another program's {} events", beams_of(settings.hard).name());
}

/// Values put in by C++ have not met their ranges yet, so each is read back. A setting of another
/// process would be ignored, and leave the user with a sample other than the one asked for.
void check_each_setting(Settings settings) {
  Settings defaults = defaults_like(settings.hard);
  const std::vector<Setting> default_table = bind_settings(defaults);
  const std::vector<Setting> table = bind_settings(settings);
  for (std::size_t i = 0; i < table.size(); ++i) {
    const Setting& setting = table[i];
    const Values values = setting.get();
    if (values == default_table[i].get()) continue;
    if (setting.scope != Scope::run && !shapes_events(setting, settings.hard)) {
      throw InputError(fmt::format("{} has no meaning for {}. Leave it out.", setting.key,
                                   subject_of(settings)));
    }
    try {
      setting.set(values);
    } catch (const InputError& error) {
      throw InputError(fmt::format("{}: {}.", setting.key, error.what()));
    }
  }
}

void refuse_pdf_settings(const Settings& settings, std::string_view process) {
  if (settings.hard.alphas == 0) {
    throw InputError(fmt::format(
        "qcd.alphas = 0 stands for a PDF set's value, and {} has no PDF. Give a value.", process));
  }
  if (settings.variations.pdf) {
    throw InputError(
        fmt::format("variations: {} has no PDF to vary. Choose from scales and shower.", process));
  }
}

void check_process(const Settings& settings) {
  const ProcessKind& kind = kind_of(settings.hard);
  if (kind.beams == BeamKind::leptons) refuse_pdf_settings(settings, kind.name);
  if (std::ranges::count(kind.modes, mode_of(settings.hard)) == 0) {
    Values modes;
    for (Settings other = settings; const Matching mode : kind.modes) {
      other.hard.matching = mode;
      modes.push_back(get_setting(other, "matching"));
    }
    throw InputError(fmt::format("matching: {} has no mode {}. Choose from {}.", kind.name,
                                 get_setting(settings, "matching"), join_list(modes, ", ")));
  }
  if (!settings.fsr && mode_of(settings.hard) != Matching::lo)
    throw InputError("fsr: a run without a shower has nothing to match. Add --matching lo.");
  if (kind.functions.check) kind.functions.check(hard_request(settings));
}

void check_beam_energies(const HardParameters& hard) {
  if (hard.beam_energies[0] == 0) return;
  const BeamPair beams = BeamPair::with_energies(beams_of(hard).ids, hard.beam_energies);
  if (std::abs(hard.energy / beams.energy - 1) < 1e-12) return;
  throw InputError(
      fmt::format("energy is {} GeV, but beam.energies give √s = {} GeV. Leave out one of the two.",
                  hard.energy, beams.energy));
}

void check_sample(const Settings& settings) {
  const bool has_forced_decays =
      !parse_decay_file(settings.decay_file, standard_particles()).blocks.empty();
  const std::vector<ParticleEdit> edits = parse_particle_edits(settings.decay.edits);
  if (!edits.empty()) edit_species(standard_particles(), edits);
  if (has_forced_decays && std::ranges::count(edits, pdg::tau + 1, &ParticleEdit::id) > 0)
    throw InputError(
        "a decay file's models take the τ neutrino as massless. Leave out one of the two.");
  if (settings.resonances != ResonanceParameters{}) ResonanceChannels{settings.resonances};
  if (settings.level == Level::hadron) return;
  if (has_forced_decays)
    throw InputError("forced decays need --level hadron. Leave out the decay file, or the level.");
  for (const Requirement& wanted : settings.filter.requirements) {
    if (!pdg::is_hadron(wanted.id)) continue;
    throw InputError(fmt::format("require: {} is a hadron, and so needs --level hadron.",
                                 particle_name(wanted.id)));
  }
}

}  // namespace

void check_settings(const Settings& settings) {
  check_each_setting(settings);
  check_beam_energies(settings.hard);
  if (!settings.hard.foreign_beams) std::ranges::for_each(parts_of(settings), check_process);
  check_sample(settings);
  check_pileup(settings);
  const ElectroweakParameters& ew = settings.electroweak;
  if (ew.scheme == ElectroweakScheme::gmu && ew.mw >= ew.mz) {
    throw InputError("ew.mw must be below ew.mz in the scheme gmu, where their ratio is cos θ.");
  }
  if (settings.hadron.gluon_mass <= 2 * settings.hadron.light_mass) {
    throw InputError(
        "hadron.gluon_mass must be above twice hadron.light_mass for gluons to split.");
  }
  if (settings.run.shard.count > settings.run.events) {
    throw InputError(fmt::format(
        "shard: {} events cannot fill {} shards. -n counts the events of the whole run.",
        settings.run.events, settings.run.shard.count));
  }
}

}  // namespace qtilde
