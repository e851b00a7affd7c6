// Generators that start from another program's hard events, and do with them what the command does
// with a file (docs/cpp.md#hard-events-from-a-file). `card` holds the settings that differ from
// those which the sample implies.
#pragma once

#include <cstdint>
#include <memory>
#include <span>
#include <string>
#include <string_view>
#include <vector>

#include "qtilde/core/event.hpp"
#include "qtilde/core/run_info.hpp"
#include "qtilde/io/lhe/accord.hpp"
#include "qtilde/steering/hooks.hpp"
#include "qtilde/steering/statistics.hpp"

namespace qtilde {

/// Reads the LHE files of one sample from start to end. One thread uses it at a time.
class LheFileGenerator {
 public:
  /// Throws InputError for a bad file or card.
  explicit LheFileGenerator(const std::vector<std::string>& files, std::string_view card = {},
                            const Hooks& hooks = {});
  LheFileGenerator(LheFileGenerator&&) noexcept;
  LheFileGenerator& operator=(LheFileGenerator&&) noexcept;
  ~LheFileGenerator();

  /// Writes the next event that is kept over `event`; false at the end. A run with pile-up needs
  /// `pileup`. With lhe.strict, a bad event throws an Error, and the next call goes on after it.
  bool next(Event& event, std::vector<Event>* pileup = nullptr);

  /// Its cross-section is an early estimate.
  const RunInfo& info() const;
  /// It also hands over the warnings that the events so far gave cause for.
  Statistics statistics() const;

 private:
  struct Parts;
  std::unique_ptr<Parts> parts_;
};

/// Takes hard events from memory, one by one. Threads may share it.
class LheGenerator {
 public:
  /// `preview` is one or more of the sample's events, from which it learns what it would from a
  /// look ahead in a file. They are not used up. Throws InputError for a bad run or card, or if
  /// none of them can be treated.
  LheGenerator(const LheRun& run, std::span<const LheEvent> preview, std::string_view card = {},
               const Hooks& hooks = {});
  LheGenerator(LheGenerator&&) noexcept;
  LheGenerator& operator=(LheGenerator&&) noexcept;
  ~LheGenerator();

  /// Finishes `hard` with the random numbers of event `number`. If merging, a filter or a veto
  /// drops it, this returns false and leaves `event` empty. A bad event throws InputError or
  /// EventError, and the generator stays usable. A run with pile-up needs `pileup`.
  [[nodiscard]] bool generate(std::uint64_t number, const LheEvent& hard, Event& event,
                              std::vector<Event>* pileup = nullptr) const;

  /// Its cross-section is an early estimate.
  const RunInfo& info() const;
  /// It also hands over the warnings that the events so far gave cause for.
  Statistics statistics() const;

 private:
  struct Parts;
  std::unique_ptr<Parts> parts_;
};

}  // namespace qtilde
