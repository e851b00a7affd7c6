#pragma once

#include <mutex>
#include <set>
#include <string>
#include <vector>

#include "qtilde/core/errors.hpp"
#include "qtilde/io/lhe/parser.hpp"
#include "qtilde/resonances/resonance_decays.hpp"
#include "qtilde/run/lhe/jet_multiplicities.hpp"
#include "qtilde/run/lhe/lhe_feed.hpp"
#include "qtilde/settings/settings.hpp"

namespace qtilde {

/// Warns of what a file's events show and its header does not, such as jets or photons that the
/// shower would count twice. It does so before the run if the first events show it, and else after.
/// Threads may share it.
class LheInspector {
 public:
  /// Inspects the first events, which the feed must have read ahead.
  LheInspector(const LheFeed& feed, LheParser parser, const Settings& settings);

  /// `hard` is the event as `parser` has just read it.
  void inspect(const Event& hard, const LheParser& parser);

  const std::vector<Event>& first_events() const { return first_events_; }
  const std::vector<Warning>& first_warnings() const { return first_warnings_; }
  std::vector<Warning> later_warnings() const;

 private:
  void add_warnings_of_decays(const Event& hard);

  ResonanceDecays decays_;
  bool is_showered_;
  bool is_nlo_;
  bool counts_jets_ = false;
  bool looks_for_photons_ = false;
  std::vector<Event> first_events_;
  std::vector<Warning> first_warnings_;
  mutable std::mutex mutex_;
  std::set<std::string> warnings_;
  JetMultiplicities multiplicities_;
  bool has_photons_ = false;
};

}  // namespace qtilde
