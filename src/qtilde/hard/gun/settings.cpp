#include "qtilde/hard/gun/settings.hpp"

#include <fmt/format.h>

#include "qtilde/core/errors.hpp"
#include "qtilde/hard/shared_settings.hpp"
#include "qtilde/model/particle_names.hpp"
#include "qtilde/text/numbers.hpp"
#include "qtilde/text/spelling.hpp"
#include "qtilde/text/words.hpp"

namespace qtilde::gun {
namespace {

int parse_particle(std::string_view text) {
  text = trimmed(text);
  constexpr int largest_id = 999'999'999;
  const std::optional<int> number = parse_integer<int>(text);
  if (number && *number >= -largest_id && *number <= largest_id) return *number;
  if (const std::optional<int> named = particle_number(text)) return *named;
  throw InputError(
      fmt::format("there is no particle '{}'{}", text, suggestion(text, particle_names())));
}

/// One value, or LO:HI.
Setting& declare_range(Declarations& add, const char* key, Limits& range, Limits limits,
                       const char* unit, const char* meaning) {
  const auto set = [&range, limits, unit](const Values& values) {
    const bool is_single = values.size() == 1 && values[0].find(':') == std::string::npos;
    const Values ends = is_single ? Values{values[0], values[0]} : range_ends(values, "10:50");
    const Limits parsed{parse_quantity(ends[0], unit, limits),
                        parse_quantity(ends[1], unit, limits)};
    if (parsed.min > parsed.max) throw InputError("LO must not be above HI");
    range = parsed;
  };
  const auto get = [&range] {
    return Values{number_text(range.min) +
                  (range.min == range.max ? "" : ":" + number_text(range.max))};
  };
  Setting& setting = add.list(
      key, fmt::format("one value or LO:HI, each {}", describe_limits(limits)), meaning, set, get);
  setting.type = ValueType::text;
  setting.unit = unit;
  return setting;
}

}  // namespace

void declare_gun(Declarations& add, HardParameters& hard) {
  auto& gun = hard.own<GunParameters>();
  add.section("Particle gun");
  add.text(
         "gun.particle", "a name or a PDG number",
         "what is fired; a quark or gluon comes with its colour partner, back to back",
         [&gun](std::string_view text) { gun.particle = parse_particle(text); },
         [&gun] {
           const std::string name = particle_name(gun.particle);
           return particle_number(name) == gun.particle ? name : std::to_string(gun.particle);
         })
      .with_option("--particle", "NAME");
  declare_range(add, "gun.momentum", gun.momentum, {0, highest_energy / 2}, "GeV",
                "its momentum, flat within a range")
      .with_option("--momentum", "GEV|LO:HI");
  declare_range(add, "gun.theta", gun.theta, {0, 180}, "degrees",
                "its polar angle, flat in the cosine");
  declare_range(add, "gun.phi", gun.phi, {-360, 360}, "degrees", "its azimuth");
  add.choice<std::int8_t>("gun.helicity", gun.helicity, {{"none", 0}, {"left", -1}, {"right", 1}},
                          "that of a tau");
  add.boolean("gun.shower", gun.shower, "whether the partons shower before they hadronize");
}

}  // namespace qtilde::gun
