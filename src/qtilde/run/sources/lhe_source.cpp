#include "qtilde/run/sources/lhe_source.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <optional>
#include <utility>

#include "qtilde/filter/efficiency.hpp"
#include "qtilde/generator/hard_setup.hpp"
#include "qtilde/generator/pdf_fingerprint.hpp"
#include "qtilde/generator/table_setup.hpp"
#include "qtilde/generator/warnings.hpp"
#include "qtilde/run/lhe/early_estimates.hpp"
#include "qtilde/run/lhe/header_warnings.hpp"
#include "qtilde/run/lhe/lhe_preview.hpp"
#include "qtilde/run/lhe/lhe_settings.hpp"
#include "qtilde/run/sources/lhe_worker.hpp"
#include "qtilde/run/threads/schedule.hpp"

namespace qtilde {
namespace {

class LheSource final : public LheEventSource {
 public:
  LheSource(LheFeed feed, LheWeights weights, LheSample sample, std::optional<MergingPlan> merging,
            const Settings& settings, std::vector<Warning> warnings, const Hooks& hooks)
      : stages_{.feed = std::move(feed),
                .weights = std::move(weights),
                .sample = std::move(sample),
                .merging = std::move(merging),
                .masses = settings.masses,
                .decays = {settings.resonances, settings.decay.stable, settings.electroweak,
                           settings.masses},
                .is_strict = settings.run.lhe.strict,
                .event_warnings = EventWarnings(settings.run.events == until_the_end
                                                    ? until_the_end
                                                    : shard_range(settings.run).size())},
        early_{stages_.sample.early().cross_section},
        warnings_(std::move(warnings)) {
    RunInfo& info = stages_.info = header().run;
    info.particles = with_edits(info.particles, settings);
    stages_.inspector.emplace(stages_.feed, stages_.new_parser(), settings);
    add_warnings(stages_.sample.early().warnings);
    add_warnings(stages_.inspector->first_warnings());
    add_warnings(
        warn_of_stages(hooks.warn ? as_in_a_program(settings) : settings, *info.particles));
    follow_first_events(settings);
    info.weight_groups = stages_.weights.groups();
    info.card = lhe_card(header(), settings, early_.input.value) +
                (stages_.merging ? stages_.merging->card() : "");
    if (const Pdf* pdf = stages_.pdf()) info.pdf_fingerprint = fingerprint_of(*pdf);
    info.is_merged = stages_.merging.has_value();
    info.hepmc_has_history = settings.run.hepmc.record == Record::history;
    set_up_chain(settings);
    if (stages_.chain->has_filter() || stages_.merging || vetoes_harder_scatters(settings))
      measure_efficiency(settings);
    stages_.vetoes = {hooks, settings};  // the trials go without them
  }

  const RunInfo& info() const override { return stages_.info; }
  std::string matching() const override {
    if (!is_foreign()) return {};
    constexpr std::array names{"unmatched", "vetoed for POWHEG BOX", "MC@NLO for HERWIGPP",
                               "MC@NLO for another shower"};
    std::string name = names.at(static_cast<std::size_t>(foreign_matching(header())));
    if (!stages_.merging) return name;
    const MergingParameters& merging = stages_.merging->parameters;
    return fmt::format("{} merging at {:g} GeV, up to {} partons{}", stages_.merging->method(),
                       merging.scale, merging.max_jets,
                       header().matched_to.empty() ? "" : ", " + name);
  }

  std::span<const Event> first_hard_events() const override {
    return stages_.inspector->first_events();
  }

  std::vector<Warning> warnings() const override {
    const Pdf* pdf = stages_.pdf();
    std::vector<Warning> warnings =
        warn_of_header(header(), stages_.weights, sample_name(stages_.feed.reader()),
                       pdf != nullptr ? &pdf->metadata() : nullptr);
    warnings.insert(warnings.end(), warnings_.begin(), warnings_.end());
    return warnings;
  }

  void review(const Totals& so_far, bool complete) const override {
    stages_.event_warnings.review(so_far, complete);
    if (stages_.vetoes.any()) return;
    if (complete && so_far.events == 0 && needs_a_passing_event_) {
      throw InputError(fmt::format("require: none of the {} events passed the filter. Loosen it.",
                                   so_far.attempts()));
    }
    if (complete && so_far.events == 0 && stages_.merging && so_far.attempts() > 100 &&
        !stages_.chain->has_filter())
      throw InputError(
          fmt::format("merging has vetoed all {} events. Check merging.scale.", so_far.attempts()));
  }

  std::vector<Warning> closing_warnings(const Totals& totals) const override {
    std::vector<Warning> warnings = stages_.event_warnings.warnings(totals);
    for (std::string& warning : stages_.inspector->later_warnings())
      warnings.push_back(std::move(warning));
    for (std::string& warning : stages_.sample.closing_warnings(stages_.feed))
      warnings.push_back(std::move(warning));
    if (const auto warning = early_.warning(sums_of(totals)); warning && !stages_.vetoes.any())
      warnings.push_back(*warning);
    if (has_chosen_channels_ && !stages_.met_chosen_channels) {
      warnings.emplace_back(
          "warning: the chosen channels change nothing, as the file leaves no such boson "
          "undecayed.");
    }
    return warnings;
  }

  std::optional<InputSums> input_sums(const Totals& totals) const override {
    return sums_of(totals);
  }
  InputFiles input_files() const override { return stages_.sample.files(); }

  std::unique_ptr<Worker> make_worker() override { return make_block_worker(); }
  std::unique_ptr<BlockWorker> make_block_worker() override {
    return std::make_unique<LheWorker>(stages_);
  }
  void follow(const LheBlock& block) override {
    stages_.sample.follow(block, stages_.feed.reader());
  }

