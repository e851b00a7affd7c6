#pragma once

#include <memory>
#include <span>
#include <string>
#include <vector>

#include "qtilde/core/errors.hpp"
#include "qtilde/io/lhe/reader.hpp"
#include "qtilde/io/stream/input_stream.hpp"
#include "qtilde/run/sources/lhe_source.hpp"
#include "qtilde/settings/card.hpp"
#include "qtilde/settings/settings.hpp"

namespace qtilde {

/// The Les Houches files of one sample as the start of a run.
///
///     LheInput input(LineReader("hard.lhe.gz"), {}, options);
///     auto source = input.open_source();
///     Run(input.settings(), run_report, std::move(source)).execute();
class LheInput {
 public:
  /// Reads the header. Throws InputError if a card or an option contradicts it.
  LheInput(LineReader lines, const std::vector<std::string>& further_paths,
           std::span<const Assignment> options);
  LheInput(std::unique_ptr<LheReader> reader, std::span<const Assignment> options);

  /// After `open_source`, the number of events is that of the file unless an option chose it. For
  /// a pipe it stays `until_the_end`.
  const Settings& settings() const { return settings_; }

  /// Those that shape the events. Call it before `open_source`.
  std::string card() const;

  /// Call it once. Throws InputError if the file is known to be too short.
  std::unique_ptr<LheEventSource> open_source(const Hooks& hooks = {});

 private:
  std::unique_ptr<LheReader> reader_;
  std::vector<Warning> warnings_;
  Settings settings_;
};

}  // namespace qtilde
