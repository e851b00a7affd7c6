#include "qtilde/decay/file/translation/signal.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <map>

#include "qtilde/core/pdg.hpp"
#include "qtilde/decay/file/syntax/vocabulary.hpp"
#include "qtilde/model/particle_names.hpp"
#include "qtilde/text/words.hpp"

namespace qtilde {
namespace {

/// The files of B factories begin with one of these, which stands for the collision.
bool is_collision(int id) {
  constexpr int upsilon_4s = 300'553;
  constexpr int upsilon_5s = 9'000'553;
  return id == virtual_photon || id == upsilon_4s || id == upsilon_5s;
}

/// How the other blocks use one.
struct BlockUse {
  bool is_product = false;
  double from_collision = 0;  ///< the sum of the weights of the channels that make it
};

std::vector<BlockUse> uses_of_blocks(const Statements& file) {
  std::vector<BlockUse> uses(file.decays.size());
  for (const DecayStatement& block : file.decays) {
    for (const ChannelStatement& channel : block.channels) {
      for (const std::string& name : channel.products) {
        if (file.block_of(name) == no_block) continue;
        BlockUse& use = uses[static_cast<std::size_t>(file.block_of(name))];
        if (is_collision(file.id_of(block.parent))) {
          use.from_collision += channel.weight;
        } else {
          use.is_product = true;
        }
      }
    }
  }
  return uses;
}

constexpr int no_candidate = -2;

/// The higher, the more likely that a block is meant as the signal. Productions mark it by its
/// name.
int signal_rank(const DecayStatement& block, int id, BlockUse use) {
  if (block.is_implied || is_system(id) || is_collision(id)) return no_candidate;
  if (use.is_product) return -1;
  const int of_collision = use.from_collision > 0 ? 4 : 0;
  const std::string name = lower_case(block.parent);
  if (name.ends_with("signal") || name.ends_with("sig")) return of_collision + 3;
  return of_collision + (pdg::holds(id, pdg::bottom) ? 2 : (pdg::holds(id, pdg::charm) ? 1 : 0));
}

void scale_weights_to(double total, DecayStatement& block) {
  double sum = 0;
  for (const ChannelStatement& channel : block.channels) sum += channel.weight;
  for (ChannelStatement& channel : block.channels) channel.weight *= sum > 0 ? total / sum : 0;
}

}  // namespace

std::vector<BlockRole> choose_signal(Statements& file, LineWarnings& warnings) {
  std::vector<BlockUse> uses = uses_of_blocks(file);
  std::vector<BlockRole> roles(uses.size(), BlockRole::product);
  std::vector<int> ranks;
  for (std::size_t i = 0; const DecayStatement& block : file.decays) {
    const int id = file.id_of(block.parent);
    ranks.push_back(signal_rank(block, id, uses[i]));
    if (is_collision(id) && !uses[i].is_product) {
      roles[i] = BlockRole::spent;
      if (!block.is_implied)
        warnings.add(block.line, fmt::format("the run's process takes the place of {}, whose block "
                                             "only tells which particles are the signal",
                                             block.parent));
    }
    ++i;
  }
  const int highest = ranks.empty() ? no_candidate : std::ranges::max(ranks);
  if (highest == no_candidate) {
    throw InputError(file.file + ": it has no Decay block" +
                     (ranks.empty() ? "" : " of a particle that a run makes") +
                     ", and so forces nothing.");
  }
  std::map<int, std::size_t> signals;
  for (std::size_t i = 0; i < ranks.size(); ++i) {
    if (ranks[i] != highest) continue;
    DecayStatement& block = file.decays[i];
    const auto [first, is_new] = signals.emplace(file.id_of(block.parent), i);
    roles[i] = is_new ? BlockRole::signal : BlockRole::spent;
    if (is_new) continue;
    const std::string particle = particle_name(first->first);
    if (uses[i].from_collision == 0)
      file.fail(
          block.line,
          particle +
              " has two blocks that could be the signal. Keep one, or end its alias in _SIGNAL");
    DecayStatement& joint = file.decays[first->second];
    scale_weights_to(uses[first->second].from_collision, joint);
    scale_weights_to(uses[i].from_collision, block);
    uses[first->second].from_collision += uses[i].from_collision;
    joint.channels.insert(joint.channels.end(), block.channels.begin(), block.channels.end());
    warnings.add(
        block.line,
        fmt::format("only one particle of an event is forced, so a {} takes either {} or {}",
                    particle, joint.parent, block.parent));
  }
  return roles;
}

}  // namespace qtilde
