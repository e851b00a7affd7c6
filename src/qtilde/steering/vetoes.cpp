#include "qtilde/steering/vetoes.hpp"

#include <utility>

#include "qtilde/hard/table/processes.hpp"

namespace qtilde {

CallerVetoes::CallerVetoes(Hooks hooks, const Settings& settings)
    : hooks_(std::move(hooks)), boost_(beams_of(settings.hard).boost()) {
  if (hooks_.veto_showered && settings.level == Level::hard) {
    throw InputError(
        "veto_showered: the run stops before the shower. Use veto_hard, or another level.");
  }
}

bool CallerVetoes::drops(const EventVeto& veto, const Event& event) const {
  if (!veto) return false;
  if (boost_ == 1) return veto(event);
  Event boosted = event;
  boost_along_z(boosted, boost_);
  return veto(boosted);
}

void CallerVetoes::Source::fill(HardEvent& hard, Random& random, Tally& tally) const {
  source_->fill(hard, random, tally);
  if (vetoes_->hooks_.veto_showered && hard.start > Start::shower)
    throw InputError("veto_showered: these events have no hard process to shower. Use veto_whole.");
}

bool CallerVetoes::Source::accepts_hard(const Event& hard) const {
  return source_->accepts_hard(hard) && !vetoes_->drops(vetoes_->hooks_.veto_hard, hard);
}

bool CallerVetoes::Source::accepts(const HardEvent& hard, Event& showered) const {
  return source_->accepts(hard, showered) &&
         !vetoes_->drops(vetoes_->hooks_.veto_showered, showered);
}

}  // namespace qtilde
