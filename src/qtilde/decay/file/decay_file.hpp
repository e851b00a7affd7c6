// Forced decays in EvtGen's syntax (docs/samples.md#forced-decays).
#pragma once

#include <array>
#include <cstddef>
#include <memory>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "qtilde/core/errors.hpp"
#include "qtilde/decay/file/mass_limits.hpp"
#include "qtilde/decay/file/model_arguments.hpp"
#include "qtilde/decay/file/parameters.hpp"
#include "qtilde/model/particle_table.hpp"

namespace qtilde {

/// As a run card lists them. A HepMC file has the card on one line, and HepMC3 reads 256 kB of it.
inline constexpr std::size_t max_statements_size = std::size_t{200} << 10;

/// Each line of a file up to its End, without its comment and with single blanks.
std::vector<std::string> statement_lines(std::string_view text);

inline constexpr int no_block = -1;

struct ForcedChannel {
  DecayChannel channel;
  std::array<int, DecayChannel::max_products> blocks{};  ///< by which the products decay
  ModelArguments arguments{};
  bool has_spin = false;  ///< whether it follows its parent's spin, and passes spins on
  bool radiates = true;
  /// To these products, beside the vector mesons and taus that any model gives one.
  std::array<bool, DecayChannel::max_products> gives_spin{};
  double room = 0;        ///< in GeV above the products' masses, for partons to become hadrons
  bool is_usual = false;  ///< one of the table's
};

/// The decays of a particle or alias. With none, it is stable.
struct DecayBlock {
  std::string name;
  int id = 0;
  int conjugate = no_block;
  bool is_signal = false;
  double min_mass = 0;  ///< some channel is open from here up
  std::vector<ForcedChannel> channels{};
  std::optional<ChangedMass> changed{};
  /// It is there for its changed mass, and decays if and as its species does.
  bool is_implied = false;
};

struct DecayFile {
  std::vector<DecayBlock> blocks{};
  /// Null unless the file names rare hadrons. They follow the species of the run's table.
  std::shared_ptr<const ParticleTable> table{};
  std::vector<Warning> warnings{};  ///< what the user should know of how it was read

  const ParticleTable& particles(const ParticleTable& of_run) const {
    return table ? *table : of_run;
  }
};

/// Empty for no lines. Throws InputError with the file's name and line.
DecayFile parse_decay_file(const DecayFileText& text, const ParticleTable& table);

}  // namespace qtilde
