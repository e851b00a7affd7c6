#include "qtilde/run/sources/lhe_source.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <atomic>
#include <optional>
#include <utility>

#include "qtilde/decay/tau_production.hpp"
#include "qtilde/filter/efficiency.hpp"
#include "qtilde/generator/chain.hpp"
#include "qtilde/generator/hard_setup.hpp"
#include "qtilde/generator/overlay.hpp"
#include "qtilde/generator/pdf_fingerprint.hpp"
#include "qtilde/generator/table_setup.hpp"
#include "qtilde/generator/warnings.hpp"
#include "qtilde/io/lhe/parser.hpp"
#include "qtilde/run/lhe/early_estimates.hpp"
#include "qtilde/run/lhe/event_warnings.hpp"
#include "qtilde/run/lhe/header_warnings.hpp"
#include "qtilde/run/lhe/lhe_inspector.hpp"
#include "qtilde/run/lhe/lhe_preview.hpp"
#include "qtilde/run/lhe/lhe_rules.hpp"
#include "qtilde/run/lhe/lhe_settings.hpp"
#include "qtilde/run/lhe/outgoing_masses.hpp"
#include "qtilde/run/threads/schedule.hpp"
#include "qtilde/steering/vetoes.hpp"

namespace qtilde {
namespace {

class LheSource final : public LheEventSource {
 public:
  LheSource(LheFeed feed, LheWeights weights, LheSample sample, std::optional<MergingPlan> merging,
            const Settings& settings, std::vector<Warning> warnings, const Hooks& hooks)
      : feed_(std::move(feed)),
        weights_(std::move(weights)),
        sample_(std::move(sample)),
        merging_(std::move(merging)),
        early_{sample_.early().cross_section},
        masses_(settings.masses),
        decays_(settings.resonances, settings.decay.stable, settings.electroweak, settings.masses),
        options_(settings.run.lhe),
        event_warnings_(settings.run.events == until_the_end ? until_the_end
                                                             : shard_range(settings.run).size()),
        inspector_(feed_, LheParser(feed_.reader(), weights_), settings),
        info_(header().run),
        warnings_(std::move(warnings)) {
    info_.particles = with_edits(info_.particles, settings);
    for (const std::string& warning : sample_.early().warnings) warnings_.push_back(warning);
    for (const std::string& warning : inspector_.first_warnings()) warnings_.push_back(warning);
    for (std::string& warning :
         warn_of_stages(hooks.warn ? as_in_a_program(settings) : settings, *info_.particles))
      warnings_.push_back(std::move(warning));
    const TableDecays tables = make_table_decays(settings, *info_.particles);
    const LhePreview preview = preview_events(feed_, LheParser(feed_.reader(), weights_), decays_,
                                              settings.level != Level::hard ? &tables : nullptr);
    if (settings.level != Level::hard) rules_.emplace(settings, header(), preview.radiated_decays);
    info_.cross_section = early_.input;
    if (rules_) apply_channels(preview.branching_fraction, settings.resonances);
    info_.weight_groups = weights_.groups();
    info_.labels_h_events = preview.first.info.is_h_event.has_value();
    info_.card =
        lhe_card(header(), settings, early_.input.value) + (merging_ ? merging_->card() : "");
    if (pdf() != nullptr) info_.pdf_fingerprint = fingerprint_of(*pdf());
    key_ = Random(settings.seed, preview.key).bits();
    chain_.emplace(settings, *info_.particles, pdf());
    overlay_.emplace(settings, *info_.particles).describe_in(info_);
    const std::size_t groups_of_file = info_.weight_groups.size();
    chain_->describe_in(info_);
    if (info_.weight_groups.size() > groups_of_file &&
        (is_from_powheg_box(header()) || settings.hard.matching == Matching::powheg)) {
      warnings_.push_back(
          fmt::format("warning: the weights SHOWER_SCALE leave out the file's hardest emission, so "
                      "their band is too narrow. {}",
                      is_foreign() ? "Vary the scale of that emission in POWHEG BOX."
                                   : "Make the file with --variations shower."));
    }
    info_.is_merged = merging_.has_value();
    info_.hepmc_has_history = settings.run.hepmc.record == Record::history;
    if (chain_->has_filter() || merging_ || vetoes_harder_scatters(settings))
      measure_efficiency(settings);
    vetoes_ = {hooks, settings};  // the trials go without them
  }

