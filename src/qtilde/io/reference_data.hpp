// Where the measurements are kept: in the folders of RIVET_DATA_PATH, then in the user's own.
#pragma once

#include <filesystem>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "qtilde/analysis/catalogue.hpp"
#include "qtilde/analysis/results.hpp"

namespace qtilde {

/// Where `qtilde data install` puts its files.
std::filesystem::path user_reference_folder();

/// NAME.yoda, also .gz or .zst, under either of the analysis' names.
std::optional<std::filesystem::path> find_reference(const AnalysisInfo& analysis);

/// The data of those analyses that have some installed; other names are passed over.
Results load_reference(const std::vector<std::string>& analyses);

/// For each of the analyses whose data are not installed, a sentence on how to get them.
std::vector<std::string> missing_reference_hints(const std::vector<std::string>& analyses);

}  // namespace qtilde
