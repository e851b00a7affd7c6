// What becomes of each key of a Pythia card. The translation and docs/pythia-keys.md follow this
// one table.
#pragma once

#include <cstdint>
#include <span>
#include <string>
#include <string_view>
#include <vector>

namespace qtilde::pythia {

enum class Fate : std::uint8_t {
  process,     ///< it switches a process on
  translated,  ///< it defines the sample
  particle,    ///< the same, for the property that follows a PDG number
  tunes,       ///< a model of Pythia's own
  prints,
  refused,  ///< unless it has its default
};

struct Row {
  Fate fate;
  /// Separated by blanks, each as NAME=DEFAULT, or as GROUP:* for the others of a group. The
  /// default shows the type: on or off, a whole number, one with a point, {} for a list, or else a
  /// word.
  std::string_view keys;
  std::string_view text{};  ///< for the manual; of a refused key, the reason
  /// Ours. It takes the value of a lone key as it is, or lists the parts of a process.
  std::string_view setting{};

  // Of a process, which needs all of `keys`, or one of `umbrellas`.
  std::string_view umbrellas{};
  std::string_view with_leptons{};
  std::string_view with_hadrons{};
  std::string_view part{};
};

std::span<const Row> table();

enum class Type : std::uint8_t { flag, integer, number, list, word };

struct Key {
  std::string_view name;    ///< as Pythia's manual spells it
  std::string_view preset;  ///< Pythia's default; empty if it does not matter here
  const Row* row;

  Type type() const;
};

std::vector<Key> keys_of(const Row& row);
/// In any letter case. Null if the table lacks it, and its group.
const Key* find_key(std::string_view name);
/// Those of settings, for help with spelling.
std::vector<std::string> key_names();

std::string keys_as_markdown();

}  // namespace qtilde::pythia