  const RunInfo& info() const override { return info_; }
  std::string matching() const override {
    if (!is_foreign()) return {};
    constexpr std::array names{"unmatched", "vetoed for POWHEG BOX", "MC@NLO for HERWIGPP",
                               "MC@NLO for another shower"};
    std::string name = names.at(static_cast<std::size_t>(foreign_matching(header())));
    if (!merging_) return name;
    const MergingParameters& merging = merging_->parameters;
    return fmt::format("{} merging at {:g} GeV, up to {} partons{}", merging_->method(),
                       merging.scale, merging.max_jets,
                       header().matched_to.empty() ? "" : ", " + name);
  }

  std::span<const Event> first_hard_events() const override { return inspector_.first_events(); }

  std::vector<Warning> warnings() const override {
    std::vector<Warning> warnings = warn_of_header(header(), weights_, sample_name(feed_.reader()),
                                                   pdf() != nullptr ? &pdf()->metadata() : nullptr);
    warnings.insert(warnings.end(), warnings_.begin(), warnings_.end());
    return warnings;
  }

  void review(const Totals& so_far, bool complete) const override {
    event_warnings_.review(so_far, complete);
    if (vetoes_.any()) return;
    if (complete && so_far.events == 0 && needs_a_passing_event_) {
      throw InputError(fmt::format("require: none of the {} events passed the filter. Loosen it.",
                                   so_far.attempts()));
    }
    if (complete && so_far.events == 0 && merging_ && so_far.attempts() > 100 &&
        !chain_->has_filter())
      throw InputError(
          fmt::format("merging has vetoed all {} events. Check merging.scale.", so_far.attempts()));
  }

  std::vector<Warning> closing_warnings(const Totals& totals) const override {
    std::vector<Warning> warnings = event_warnings_.warnings(totals);
    for (std::string& warning : inspector_.later_warnings()) warnings.push_back(std::move(warning));
    for (std::string& warning : sample_.closing_warnings(feed_))
      warnings.push_back(std::move(warning));
    if (const auto warning = early_.warning(sums_of(totals)); warning && !vetoes_.any())
      warnings.push_back(*warning);
    if (has_chosen_channels_ && !met_chosen_channels_) {
      warnings.emplace_back(
          "warning: the chosen channels change nothing, as the file leaves no such boson "
          "undecayed.");
    }
    return warnings;
  }

  std::optional<InputSums> input_sums(const Totals& totals) const override {
    return sums_of(totals);
  }
  InputFiles input_files() const override { return sample_.files(); }

  std::unique_ptr<Worker> make_worker() override { return make_block_worker(); }
  std::unique_ptr<BlockWorker> make_block_worker() override {
    return std::make_unique<LheWorker>(*this);
  }
  void follow(const LheBlock& block) override { sample_.follow(block, feed_.reader()); }

 private:
  class LheWorker final : public BlockWorker {
   public:
    explicit LheWorker(LheSource& source)
        : source_(&source),
          parser_(source.feed_.reader(), source.weights_),
          masses_(source.masses_, *source.info_.particles) {
      if (source.merging_) {
        merged_.emplace(source.merging_->parameters);
        matcher_.emplace(source.merging_->parameters);
      }
    }

    EventRange claim(EventRange wanted) override {
      block_ = 0;
      return source_->feed_.take(wanted, blocks_,
                                 [&](const LheBlock& block) { source_->follow(block); });
    }
    void take_acceptance(Totals& totals) override {
      totals.acceptance = std::exchange(acceptance_, {});
      totals.by_multiplicity = std::exchange(by_multiplicity_, {});
    }
    Tally& tally() override { return scratch_.tally; }

    bool make(std::uint64_t number, Crossing& crossing) override try {
      while (number >= blocks_[block_].first_event + blocks_[block_].events.size()) ++block_;
      return make_from(blocks_[block_], number - blocks_[block_].first_event, crossing);
    } catch (const Error& error) {
      if (source_->options_.strict) throw;
      source_->event_warnings_.skip(number, error.what());
      scratch_.tally.add(Count::events_skipped);
      return false;
    }

    bool make_from(const LheBlock& block, std::size_t i, Crossing& crossing) override try {
      const Outcome outcome = attempt(block, i, crossing);
      const bool kept = outcome == Outcome::made;
      count_weight(kept ? crossing.hard.info.weight : 0);
      if (kept) keep_event(source_->info_, crossing.hard, scratch_.tally);
      if (!kept) drop_event(outcome, scratch_.tally);
      return kept;
    } catch (const EventError& error) {
      throw EventError(parser_.place(block, i) + ": " + error.what());
    }

