// From what a user types to a set's folder and member.

#include <fmt/core.h>

#include <charconv>
#include <cstdlib>
#include <optional>
#include <sstream>

#include "qtilde/core/data_folder.hpp"
#include "qtilde/core/errors.hpp"
#include "qtilde/pdf/pdf_set.hpp"
#include "qtilde/pdf/pdf_text.hpp"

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

/// The exact name wins over another letter case, in whichever folder it is.
std::optional<fs::path> find_installed(std::string_view name) {
  const std::vector<fs::path> folders = pdf_search_path();
  for (const fs::path& folder : folders) {
    if (is_folder(folder / name)) return folder / name;
  }
  for (const fs::path& folder : folders) {
    std::error_code ignored;
    for (const fs::path& path : fs::directory_iterator(folder, ignored)) {
      const bool same = ascii_lower_case(path.filename().string()) == ascii_lower_case(name);
      if (same && is_folder(path)) return path;
    }
  }
  return std::nullopt;
}

/// Empty for the embedded set.
fs::path find_set(std::string_view name) {
  if (name.empty() || ascii_lower_case(name) == embedded_pdf_name) return {};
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

fs::path user_pdf_folder() {
  const fs::path data = user_data_folder();
  return data.empty() ? data : data / "pdf";
}

std::vector<fs::path> pdf_search_path() {
  const char* list = std::getenv("LHAPDF_DATA_PATH");
  if (list == nullptr) list = std::getenv("LHAPATH");
  std::vector<fs::path> folders;
  std::istringstream stream(list != nullptr ? list : "");
  for (std::string folder; std::getline(stream, folder, ':');) {
    if (!folder.empty()) folders.push_back(with_home(folder));
  }
  if (fs::path own = user_pdf_folder(); !own.empty()) folders.push_back(std::move(own));
  folders.emplace_back("/usr/local/share/LHAPDF");
  folders.emplace_back("/usr/share/LHAPDF");
  return folders;
}

PdfSet::PdfSet(std::string_view request) {
  int member = 0;
  const std::size_t slash = request.rfind('/');
  if (slash != std::string_view::npos && !is_folder(with_home(request))) {
    const char* end = request.data() + request.size();
    int number = 0;
    const auto parsed = std::from_chars(request.data() + slash + 1, end, number);
    if (parsed.ptr == end && parsed.ec != std::errc::result_out_of_range) {
      member = number;
      request = request.substr(0, slash);
    }
  }
  open(find_set(request), member);
}

}  // namespace qtilde
