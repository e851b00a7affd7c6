#include "qtilde/generator/generator.hpp"

#include "qtilde/core/errors.hpp"
#include "qtilde/core/system/stop.hpp"
#include "qtilde/filter/efficiency.hpp"
#include "qtilde/generator/chain.hpp"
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

/// How to measure the fraction of the attempts that are kept; nothing if all are.
std::optional<FilterParameters> trials_for(const Settings& settings) {
  if (!settings.filter.requirements.empty()) return settings.filter;
  if (!vetoes_harder_scatters(settings)) return std::nullopt;
  return FilterParameters{.precision = 0.003, .trials = 20'000};
}

}  // namespace

struct Generator::Workspace::Parts {
  Chain::Scratch scratch;
  Crossing crossing;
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

  Outcome attempt(std::uint64_t with_key, std::uint64_t number, const CallerVetoes& by_caller,
                  Crossing& crossing, Chain::Scratch& scratch) const {
    const Outcome outcome = by_caller.judge(
        chain.make(with_key, number, by_caller.around(processes), crossing.hard, scratch),
        crossing.hard);
    return outcome == Outcome::made ? overlay.complete(with_key, number, crossing, scratch)
                                    : outcome;
  }

  /// Each event has attempts of its own, so that it can be made alone. Returns their sums.
  Acceptance make(std::uint64_t number, Crossing& crossing, Chain::Scratch& scratch) const {
    const double most_attempts = (vetoes.any() ? 1e6 : 1e3) / info.kept_share;
    Acceptance attempts;
    std::uint64_t with_key = key;
    for (std::uint64_t failed = 1;; ++failed) {
      const Outcome outcome = attempt(with_key, number, vetoes, crossing, scratch);
      attempts.add(scratch.weight, outcome == Outcome::made ? scratch.weight : 0);
      if (outcome == Outcome::made) break;
      drop_event(outcome, scratch.tally);
      if (static_cast<double>(failed) > most_attempts) {
        throw EventError(vetoes.any() ? "a million attempts in a row were vetoed"
                                      : "no attempt passed the filter");
      }
      if (failed % 16 == 0) check_for_stop();
      with_key = Random(key, failed).bits();
    }
    keep_event(info, crossing.hard, scratch.tally);
    return attempts;
  }

  /// The trials are the same for every seed, so that runs which differ in it have the same weights.
  TrialMaker new_trial_maker() const {
    return [this, crossing = Crossing{},
            scratch = std::make_shared<Chain::Scratch>()](std::uint64_t number) mutable {
      scratch->ends_at_vetoes = !chain.has_filter();
      const Outcome outcome = overlay.has_filter()
                                  ? attempt(0, number, {}, crossing, *scratch)
                                  : chain.make(0, number, processes, crossing.hard, *scratch);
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
  std::vector<Event> none;
  generate(number, event, none, workspace);
}

void Generator::generate(std::uint64_t number, Event& event, std::vector<Event>& pileup,
                         Workspace& workspace) const {
  Crossing& crossing = workspace.parts_->crossing;
  generate(number, crossing, workspace);
  std::swap(event, crossing.hard);
  std::swap(pileup, crossing.pileup);
}

void Generator::generate(std::uint64_t number, Crossing& crossing, Workspace& workspace) const {
  Chain::Scratch& scratch = workspace.parts_->scratch;
  const Tally before = scratch.tally;
  const Acceptance attempts = stages_->make(number, crossing, scratch);
  stages_->ledger.book(workspace.parts_->page, crossing.hard.info.weight, attempts, before,
                       scratch.tally);
}

}  // namespace qtilde
