// The syntax of a decay file (docs/decay-files.md#statements).
#pragma once

#include <cstddef>
#include <map>
#include <string>
#include <string_view>
#include <vector>

#include "qtilde/decay/file/decay_file.hpp"

namespace qtilde {

/// One channel, as it is written.
struct ChannelStatement {
  std::size_t line = 0;
  double weight = 0;
  std::vector<std::string> products{};
  bool photos = false;
  std::string model{};
  std::vector<std::string> arguments{};
  std::optional<DecayChannel> usual{};  ///< a channel of the table, in place of all that
};

struct DecayStatement {
  std::size_t line = 0;
  std::string parent{};
  std::vector<ChannelStatement> channels{};
  bool is_implied = false;  ///< by a change of its mass
};

/// Which channels radiate: yesPhotos, normalPhotos and noPhotos.
enum class Radiating : std::uint8_t { all, marked, none };

/// A file whose names are all known, and whose CDecay and CopyDecay are written out.
struct Statements {
  const ParticleTable* table;
  std::shared_ptr<const ParticleTable> own_table;  ///< that one, if it has rare hadrons
  std::string file;
  std::map<std::string, int> aliases{};
  std::map<std::string, std::string> conjugates{};
  std::map<std::string, double> numbers{};
  std::vector<DecayStatement> decays{};
  std::map<std::string, int> places{};  ///< among `decays`, by key
  Radiating radiating = Radiating::all;
  std::map<std::string, MassStatements> masses{};               ///< by key
  std::vector<std::pair<std::size_t, std::string>> warnings{};  ///< with their lines

  /// 0 unless the name is an alias, or that of a particle in our table, a parton or a system.
  int id_of(const std::string& name) const;
  /// The same for all names of a particle, and another for each alias.
  std::string key_of(const std::string& name) const;
  /// Empty for an alias that needs a ChargeConj and has none.
  std::string conjugate_of(const std::string& name) const;
  /// The place among `decays`, or `no_block`.
  int block_of(const std::string& name) const;
  /// A number, or a name that Define gave one.
  double number(const std::string& word, std::size_t line) const;

  std::string at(std::size_t line, std::string_view text) const;
  [[noreturn]] void fail(std::size_t line, std::string_view cause) const;
};

/// LHCb's files use B0sig and the like without an Alias. The name without that ending, or nothing.
std::string stem_of_signal(const std::string& name);

/// The table's channels of a particle, with weights that add up to `weight`.
std::vector<ChannelStatement> usual_channels(const Species& species, std::size_t line,
                                             double weight = 1);

Statements read_statements(const DecayFileText& text, const ParticleTable& table);

}  // namespace qtilde
