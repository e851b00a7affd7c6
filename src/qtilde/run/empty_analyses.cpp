#include "qtilde/run/empty_analyses.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <optional>

#include "qtilde/analysis/results/catalogue.hpp"
#include "qtilde/analysis/results/spectra.hpp"
#include "qtilde/core/pdg.hpp"
#include "qtilde/hard/shared_settings.hpp"
#include "qtilde/hard/table/processes.hpp"
#include "qtilde/model/particle_table.hpp"
#include "qtilde/settings/defaults.hpp"
#include "qtilde/settings/hard_request.hpp"
#include "qtilde/settings/mixture.hpp"

namespace qtilde {
namespace {

using Reason = std::optional<std::string>;

bool takes_flavour(const ZSelection& z, int flavour) {
  return z.flavour != 0 ? flavour == z.flavour : flavour == pdg::electron || flavour == pdg::muon;
}

std::string describe_pair(const ZSelection& z) {
  const char* leptons = z.flavour == pdg::muon       ? "muons"
                        : z.flavour == pdg::electron ? "electrons"
                                                     : "electrons or muons";
  return fmt::format("a pair of {} with a mass of {:g} to {:g} GeV", leptons, z.min_mass,
                     z.max_mass);
}

Reason lacks_z(const ZSelection& z, const HardParameters& hard, PossibleProducts possible) {
  const auto reason = [&](std::string_view made, std::string_view fix) {
    return fmt::format("It needs {}, but the run makes {}. Use {}", describe_pair(z), made, fix);
  };
  if (!possible.z_to_leptons) return reason(kind_of(hard).products, "the process dy");
  if (has_own_settings(hard, declare_lepton) && !takes_flavour(z, static_cast<int>(hard.lepton))) {
    const char* made = hard.lepton == Lepton::e    ? "electrons"
                       : hard.lepton == Lepton::mu ? "muons"
                                                   : "taus";
    return reason(made, z.flavour == pdg::electron ? "--lepton e" : "--lepton mu");
  }
  const auto [low, high] = hard.mass_range;
  if (!has_own_settings(hard, declare_mass_range) || (low < z.max_mass && high > z.min_mass))
    return std::nullopt;
  return reason(fmt::format("masses of {:g} to {:g} GeV", low, high),
                "a --mass-range that covers those");
}

/// Whether the primary quarks can enter a spectrum.
bool has_flavour_for(const spectra::Spectrum& spectrum, const std::string& flavours) {
  using enum spectra::Sample;
  const bool of_b =
      spectrum.sample == bottom || spectrum.subject.kind == spectra::Subject::Kind::weak_b;
  const char* wanted = of_b                       ? "b"
                       : spectrum.sample == charm ? "c"
                       : spectrum.sample == uds   ? "uds"
                                                  : "udscb";
  return flavours.find_first_of(wanted) != std::string::npos;
}

Reason lacks_heavy_particles(std::string_view analysis, const ProcessKind& kind) {
  if (analysis == kind.analysis) return std::nullopt;
  if (analysis == "TOP_PAIRS" || analysis == "CMS_2018_I1662081") {
    if (kind.analysis != "TOP_PAIRS") return "It needs top quarks. Use the process tt";
  }
  if (analysis == "HIGGS") return "It needs a Higgs boson. Use the process ggh";
  const bool has_one_boson =
      kind.analysis == "DY_LEPTONS" || (kind.analysis == "JETS" && !kind.resonances.empty());
  if (analysis == "BOSON_PAIRS" && !has_one_boson)
    return "It needs W or Z bosons. Use the process ww";
  return std::nullopt;
}

Reason judge_process(const AnalysisInfo& analysis, const Settings& settings) {
  const HardParameters& hard = settings.hard;
  const auto& list = kind_of(hard).functions.possible_products;
  const PossibleProducts possible = list ? list(hard_request(settings)) : PossibleProducts{};
  if (analysis.z_selection) return lacks_z(*analysis.z_selection, hard, possible);
  if (Reason reason = lacks_heavy_particles(analysis.name, kind_of(hard))) return reason;
  if (analysis.name == "EE_LEPTONS" && !possible.leptons)
    return "It needs leptons from the hard process, which has none. Use the process ee-ll";
  if (analysis.collider == Collider::electron_positron && !possible.hadrons)
    return "It needs hadronic events, but the run makes lepton pairs. Use the process ee";
  const spectra::Measurement* measurement = spectra::find_measurement(analysis.name);
  const auto is_open = [&](const spectra::Spectrum& one) {
    return has_flavour_for(one, hard.flavours);
  };
  if (measurement == nullptr || std::ranges::any_of(measurement->spectra, is_open))
    return std::nullopt;
  return fmt::format("It needs other primary quarks than {}. Leave out --flavours", hard.flavours);
}

Reason judge_settings(const AnalysisInfo& analysis, const Settings& settings) {
  Reason first;
  for (const Settings& part : parts_of(settings)) {
    const Reason reason = judge_process(analysis, part);
    if (!reason) return std::nullopt;
    if (!first) first = reason;
  }
  return first;
}

bool has_final(const Event& hard, bool (*is_wanted)(int id)) {
  return std::ranges::any_of(hard.particles, [&](const Particle& particle) {
    return particle.status == Status::final && is_wanted(particle.id);
  });
}

bool holds_z(const Event& hard, const ZSelection& z) {
  PromptLeptons leptons;
  leptons.find(hard);
  // The shower keeps the pair's mass, but changes its momenta.
  return std::ranges::any_of(std::array{pdg::electron, pdg::muon}, [&](int flavour) {
    return takes_flavour(z, flavour) && leptons.z_boson({.flavour = flavour,
                                                         .cone = z.cone,
                                                         .min_mass = z.min_mass,
                                                         .max_mass = z.max_mass});
  });
}

/// A new particle or an excited hadron may have a decay table.
bool may_decay(int id) {
  return ParticleTable::is_resonance(id) || pdg::magnitude(id) > pdg::higgs_boson;
}

Reason judge_events(const AnalysisInfo& analysis, std::span<const Event> events) {
  const auto lacking = [&](const std::string& needed, const auto& holds) -> Reason {
    // The decays that are still to come may make anything.
    const auto may_hold = [&](const Event& hard) {
      return has_final(hard, may_decay) || holds(hard);
    };
    if (events.empty() || std::ranges::any_of(events, may_hold)) return std::nullopt;
    return fmt::format("It needs {}, which none of the file's first {} events has", needed,
                       events.size());
  };
  if (const auto& z = analysis.z_selection)
    return lacking(describe_pair(*z), [&](const Event& hard) { return holds_z(hard, *z); });
  if (analysis.collider == Collider::electron_positron) {
    return lacking("quarks or hadrons", [](const Event& hard) {
      return has_final(hard, pdg::is_parton) || has_final(hard, pdg::is_hadron);
    });
  }
  if (analysis.name != "EE_LEPTONS" && analysis.name != "DY_LEPTONS") return std::nullopt;
  return lacking("leptons", [](const Event& hard) { return has_final(hard, pdg::is_lepton); });
}

}  // namespace

std::vector<Warning> warn_of_empty_analyses(const Settings& settings, const EventSource& source) {
  std::vector<Warning> warnings;
  for (const std::string& name : settings.run.analyses) {
    const AnalysisInfo& analysis = analysis_named(name);
    const Reason reason = settings.hard.foreign_beams
                              ? judge_events(analysis, source.first_hard_events())
                              : judge_settings(analysis, settings);
    if (reason)
      warnings.push_back(fmt::format("warning: {} cannot select these events. {}.", name, *reason));
  }
  return warnings;
}

}  // namespace qtilde
