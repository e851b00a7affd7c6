// Settings by name and as text, for cards, options, Python and file headers.
#pragma once

#include <span>
#include <string>
#include <string_view>

#include "qtilde/settings/card.hpp"
#include "qtilde/settings/declaring/setting.hpp"
#include "qtilde/settings/settings.hpp"

namespace qtilde {

/// Every setting, in the order of the manual. They read and write `settings`, which must outlive
/// them, and must not be assigned to meanwhile.
std::vector<Setting> bind_settings(Settings& settings);

/// The defaults of the assigned process, then the assignments in order, then `check_settings`.
/// Throws an InputError that names the assignment's origin.
Settings make_settings(std::span<const Assignment> assignments);

/// The same from other defaults.
Settings make_settings(Settings settings, std::span<const Assignment> assignments);

/// Changes one setting, within its range. With the process, whatever has its default changes too.
void set_setting(Settings& settings, std::string_view key, std::string_view text);

/// A list's items are joined by commas.
std::string get_setting(Settings settings, std::string_view key);

/// Throws InputError if a value is out of range, or the values together ask the impossible.
void check_settings(const Settings& settings);

/// The value in the syntax that TOML and JSON share.
std::string value_literal(const Setting& setting);

/// Every setting that shapes the events, as a run card. It holds no path: a PDF folder goes by its
/// name.
std::string to_card(const Settings& settings);

/// The same settings as a JSON object.
std::string to_json(const Settings& settings);

/// `name` stands for the text in messages.
Settings from_card(std::string_view text, const std::string& name = "card");

}  // namespace qtilde
