// Hands events to programs that work with the HepMC3 library.
#pragma once

#include <HepMC3/GenEvent.h>
#include <HepMC3/GenRunInfo.h>

#include <memory>

#include "qtilde/core/event.hpp"
#include "qtilde/core/run_info.hpp"

namespace qtilde {

/// Gives what HepMC3 would read from the run's .hepmc file, but with no digit rounded off. Threads
/// may share a converter.
class HepmcConverter {
 public:
  explicit HepmcConverter(const RunInfo& run);

  /// Writes the event over `out`, with the particles that the run's hepmc.record asks for.
  void convert(const Event& event, HepMC3::GenEvent& out) const;

  /// The weights' names and the tool; every converted event points to it.
  const std::shared_ptr<HepMC3::GenRunInfo>& run_info() const { return run_info_; }

 private:
  void add_attributes(const EventInfo& info, HepMC3::GenEvent& out) const;

  std::shared_ptr<HepMC3::GenRunInfo> run_info_;
  Estimate cross_section_;
  int pdf_id_;
  bool has_history_;
};

}  // namespace qtilde
