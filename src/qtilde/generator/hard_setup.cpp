#include "qtilde/generator/hard_setup.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <iterator>

#include "qtilde/core/errors.hpp"
#include "qtilde/pdf/sets/pdf_set.hpp"
#include "qtilde/sampling/acceptance.hpp"
#include "qtilde/settings/access.hpp"
#include "qtilde/settings/hard_request.hpp"
#include "qtilde/settings/mixture.hpp"

namespace qtilde {
namespace {

void check_pdf_suits(const Pdf& pdf, const Settings& settings) {
  const PdfMetadata& set = pdf.metadata();
  const auto refuse = [&](std::string_view reason) {
    throw InputError(fmt::format("the PDF set {} {}", set.name, reason));
  };
  if (set.particle != pdg::proton) refuse("is not a proton's. Pick one that is.");
  if (set.scheme == PdfScheme::dis && settings.hard.scheme != Scheme::dis) {
    refuse("is in the DIS scheme. Add --scheme dis, or pick an MSbar set.");
  }
  if (set.scheme == PdfScheme::msbar && settings.hard.scheme != Scheme::msbar) {
    refuse("is in the MSbar scheme. Use --scheme msbar, or pick a DIS set such as cteq5d.");
  }
  if (settings.hard.alphas == 0 && !pdf.has_alphas()) {
    refuse("does not give its αs. State it, as in --set qcd.alphas=0.118.");
  }
  if (settings.variations.pdf && set.members < 2) {
    refuse("has no error members for --variations pdf. Pick a set that has, such as CT18NLO.");
  }
  if (settings.variations.pdf && set.member != 0) {
    refuse("has its errors around member 0. Use that one with --variations pdf.");
  }
}

VariedCrossSections integrate_part(const Settings& part, const Pdf* pdf) {
  const auto& integrate = kind_of(part.hard).functions.integrate;
  if (integrate) return integrate(hard_request(part), pdf);
  const RunInfo run = make_hard_process(part, pdf)->info();
  VariedCrossSections result{{run.cross_section, run.cross_section}, run.weight_groups, {}};
  result.is_perturbative = !run.has_inelastic_events;
  for (const WeightGroup& group : run.weight_groups)
    result.varied.insert(result.varied.end(), group.weights.size(), result.nominal);
  return result;
}

void add_to(CrossSections& total, const CrossSections& part) {
  total = {sum(total.lo, part.lo), sum(total.nlo, part.nlo)};
}

}  // namespace

std::unique_ptr<const Pdf> make_pdf(const Settings& settings) {
  if (beams_of(settings.hard).kind() == BeamKind::leptons) return nullptr;
  auto pdf = std::make_unique<Pdf>(load_pdf(settings.pdf));
  for (const Settings& part : parts_of(settings)) check_pdf_suits(*pdf, part);
  return pdf;
}

ProcessInfo describe_process(Settings part, Estimate cross_section) {
  ProcessInfo process{get_setting(part, "process"), {}, {}, cross_section};
  const std::vector<Setting> table = bind_settings(part);
  if (const Setting* splitting = splitting_setting(table, part.hard)) {
    process.setting = splitting->key;
    process.value = splitting->get().front();
  }
  return process;
}

std::unique_ptr<const HardProcess> make_hard_process(const Settings& settings, const Pdf* pdf) {
  return kind_of(settings.hard).functions.make(hard_request(settings), pdf);
}

std::vector<Warning> warn_of_processes(const Settings& settings) {
  std::vector<Warning> warnings;
  for (const Settings& part : parts_of(settings)) {
    const auto& list = kind_of(part.hard).functions.warnings;
    if (list) std::ranges::move(list(hard_request(part)), std::back_inserter(warnings));
  }
  return warnings;
}

bool vetoes_harder_scatters(const Settings& settings) {
  const auto has_veto = [](const Settings& part) {
    return !part.hard.foreign_beams && kind_of(part.hard).is_hardest_scatter(part.hard);
  };
  return settings.level != Level::hard && settings.underlying.on &&
         std::ranges::any_of(parts_of(settings), has_veto);
}

VariedCrossSections integrate_cross_sections(const Settings& settings) {
  const std::unique_ptr<const Pdf> pdf = make_pdf(settings);
  const std::vector<Settings> parts = parts_of(settings);
  VariedCrossSections total;
  total.is_perturbative = total.has_nlo = false;
  for (const Settings& part : parts) {
    VariedCrossSections own = integrate_part(part, pdf.get());
    if (own.varied.size() > total.varied.size()) {
      total.groups = own.groups;
      total.varied.resize(own.varied.size(), total.nominal);
    }
    own.varied.resize(total.varied.size(), own.nominal);
    for (std::size_t i = 0; i < own.varied.size(); ++i) add_to(total.varied[i], own.varied[i]);
    add_to(total.nominal, own.nominal);
    total.is_perturbative = total.is_perturbative || own.is_perturbative;
    total.has_nlo = total.has_nlo || own.has_nlo;
    if (parts.size() > 1) total.processes.emplace_back(describe_process(part, {}), own.nominal);
  }
  return total;
}

}  // namespace qtilde