    /// An event that cannot be treated is named when the run comes to it.
    std::optional<TrialEvent> trial(const LheBlock& block, Crossing& crossing) try {
      scratch_.ends_at_vetoes = !source_->chain_->has_filter();
      const Outcome outcome = source_->overlay_->has_filter() ? attempt(block, 0, crossing)
                                                              : make_hard(block, 0, crossing.hard);
      const bool kept = outcome == Outcome::made;
      return TrialEvent{scratch_.weight, kept};
    } catch (const Error&) {
      return std::nullopt;
    }

   private:
    /// One event of a block.
    struct EventOfFile final : HardSource {
      EventOfFile(LheWorker& reader, const LheBlock& text, std::size_t place)
          : worker(&reader), block(&text), i(place) {}
      void fill(HardEvent& hard, Random& /*random*/, Tally& /*tally*/) const override {
        worker->read(*block, i, hard);
      }

      bool accepts(const HardEvent& hard, Event& showered) const override {
        return !worker->matcher_ || worker->match_jets(hard.record, showered);
      }
      LheWorker* worker;
      const LheBlock* block;
      std::size_t i;
    };

    Outcome attempt(const LheBlock& block, std::size_t i, Crossing& crossing) {
      const Outcome outcome = make_hard(block, i, crossing.hard);
      // The pile-up will write over the hard event.
      if (source_->rules_)
        source_->note_decays(scratch_.alone.hard().record, offered_size_, offered_weight_);
      if (outcome != Outcome::made) return outcome;
      return source_->overlay_->complete(source_->key_, block.first_event + i, crossing, scratch_,
                                         scratch_.tally);
    }

    Outcome make_hard(const LheBlock& block, std::size_t i, Event& event) {
      const CallerVetoes& vetoes = source_->vetoes_;
      return vetoes.judge(
          source_->chain_->make(source_->key_, block.first_event + i,
                                vetoes.around(EventOfFile(*this, block, i)), event, scratch_),
          event);
    }

    void count_weight(double kept) {
      acceptance_.add(offered_weight_, kept);
      if (!merged_) return;
      const auto partons = static_cast<std::size_t>(merged_->last().partons);
      by_multiplicity_.resize(std::max(by_multiplicity_.size(), partons + 1));
      by_multiplicity_[partons].add(offered_weight_, kept);
    }

    bool match_jets(const Event& hard, Event& showered) {
      const bool is_kept = matcher_->accepts(hard, merged_->last(), showered);
      showered.info.merging = {merged_->last().partons, matcher_->jet_scales()};
      return is_kept;
    }

    void read_merging(const LheBlock& block, std::size_t i, Event& record) {
      const MergingPlan& plan = *source_->merging_;
      if (const int partons = merged_->read(block, i, parser_, record).partons;
          partons > plan.parameters.max_jets) {
        throw InputError(fmt::format("{}: it has {} light partons, but merging.max_jets is {}",
                                     parser_.place(block, i), partons, plan.parameters.max_jets));
      }
      if (plan.separate_files)
        scale_weights(record, plan.separate_files->factors.at(block.events[i].part));
    }

    void read(const LheBlock& block, std::size_t i, HardEvent& hard) {
      Event& record = hard.record;
      parser_.parse(block, i, record);
      source_->inspector_.inspect(record, parser_);
      if (merged_) read_merging(block, i, record);
      offered_weight_ = record.info.weight;
      offered_size_ = record.size();
      // The reader's beams are massless.
      if (const BeamPair beams = BeamPair::of(source_->info_);
          beams.kind() == BeamKind::hadrons && !record.info.is_exclusive) {
        for (const Index side : {0, 1}) record[side] = beams.particle(side);
      }
      if (source_->rules_) {
        try {
          source_->rules_->apply_to(hard);
          if (const auto warning = masses_.give_to(record)) source_->event_warnings_.warn(*warning);
        } catch (const InputError& error) {
          throw InputError(parser_.place(block, i) + ": " + error.what());
        }
        scale_weights(record, source_->decays_.branching_fraction(record));
      } else {
        hard.start = Start::shower;  // the file's events pass as they are
      }
      source_->warn_of_oddities(record);
    }

    LheSource* source_;
    LheParser parser_;
    OutgoingMasses masses_;
    std::vector<LheBlock> blocks_;
    std::size_t block_ = 0;
    Chain::Scratch scratch_;
    double offered_weight_ = 0;  ///< of the last attempt, as the file has it
    Index offered_size_ = 0;
    Acceptance acceptance_;
    std::optional<MergedEventReader> merged_;
    std::optional<JetMatcher> matcher_;
    std::vector<Acceptance> by_multiplicity_;
  };

