#include "qtilde/generator/generator.hpp"

#include <atomic>

#include "qtilde/core/errors.hpp"
#include "qtilde/core/system/stop.hpp"
#include "qtilde/filter/efficiency.hpp"
#include "qtilde/generator/chain.hpp"
#include "qtilde/generator/events_ahead.hpp"
#include "qtilde/generator/hard_setup.hpp"
#include "qtilde/generator/overlay.hpp"
#include "qtilde/generator/pdf_fingerprint.hpp"
#include "qtilde/generator/process_mixture.hpp"
#include "qtilde/generator/stream_key.hpp"
#include "qtilde/generator/table_setup.hpp"
#include "qtilde/generator/warnings.hpp"
#include "qtilde/model/slha/slha_lines.hpp"
#include "qtilde/settings/access.hpp"
#include "qtilde/settings/defaults.hpp"
#include "qtilde/steering/ledger.hpp"
#include "qtilde/steering/vetoes.hpp"

namespace qtilde {

namespace {

Settings checked(Settings settings) {
  follow_assigned_process(settings);
  check_settings(settings);
  if (settings.run.lhe != LheOptions{}) {
    throw InputError(
        "the settings lhe.* and merging.* are for hard events from an LHE file. Leave them out.");
  }
  return settings;
}

/// Unlike an address, it is never given out again.
std::uint64_t next_serial() {
  static std::atomic<std::uint64_t> last = 0;
  return ++last;
}

/// How to measure the fraction of the attempts that are kept; nothing if all are.
std::optional<FilterParameters> trials_for(const Settings& settings) {
  if (!settings.filter.requirements.empty()) return settings.filter;
  if (!vetoes_harder_scatters(settings)) return std::nullopt;
  return FilterParameters{.precision = 0.003, .trials = 20'000};
}

}  // namespace

struct Generator::Workspace::Parts {
  Chain::Scratch scratch;
  EventsAhead ahead;
  std::size_t page = RunLedger::next_page();
};

Generator::Workspace::Workspace() : parts_(std::make_unique<Parts>()) {}
Generator::Workspace::Workspace(Workspace&&) noexcept = default;
Generator::Workspace& Generator::Workspace::operator=(Workspace&&) noexcept = default;
Generator::Workspace::~Workspace() = default;
Tally& Generator::Workspace::tally() { return parts_->scratch.tally; }

struct Generator::Stages {
  std::shared_ptr<const ParticleTable> particles;
  std::unique_ptr<const Pdf> pdf;
  ProcessMixture processes;
  std::uint64_t key;
  Chain chain;
  Overlay overlay;
  RunInfo info;
  CallerVetoes vetoes;
  Estimate unfiltered;  ///< the cross-section of all attempts
  RunLedger ledger;
  std::uint64_t serial = next_serial();

  Stages(const Settings& settings, const Hooks& hooks)
      : particles(
            with_edits(with_slha_lines(make_particle_table(), settings.slha.lines), settings)),
        pdf(make_pdf(settings)),
        processes(settings, pdf.get()),
        key(stream_key(settings)),
        chain(settings, *particles, pdf.get()),
        overlay(settings, *particles),
        info(processes.info()),
        vetoes(hooks, settings),
        unfiltered(info.cross_section) {
    check_tables_act(settings, *particles, processes);
    if (pdf) info.pdf_fingerprint = fingerprint_of(*pdf);
    info.particles = particles;
    info.card = to_card(settings);
    info.hepmc_has_history = settings.run.hepmc.record == Record::history;
    overlay.describe_in(info);
    chain.describe_in(info);
    if (const std::optional<FilterParameters> trials = trials_for(settings))
      try_filter(*trials, settings.run.threads, [this] {
        return new_trial_maker();
      }).apply_to(info);
    if (!hooks.warn) return;
    for (const Warning& warning : warn_of_run(as_in_a_program(settings), info)) hooks.warn(warning);
  }

