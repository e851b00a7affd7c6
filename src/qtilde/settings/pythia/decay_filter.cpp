// ResonanceDecayFilter, as a choice of channels for two like bosons (docs/pythia.md#decays).
#include <fmt/format.h>

#include <algorithm>
#include <optional>
#include <set>

#include "qtilde/core/pdg.hpp"
#include "qtilde/hard/table/processes.hpp"
#include "qtilde/resonances/channel_tables.hpp"
#include "qtilde/settings/pythia/steps.hpp"
#include "qtilde/text/words.hpp"

namespace qtilde::pythia {
namespace {

/// Places in a boson's table.
using Places = std::set<std::size_t>;

class DaughterCount {
 public:
  explicit DaughterCount(Commands& card)
      : is_exclusive_(card.flag("ResonanceDecayFilter:exclusive")) {
    const auto merge = [&](const char* name, std::initializer_list<int> ids) {
      if (!card.flag(fmt::format("ResonanceDecayFilter:{}AsEquivalent", name))) return;
      for (const int id : ids) kinds_[id] = *ids.begin();
    };
    merge("eMu", {11, 13});
    merge("eMuTau", {11, 13, 15});
    merge("allNu", {12, 14, 16});
    merge("udsc", {1, 2, 3, 4});
    merge("udscb", {1, 2, 3, 4, 5});
    merge("wz", {23, 24});
    for (const int id : card.list("ResonanceDecayFilter:daughters")) ++wanted_[kind_of(id)];
  }

  bool passes(const ListedChannel& first, const ListedChannel& second) const {
    return std::ranges::all_of(wanted_, [&](const std::pair<const int, int>& wanted) {
      const auto is_of_kind = [&](int id) { return kind_of(id) == wanted.first; };
      const auto count = std::ranges::count_if(first.products, is_of_kind) +
                         std::ranges::count_if(second.products, is_of_kind);
      return is_exclusive_ ? count == wanted.second : count >= wanted.second;
    });
  }

 private:
  int kind_of(int id) const {
    const auto found = kinds_.find(pdg::magnitude(id));
    return found != kinds_.end() ? found->second : pdg::magnitude(id);
  }

  bool is_exclusive_;
  std::map<int, int> kinds_;
  std::map<int, int> wanted_;
};

/// The channels of one boson and of the other, if two such lists give exactly the pairs that pass.
std::optional<std::array<Places, 2>> as_two_lists(std::span<const ListedChannel> channels,
                                                  const DaughterCount& filter) {
  std::vector<Places> partners(channels.size());
  for (std::size_t i = 0; i < channels.size(); ++i) {
    for (std::size_t k = 0; k < channels.size(); ++k) {
      if (filter.passes(channels[i], channels[k])) partners[i].insert(k);
    }
  }
  Places first;
  Places second;
  for (const Places& one : partners) second = one.size() > second.size() ? one : second;
  for (std::size_t i = 0; i < channels.size(); ++i) {
    if (std::ranges::includes(partners[i], second)) first.insert(i);
  }
  for (std::size_t i = 0; i < channels.size(); ++i) {
    Places given = first.contains(i) ? second : Places{};
    if (second.contains(i)) given.insert(first.begin(), first.end());
    if (given != partners[i]) return std::nullopt;
  }
  if (second.empty()) throw InputError("no decay of two such bosons has these daughters");
  return std::array{first, second};
}

std::string names_for(int boson, std::span<const ListedChannel> channels, const Places& wanted) {
  if (wanted.size() == channels.size()) return "all";
  std::vector<std::string> names;
  Places covered;
  for (const std::string& name : channel_names(boson)) {
    Places own;
    for (std::size_t i = 0; i < channels.size(); ++i) {
      if (is_named(boson, channels[i], {&name, 1})) own.insert(i);
    }
    if (!std::ranges::includes(wanted, own) || std::ranges::includes(covered, own)) continue;
    names.push_back(name);
    covered.insert(own.begin(), own.end());
  }
  if (covered != wanted)
    throw InputError("a pair's channels are chosen by name, and these have none");
  return join_list(names, ",");
}

int mother_of(Commands& card, const Sample& sample) {
  std::set<int> mothers;
  for (const int id : card.list("ResonanceDecayFilter:mothers")) mothers.insert(pdg::magnitude(id));
  // Without mothers, the daughters of every resonance count, and so a top's b and W too.
  if (mothers.empty() && processes_taking(sample, "qcd.mt").empty()) {
    for (const auto& [name, parts] : sample.processes)
      mothers.insert(kind_named(name).resonances.begin(), kind_named(name).resonances.end());
  }
  if (mothers.size() == 1 && *mothers.begin() >= pdg::z_boson &&
      *mothers.begin() <= pdg::higgs_boson)
    return *mothers.begin();
  throw InputError(
      "qtilde filters the decays of two like bosons only. Give 23, 24 or 25 as the mothers");
}

}  // namespace

void translate_decay_filter(Commands& card, const Sample& sample) {
  const Line* line = card.line_of("ResonanceDecayFilter:filter");
  if (!card.flag("ResonanceDecayFilter:filter")) {
    for (const Key& key : keys_of(*find_key("ResonanceDecayFilter:filter")->row))
      card.mark_idle(key.name);
    return;
  }
  const DaughterCount filter(card);
  try {
    const int boson = mother_of(card, sample);
    const ChannelList table = edited_channels(boson, {.edits = edits_of_bosons(sample)});
    constexpr std::size_t most_channels = 100;
    const auto lists = table.channels().size() <= most_channels
                           ? as_two_lists(table.channels(), filter)
                           : std::nullopt;
    if (!lists) throw InputError("the daughters must come to one list of channels for each boson");
    card.set(boson == pdg::z_boson ? "decay.z_pair"
                                   : (boson == pdg::w_boson ? "decay.w_pair" : "decay.higgs_pair"),
             {names_for(boson, table.channels(), (*lists)[0]) + ':' +
              names_for(boson, table.channels(), (*lists)[1])},
             line);
    card.note(
        fmt::format("warning: {}: the cross-section is that of the decays that pass, where Pythia "
                    "states that of all.",
                    line->subject()));
  } catch (const InputError& error) {
    card.refuse(line, error.what());
  }
}

}  // namespace qtilde::pythia
