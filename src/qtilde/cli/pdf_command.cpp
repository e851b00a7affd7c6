#include <fmt/format.h>

#include <algorithm>
#include <array>
#include <cstdio>
#include <filesystem>
#include <memory>
#include <set>
#include <string>
#include <vector>

#include "qtilde/cli/commands.hpp"
#include "qtilde/cli/support/pdf_install.hpp"
#include "qtilde/core/errors.hpp"
#include "qtilde/pdf/sets/pdf_set.hpp"

namespace qtilde {
namespace {

void print_pdf_row(const PdfSet& set, std::string_view remark = "") {
  constexpr std::array orders{"-", "LO", "NLO", "NNLO", "N3LO"};
  constexpr std::array schemes{"-", "msbar", "dis"};
  const PdfMetadata& about = set.metadata();
  const auto present = about.members - static_cast<int>(set.missing_members().size());
  const std::string members = present == about.members
                                  ? std::to_string(present)
                                  : fmt::format("{} of {}", present, about.members);
  const char* embedded = about.name == default_pdf_name ? "embedded (the default)" : "embedded";
  fmt::print("{:<28} {:>7} {:>9}  {:<5} {:<6} {}{}\n", about.name,
             about.lhapdf_id != 0 ? std::to_string(about.lhapdf_id) : "-", members,
             orders.at(about.order > 3 ? 0 : about.order + 1),
             schemes.at(static_cast<std::size_t>(about.scheme)),
             set.folder().empty() ? embedded : set.folder().string(), remark);
}

/// The sub-folders that hold a set's metadata, by name.
std::set<std::filesystem::path> pdf_folders_in(const std::filesystem::path& parent) {
  std::set<std::filesystem::path> folders;
  std::error_code ignored;
  for (const std::filesystem::path& path : std::filesystem::directory_iterator(parent, ignored)) {
    if (std::filesystem::exists(path / (path.filename().string() + ".info"), ignored)) {
      folders.insert(path);
    }
  }
  return folders;
}

void list_pdfs() {
  fmt::print("{:<28} {:>7} {:>9}  {:<5} {:<6} {}\n", "name", "id", "members", "order", "scheme",
             "place");
  for (const std::string_view name : embedded_pdf_names) print_pdf_row(PdfSet(name));
  std::set<std::filesystem::path> names;
  for (const std::filesystem::path& parent : pdf_search_path()) {
    for (const std::filesystem::path& folder : pdf_folders_in(parent)) {
      try {
        const bool first = names.insert(folder.filename()).second;
        print_pdf_row(PdfSet::in_folder(folder), first ? "" : " (hidden by the one above)");
      } catch (const InputError& error) {
        fmt::print(stderr, "qtilde: warning: {}\n", error.what());
      }
    }
  }
}

void require_pdf_name(const std::string& name) {
  const auto allowed = [](unsigned char c) {
    return std::isalnum(c) != 0 || c == '_' || c == '-' || c == '+' || c == '.';
  };
  if (name.empty() || name.front() == '.' || !std::ranges::all_of(name, allowed)) {
    throw InputError(fmt::format(
        "'{}' is not the name of a PDF set. Give a name such as CT18NLO, with no folder or member",
        name));
  }
  if (std::ranges::count(embedded_pdf_names, name) > 0)
    throw InputError(name + " is part of qtilde: it needs no download");
}

}  // namespace

void add_pdf_command(CLI::App& app) {
  CLI::App* pdf = app.add_subcommand("pdf", "List or install PDF sets");
  pdf->require_subcommand(1);
  pdf->add_subcommand("list", "List the sets that --pdf can name")->callback(list_pdfs);

  struct Options {
    std::vector<std::string> names;
    std::string server;
  };
  const auto options = std::make_shared<Options>();
  CLI::App* install =
      pdf->add_subcommand("install", "Download LHAPDF6 sets into your data folder, or renew them");
  install->add_option("NAME", options->names, "Such as CT18NLO")->required();
  add_pdf_server_option(*install, options->server);
  install->callback([options] {
    for (const std::string& name : options->names) require_pdf_name(name);
    for (const std::string& name : options->names) install_pdf(name, options->server);
  });
}

}  // namespace qtilde
