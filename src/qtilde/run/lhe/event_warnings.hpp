#pragma once

#include <cstdint>
#include <functional>
#include <map>
#include <mutex>
#include <set>
#include <string>
#include <vector>

#include "qtilde/core/errors.hpp"
#include "qtilde/core/event.hpp"
#include "qtilde/pdf/pdf.hpp"
#include "qtilde/run/threads/totals.hpp"

namespace qtilde {

/// What the workers find wrong with a file's events. Threads may share it, and what it says does
/// not depend on their number.
class EventWarnings {
 public:
  /// `events` is the number that the run will read, or `until_the_end`.
  explicit EventWarnings(std::uint64_t events) : events_(events) {}

  void skip(std::uint64_t number, std::string place_and_cause);
  /// A warning that is given once, however many events have cause for it.
  void warn(std::string text);

  /// Of particles that have a lifetime, and that neither the file nor the run decays.
  void check_lifetimes(const Event& hard, const std::function<bool(int id)>& run_decays);
  /// Of Higgs bosons that the branching fractions at 125 GeV would decay wrongly.
  void check_higgs_mass(const Event& hard);
  /// Of incoming partons that the PDF set lacks.
  void check_flavours(const Event& hard, const Pdf& pdf);

  /// Throws InputError if no event is left, or more than ten and than 0.1% were skipped.
  void review(const Totals& so_far, bool complete) const;
  std::vector<Warning> warnings(const Totals& totals) const;

 private:
  static constexpr std::size_t max_named = 100;

  std::uint64_t events_;
  mutable std::mutex mutex_;
  std::map<std::uint64_t, std::string> skipped_;  ///< the first few
  std::set<std::string> warnings_;
};

}  // namespace qtilde
