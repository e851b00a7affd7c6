// From a key, as a user typed it, to its setting.
#pragma once

#include <span>
#include <string_view>
#include <vector>

#include "qtilde/settings/card.hpp"
#include "qtilde/settings/declaring/setting.hpp"
#include "qtilde/settings/settings.hpp"

namespace qtilde {

/// Keys of no setting, by which the translation of a Pythia card reaches the run. The value of the
/// first is a note. That of the others is the error for a run without such beams.
inline constexpr std::string_view card_note_key = "card.note";
inline constexpr std::string_view needs_leptons_key = "card.needs_leptons";
inline constexpr std::string_view needs_hadrons_key = "card.needs_hadrons";

/// The card in which an assignment stands. It is empty for an option.
std::string_view card_of(const Assignment& assignment);

/// What a key names. That of one process has its name in front, as in w+.mass_range.
struct KeyTarget {
  const Setting& setting;
  std::string_view process{};
};

/// Throws InputError, with the nearest key, if there is none.
KeyTarget find_key(const std::vector<Setting>& table, std::string_view key);

/// A value for all processes replaces those that single ones had from their defaults or an earlier
/// card. Throws an InputError that names the assignment's origin.
void assign(Settings& settings, std::span<const Assignment> assignments);

}  // namespace qtilde
