// From what a user types to a set's folder and member.

#include <fmt/format.h>

#include <algorithm>
#include <charconv>
#include <cstdlib>
#include <memory>
#include <optional>
#include <set>
#include <sstream>

#include "qtilde/core/errors.hpp"
#include "qtilde/core/system/data_folder.hpp"
#include "qtilde/core/system/platform.hpp"
#include "qtilde/pdf/metadata/pdf_text.hpp"
#include "qtilde/pdf/sets/pdf_set.hpp"
#include "qtilde/text/numbers.hpp"
#include "qtilde/text/words.hpp"

namespace qtilde {
namespace {

namespace fs = std::filesystem;

fs::path with_home(std::string_view path) {
  const char* home = std::getenv("HOME");
  if (home == nullptr || !path.starts_with("~/")) return path;
  return home + std::string(path.substr(1));
}

bool is_folder(const fs::path& path) {
  std::error_code ignored;
  return fs::is_directory(path, ignored);
}

/// Those of a list with colons, which may be null.
std::vector<fs::path> folders_in(const char* list) {
  std::vector<fs::path> folders;
  std::istringstream stream(list != nullptr ? list : "");
  for (std::string folder; std::getline(stream, folder, ':');) {
    if (!folder.empty()) folders.push_back(with_home(folder));
  }
  return folders;
}

/// Where LHAPDF may be installed. It looks in its own prefix without being told, so users who keep
/// their sets there have no LHAPDF_DATA_PATH.
std::vector<fs::path> lhapdf_prefixes() {
  std::vector<fs::path> prefixes;
  std::error_code error;
  for (const fs::path& folder : folders_in(std::getenv("PATH"))) {
    const fs::path program = fs::canonical(folder / "lhapdf-config", error);
    if (!error) prefixes.push_back(program.parent_path().parent_path());
  }
  for (const char* variable : {"CONDA_PREFIX", "VIRTUAL_ENV"}) {
    const std::vector<fs::path> named = folders_in(std::getenv(variable));
    prefixes.insert(prefixes.end(), named.begin(), named.end());
  }
  // That of qtilde or Python, for an environment that is not activated.
  const fs::path running = running_program();
  if (!running.empty()) prefixes.push_back(running.parent_path().parent_path());
  return prefixes;
}

/// The exact name wins over another letter case, in whichever folder it is.
std::optional<fs::path> find_installed(std::string_view name) {
  const std::vector<fs::path> folders = pdf_search_path();
  for (const fs::path& folder : folders) {
    if (is_folder(folder / name)) return folder / name;
  }
  for (const fs::path& folder : folders) {
    std::error_code ignored;
    for (const fs::path& path : fs::directory_iterator(folder, ignored)) {
      const bool same = lower_case(path.filename().string()) == lower_case(name);
      if (same && is_folder(path)) return path;
    }
  }
  return std::nullopt;
}

/// The request itself, unless it is a number that is no set's name.
std::string by_name(std::string_view request) {
  const std::optional<int> id = parse_integer<int>(request);
  if (!id || find_installed(request) || is_folder(request)) return std::string(request);
  if (std::optional<std::string> name = installed_pdf_request(*id)) return *name;
  if (*id == PdfSet(default_pdf_name).metadata().lhapdf_id) return std::string(default_pdf_name);
  throw InputError(
      fmt::format("no installed PDF set has the number {}. Look up its name at lhapdf.org, and run "
                  "`qtilde pdf install NAME`. `qtilde pdf list` shows the sets at hand.",
                  request));
}

fs::path find_set(std::string_view name) {
  const bool is_path = name.find('/') != std::string_view::npos || name == "." || name == "..";
  if (!is_path) {
    if (std::optional<fs::path> folder = find_installed(name)) return *folder;
  }
  fs::path path = with_home(name);
  if (is_folder(path)) return path;
  if (is_path) {
    throw InputError(fmt::format(
        "there is no folder {}; name a PDF set as NAME, NAME/MEMBER or its folder", path.string()));
  }
  std::string sought;
  for (const fs::path& folder : pdf_search_path()) sought += fmt::format("  {}\n", folder.string());
  throw InputError(fmt::format(
      "the PDF set '{0}' is not installed. It was sought in\n{1}  the current folder\n"
      "Install it with `qtilde pdf install {0}`, or add its parent folder to LHAPDF_DATA_PATH. "
      "`qtilde pdf list` shows the sets at hand.",
      name, sought));
}

}  // namespace

bool is_installed_pdf(std::string_view name) { return find_installed(name).has_value(); }

fs::path user_pdf_folder() {
  const fs::path data = user_data_folder();
  return data.empty() ? data : data / "pdf";
}

std::vector<fs::path> pdf_search_path() {
  const char* list = std::getenv("LHAPDF_DATA_PATH");
  if (list == nullptr) list = std::getenv("LHAPATH");
  std::vector<fs::path> folders = folders_in(list);
  if (fs::path own = user_pdf_folder(); !own.empty()) folders.push_back(std::move(own));
  const std::vector<fs::path> of_system{"/usr/local/share/LHAPDF", "/usr/share/LHAPDF"};
  for (const fs::path& prefix : lhapdf_prefixes()) {
    const fs::path folder = (prefix / "share/LHAPDF").lexically_normal();
    if (is_folder(folder) &&
        std::ranges::count(folders, folder) + std::ranges::count(of_system, folder) == 0)
      folders.push_back(folder);
  }
  folders.insert(folders.end(), of_system.begin(), of_system.end());
  return folders;
}

std::optional<std::string> installed_pdf_request(int lhapdf_id) {
  if (lhapdf_id <= 0) return std::nullopt;
  for (const fs::path& folder : pdf_search_path()) {
    std::error_code ignored;
    const std::set<fs::path> paths(fs::directory_iterator(folder, ignored),
                                   fs::directory_iterator{});
    for (const fs::path& path : paths) {
      if (!is_folder(path) || path.filename().string().starts_with('.')) continue;
      try {
        const PdfMetadata set = PdfSet::in_folder(path).metadata();
        if (set.lhapdf_id <= 0 || lhapdf_id < set.lhapdf_id ||
            lhapdf_id - set.lhapdf_id >= set.members)
          continue;
        const int member = lhapdf_id - set.lhapdf_id;
        return path.filename().string() + (member > 0 ? fmt::format("/{}", member) : "");
      } catch (const InputError&) {  // NOLINT(bugprone-empty-catch): no set, or not the one sought
      }
    }
  }
  return std::nullopt;
}

PdfSet::PdfSet(std::string_view request) {
  const std::string named = by_name(request);
  request = named;
  int member = 0;
  const std::size_t slash = request.rfind('/');
  if (slash != std::string_view::npos && !is_folder(with_home(request))) {
    const std::string_view digits = request.substr(slash + 1);
    if (const auto number = digits.empty() ? 0 : parse_integer<int>(digits)) {
      member = *number;
      request = request.substr(0, slash);
    }
  }
  const std::string name = request.empty() ? std::string(default_pdf_name) : lower_case(request);
  if (std::ranges::count(embedded_pdf_names, name) > 0) {
    open({}, name, member);
  } else {
    open(find_set(request), member);
  }
}

}  // namespace qtilde
