#include "qtilde/settings/idle_settings.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <iterator>
#include <set>

#include "qtilde/core/pdg.hpp"
#include "qtilde/hard/table/processes.hpp"
#include "qtilde/io/stream/compression.hpp"
#include "qtilde/settings/access.hpp"
#include "qtilde/settings/declaring/values.hpp"
#include "qtilde/settings/defaults.hpp"
#include "qtilde/settings/hard_request.hpp"
#include "qtilde/settings/mixture.hpp"
#include "qtilde/settings/old_cards.hpp"
#include "qtilde/text/words.hpp"

namespace qtilde {
namespace {

/// Keys, of which one that ends in * stands for all that begin so.
using Keys = std::vector<std::string_view>;

bool is_among(const Keys& keys, std::string_view key) {
  return std::ranges::any_of(keys, [&](std::string_view one) {
    return one.ends_with('*') ? key.starts_with(one.substr(0, one.size() - 1)) : key == one;
  });
}

/// A setting, or a group of variations, which counts as one.
struct Choice {
  std::string key;
  bool is_changed;
  std::string idle_as{};  ///< the reason; empty if it can act
};

/// The settings that a run takes. Each gets the first reason that makes it idle.
class Choices {
 public:
  explicit Choices(Settings settings) {
    Settings defaults = defaults_like(settings.hard);
    const std::vector<Setting> default_table = bind_settings(defaults);
    for (std::size_t i = 0; const Setting& setting : bind_settings(settings)) {
      const Values values = setting.get();
      // Earlier cards state the paper's mode for every process.
      const bool is_changed = values != default_table[i++].get() &&
                              !was_default(setting.key, values) && values != Values{"mcatnlo"};
      if (setting.scope == Scope::run || shapes_events(setting, settings.hard))
        all.push_back({setting.key, is_changed});
    }
    all.push_back({"--variations scales", settings.variations.scales});
    all.push_back({"--variations shower", settings.variations.shower});
  }

  void add(bool holds, const Keys& keys, std::string_view reason, const Keys& but = {}) {
    for (Choice& one : all) {
      if (holds && one.idle_as.empty() && is_among(keys, one.key) && !is_among(but, one.key))
        one.idle_as = reason;
    }
  }

