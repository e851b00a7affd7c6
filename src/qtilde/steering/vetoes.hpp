#pragma once

#include "qtilde/hard/hard_source.hpp"
#include "qtilde/settings/settings.hpp"
#include "qtilde/steering/hooks.hpp"

namespace qtilde {

/// The vetoes of a program that uses the library. They see events in the laboratory's frame.
class CallerVetoes {
 public:
  /// The same source, with the vetoes of the hard and the showered event.
  class Source final : public HardSource {
   public:
    Source(const HardSource& source, const CallerVetoes& vetoes)
        : source_(&source), vetoes_(&vetoes) {}

    void fill(HardEvent& hard, Random& random, Tally& tally) const override;
    bool accepts_hard(const Event& hard) const override;
    bool accepts(const HardEvent& hard, Event& showered) const override;

   private:
    const HardSource* source_;
    const CallerVetoes* vetoes_;
  };

  /// None, as for the trials of a filter.
  CallerVetoes() = default;
  /// Throws InputError if the run stops before one of them.
  CallerVetoes(Hooks hooks, const Settings& settings);

  bool any() const { return hooks_.veto_hard || hooks_.veto_showered || hooks_.veto_whole; }

  Source around(const HardSource& source) const { return {source, *this}; }
  /// What becomes of an attempt that the chain has finished with.
  Outcome judge(Outcome of_chain, const Event& whole) const {
    return of_chain == Outcome::made && hooks_.veto_whole && hooks_.veto_whole(whole)
               ? Outcome::vetoed
               : of_chain;
  }

 private:
  /// `event` is in the beams' rest frame.
  bool drops(const EventVeto& veto, const Event& event) const;

  Hooks hooks_;
  double boost_ = 1;
};

}  // namespace qtilde
