#include "qtilde/settings/assignment.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <map>

#include "qtilde/core/errors.hpp"
#include "qtilde/hard/table/processes.hpp"
#include "qtilde/settings/access.hpp"
#include "qtilde/settings/declaring/values.hpp"
#include "qtilde/settings/defaults.hpp"
#include "qtilde/settings/mixture.hpp"
#include "qtilde/settings/old_cards.hpp"
#include "qtilde/text/spelling.hpp"
#include "qtilde/text/words.hpp"

namespace qtilde {
namespace {

/// The card or option that an assignment comes from.
std::string_view source_of(const Assignment& assignment) {
  const std::string_view card = card_of(assignment);
  return card.empty() ? assignment.origin : card;
}

void assign_to_process(Settings& settings, const KeyTarget& target, const Values& values) {
  if (std::ranges::count(process_names(settings.hard), target.process) == 0)
    throw InputError(fmt::format("the run has no process {}", target.process));
  Settings own = default_settings(kind_named(target.process));
  const std::vector<Setting> table = bind_settings(own);
  const Setting& setting = find_key(table, target.setting.key).setting;
  if (!shapes_events(setting, own.hard))
    throw InputError(fmt::format("it has no meaning for the process {}", target.process));
  setting.set(values);
  settings.hard.per_process[{std::string(target.process), setting.key}] = setting.get();
}

/// Returns false for the assignment of a setting.
bool take_from_translation(Settings& settings, const Assignment& one) {
  if (one.key != card_note_key && one.key != needs_leptons_key && one.key != needs_hadrons_key)
    return false;
  const bool leptons = beams_of(settings.hard).kind() == BeamKind::leptons;
  if (one.key == (leptons ? needs_hadrons_key : needs_leptons_key))
    throw InputError(join_list(one.values, " "));
  if (one.key == card_note_key) settings.card_notes.push_back(join_list(one.values, " "));
  return true;
}

}  // namespace

std::string_view card_of(const Assignment& assignment) {
  const std::size_t colon = assignment.origin.rfind(':');
  return std::string_view(assignment.origin).substr(0, colon == std::string::npos ? 0 : colon);
}

KeyTarget find_key(const std::vector<Setting>& table, std::string_view key) {
  std::string normal = normal_key(key);
  // These may go by their options' names.
  if (normal == "jets") normal = "jets.radius";
  if (normal == "merging_scale") normal = "merging.scale";
  const auto found = std::ranges::find(table, normal, &Setting::key);
  if (found != table.end()) return {*found};
  for (const ProcessKind& kind : process_table()) {
    const std::string prefix = normal_key(kind.name) + '.';
    if (!normal.starts_with(prefix)) continue;
    const auto own = std::ranges::find(table, normal.substr(prefix.size()), &Setting::key);
    if (own == table.end()) continue;
    if (is_per_process(*own)) return {*own, kind.name};
    throw InputError(
        fmt::format("{0} is the same for all processes of a run. Write it as {0}.", own->key));
  }
  Values keys;
  for (const Setting& setting : table) keys.push_back(setting.key);
  // In a card, a key that follows a [section] line falls into that section.
  const std::string last = normal_key(key.substr(key.rfind('.') + 1));
  const bool misplaced = std::ranges::find(keys, last) != keys.end();
  throw InputError(fmt::format(
      "there is no setting {}{}; 'qtilde settings' lists all.", key,
      misplaced ? fmt::format(". The nearest is {}, which goes above any [section]", last)
                : suggestion(key, keys)));
}

void assign(Settings& settings, std::span<const Assignment> assignments) {
  const std::vector<Setting> table = bind_settings(settings);
  std::map<std::pair<std::string, std::string>, std::string_view> sources;
  Values edits;  // those of several cards and options add up, and an empty list ends them
  for (const Assignment& assignment : assignments) {
    if (take_from_translation(settings, assignment)) continue;
    if (assignment.key == fallback_pdf_key) {
      if (beams_of(settings.hard).kind() == BeamKind::hadrons && settings.pdf.empty())
        settings.pdf = assignment.values.at(0);
      continue;
    }
    std::string where = assignment.origin.empty() ? "" : assignment.origin + ": ";
    std::string_view stop;
    try {
      const KeyTarget target = find_key(table, assignment.key);
      const Setting& setting = target.setting;
      if (!setting.option.ends_with(assignment.origin) || where.empty())
        where += setting.key + ": ";
      stop = ".";
      if (!target.process.empty()) {
        assign_to_process(settings, target, assignment.values);
        sources[{std::string(target.process), setting.key}] = source_of(assignment);
        continue;
      }
      if (setting.key == "decay.edits") {
        if (list_items(assignment.values).empty()) edits.clear();
        edits.insert(edits.end(), assignment.values.begin(), assignment.values.end());
      }
      setting.set(setting.key == "decay.edits" ? edits : assignment.values);
      std::erase_if(settings.hard.per_process, [&](const auto& own) {
        const auto source = sources.find(own.first);
        return own.first.second == setting.key &&
               (source == sources.end() || source->second != source_of(assignment));
      });
    } catch (const InputError& error) {
      throw InputError(fmt::format("{}{}{}", where, error.what(), stop));
    }
  }
}

}  // namespace qtilde