  /// Of the filter and the vetoes. The trials are the file's first events, unless a survey has
  /// picked some from all over it.
  void measure_efficiency(const Settings& settings) {
    constexpr std::uint64_t most_trials = 10'000;
    const std::vector<LheBlock> picked =
        merging_ ? std::move(merging_->trials) : std::vector<LheBlock>{};
    if (picked.empty()) feed_.look_ahead(most_trials);
    const std::vector<LheBlock>& blocks = picked.empty() ? feed_.ahead() : picked;
    FilterParameters filter = settings.filter;
    filter.trials = std::min<std::uint64_t>(
        {filter.trials, picked.empty() ? most_trials : picked.size(), blocks.size()});
    if (!picked.empty() || !chain_->has_filter())
      filter.precision = 0;  // all of them, as they may be sorted
    LheWorker worker(*this);
    Crossing crossing;
    const auto maker = [&](std::uint64_t i) { return worker.trial(blocks[i], crossing); };
    const FilterTrials trials = try_filter(filter, 1, [&] { return TrialMaker(maker); });
    if (chain_->has_filter())
      warnings_.emplace_back(
          "each event of the file has one attempt at the filter, and -n counts those that are "
          "read.");
    if (trials.passed == 0 && !chain_->has_filter()) return;
    const bool tried_all =
        feed_.has_ended() && filter.trials == feed_.ahead().size() && !feed_.reader().goes_on();
    if (trials.passed == 0 && !tried_all) {
      // The file may be sorted by process.
      needs_a_passing_event_ = settings.run.shard.count == 1;
      warnings_.push_back(fmt::format(
          "warning: none of the first {} events passes the filter. The run goes on, with weights "
          "that leave out its efficiency.",
          trials.made));
      return;
    }
    trials.apply_to(info_);
    early_.filter_efficiency = trials.acceptance.fraction();
    if (const auto warning = warn_of_filter(settings, info_)) warnings_.push_back(*warning);
  }

  void apply_channels(Estimate fraction, const ResonanceParameters& chosen) {
    has_chosen_channels_ = chosen != ResonanceParameters{} && is_foreign();
    early_.branching_fraction = fraction;
    info_.cross_section = product(fraction, info_.cross_section);
    info_.unit_weight *= fraction.value;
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
    return {kind_of_events(header()), sample_.latest(feed_).cross_section,
            totals.attempts(),        totals.acceptance,
            info_.kept_share,         totals.by_multiplicity};
  }

  /// Once the chain has decayed them.
  void note_decays(const Event& hard, Index size_in_file, double weight_in_file) {
    if (!met_chosen_channels_ && hard.info.weight != weight_in_file) met_chosen_channels_ = true;
    for (Warning& warning : chain_->tables().warnings(hard, size_in_file))
      event_warnings_.warn(std::move(warning));
  }

  void warn_of_oddities(const Event& hard) {
    if (auto text = warning_on_tau_spins(hard, *info_.particles))
      event_warnings_.warn(std::move(*text));
    const TableDecays& tables = chain_->tables();
    event_warnings_.check_lifetimes(
        hard, [&](int id) { return rules_ && (decays_.decays(id) || tables.decays(id)); });
    if (rules_ && !tables.decays(pdg::higgs_boson)) event_warnings_.check_higgs_mass(hard);
    if (pdf() != nullptr && !hard.info.is_exclusive) event_warnings_.check_flavours(hard, *pdf());
  }

  const Pdf* pdf() const { return rules_ ? rules_->pdf() : nullptr; }
  bool is_foreign() const { return header().run.card.empty(); }
  const LheHeader& header() const { return feed_.reader().header(); }

  LheFeed feed_;
  LheWeights weights_;
  LheSample sample_;
  std::optional<MergingPlan> merging_;
  EarlyEstimates early_;
  QuarkMasses masses_;
  ResonanceDecays decays_;
  LheOptions options_;
  EventWarnings event_warnings_;
  LheInspector inspector_;
  RunInfo info_;
  std::vector<Warning> warnings_;
  std::optional<LheRules> rules_;  ///< unless the run stops at the hard level
  bool has_chosen_channels_ = false;
  bool needs_a_passing_event_ = false;
  std::atomic<bool> met_chosen_channels_ = false;
  std::uint64_t key_ = 0;
  std::optional<Chain> chain_;
  std::optional<Overlay> overlay_;
  CallerVetoes vetoes_;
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