  std::vector<Choice> all;
};

std::vector<Warning> one_warning_per_reason(std::vector<Choice> idle) {
  std::vector<Warning> warnings;
  while (!idle.empty()) {
    const std::string reason = idle.front().idle_as;
    Values keys;
    for (const Choice& one : idle) {
      if (one.idle_as == reason && std::ranges::count(keys, one.key) == 0) keys.push_back(one.key);
    }
    std::erase_if(idle, [&](const Choice& one) { return one.idle_as == reason; });
    warnings.push_back(fmt::format("warning: {} {} no effect, as {}.", join_list(keys, ", "),
                                   keys.size() == 1 ? "has" : "have", reason));
  }
  return warnings;
}

bool writes(const Settings& settings, std::string_view ending) {
  return std::ranges::any_of(settings.run.outputs, [&](const std::string& output) {
    return lower_case(without_compression(output)).ends_with(ending);
  });
}

bool keeps_stable(const Settings& settings, int id) {
  return std::ranges::count(settings.decay.stable, id) > 0;
}

void add_electroweak(const Settings& settings, Choices& idle) {
  using enum ModelInput;
  const ProcessKind& kind = kind_of(settings.hard);
  const auto lacks = [&](ModelInput input) { return std::ranges::count(kind.inputs, input) == 0; };
  const auto leaves_out = [&](int id) { return std::ranges::count(kind.resonances, id) == 0; };
  const bool gmu = settings.electroweak.scheme == ElectroweakScheme::gmu;
  idle.add(lacks(z_boson) && lacks(w_boson) && lacks(higgs_boson), {"ew.scheme", "ew.gf"},
           "no weak coupling enters this process");
  idle.add(gmu, {"ew.sin2_theta", "ew.inverse_alpha"},
           "the scheme gmu takes all couplings from ew.gf, ew.mw and ew.mz. Change those, or use "
           "ew.scheme=effective");
  idle.add(lacks(z_boson),
           {"ew.mz", "ew.width_z", "ew.sin2_theta", "ew.inverse_alpha", "ew.neutral_current"},
           "this process has no Z or virtual photon");
  idle.add(lacks(w_boson), {"ew.width_w", "decay.w_*"}, "this process has no W");
  idle.add(lacks(w_boson) && !gmu, {"ew.mw"},
           "this process has no W. It sets the couplings only with ew.scheme=gmu");
  idle.add(lacks(ckm), {"ew.v*"}, "no CKM element enters this process");
  idle.add(leaves_out(pdg::z_boson), {"decay.z"}, "this process makes no Z");
  idle.add(lacks(higgs_boson), {"ew.mh", "decay.higgs*"}, "this process has no Higgs boson");
}

void add_qcd(const Settings& settings, Choices& idle) {
  const ProcessKind& kind = kind_of(settings.hard);
  const Matching mode = mode_of(settings.hard);
  // A process that has only the leading order lists αs if its Born term holds it.
  const auto lists = [&](ModelInput input) { return std::ranges::count(kind.inputs, input) > 0; };
  const bool has_alphas =
      lists(ModelInput::born_alphas) ||
      (lists(ModelInput::alphas) && (mode != Matching::lo || kind.modes.size() == 1));
  const bool leptons = kind.beams == BeamKind::leptons;
  const bool has_mcatnlo = std::ranges::count(kind.modes, Matching::mcatnlo) > 0;
  idle.add(kind.modes.size() == 1, {"matching"}, "this process is of leading order");
  idle.add(!has_alphas, {"mur", "qcd.alphas"},
           "the hard process has no αs at leading order. The shower's is shower.alphas");
  idle.add(!has_alphas && leptons, {"scale", "--variations scales"},
           "the hard process has no αs at leading order");
  idle.add(settings.hard.scale.kind == ScaleChoice::Kind::pt &&
               (leptons || (has_mcatnlo && !has_hard_events(mode, Zone::dead))),
           {"scale"}, "pt is the scale of the H events of Drell-Yan alone");
  idle.add(mode == Matching::lo, {"shower.hard_jet_start"},
           "there are no H events at leading order");
  idle.add(mode != Matching::lo, {"shower.jets_keep_momenta"},
           "matched events keep their mass in the shower");
}

void add_process(const Settings& settings, Choices& idle) {
  add_electroweak(settings, idle);
  if (const auto& own = kind_of(settings.hard).functions.idle_settings) {
    for (const auto& [keys, reason] : own(hard_request(settings))) idle.add(true, keys, reason);
  }
  add_qcd(settings, idle);
}

void add_stages(const Settings& settings, Choices& idle) {
  // An LHE file's card keeps the settings of the later stages for the run that showers it.
  const bool ends_here = !writes(settings, ".lhe");
  const bool hard = settings.level == Level::hard && ends_here;
  const bool powheg = !settings.hard.foreign_beams && mode_of(settings.hard) == Matching::powheg;
  const Keys of_hardest_emission =
      beams_of(settings.hard).kind() == BeamKind::leptons
          ? Keys{"shower.alphas", "shower.pt_min", "shower.scale_factor", "shower.running"}
          : Keys{"shower.initial_*", "shower.pdf_scale", "shower.scale_factor", "shower.running"};
  idle.add(hard,
           {"shower.*", "intrinsic_pt", "underlying.*", "diffraction.*", "remnants.*",
            "beam.crossing_angle", "beam.vertex_*"},
           "--level hard stops before the shower", powheg ? of_hardest_emission : Keys{});
  idle.add(hard && powheg && kind_of(settings.hard).showers_like_powheg_box,
           {"shower.initial_alphas"}, "--level hard stops before the shower");
  idle.add(hard && !powheg, {"--variations shower"}, "--level hard stops before the shower");
  // The constituent masses also set thresholds, and the remnants' masses.
  idle.add(settings.level != Level::hadron && ends_here,
           {"hadron.*", "underlying.reconnection", "underlying.jet_reconnection",
            "underlying.heavy_reconnection", "underlying.baryon_*", "underlying.strangeness",
            "decay.max_*", "decay.b_mixing", "decay.gluon_emission", "decay.tau_model",
            "decay.higgs_phase"},
           "the run stops before hadrons form and decay. Use --level hadron",
           {"hadron.light_mass", "hadron.strange_mass", "hadron.charm_mass", "hadron.bottom_mass",
            "hadron.gluon_mass"});
}

void add_switches(const Settings& settings, Choices& idle) {
  const bool fixed = settings.shower.running == Running::fixed;
  idle.add(fixed, {"shower.scale_factor", "shower.pair_scale", "--variations shower"},
           "shower.running is fixed");
  idle.add(!settings.underlying.on && settings.pileup.mean == 0, {"underlying.*", "diffraction.*"},
           "the underlying event is off. Add --underlying-event on");
  idle.add(!settings.hard.lepton_beams.isr, {"isr_*"}, "the beams do not radiate. Add --isr on");
  idle.add(settings.decay.tau_model == TauModel::helicity, {"decay.higgs_phase"},
           "taus have no spin correlations. Use decay.tau_model=spin");
  for (const auto& [id, keys] : {std::pair<int, Keys>{pdg::higgs_boson, {"decay.higgs*"}},
                                 {pdg::z_boson, {"decay.z"}},
                                 {pdg::w_boson, {"decay.w_*"}}}) {
    idle.add(keeps_stable(settings, id), keys,
             fmt::format("decay.stable keeps {} undecayed. Give a list without it; --set "
                         "decay.stable= empties the list",
                         id));
  }
  idle.add(settings.pileup.mean == 0, {"pileup_count"}, "the run has no --pileup");
  const bool filters_jets = std::ranges::any_of(settings.filter.requirements, &Requirement::is_jet);
  idle.add(!filters_jets && settings.jets.radius == 0, {"jets.*"}, "the run has no --jets");
  idle.add(!filters_jets && !settings.run.outputs.empty() && !writes(settings, ".parquet"),
           {"jets.*"}, "of all files, only .parquet holds jets");
  idle.add(settings.filter.requirements.empty(), {"filter.*"}, "the run has no --require");
  idle.add(settings.decay_file.lines.empty(), {"decay.accept_phase_space"},
           "the run has no --decay-file");
  idle.add(!writes(settings, ".parquet"), {"parquet.*"}, "the run writes no .parquet file");
  // HepMC3 also goes to pipes of any name.
  const auto others = std::ranges::count_if(settings.run.outputs, [](const std::string& output) {
    const std::string name = lower_case(without_compression(output));
    return std::ranges::any_of(Keys{".yoda", ".html", ".json", ".parquet"},
                               [&](std::string_view ending) { return name.ends_with(ending); });
  });
  idle.add(others == std::ssize(settings.run.outputs), {"hepmc.*"},
           "the run writes no .hepmc file");
}

}  // namespace

std::vector<Warning> warn_of_idle_settings(const Settings& settings) {
  std::vector<Choice> idle;
  std::set<std::string> acting;  // on any of the processes
  for (const Settings& part : parts_of(settings)) {
    Choices choices(part);
    if (!part.hard.foreign_beams) add_process(part, choices);
    add_stages(part, choices);
    add_switches(part, choices);
    for (const Choice& one : choices.all) {
      if (one.idle_as.empty()) acting.insert(one.key);
      if (one.is_changed) idle.push_back(one);
    }
  }
  std::erase_if(idle, [&](const Choice& one) { return acting.contains(one.key); });
  std::vector<Warning> warnings = settings.card_notes;
  std::ranges::move(one_warning_per_reason(idle), std::back_inserter(warnings));
  return warnings;
}

}  // namespace qtilde
