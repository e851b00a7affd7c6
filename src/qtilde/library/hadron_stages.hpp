// Hadronization and decays of a program's own particles (docs/cpp.md#single-stages).
#pragma once

#include <cstdint>
#include <memory>
#include <string_view>
#include <vector>

#include "qtilde/core/event.hpp"
#include "qtilde/core/run_info.hpp"
#include "qtilde/settings/card.hpp"
#include "qtilde/steering/hooks.hpp"

namespace qtilde {

/// Threads may share it.
class HadronStages {
 public:
  /// The card changes the defaults of e+e-. Throws InputError if it is bad.
  explicit HadronStages(std::string_view card = {}, const WarningHandler& warn = {});
  /// For qtilde's own fronts.
  HadronStages(const std::vector<Assignment>& settings, const WarningHandler& warn);
  HadronStages(HadronStages&&) noexcept;
  HadronStages& operator=(HadronStages&&) noexcept;
  ~HadronStages();

  /// Takes the final particles of `given`, turns the partons among them into hadrons and decays
  /// all, with the random numbers of event `number`. Writes the result over `event`, which may be
  /// `given`. A bad event throws InputError or EventError, changes neither, and leaves the stages
  /// usable.
  void hadronize(std::uint64_t number, const Event& given, Event& event) const;

  /// The same, but a parton is an error.
  void decay(std::uint64_t number, const Event& given, Event& event) const;

  /// It has no beams and no cross-section.
  const RunInfo& info() const;

 private:
  struct Parts;
  std::unique_ptr<Parts> parts_;
};

}  // namespace qtilde
