#include "qtilde/analysis/analyses/analysis_set.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "qtilde/analysis/analyses/analysis.hpp"
#include "qtilde/beams/beam_pair.hpp"
#include "qtilde/core/errors.hpp"
#include "qtilde/core/version.hpp"
#include "qtilde/text/words.hpp"

namespace qtilde {
namespace {

/// With its sums, its normalised copy and its text, a bin takes about 0.4 kB for each weight.
void check_histograms_fit(std::size_t bins, std::size_t weights) {
  constexpr std::size_t most = 5'000'000;
  if (bins * weights <= most) return;
  throw InputError(fmt::format(
      "the histograms have {} bins, and so can hold {} weights within their limit of 2 GB, but the "
      "events have {}. Take fewer analyses or weights, or write only events, which keep them all.",
      bins, most / bins, weights));
}

}  // namespace

struct AnalysisSet::Setup {
  RunInfo run;
  double boost = 1;  ///< from the laboratory to the beams' rest frame
  std::vector<std::string> names;
  std::vector<std::string> weights{""};
  std::vector<std::unique_ptr<Analysis>> analyses;
  Layout layout;
  Counter all_events = layout.add_counter(std::string(event_count_path));
};

AnalysisSet::Workspace::Workspace() : projections_(std::make_unique<Projections>()) {}
AnalysisSet::Workspace::Workspace(Workspace&&) noexcept = default;
AnalysisSet::Workspace& AnalysisSet::Workspace::operator=(Workspace&&) noexcept = default;
AnalysisSet::Workspace::~Workspace() = default;

AnalysisSet::AnalysisSet(const std::vector<std::string>& names, const RunInfo& run,
                         const Results& reference) {
  const auto setup = std::make_shared<Setup>();
  setup->run = run;
  setup->boost = 1 / BeamPair::of(run).boost();
  for (const WeightGroup& group : run.weight_groups) {
    setup->weights.insert(setup->weights.end(), group.weights.begin(), group.weights.end());
  }
  for (std::string name : names.empty() ? std::vector{default_analysis(run)} : names) {
    const AnalysisInfo& info = analysis_named(name);
    check_beams(info, run);
    // The paths bear whichever of the two names was asked for.
    name = lower_case(name) == lower_case(info.name) ? info.name : info.alias;
    if (std::ranges::count(setup->names, name) > 0) continue;
    Booking booking(name, run, reference, setup->layout);
    setup->analyses.push_back(info.make(booking));
    setup->names.push_back(name);
  }
  check_histograms_fit(setup->layout.slots, setup->weights.size());
  std::ranges::sort(setup->names);
  setup_ = setup;
}

Sums AnalysisSet::make_sums() const { return {setup_->layout.slots, setup_->weights.size()}; }

void AnalysisSet::analyse(const Event& event, Sums& sums, Workspace& workspace) const {
  add(event, sums, workspace);
  catch_up(sums, workspace);
}

void AnalysisSet::catch_up(Sums& sums, Workspace& workspace) const {
  for (const auto& analysis : setup_->analyses) analysis->catch_up(*workspace.projections_, sums);
}

void AnalysisSet::add(const Event& event, Sums& sums, Workspace& workspace) const {
  sums.begin_event(event);
  sums.count(setup_->all_events);
  if (setup_->boost != 1) boost_along_z(workspace.at_rest_ = event, setup_->boost);
  workspace.projections_->begin(setup_->boost != 1 ? workspace.at_rest_ : event,
                                particles_of(setup_->run));
  for (const auto& analysis : setup_->analyses) analysis->analyse(*workspace.projections_, sums);
}

Results AnalysisSet::results(const Sums& sums, const Shards& shards) const {
  return results(sums, shards, setup_->run.cross_section);
}

Results AnalysisSet::results(const Sums& sums, const Shards& shards, Estimate cross_section) const {
  Results made;
  made.run = setup_->run;
  made.run.cross_section = cross_section;
  made.events = static_cast<std::uint64_t>(sums.moments(setup_->all_events.slot, 0).entries);
  made.shards = shards;
  made.version = version();
  made.analyses = setup_->names;
  for (std::size_t i = 0; i < setup_->weights.size(); ++i) {
    setup_->layout.store(sums, i, setup_->weights[i], made);
  }
  finish(made);
  return made;
}

}  // namespace qtilde
