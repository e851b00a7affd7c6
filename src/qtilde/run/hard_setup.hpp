// From settings to a hard process: the one place that knows every process.
#pragma once

#include <memory>
#include <vector>

#include "qtilde/hard/process.hpp"
#include "qtilde/pdf/pdf.hpp"
#include "qtilde/run/settings.hpp"

namespace qtilde {

/// The run's PDF; null for lepton beams.
std::unique_ptr<const Pdf> make_pdf(const Settings& settings);

/// With the scale and PDF variations that the settings ask for. The PDF must outlive it.
std::unique_ptr<const HardProcess> make_hard_process(const Settings& settings, const Pdf* pdf);

/// The total cross-sections, whatever the matching, and their values under each variation.
struct VariedCrossSections {
  CrossSections nominal;
  std::vector<WeightGroup> groups;
  std::vector<CrossSections> varied;  ///< in the order of the groups' weights
};
VariedCrossSections integrate_cross_sections(const Settings& settings);

}  // namespace qtilde
