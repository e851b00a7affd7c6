#include "qtilde/settings/defaults.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <span>
#include <utility>

#include "qtilde/core/errors.hpp"
#include "qtilde/hard/table/chosen_number.hpp"
#include "qtilde/hard/table/processes.hpp"
#include "qtilde/settings/access.hpp"
#include "qtilde/settings/mixture.hpp"

namespace qtilde {
namespace {

Settings defaults_of_beams(BeamKind beams) {
  Settings settings;
  if (beams == BeamKind::leptons) return settings;
  settings.hard.alphas = 0;
  settings.decay.max_ctau = 10;
  settings.filter.trials = 50'000;
  settings.underlying.on = true;
  settings.shower.hard_jet_start = 2;
  return settings;
}

void add_process_to(Settings& settings, const ProcessKind& kind) {
  Values names = process_names(settings.hard);
  if (kind.beams != kind_of(settings.hard).beams ||
      kind.has_beams != kind_of(settings.hard).has_beams) {
    throw InputError(
        fmt::format("{} and {} have different beams, and cannot make one sample. Run them apart.",
                    names.front(), kind.name));
  }
  Settings own = default_settings(kind);
  const std::vector<Setting> own_table = bind_settings(own);
  for (std::size_t i = 0; const Setting& setting : bind_settings(settings)) {
    const Values values = own_table[i++].get();
    if (!is_per_process(setting) || !shapes_events(setting, own.hard) || values == setting.get())
      continue;
    if (shapes_events(setting, settings.hard)) {
      settings.hard.per_process[{std::string(kind.name), setting.key}] = values;
    } else {
      setting.set(values);
    }
  }
  names.emplace_back(kind.name);
  choose_processes(settings.hard, names);
}

}  // namespace

Settings default_settings(const ProcessKind& kind) {
  Settings settings = defaults_of_beams(kind.beams);
  choose_processes(settings.hard, {std::string(kind.name)});
  settings.hard.energy = kind.energy;
  settings.hard.matching = kind.modes.front();
  if (kind.set_defaults != nullptr) kind.set_defaults(settings.hard);
  return settings;
}

Settings default_settings(Process process) {
  HardParameters hard;
  hard.process = process;
  return default_settings(kind_of(hard));
}

Settings default_foreign_settings(BeamKind beams) {
  Settings settings = defaults_of_beams(beams);
  settings.hard.foreign_beams = beams;
  return settings;
}

Settings defaults_like(const HardParameters& hard) {
  if (hard.foreign_beams) return default_foreign_settings(*hard.foreign_beams);
  const Values names = process_names(hard);
  Settings settings = default_settings(kind_named(names.front()));
  for (const std::string& name : std::span(names).subspan(1))
    add_process_to(settings, kind_named(name));
  return settings;
}

void follow_process(Settings& settings, const HardParameters& former) {
  Settings before = defaults_like(former);
  Settings after = defaults_like(settings.hard);
  auto& per_process = settings.hard.per_process;
  std::erase_if(per_process, [&](const auto& own) {
    return std::ranges::count(before.hard.per_process, own) > 0 ||
           std::ranges::count(process_names(after.hard), own.first.first) == 0;
  });
  const std::vector<Setting> old_defaults = bind_settings(before);
  const std::vector<Setting> new_defaults = bind_settings(after);
  const std::vector<Setting> table = bind_settings(settings);
  for (std::size_t i = 0; i < table.size(); ++i) {
    if (table[i].get() != old_defaults[i].get()) continue;
    if (table[i].get() != new_defaults[i].get()) table[i].set(new_defaults[i].get());
    for (const auto& own : after.hard.per_process) {
      if (own.first.second == table[i].key) per_process.insert(own);
    }
  }
}

void follow_assigned_process(Settings& settings) {
  HardParameters& hard = settings.hard;
  const Process chosen = std::as_const(hard).own<ChosenNumber>().process;
  if (hard.process == chosen) return;
  HardParameters former = hard;
  former.process = chosen;
  hard.processes.clear();
  hard.foreign_beams.reset();
  choose_processes(hard, process_names(hard));
  follow_process(settings, former);
}

bool shapes_events(const Setting& setting, const HardParameters& hard) {
  if (setting.scope == Scope::run || (hard.foreign_beams && setting.is_of_hard_process))
    return false;
  if (!setting.processes.empty()) {
    return std::ranges::find_first_of(setting.processes, process_names(hard)) !=
           setting.processes.end();
  }
  const bool leptons = beams_of(hard).kind() == BeamKind::leptons;
  return setting.scope != (leptons ? Scope::hadron_beams : Scope::lepton_beams);
}

bool has_own_settings(const HardParameters& hard, OwnSettings declare) {
  return std::ranges::any_of(process_names(hard), [&](const std::string& name) {
    return std::ranges::count(kind_named(name).settings, declare) > 0;
  });
}

}  // namespace qtilde