 private:
  void add_warnings(const std::vector<Warning>& more) {
    warnings_.insert(warnings_.end(), more.begin(), more.end());
  }

  /// They tell which decays have radiated, and the branching fraction of the chosen channels.
  void follow_first_events(const Settings& settings) {
    const bool is_showered = settings.level != Level::hard;
    const TableDecays tables = make_table_decays(settings, *stages_.info.particles);
    const LhePreview preview = preview_events(stages_.feed, stages_.new_parser(), stages_.decays,
                                              is_showered ? &tables : nullptr);
    stages_.info.cross_section = early_.input;
    stages_.info.labels_h_events = preview.first.info.is_h_event.has_value();
    stages_.key = Random(settings.seed, preview.key).bits();
    if (!is_showered && is_foreign() && settings.resonances != ResonanceParameters{})
      warnings_.emplace_back(
          "warning: the chosen channels have no effect, as --level hard decays nothing.");
    if (!is_showered) return;
    stages_.rules.emplace(settings, header(), preview.radiated_decays);
    apply_channels(preview.branching_fraction, settings.resonances);
  }

  void set_up_chain(const Settings& settings) {
    RunInfo& info = stages_.info;
    stages_.chain.emplace(settings, *info.particles, stages_.pdf());
    stages_.overlay.emplace(settings, *info.particles).describe_in(info);
    const std::size_t groups_of_file = info.weight_groups.size();
    stages_.chain->describe_in(info);
    if (info.weight_groups.size() > groups_of_file &&
        (is_from_powheg_box(header()) || settings.hard.matching == Matching::powheg)) {
      warnings_.push_back(
          fmt::format("warning: the weights SHOWER_SCALE leave out the file's hardest emission, so "
                      "their band is too narrow. {}",
                      is_foreign() ? "Vary the scale of that emission in POWHEG BOX."
                                   : "Make the file with --variations shower."));
    }
  }

  /// Of the filter and the vetoes. The trials are the file's first events, unless a survey has
  /// picked some from all over it.
  void measure_efficiency(const Settings& settings) {
    constexpr std::uint64_t most_trials = 10'000;
    const std::vector<LheBlock> picked =
        stages_.merging ? std::move(stages_.merging->trials) : std::vector<LheBlock>{};
    if (picked.empty()) stages_.feed.look_ahead(most_trials);
    const std::vector<LheBlock>& blocks = picked.empty() ? stages_.feed.ahead() : picked;
    FilterParameters filter = settings.filter;
    filter.trials = std::min<std::uint64_t>(
        {filter.trials, picked.empty() ? most_trials : picked.size(), blocks.size()});
    if (!picked.empty() || !stages_.chain->has_filter())
      filter.precision = 0;  // all of them, as they may be sorted
    LheWorker worker(stages_);
    const auto maker = [&](std::uint64_t i) { return worker.trial(blocks[i]); };
    const FilterTrials trials = try_filter(filter, 1, [&] { return TrialMaker(maker); });
    if (stages_.chain->has_filter())
      warnings_.emplace_back(
          "each event of the file has one attempt at the filter, and -n counts those that are "
          "read.");
    if (trials.passed == 0 && !stages_.chain->has_filter()) return;
    const bool tried_all = stages_.feed.has_ended() &&
                           filter.trials == stages_.feed.ahead().size() &&
                           !stages_.feed.reader().goes_on();
    if (trials.passed == 0 && !tried_all) {
      // The file may be sorted by process.
      needs_a_passing_event_ = settings.run.shard.count == 1;
      warnings_.push_back(fmt::format(
          "warning: none of the first {} events passes the filter. The run goes on, with weights "
          "that leave out its efficiency.",
          trials.made));
      return;
    }
    trials.apply_to(stages_.info);
    early_.filter_efficiency = trials.acceptance.fraction();
    if (const auto warning = warn_of_filter(settings, stages_.info)) warnings_.push_back(*warning);
  }

  void apply_channels(Estimate fraction, const ResonanceParameters& chosen) {
    has_chosen_channels_ = chosen != ResonanceParameters{} && is_foreign();
    early_.branching_fraction = fraction;
    stages_.info.cross_section = product(fraction, stages_.info.cross_section);
    stages_.info.unit_weight *= fraction.value;
    if (fraction.error > 0) {
      warnings_.emplace_back(
          "the events differ in their branching fraction into the chosen channels. Each weight "
          "has its own, and the final cross-section their mean.");
    } else if (fraction.value != 1) {
      warnings_.push_back(
          fmt::format("the chosen channels have a branching fraction of {:.4g}, which the weights "
                      "and the cross-section include.",
                      fraction.value));
    }
  }

  InputSums sums_of(const Totals& totals) const {
    return {kind_of_events(header()), stages_.sample.latest(stages_.feed).cross_section,
            totals.attempts(),        totals.acceptance,
            stages_.info.kept_share,  totals.by_multiplicity};
  }

  bool is_foreign() const { return header().run.card.empty(); }
  const LheHeader& header() const { return stages_.feed.reader().header(); }

  LheStages stages_;
  EarlyEstimates early_;
  std::vector<Warning> warnings_;
  bool has_chosen_channels_ = false;
  bool needs_a_passing_event_ = false;
};

}  // namespace

std::unique_ptr<LheEventSource> lhe_events(LheFeed feed, const LheWeights& weights,
                                           LheSample sample, std::optional<MergingPlan> merging,
                                           const Settings& settings, std::vector<Warning> warnings,
                                           const Hooks& hooks) {
  return std::make_unique<LheSource>(std::move(feed), weights, std::move(sample),
                                     std::move(merging), settings, std::move(warnings), hooks);
}

}  // namespace qtilde
