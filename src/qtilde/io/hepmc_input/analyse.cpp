#include <fmt/core.h>

#include <algorithm>
#include <cstdlib>
#include <optional>

#include "qtilde/analysis/analysis_set.hpp"
#include "qtilde/analysis/catalogue.hpp"
#include "qtilde/core/errors.hpp"
#include "qtilde/io/hepmc_reader.hpp"

namespace qtilde {
namespace {

/// The analyses of a sample, set up from its first event.
class FileAnalysis {
 public:
  FileAnalysis(const std::vector<std::string>& names, const RunInfo& run, const Results& reference)
      : run_(run), set_(names, with_round_energy(run), reference), sums_(set_.make_sums()) {
    for (const std::string& name : names.empty() ? std::vector{default_analysis(run)} : names) {
      analyses_.push_back(&analysis_named(name));
    }
  }

  void add(const Event& event, const RunInfo& run) {
    for (const AnalysisInfo* analysis : analyses_) check_beams(*analysis, run);
    if (!std::ranges::equal(run.weight_groups, run_.weight_groups, {}, &WeightGroup::weights,
                            &WeightGroup::weights)) {
      throw InputError("this file has other weights than the first; analyse them apart");
    }
    if (run.cross_section.value != 0) cross_section_ = run.cross_section;
    set_.analyse(event, sums_, workspace_);
  }

  Results results() const { return set_.results(sums_, {}, cross_section_); }

 private:
  /// So that bins do not depend on the digits with which a file gives its beams.
  static RunInfo with_round_energy(RunInfo run) {
    run.energy = std::strtod(fmt::format("{:.6g}", run.energy).c_str(), nullptr);
    return run;
  }

  RunInfo run_;
  AnalysisSet set_;
  Sums sums_;
  AnalysisSet::Workspace workspace_;
  std::vector<const AnalysisInfo*> analyses_;
  Estimate cross_section_;
};

}  // namespace

Results analyse_hepmc(const std::vector<std::string>& files,
                      const std::vector<std::string>& analyses, const Results& reference) {
  for (const std::string& name : analyses) analysis_named(name);
  std::optional<FileAnalysis> analysis;
  Event event;
  for (const std::string& file : files) {
    HepmcReader reader{LineReader(file)};
    while (reader.next(event)) {
      try {
        if (!analysis) analysis.emplace(analyses, reader.run(), reference);
        analysis->add(event, reader.run());
      } catch (const InputError& error) {
        throw InputError(fmt::format("{}: {}", reader.location(), error.what()));
      }
    }
  }
  if (!analysis)
    throw InputError(fmt::format("{}: holds no events", files.empty() ? "" : files[0]));
  return analysis->results();
}

}  // namespace qtilde
