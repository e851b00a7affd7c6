#include <fmt/format.h>

#include <array>

#include "qtilde/report/labels/label_tables.hpp"

namespace qtilde::labels {
namespace {

struct SpectrumAxis {
  Variable variable;
  std::string_view title{};  ///< if it has one value for each event
};

/// In the order of spectra::Variable, after `count`.
constexpr auto spectrum_axes = std::to_array<SpectrumAxis>({
    {{"$p$", "GeV"}},
    {{"$x$_{$p$}"}},
    {{"$x$_{$E$}"}},
    {{"ln(1/$x$_{$p$})"}},
    {{"$x$_{F}"}},
    {{"$p$_{T}^{2}", "GeV²"}},
    {{"|$y$_{thrust}|"}},
    {{"|$y$_{sphericity}|"}},
    {{"$p$_{T}", "GeV"}},
    {{"$p$_{T}^{in}", "GeV"}},
    {{"$p$_{T}^{out}", "GeV"}},
    {{"$n$_{ch}"}, "Charged multiplicity"},
    {{"$T$"}, "Thrust"},
    {{"$S$"}, "Sphericity"},
    {{"$A$"}, "Aplanarity"},
    {{"⟨$p$_{T,in}^{2}⟩", "GeV²"}, "Momentum in the event's plane"},
    {{"⟨$p$_{T,out}^{2}⟩", "GeV²"}, "Momentum out of the event's plane"},
});

HistogramLabels spectrum_labels(const spectra::Spectrum& spectrum) {
  using spectra::Norm;
  using spectra::Weight;
  const auto sample = spectra::sample_names[static_cast<std::size_t>(spectrum.sample)];
  const std::string where = sample == "all" ? "" : fmt::format(" in {} events", sample);
  if (spectrum.variable == spectra::Variable::count) {
    return category_of("multiplicities", "Multiplicities", "Mean number per event",
                       std::string(spectrum.subject.symbol) + where);
  }
  const auto& [variable, title] = spectrum_axes.at(static_cast<std::size_t>(spectrum.variable) - 1);
  const auto& [norm, factor, unit] = spectrum.scale;
  std::string prefix = norm == Norm::area ? "(1/$N$) " : "(1/$N$_{events}) ";
  if (norm == Norm::s_sigma) prefix = spectrum.weight == Weight::over_beta ? "($s$/$β$) " : "$s$ ";
  if (spectrum.weight == Weight::times_x) prefix = "($x$_{$p$}/π) " + prefix;
  if (norm != Norm::s_sigma && spectrum.weight != Weight::times_x && factor != 1)
    prefix = fmt::format("{} × {}", factor, prefix);
  if (factor == spectra::s_nanobarn_to_phi_pi.factor) prefix = "$B$(φπ) " + prefix;
  return distribution(std::string(title.empty() ? spectrum.subject.symbol : title) + where,
                      {prefix, norm == Norm::s_sigma ? "$σ$" : "$N$", unit}, variable);
}

}  // namespace

ByName tabulated(const spectra::Measurement& measurement) {
  ByName all;
  for (const spectra::Spectrum& spectrum : measurement.spectra) {
    all.emplace_back(spectrum.table, spectrum_labels(spectrum));
  }
  return all;
}

}  // namespace qtilde::labels
