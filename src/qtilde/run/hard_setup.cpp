#include "qtilde/run/hard_setup.hpp"

#include <fmt/format.h>

#include "qtilde/hard/dy/drell_yan.hpp"
#include "qtilde/hard/dy/totals.hpp"
#include "qtilde/hard/ee/annihilation.hpp"
#include "qtilde/pdf/pdf_set.hpp"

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

ee::Annihilation annihilation(const Settings& settings) {
  const HadronParameters& hadron = settings.hadron;
  return {settings.hard,
          Electroweak(settings.electroweak),
          settings.masses,
          {{hadron.charm_mass, hadron.bottom_mass}, hadron.gluon_mass}};
}

std::vector<ScaleFactors> wanted_scales(const Settings& settings) {
  if (!settings.variations.scales) return {};
  return scale_variations(settings.hard.process);
}

void integrate_drell_yan(const Settings& settings, VariedCrossSections& result) {
  constexpr double resolution = 1.5;
  const std::unique_ptr<const Pdf> pdf = make_pdf(settings);
  const dy::Channels channels(settings.hard, Electroweak(settings.electroweak));
  const auto integrate = [&](const Pdf& member, ScaleFactors factors) {
    return dy::cross_sections({channels, member, settings.hard, settings.masses, factors},
                              resolution);
  };
  result.nominal = integrate(*pdf, {});
  for (const ScaleFactors factors : wanted_scales(settings)) {
    result.varied.push_back(integrate(*pdf, factors));
  }
  if (!settings.variations.pdf) return;
  const PdfSet set(settings.pdf);
  for (int member = 0; member < set.metadata().members; ++member) {
    result.varied.push_back(integrate(set.load(member), {}));
  }
  for (const WeightGroup& group : dy::pdf_weight_groups(pdf->metadata())) {
    result.groups.push_back(group);
  }
}

}  // namespace

std::unique_ptr<const Pdf> make_pdf(const Settings& settings) {
  if (settings.hard.process == Process::ee) return nullptr;
  auto pdf = std::make_unique<Pdf>(load_pdf(settings.pdf));
  check_pdf_suits(*pdf, settings);
  return pdf;
}

std::unique_ptr<const HardProcess> make_hard_process(const Settings& settings, const Pdf* pdf) {
  const Electroweak electroweak(settings.electroweak);
  if (settings.hard.process == Process::ee) {
    auto process = std::make_unique<ee::Annihilation>(annihilation(settings));
    if (settings.variations.scales) process->vary_scales();
    return process;
  }
  auto process = std::make_unique<dy::DrellYan>(settings.hard, electroweak, settings.masses, *pdf);
  if (settings.variations.pdf) {
    const PdfSet set(settings.pdf);
    process->vary(wanted_scales(settings), &set);
  } else if (settings.variations.scales) {
    process->vary(wanted_scales(settings), nullptr);
  }
  return process;
}

VariedCrossSections integrate_cross_sections(const Settings& settings) {
  VariedCrossSections result;
  if (settings.variations.scales)
    result.groups.push_back(scale_weight_group(settings.hard.process));
  if (settings.hard.process != Process::ee) {
    integrate_drell_yan(settings, result);
    return result;
  }
  const ee::Annihilation process = annihilation(settings);
  result.nominal = process.cross_sections();
  for (const ScaleFactors factors : wanted_scales(settings)) {
    result.varied.push_back(process.cross_sections(factors));
  }
  return result;
}

}  // namespace qtilde
