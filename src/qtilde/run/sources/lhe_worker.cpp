#include "qtilde/run/sources/lhe_worker.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <utility>

#include "qtilde/decay/tau_production.hpp"

namespace qtilde {

LheWorker::LheWorker(LheStages& stages)
    : stages_(&stages),
      parser_(stages.new_parser()),
      masses_(stages.masses, *stages.info.particles),
      events_(stages.chain->block_size()) {
  for (EventOfFile& event : events_) event.worker = this;
  if (stages.merging) {
    merged_.emplace(stages.merging->parameters);
    matcher_.emplace(stages.merging->parameters);
  }
}

EventRange LheWorker::claim(EventRange wanted) {
  return claimed_ = stages_->feed.take(wanted, texts_, [&](const LheBlock& text) {
    stages_->sample.follow(text, stages_->feed.reader());
  });
}

// Texts of earlier claims may lie behind the claimed ones.
const LheBlock& LheWorker::text_of(std::uint64_t number) const {
  return *std::ranges::find_if(
      texts_, [&](const LheBlock& text) { return number < text.first_event + text.events.size(); });
}

bool LheWorker::make(std::uint64_t number, Crossing& crossing) try {
  const auto make_block = [&](std::span<Slot> slots) {
    first_ahead_ = number;
    for (std::size_t k = 0; k < slots.size(); ++k) {
      events_[k].text = &text_of(slots[k].number);
      events_[k].i = slots[k].number - events_[k].text->first_event;
    }
    pass_through_chain(slots);
  };
  // A caller's veto sees no event that was not asked for.
  const std::size_t block_size = stages_->vetoes.any() ? 1 : events_.size();
  try {
    Slot& slot =
        ahead_.take({.number = number, .block_size = block_size, .end = claimed_.end}, make_block);
    return take(slot, events_[number - first_ahead_].offer, crossing);
  } catch (const EventError& error) {
    const LheBlock& text = text_of(number);
    throw EventError(parser_.place(text, number - text.first_event) + ": " + error.what());
  }
} catch (const Error& error) {
  if (stages_->is_strict) throw;
  stages_->event_warnings.skip(number, error.what());
  scratch_.tally.add(Count::events_skipped);
  return false;
}

bool LheWorker::make_from(const LheBlock& text, std::size_t i, Crossing& crossing) try {
  return take(pass_alone(text, i), events_[0].offer, crossing);
} catch (const EventError& error) {
  throw EventError(parser_.place(text, i) + ": " + error.what());
}

std::optional<TrialEvent> LheWorker::trial(const LheBlock& text) try {
  scratch_.ends_at_vetoes = !stages_->chain->has_filter();
  Slot& slot = pass_alone(text, 0);
  const Outcome outcome =
      stages_->overlay->has_filter() ? complete(slot, events_[0].offer) : slot.attempt.outcome();
  return TrialEvent{slot.attempt.weight(), outcome == Outcome::made};
} catch (const Error&) {
  return std::nullopt;
}

void LheWorker::take_acceptance(Totals& totals) {
  totals.acceptance = std::exchange(acceptance_, {});
  totals.by_multiplicity = std::exchange(by_multiplicity_, {});
}

void LheWorker::pass_through_chain(std::span<Slot> slots) {
  std::vector<CallerVetoes::Source> sources;
  std::vector<Attempt*> block;
  sources.reserve(slots.size());
  block.reserve(slots.size());
  for (auto event = events_.begin(); Slot & slot : slots) {
    slot.attempt.aim_at(stages_->key, slot.number,
                        sources.emplace_back(stages_->vetoes.around(*event++)), slot.crossing.hard,
                        slot.tally);
    block.push_back(&slot.attempt);
  }
  stages_->chain->make(block, scratch_);
}

LheWorker::Slot& LheWorker::pass_alone(const LheBlock& text, std::size_t i) {
  events_[0].text = &text;
  events_[0].i = i;
  alone_.number = text.first_event + i;
  alone_.tally = {};
  pass_through_chain({&alone_, 1});
  return alone_;
}

Outcome LheWorker::complete(Slot& slot, const Offer& offer) {
  const Outcome outcome = stages_->vetoes.judge(slot.attempt.outcome(), slot.crossing.hard);
  if (stages_->rules) {
    const Event& decayed = slot.attempt.hard().record;
    if (!stages_->met_chosen_channels && decayed.info.weight != offer.weight)
      stages_->met_chosen_channels = true;
    for (Warning& warning : stages_->chain->tables().warnings(decayed, offer.size))
      stages_->event_warnings.warn(std::move(warning));
  }
  if (outcome != Outcome::made) return outcome;
  return stages_->overlay->complete(stages_->key, slot.number, slot.crossing, scratch_, slot.tally);
}

bool LheWorker::take(Slot& slot, const Offer& offer, Crossing& crossing) {
  const Outcome outcome = complete(slot, offer);
  const bool is_kept = outcome == Outcome::made;
  const double kept_weight = is_kept ? slot.crossing.hard.info.weight : 0;
  acceptance_.add(offer.weight, kept_weight);
  if (merged_) {
    const auto partons = static_cast<std::size_t>(offer.merged.partons);
    by_multiplicity_.resize(std::max(by_multiplicity_.size(), partons + 1));
    by_multiplicity_[partons].add(offer.weight, kept_weight);
  }
  is_kept ? keep_event(stages_->info, slot.crossing.hard, slot.tally)
          : drop_event(outcome, slot.tally);
  scratch_.tally += slot.tally;
  std::swap(crossing, slot.crossing);
  return is_kept;
}

void LheWorker::EventOfFile::fill(HardEvent& hard, Random& /*random*/, Tally& /*tally*/) const {
  worker->read(*this, hard);
}

bool LheWorker::EventOfFile::accepts(const HardEvent& hard, Event& showered) const {
  std::optional<JetMatcher>& matcher = worker->matcher_;
  if (!matcher) return true;
  const bool is_kept = matcher->accepts(hard.record, offer.merged, showered);
  showered.info.merging = {offer.merged.partons, matcher->jet_scales()};
  return is_kept;
}

void LheWorker::read(const EventOfFile& event, HardEvent& hard) {
  Event& record = hard.record;
  parser_.parse(*event.text, event.i, record);
  stages_->inspector->inspect(record, parser_);
  if (merged_) read_merging(event, record);
  event.offer.weight = record.info.weight;
  event.offer.size = record.size();
  // The reader's beams are massless.
  if (const BeamPair beams = BeamPair::of(stages_->info);
      beams.kind() == BeamKind::hadrons && !record.info.is_exclusive) {
    for (const Index side : {0, 1}) record[side] = beams.particle(side);
  }
  if (stages_->rules) {
    try {
      stages_->rules->apply_to(hard);
      if (const auto warning = masses_.give_to(record)) stages_->event_warnings.warn(*warning);
    } catch (const InputError& error) {
      throw InputError(parser_.place(*event.text, event.i) + ": " + error.what());
    }
    scale_weights(record, stages_->decays.branching_fraction(record));
  } else {
    hard.start = Start::shower;  // the file's events pass as they are
  }
  warn_of_oddities(record);
}

void LheWorker::read_merging(const EventOfFile& event, Event& record) {
  const MergingPlan& plan = *stages_->merging;
  event.offer.merged = merged_->read(*event.text, event.i, parser_, record);
  if (const int partons = event.offer.merged.partons; partons > plan.parameters.max_jets) {
    throw InputError(fmt::format("{}: it has {} light partons, but merging.max_jets is {}",
                                 parser_.place(*event.text, event.i), partons,
                                 plan.parameters.max_jets));
  }
  if (plan.separate_files)
    scale_weights(record, plan.separate_files->factors.at(event.text->events[event.i].part));
}

void LheWorker::warn_of_oddities(const Event& hard) {
  EventWarnings& warnings = stages_->event_warnings;
  if (auto text = warning_on_tau_spins(hard, *stages_->info.particles))
    warnings.warn(std::move(*text));
  const TableDecays& tables = stages_->chain->tables();
  const bool is_showered = stages_->rules.has_value();
  warnings.check_lifetimes(hard, [&](int id) {
    return is_showered && (stages_->decays.decays(id) || tables.decays(id));
  });
  if (is_showered && !tables.decays(pdg::higgs_boson)) warnings.check_higgs_mass(hard);
  if (const Pdf* pdf = stages_->pdf(); pdf != nullptr && !hard.info.is_exclusive)
    warnings.check_flavours(hard, *pdf);
}

}  // namespace qtilde
