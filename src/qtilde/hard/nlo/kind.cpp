#include "qtilde/hard/nlo/kind.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "qtilde/hard/hadrons/two_to_two.hpp"
#include "qtilde/hard/nlo/events.hpp"
#include "qtilde/hard/nlo/heavy_decays.hpp"
#include "qtilde/hard/nlo/totals.hpp"
#include "qtilde/hard/shared_settings.hpp"

namespace qtilde::nlo {
namespace {

constexpr const char* nlo_section = "Top pairs, Higgs bosons and boson pairs";

void declare_nlo(Declarations& add, HardParameters& hard) {
  auto& own = hard.own<NloParameters>();
  add.section(nlo_section);
  add.number("nlo.damping", own.damping, {0, 1e6}, "GeV",
             "kT above which emissions leave the Sudakov factor (hdamp); 0 takes the process' own");
  add.choice(
      "nlo.folding", own.folding,
      {{"none", Folding::none}, {"energy", Folding::energy}, {"both", Folding::energy_and_angle}},
      "averaging over the emission's energy, or its angle too, for fewer negative weights");
}

void check_nlo(const HeavyParticles& heavy, const HardRequest& request) {
  constexpr double room_for_remnants = 20;  // GeV
  const double threshold = heavy.masses[0] + heavy.masses[1] + room_for_remnants;
  if (request.hard.energy < threshold) {
    throw InputError(fmt::format(
        "energy: {:g} GeV is below the threshold of {:.5g} GeV for this process and the beam "
        "remnants. Raise it.",
        request.hard.energy, threshold));
  }
  if (std::ranges::count(heavy.ids, pdg::higgs_boson) > 0) check_higgs_mass(request);
  if (!heavy.is_single()) hadrons::check_pt_range(request.hard, heavy.masses);
  if (request.hard.scheme != Scheme::msbar)
    throw InputError("scheme: this process has only msbar. Use that, with an MSbar PDF set.");
  // Far below the heavy masses, B̃ is mostly negative, and the remainder events make up for it.
  constexpr double least_damping = 10;  // GeV
  const double damping = request.hard.own<NloParameters>().damping;
  if (damping > 0 && damping < least_damping) {
    throw InputError(fmt::format(
        "nlo.damping: {:g} GeV is too low. Give at least {:g} GeV, or 0 for the process' own.",
        damping, least_damping));
  }
  check_lepton_count(heavy.ids[0], request);
}

std::vector<IdleSettings> idle_nlo_settings(const HardRequest& request) {
  std::vector<IdleSettings> idle{
      {{"ew.inverse_alpha", "ew.neutral_current"}, "this process takes its couplings from ew.gf"}};
  if (request.hard.matching == Matching::lo) idle.push_back({{"nlo.*"}, "--matching is lo"});
  return idle;
}

}  // namespace

void declare_top_mass(Declarations& add, HardParameters& hard) {
  add.section(nlo_section);
  add.number("qcd.mt", hard.own<TopMass>().pole, {100, 1000}, "GeV", "pole mass of the top quark");
}

void declare_lepton_count(Declarations& add, HardParameters& hard) {
  using enum LeptonCount;
  add.section(nlo_section);
  add.choice("leptons", hard.own<LeptonCount>(),
             {{"any", any}, {"0", none}, {"1", one}, {"2", two}},
             "how many of the two W bosons decay to leptons, taus included")
      .with_option("--leptons");
}

void check_top_mass(const HardRequest& request) {
  const double mass = request.hard.own<TopMass>().pole;
  const double least = request.electroweak.mw + 3 * request.masses.bottom;
  if (mass >= least) return;
  throw InputError(
      fmt::format("qcd.mt: {:g} GeV leaves too little room for t → b W. Give at least {:.4g} GeV, "
                  "or lower ew.mw.",
                  mass, least));
}

void check_lepton_count(int heavy, const HardRequest& request) {
  if (request.hard.own<LeptonCount>() == LeptonCount::any) return;
  if (request.resonances.w_pair != PairOfChannels{})
    throw InputError("leptons: decay.w_pair chooses the same decays. Drop one of the two.");
  for (const int id : {pdg::magnitude(heavy), pdg::w_boson}) {
    if (std::ranges::count(request.stable, id) == 0) continue;
    throw InputError(fmt::format(
        "leptons: decay.stable keeps {} undecayed, so no W gives any. Drop one of the two.", id));
  }
  channel_choices(request);
}

void check_higgs_mass(const HardRequest& request) {
  ResonanceDecays(request.resonances, request.stable, request.electroweak, request.masses)
      .check_higgs_mass(request.electroweak.mh);
}

std::vector<Warning> warn_of_higgs_mass(const HardRequest& request) {
  if (std::abs(request.electroweak.mh - 125) <= 3) return {};
  return {
      "warning: the Higgs boson's branching fractions are those for 125.09 GeV, whatever ew.mh "
      "is."};
}

ProcessKind row_of(std::string_view name, const ProcessMaker& make, const Check& check) {
  return {.name = name,
          .products = {},
          .analysis = {},
          .beams = BeamKind::hadrons,
          .energy = 13'000,
          .modes = {Matching::powheg, Matching::lo},
          .settings = {hadrons::declare_pt_selection, declare_nlo},
          .set_defaults =
              [](HardParameters& hard) {
                hard.scale = {ScaleChoice::Kind::own};
                hard.own<hadrons::PtSelection>().low = 0;
              },
          .showers_like_powheg_box = true,
          .functions = {
              .make = [make](const HardRequest& request,
                             const Pdf* pdf) { return make_events(make(request), request, *pdf); },
              .check =
                  [make, check](const HardRequest& request) {
                    check(request);
                    check_nlo(make(request).heavy, request);
                  },
              .integrate =
                  [make](const HardRequest& request, const Pdf* pdf) {
                    return integrate_totals(make(request), request, *pdf);
                  },
              .idle_settings = idle_nlo_settings}};
}

}  // namespace qtilde::nlo
