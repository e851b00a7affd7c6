// The list of all settings, for people and for programs.
#pragma once

#include <string>
#include <vector>

#include "qtilde/settings/declaring/setting.hpp"

namespace qtilde {

/// For each setting of `bind_settings`, its default, as in "365 for ee-tt; otherwise 13000".
std::vector<std::string> default_texts();

std::string settings_as_text();
/// docs/settings.md.
std::string settings_as_markdown();
std::string settings_as_json();

}  // namespace qtilde
