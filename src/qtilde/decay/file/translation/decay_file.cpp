#include "qtilde/decay/file/decay_file.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <map>
#include <utility>

#include "qtilde/core/errors.hpp"
#include "qtilde/core/pdg.hpp"
#include "qtilde/decay/file/mass_limits.hpp"
#include "qtilde/decay/file/syntax/statements.hpp"
#include "qtilde/decay/file/syntax/vocabulary.hpp"
#include "qtilde/decay/file/translation/models.hpp"
#include "qtilde/decay/file/translation/signal.hpp"
#include "qtilde/hadron/parameters.hpp"
#include "qtilde/model/particle_names.hpp"

namespace qtilde {
namespace {

/// Follows the chains from the signal down, and translates the blocks on the way.
class ChainResolver {
 public:
  ChainResolver(const DecayFileText& text, const ParticleTable& table)
      : read_(read_statements(text, table)),
        accept_phase_space_(text.accept_phase_space),
        states_(read_.decays.size()) {
    for (const auto& [line, warning] : read_.warnings) warnings_.add(line, warning);
    roles_ = choose_signal(read_, warnings_);
    made_.table = read_.own_table;
    for (std::size_t i = 0; i < roles_.size(); ++i) {
      const DecayBlock& block = made_.blocks.emplace_back(start_block(i));
      if (block.is_signal && table.index_of(block.id) == no_species) {
        warnings_.add(
            read_.decays[i].line,
            fmt::format("hadronization makes no {}, so only an LHE file can hold this signal",
                        particle_name(block.id)));
      }
    }
  }

  DecayFile resolve() {
    for (std::size_t i = 0; i < states_.size(); ++i) {
      if (made_.blocks[i].is_signal) visit(i);
    }
    for (std::size_t i = 0; i < states_.size(); ++i) {
      if (states_[i] == State::done || roles_[i] == BlockRole::spent ||
          is_system(made_.blocks[i].id) || is_unused_original(i))
        continue;
      warnings_.add(read_.decays[i].line,
                    fmt::format("{} is in no chain of the signal, so its {} has no effect",
                                made_.blocks[i].name,
                                made_.blocks[i].is_implied ? "change of mass" : "block"));
    }
    made_.warnings = warnings_.texts(read_);
    return std::move(made_);
  }

 private:
  enum class State : std::uint8_t { unseen, open, done };
  using ClosedChannels = std::map<std::size_t, std::string>;  ///< the cause, by line

  DecayBlock start_block(std::size_t i) {
    const DecayStatement& statement = read_.decays[i];
    DecayBlock block{.name = statement.parent,
                     .id = read_.id_of(statement.parent),
                     .conjugate = conjugate_block(i),
                     .is_signal = roles_[i] == BlockRole::signal,
                     .is_implied = statement.is_implied};
    const auto stated = read_.masses.find(read_.key_of(block.name));
    if (stated == read_.masses.end() || is_system(block.id) || roles_[i] == BlockRole::spent)
      return block;
    if (block.is_signal) {
      warnings_.add(
          stated->second.line,
          fmt::format("the signal {} keeps the mass that the event gives it", block.name));
      return block;
    }
    block.changed = change_mass(*read_.table, read_.table->with_id(block.id), stated->second);
    if (!block.changed)
      read_.fail(stated->second.line,
                 fmt::format("these statements leave {} no mass. Give it at least 0.01 GeV, and "
                             "ChangeMassMin below ChangeMassMax",
                             block.name));
    return block;
  }

  /// The files of B factories often leave out the ChargeConj of their two B mesons.
  int conjugate_block(std::size_t i) const {
    const std::string& name = read_.decays[i].parent;
    if (const std::string conjugate = read_.conjugate_of(name); !conjugate.empty())
      return read_.block_of(conjugate);
    const bool is_of_collision =
        roles_[i] == BlockRole::signal && std::ranges::count(roles_, BlockRole::spent) > 0;
    for (std::size_t k = 0; is_of_collision && k < roles_.size(); ++k) {
      if (roles_[k] == BlockRole::signal &&
          read_.id_of(read_.decays[k].parent) == -read_.id_of(name))
        return static_cast<int>(k);
    }
    return no_block;
  }

