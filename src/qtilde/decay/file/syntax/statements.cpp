#include "qtilde/decay/file/syntax/statements.hpp"

#include <fmt/format.h>

#include "qtilde/core/errors.hpp"
#include "qtilde/core/pdg.hpp"
#include "qtilde/decay/file/syntax/vocabulary.hpp"
#include "qtilde/model/particle_names.hpp"
#include "qtilde/model/tau_channels.hpp"
#include "qtilde/text/numbers.hpp"

namespace qtilde {
namespace {

constexpr std::string_view signal_ending = "sig";

/// The particle that a name stands for without any statement, or 0.
int own_number(const ParticleTable& table, const std::string& name) {
  const int id = particle_number(name).value_or(0);
  return id != 0 && table.index_of(id) != no_species ? id : parton_or_system(name);
}

}  // namespace

std::string stem_of_signal(const std::string& name) {
  return name.ends_with(signal_ending) ? name.substr(0, name.size() - signal_ending.size()) : "";
}

int Statements::id_of(const std::string& name) const {
  if (const auto alias = aliases.find(name); alias != aliases.end()) return alias->second;
  if (const int id = own_number(*table, name); id != 0) return id;
  const int stem = own_number(*table, stem_of_signal(name));
  return table->index_of(stem) != no_species ? stem : 0;
}

std::string Statements::key_of(const std::string& name) const {
  // An alias may repeat its particle's own name.
  const int id = id_of(name);
  if (id != 0 && id == own_number(*table, name)) return fmt::format("particle {}", id);
  return id != 0 && id == own_number(*table, stem_of_signal(name)) ? fmt::format("signal {}", id)
                                                                   : name;
}

std::string Statements::conjugate_of(const std::string& name) const {
  if (const auto given = conjugates.find(name); given != conjugates.end()) return given->second;
  const int id = id_of(name);
  const int anti = table->antiparticle(id);
  if (anti == id) return name;
  if (aliases.contains(name)) return "";
  std::string other = table->index_of(anti) != no_species ? table->with_id(anti).name
                                                          : name_of_parton_or_system(anti);
  if (id != own_number(*table, name)) other += signal_ending;
  return id_of(other) == anti ? other : "";
}

int Statements::block_of(const std::string& name) const {
  const auto found = places.find(key_of(name));
  return found == places.end() ? no_block : found->second;
}

double Statements::number(const std::string& word, std::size_t line) const {
  if (const auto value = parse_finite(word)) return *value;
  const bool negated = word.starts_with('-');
  const auto defined = numbers.find(word.substr(negated ? 1 : 0));
  if (defined != numbers.end()) return negated ? -defined->second : defined->second;
  fail(line, fmt::format("'{0}' is no number. If it is a name, add a line Define {0} VALUE", word));
}

std::string Statements::at(std::size_t line, std::string_view text) const {
  return fmt::format("{}:{}: {}.", file, line, text);
}

void Statements::fail(std::size_t line, std::string_view cause) const {
  throw InputError(at(line, cause));
}

std::vector<ChannelStatement> usual_channels(const Species& species, std::size_t line,
                                             double weight) {
  const std::vector<DecayChannel> channels =
      pdg::magnitude(species.id) == pdg::tau ? with_pions(species.channels) : species.channels;
  double sum = 0;
  for (const DecayChannel& channel : channels) sum += channel.weight;
  std::vector<ChannelStatement> statements;
  statements.reserve(channels.size());
  for (const DecayChannel& channel : channels)
    statements.push_back(
        {.line = line, .weight = weight * channel.weight / sum, .photos = true, .usual = channel});
  return statements;
}

}  // namespace qtilde
