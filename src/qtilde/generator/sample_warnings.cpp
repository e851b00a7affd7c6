#include "qtilde/generator/sample_warnings.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <limits>

#include "qtilde/core/pdg.hpp"
#include "qtilde/decay/file/decay_file.hpp"
#include "qtilde/model/particle_names.hpp"
#include "qtilde/text/words.hpp"

namespace qtilde {
namespace {

bool has_signal_block(const DecayFile& file, int id) {
  return std::ranges::any_of(
      file.blocks, [&](const DecayBlock& block) { return block.is_signal && block.id == id; });
}

/// Why some particles of a signal's kind cannot take its decay. Empty if all can.
std::string limit_of_signal(const ParticleTable& table, const DecayFile& file,
                            const DecayBlock& block) {
  const Species& species = table.with_id(block.id);
  const Species& anti = table[species.anti];
  std::vector<std::string> limits;
  if (block.min_mass > species.min_mass) {
    limits.push_back(fmt::format("only a {} above {:.4g} GeV can take the forced decay.",
                                 species.name, block.min_mass));
  }
  if (!has_signal_block(file, anti.id)) {
    limits.push_back(fmt::format(
        "{} has no block, and never takes the forced decay. CDecay would give it one.", anti.name));
  }
  return join_list(limits, " Also, ");
}

/// The forced particle that flies furthest, if one in a thousand may leave the cylinder.
const Species* leaves_cylinder(const ParticleTable& table, const DecayFile& file,
                               const Settings& settings) {
  constexpr double fast = 100;  // in GeV, for a particle of a signal
  constexpr double lifetimes = 7;
  const double energy = std::min(fast, settings.hard.energy / 2);
  double reach = std::numeric_limits<double>::infinity();
  for (const double limit : {settings.decay.max_radius, settings.decay.max_z}) {
    if (limit > 0) reach = std::min(reach, limit);
  }
  const Species* furthest = nullptr;
  for (const DecayBlock& block : file.blocks) {
    if (block.channels.empty() || block.is_implied) continue;
    const Species& species = table.with_id(block.id);
    const double flight = lifetimes * species.ctau * energy / species.mass;
    if (flight <= reach) continue;
    reach = flight;
    furthest = &species;
  }
  return furthest;
}

void add_warnings_on_signal(const ParticleTable& table, const DecayFile& file,
                            const Settings& settings, std::vector<Warning>& warnings) {
  const std::vector<Requirement>& requirements = settings.filter.requirements;
  const Species* escaping = leaves_cylinder(table, file, settings);
  std::vector<std::string> names;
  std::vector<std::string> limits;
  bool is_in_all = std::ranges::any_of(requirements, &Requirement::is_signal);
  for (const DecayBlock& block : file.blocks) {
    if (!block.is_signal) continue;
    names.push_back(particle_name(block.id));
    const std::string limit = limit_of_signal(table, file, block);
    if (!limit.empty()) limits.push_back(limit);
    const bool is_required =
        std::ranges::count(requirements, pdg::magnitude(block.id), &Requirement::id) > 0;
    is_in_all = is_in_all || (is_required && limit.empty() && escaping == nullptr);
  }
  const std::string kinds = join_list(names, " or ");
  warnings.push_back(
      is_in_all ? fmt::format("one {} in each event takes the forced decay.", kinds)
                : fmt::format("where an event has a {}, one of them takes the forced decay. "
                              "Add --require signal to keep only the events with that decay.",
                              kinds));
  warnings.back() += " The cross-section leaves out its branching fraction.";
  warnings.insert(warnings.end(), limits.begin(), limits.end());
  if (escaping == nullptr) return;
  warnings.push_back(fmt::format(
      "warning: the cylinder of decay.max_radius and decay.max_z cuts the forced chain short "
      "where a {} flies out of it. Only whole chains count as forced decays.",
      escaping->name));
}

}  // namespace

void add_warnings_on_sample(const Settings& settings, const ParticleTable& table,
                            std::vector<Warning>& warnings) {
  warnings.insert(warnings.end(), settings.filter.doubts.begin(), settings.filter.doubts.end());
  const DecayFile file = parse_decay_file(settings.decay_file, table);
  if (file.blocks.empty()) return;
  add_warnings_on_signal(file.particles(table), file, settings, warnings);
  warnings.insert(warnings.end(), file.warnings.begin(), file.warnings.end());
}

}  // namespace qtilde