  /// Each event has attempts of its own, so that it can be made alone.
  void make(std::span<EventsAhead::Slot> slots, Chain::Scratch& scratch) const {
    const double most_attempts = (vetoes.any() ? 1e6 : 1e3) / info.kept_share;
    const CallerVetoes::Source source = vetoes.around(processes);
    std::vector<EventsAhead::Slot*> open(slots.size());
    std::ranges::transform(slots, open.begin(), [](EventsAhead::Slot& slot) { return &slot; });
    std::vector<Attempt*> block;
    block.reserve(slots.size());
    std::uint64_t with_key = key;
    for (std::uint64_t failed = 1;; ++failed) {
      block.clear();
      for (EventsAhead::Slot* slot : open) {
        slot->attempt.aim_at(with_key, slot->number, source, slot->crossing.hard, slot->tally);
        block.push_back(&slot->attempt);
      }
      chain.make(block, scratch);
      std::erase_if(open, [&](EventsAhead::Slot* slot) { return keeps(with_key, *slot, scratch); });
      if (open.empty()) return;
      if (static_cast<double>(failed) > most_attempts)
        throw EventError(vetoes.any() ? "a million attempts in a row were vetoed"
                                      : "no attempt passed the filter");
      if (failed % 16 == 0 || open.size() > 1) check_for_stop();
      with_key = Random(key, failed).bits();
    }
  }

  /// Completes an attempt that has been through the chain, and counts it.
  bool keeps(std::uint64_t with_key, EventsAhead::Slot& slot, Chain::Scratch& scratch) const {
    Outcome outcome = vetoes.judge(slot.attempt.outcome(), slot.crossing.hard);
    if (outcome == Outcome::made)
      outcome = overlay.complete(with_key, slot.number, slot.crossing, scratch, slot.tally);
    const bool is_kept = outcome == Outcome::made;
    slot.attempts.add(slot.attempt.weight(), is_kept ? slot.attempt.weight() : 0);
    is_kept ? keep_event(info, slot.crossing.hard, slot.tally) : drop_event(outcome, slot.tally);
    return is_kept;
  }

  Crossing& take(std::uint64_t number, std::optional<std::uint64_t> end, Workspace::Parts& parts) {
    // A caller's veto sees no event that was not asked for, and pile-up is a block by itself.
    const std::size_t block_size = vetoes.any() || info.has_pileup ? 1 : chain.block_size();
    EventsAhead::Slot& slot =
        parts.ahead.take({serial, number, block_size, end},
                         [&](std::span<EventsAhead::Slot> slots) { make(slots, parts.scratch); });
    ledger.book(parts.page, slot.crossing.hard.info.weight, slot.attempts, slot.tally);
    parts.scratch.tally += slot.tally;
    return slot.crossing;
  }

  /// The trials are the same for every seed, so that runs which differ in it have the same weights.
  TrialMaker new_trial_maker() const {
    return [this, crossing = Crossing{},
            scratch = std::make_shared<Chain::Scratch>()](std::uint64_t number) mutable {
      scratch->ends_at_vetoes = !chain.has_filter();
      Outcome outcome = chain.make(0, number, processes, crossing.hard, *scratch);
      if (outcome == Outcome::made && overlay.has_filter())
        outcome = overlay.complete(0, number, crossing, *scratch, scratch->tally);
      return TrialEvent{scratch->weight, outcome == Outcome::made};
    };
  }
};

Generator::Generator(const Settings& settings, const Hooks& hooks)
    : stages_(std::make_unique<Stages>(checked(settings), hooks)) {}
Generator::Generator(Generator&&) noexcept = default;
Generator& Generator::operator=(Generator&&) noexcept = default;
Generator::~Generator() = default;

const RunInfo& Generator::info() const { return stages_->info; }

Statistics Generator::statistics() const {
  auto [statistics, attempts] = stages_->ledger.total();
  // The trials at set-up have measured all but the caller's vetoes.
  statistics.cross_section = stages_->vetoes.any() && attempts.is_known()
                                 ? product(attempts.fraction(), stages_->unfiltered)
                                 : stages_->info.cross_section;
  return statistics;
}

void Generator::generate(std::uint64_t number, Event& event, Workspace& workspace) const {
  if (stages_->info.has_pileup)
    throw InputError("this run has pile-up. Pass generate a vector of events to hold it.");
  std::swap(event, stages_->take(number, {}, *workspace.parts_).hard);
}

void Generator::generate(std::uint64_t number, Event& event, std::vector<Event>& pileup,
                         Workspace& workspace) const {
  Crossing& crossing = stages_->take(number, {}, *workspace.parts_);
  std::swap(event, crossing.hard);
  std::swap(pileup, crossing.pileup);
}

void Generator::generate(std::uint64_t number, std::uint64_t end, Crossing& crossing,
                         Workspace& workspace) const {
  std::swap(crossing, stages_->take(number, end, *workspace.parts_));
}

}  // namespace qtilde
