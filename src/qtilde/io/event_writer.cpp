#include "qtilde/io/event_writer.hpp"

#include "qtilde/io/hepmc_writer.hpp"
#include "qtilde/io/lhe/writer.hpp"

namespace qtilde {

int momentum_decimals(const OutputParameters& parameters, double energy) {
  // The last decimal is at most a fifth of 10^(−digits) √s. It grows no coarser above 50 GeV, as
  // hadrons get no harder.
  return parameters.digits + (energy >= 50 ? -1 : (energy >= 5 ? 0 : 1));
}

std::unique_ptr<EventWriter> make_event_writer(EventFormat format, const RunInfo& run,
                                               const OutputParameters& parameters) {
  if (format == EventFormat::lhe) return std::make_unique<LheWriter>(run, parameters);
  return std::make_unique<HepmcWriter>(run, parameters);
}

}  // namespace qtilde
