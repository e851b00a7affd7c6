#include "qtilde/core/data_folder.hpp"

#include <cstdlib>
#include <string>

namespace qtilde {

std::filesystem::path user_data_folder() {
  // The XDG base directory specification has relative paths ignored.
  const char* data = std::getenv("XDG_DATA_HOME");
  if (data != nullptr && *data == '/') return std::filesystem::path(data) / "qtilde";
  const char* home = std::getenv("HOME");
  if (home == nullptr || *home == '\0') return {};
  return std::filesystem::path(home) / ".local/share/qtilde";
}

std::filesystem::path with_home(std::string_view path) {
  const char* home = std::getenv("HOME");
  if (home == nullptr || (path != "~" && !path.starts_with("~/"))) return path;
  return home + std::string(path.substr(1));
}

}  // namespace qtilde
