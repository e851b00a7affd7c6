#include "qtilde/run/lhe/event_warnings.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>

#include "qtilde/core/errors.hpp"
#include "qtilde/core/scatter.hpp"
#include "qtilde/run/threads/event_source.hpp"

namespace qtilde {

void EventWarnings::skip(std::uint64_t number, std::string place_and_cause) {
  const std::lock_guard lock(mutex_);
  skipped_.emplace(number, std::move(place_and_cause));
  if (skipped_.size() > max_named) skipped_.erase(std::prev(skipped_.end()));
}

void EventWarnings::warn(std::string text) {
  const std::lock_guard lock(mutex_);
  warnings_.insert(std::move(text));
}

void EventWarnings::check_lifetimes(const Event& hard,
                                    const std::function<bool(int id)>& run_decays) {
  for (const auto [index, time] : hard.lifetimes) {
    const Particle& particle = hard[index];
    if (particle.status != Status::final || pdg::is_lepton(particle.id) || run_decays(particle.id))
      continue;
    warn(
        fmt::format("warning: particle {} has a lifetime (VTIMUP) but no decay in the file. It "
                    "stays a final particle.",
                    particle.id));
  }
}

void EventWarnings::check_higgs_mass(const Event& hard) {
  for (const Particle& particle : hard.particles) {
    if (particle.id != pdg::higgs_boson || particle.status != Status::final ||
        std::abs(particle.mass - 125) < 3)
      continue;
    warn(
        "warning: a Higgs boson's mass is more than 3 GeV from 125 GeV, for which its branching "
        "fractions hold. Decay it in the file, choose one channel with decay.higgs, or keep it "
        "with decay.stable=25.");
  }
}

void EventWarnings::check_flavours(const Event& hard, const Pdf& pdf) {
  for (const std::size_t side : {0, 1}) {
    const int id = hard_scatter(hard).incoming(side).id;
    if (id == pdg::photon || std::isfinite(pdf.threshold(id))) continue;
    warn(
        fmt::format("warning: the PDF set {} has no partons of flavour {}, but the file has "
                    "incoming ones. They come straight from a gluon, without their own shower. "
                    "Pick a set that has them with --pdf.",
                    pdf.metadata().name, pdg::magnitude(id)));
  }
}

void EventWarnings::review(const Totals& so_far, bool complete) const {
  const std::uint64_t skipped = so_far.tally[Count::events_skipped];
  if (skipped == 0) return;
  const std::uint64_t seen = so_far.attempts();
  // Until a pipe has ended, only a fraction far above the limit is sure to be too much.
  const std::uint64_t basis = complete ? seen : (events_ == until_the_end ? 10 * seen : events_);
  const bool too_many = skipped > std::max<std::uint64_t>(10, basis / 1000);
  if (!too_many && !(complete && seen == skipped)) return;
  const std::lock_guard lock(mutex_);
  const std::string& first = skipped_.begin()->second;
  if (!too_many) throw InputError(first);
  throw InputError(
      fmt::format("{}\nOf the first {} events, {} cannot be treated. At most 10 or 0.1%, whichever "
                  "is more, are skipped.",
                  first, seen, skipped));
}

std::vector<Warning> EventWarnings::warnings(const Totals& totals) const {
  const std::lock_guard lock(mutex_);
  std::vector<Warning> warnings(warnings_.begin(), warnings_.end());
  for (const auto& [number, text] : skipped_) warnings.push_back("warning: skipped " + text);
  if (const std::uint64_t skipped = totals.tally[Count::events_skipped]; skipped > 0) {
    warnings.push_back(
        fmt::format("warning: {} of {} events {} skipped, and the others stand for the whole "
                    "cross-section. With --set lhe.strict=true, such an event ends the run.",
                    skipped, totals.attempts(), skipped == 1 ? "was" : "were"));
  }
  return warnings;
}

}  // namespace qtilde