  /// Whether a particle's mass was changed only to be inherited by its aliases.
  bool is_unused_original(std::size_t i) const {
    const DecayBlock& own = made_.blocks[i];
    return own.is_implied && std::ranges::any_of(made_.blocks, [&](const DecayBlock& other) {
             return other.id == own.id && other.changed && other.min_mass > 0;
           });
  }

  /// The signal has the mass that the event gives it, which in a file may lie below the table's.
  MassLimits limits_of(const DecayBlock& block) const {
    const Species& species =
        block.changed ? block.changed->species : read_.table->with_id(block.id);
    return block.is_signal ? MassLimits{0, species.max_mass}
                           : limits_with_sidebands(*read_.table, species);
  }

  void visit(std::size_t i) {
    const DecayStatement& statement = read_.decays[i];
    if (states_[i] == State::done) return;
    if (states_[i] == State::open)
      read_.fail(statement.line, statement.parent + " is among its own descendants");
    states_[i] = State::open;
    DecayBlock& block = made_.blocks[i];
    const Species& species = read_.table->with_id(block.id);
    if (std::isinf(species.ctau) && !statement.channels.empty())
      read_.fail(statement.line, species.name + " is stable, and cannot be made to decay");
    block.min_mass = statement.channels.empty() ? limits_of(block).low : limits_of(block).high;
    ClosedChannels closed;
    for (const ChannelStatement& channel : statement.channels)
      add_channel(channel, species, block, closed);
    for (const auto& [line, cause] : closed) {
      if (block.channels.empty()) read_.fail(line, cause);
      if (!block.is_implied) warnings_.add(line, cause + ", so this channel is left out");
    }
    if (block.channels.empty() && !statement.channels.empty())
      read_.fail(statement.line, "every branching fraction of " + block.name + " is zero");
    states_[i] = State::done;
    // A neutral B meson may become its antiparticle before it decays.
    const auto conjugate = static_cast<std::size_t>(block.conjugate);
    if (block.conjugate != no_block && states_[conjugate] == State::unseen) visit(conjugate);
  }

  void add_channel(const ChannelStatement& statement, const Species& parent, DecayBlock& block,
                   ClosedChannels& closed) {
    for (const std::string& name : statement.products) {
      const SpeciesIndex species = read_.table->index_of(read_.id_of(name));
      const bool decays = species != no_species && !(*read_.table)[species].channels.empty();
      if (decays && read_.aliases.contains(name) && read_.block_of(name) == no_block) {
        warnings_.add(statement.line,
                      "the alias " + name + " has no Decay block, and decays as usual");
      }
    }
    for (const ForcedChannel& forced :
         translate_channel(read_, parent.id, statement, accept_phase_space_, warnings_)) {
      const double least = least_mass(forced);
      constexpr double room = 1e-4;  // in GeV, for the products to move
      const double threshold = forced.channel.size == 1 ? 0 : least + room;
      const auto [low, high] = limits_of(block);
      if (threshold > high) {
        closed.emplace(
            statement.line,
            fmt::format("the products weigh at least {:.4f} GeV, and {} at most {:.4f} GeV", least,
                        parent.name, high));
        continue;
      }
      block.min_mass = std::min(block.min_mass, std::max(threshold, low));
      block.channels.push_back(forced);
    }
  }

  double least_mass(const ForcedChannel& forced) {
    double sum = forced.room;
    for (std::size_t k = 0; k < forced.channel.size; ++k) {
      if (pdg::is_parton(forced.channel.ids[k])) {
        sum += HadronParameters{}.constituent_mass(forced.channel.ids[k]);
        continue;
      }
      const auto own = static_cast<std::size_t>(forced.blocks[k]);
      if (forced.blocks[k] != no_block) visit(own);
      sum +=
          forced.blocks[k] == no_block
              ? limits_with_sidebands(*read_.table, read_.table->with_id(forced.channel.ids[k])).low
              : made_.blocks[own].min_mass;
    }
    return sum;
  }

  Statements read_;
  bool accept_phase_space_;
  std::vector<State> states_;
  std::vector<BlockRole> roles_;
  LineWarnings warnings_;
  DecayFile made_;
};

}  // namespace

DecayFile parse_decay_file(const DecayFileText& text, const ParticleTable& table) {
  if (text.lines.empty() && text.path.empty()) return {};
  return ChainResolver(text, table).resolve();
}

}  // namespace qtilde
