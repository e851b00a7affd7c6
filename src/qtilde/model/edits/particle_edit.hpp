// One change to a particle, as the setting decay.edits holds it (docs/particle-edits.md#edits).
#pragma once

#include <cstddef>
#include <cstdint>
#include <optional>
#include <span>
#include <string>
#include <string_view>
#include <vector>

namespace qtilde {

/// The longest public card has 152.
inline constexpr std::size_t max_particle_edits = 2000;

/// For whom a channel is open.
enum class OpenFor : std::uint8_t { neither, both, particle, antiparticle };

/// Picks channels by their direct products, whatever the signs.
struct ChannelSelection {
  enum class Rule : std::uint8_t {
    every,
    with_any,  ///< at least one of the particles
    with_all,  ///< each of them, as often as it is listed
    exactly,   ///< these and no others
    last,      ///< the channel at the end of the table
  };
  Rule rule = Rule::every;
  std::vector<int> ids{};

  /// The rule `last` holds for no products.
  bool holds_for(std::span<const int> products) const;
};

struct ParticleEdit {
  enum class Action : std::uint8_t {
    mass,
    width,
    ctau,
    open,     ///< sets for whom the selected channels are open
    only,     ///< opens them, and closes the others
    weight,   ///< of each of them
    add,      ///< a channel to exactly the selection's particles
    replace,  ///< the whole table by such a channel
    clear,    ///< the whole table
  };
  int id = 0;  ///< positive
  Action action = Action::open;
  /// In GeV or mm. A new channel without one takes the weight that it has in our table.
  std::optional<double> value{};
  ChannelSelection channels{};
  OpenFor open_for = OpenFor::both;
  bool is_flat =
      false;  ///< a new channel follows phase space, even if our table has a model for it
  std::string origin{};  ///< for messages, such as "card.cmnd:12"

  bool changes_channels() const { return action >= Action::open; }
  bool adds_channel() const { return action == Action::add || action == Action::replace; }
};

/// What follows a `#` is the origin. Throws InputError.
ParticleEdit parse_particle_edit(std::string_view text);
std::vector<ParticleEdit> parse_particle_edits(std::span<const std::string> texts);

/// In one spelling, and without the origin.
std::string text_of(const ParticleEdit& edit);
std::string text_with_origin(const ParticleEdit& edit);
/// How a message begins.
std::string subject_of(const ParticleEdit& edit);

/// The key of a mass or width that is a setting of its own; empty for any other.
std::string_view setting_for(const ParticleEdit& edit);

/// Their names, or the numbers of those that have none.
std::string names_of(std::span<const int> ids);

}  // namespace qtilde
