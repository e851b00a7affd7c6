#include "qtilde/io/reference_data.hpp"

#include <fmt/core.h>

#include <algorithm>
#include <cstdlib>

#include "qtilde/core/data_folder.hpp"
#include "qtilde/core/errors.hpp"
#include "qtilde/io/paths.hpp"
#include "qtilde/io/yoda.hpp"

namespace qtilde {
namespace {

namespace fs = std::filesystem;

std::vector<fs::path> reference_folders(const AnalysisInfo& analysis) {
  std::vector<fs::path> folders;
  const char* variable = std::getenv("RIVET_DATA_PATH");
  for (std::string_view rest = variable != nullptr ? variable : ""; !rest.empty();) {
    const std::string_view folder = rest.substr(0, rest.find(':'));
    if (!folder.empty()) folders.emplace_back(expand_home(folder));
    rest.remove_prefix(std::min(rest.size(), folder.size() + 1));
  }
  if (const fs::path own = user_reference_folder(); !own.empty()) {
    folders.push_back(own / analysis.name);
    folders.push_back(own);
  }
  return folders;
}

}  // namespace

fs::path user_reference_folder() {
  const fs::path data = user_data_folder();
  return data.empty() ? data : data / "reference";
}

std::optional<fs::path> find_reference(const AnalysisInfo& analysis) {
  if (analysis.inspire == 0) return std::nullopt;
  for (const fs::path& folder : reference_folders(analysis)) {
    for (const std::string_view name : {analysis.name, analysis.alias}) {
      for (const std::string_view ending : {".yoda", ".yoda.gz", ".yoda.zst"}) {
        fs::path file = folder / fmt::format("{}{}", name, ending);
        std::error_code unreadable;
        if (!name.empty() && fs::is_regular_file(file, unreadable)) return file;
      }
    }
  }
  return std::nullopt;
}

Results load_reference(const std::vector<std::string>& analyses) {
  Results reference;
  for (const std::string& name : analyses) {
    const AnalysisInfo* info = find_analysis(name);
    const auto file = info != nullptr ? find_reference(*info) : std::nullopt;
    if (!file) continue;
    Results data = read_yoda(*file);
    const auto is_measurement = [&](const auto& entry) {
      return entry.first.starts_with("/REF/") && find_analysis(analysis_of(entry.first)) == info;
    };
    if (std::ranges::none_of(data.scatters, is_measurement) &&
        std::ranges::none_of(data.histograms, is_measurement)) {
      throw InputError(fmt::format("{}: holds no data under /REF/{}; is it a run's output?",
                                   file->string(), info->name));
    }
    reference.scatters.merge(data.scatters);
    reference.histograms.merge(data.histograms);
  }
  return reference;
}

std::vector<std::string> missing_reference_hints(const std::vector<std::string>& analyses) {
  std::vector<std::string> hints;
  for (const std::string& name : analyses) {
    const AnalysisInfo* info = find_analysis(name);
    if (info == nullptr || info->inspire == 0 || find_reference(*info)) continue;
    hints.push_back(fmt::format(
        "No data were found for {0}, so it has bins of its own. To compare with data, run `qtilde "
        "data install {0}`, or add the folder of Rivet's {0}.yoda to RIVET_DATA_PATH.",
        info->name));
  }
  return hints;
}

}  // namespace qtilde
