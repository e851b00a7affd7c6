#pragma once

#include <filesystem>
#include <string_view>

namespace qtilde {

/// Where `qtilde pdf install` and `qtilde data install` put their files: $XDG_DATA_HOME/qtilde, or
/// else ~/.local/share/qtilde. It need not exist. Empty if the environment names no home.
std::filesystem::path user_data_folder();

/// Replaces a leading "~" by the home folder, as a shell would.
std::filesystem::path with_home(std::string_view path);

}  // namespace qtilde
