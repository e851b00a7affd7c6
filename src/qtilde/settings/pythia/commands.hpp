// The last value of each of Pythia's settings, and what the translation makes of them
// (docs/pythia.md#what-becomes-of-a-line).
#pragma once

#include <cstddef>
#include <map>
#include <optional>
#include <span>
#include <string>
#include <string_view>
#include <vector>

#include "qtilde/beams/parameters.hpp"
#include "qtilde/settings/card.hpp"
#include "qtilde/settings/pythia/keys.hpp"
#include "qtilde/settings/pythia/lines.hpp"

namespace qtilde::pythia {

/// Reading a key marks its line as used. `finish` refuses those that nothing has used.
class Commands {
 public:
  /// Plays the lines onto Pythia's defaults. They must outlive it.
  Commands(std::span<const Line> lines, std::string name);

  bool is_given(std::string_view key) const { return given_.contains(key); }
  /// Null if the card leaves the key alone.
  const Line* line_of(std::string_view key) const;
  bool flag(std::string_view key) { return word(key) == "on"; }
  double number(std::string_view key);
  int integer(std::string_view key) { return static_cast<int>(number(key)); }
  std::vector<int> list(std::string_view key);
  std::string word(std::string_view key);
  /// Those that start with a PDG number, in their order.
  const std::vector<const Line*>& particle_lines() const { return particle_lines_; }

  /// Gives one of our settings a value, for a line or for Pythia's default.
  void set(std::string_view setting, std::vector<std::string> values, const Line* line = nullptr);
  void set_number(std::string_view setting, double value, const Line* line = nullptr);
  void note(Warning text);
  /// For lines that change nothing in this set-up. `keys` are separated by blanks.
  void mark_idle(std::string_view keys);
  void mark_idle(const Line& line);
  /// For a line that tunes a model of Pythia's own.
  void mark_as_tune(const Line& line);
  void refuse(const Line* line, std::string_view reason);
  void refuse(std::string_view key, std::string_view reason) { refuse(line_of(key), reason); }
  /// Refuses the key unless the run has these beams, which may not be known before its LHE file is.
  void require_beams(BeamKind kind, std::string_view key, std::string_view reason);

  /// Throws InputError with all refusals.
  std::vector<Assignment> finish();

  std::optional<BeamKind> beams;

 private:
  struct Given {
    const Line* line;
    const Key* key;
    std::string value;
    bool is_used = false;
  };

  void play(const Line& line);
  void note_tunes();

  std::string name_;
  std::map<std::string_view, Given> given_;
  std::map<std::string, Given> refused_;  ///< by their own names, as a key may stand for a group
  std::vector<const Line*> particle_lines_;
  std::vector<std::string> tunes_;
  std::vector<std::string> prints_;
  std::vector<std::string> idle_;
  std::multimap<const Line*, std::string> refusals_;
  std::vector<Assignment> assignments_;
};

}  // namespace qtilde::pythia
