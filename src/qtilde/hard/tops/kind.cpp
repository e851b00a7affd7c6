#include "qtilde/hard/tops/kind.hpp"

#include "qtilde/hard/hadrons/two_to_two.hpp"
#include "qtilde/hard/nlo/kind.hpp"
#include "qtilde/hard/tops/amplitudes.hpp"

namespace qtilde::tops {
namespace {

/// ln(pT/m) then makes B̃ negative in several per cent of the events.
std::vector<Warning> warn_of_boosted_tops(const HardRequest& request) {
  const HardParameters& hard = request.hard;
  const auto selection = hard.own<hadrons::PtSelection>();
  const bool is_boosted = selection.low > 1.4 * hard.own<nlo::TopMass>().pole || selection.bias > 0;
  if (!is_boosted || hard.scale.kind != ScaleChoice::Kind::own || hard.matching == Matching::lo)
    return {};
  return {
      "warning: the default scale, the top's mass, is far below the pT of boosted top quarks, and "
      "gives them many negative weights. Use --scale pt."};
}

}  // namespace

nlo::NloProcess process(const HardRequest& request) {
  const double mass = request.hard.own<nlo::TopMass>().pole;
  nlo::NloProcess tops{.heavy = {{pdg::top, -pdg::top}, {mass, mass}},
                       .alphas_power = 2,
                       .scale = mass,
                       .damping = 1.5 * mass};
  for (const nlo::Partons incoming : {nlo::two_gluons, nlo::quark_antiquark})
    tops.subprocesses.push_back(std::make_unique<TopPairs>(incoming, mass));
  return tops;
}

ProcessKind kind() {
  ProcessKind row = nlo::row_of("tt", process, nlo::check_top_mass);
  row.products = "t tbar";
  row.analysis = "TOP_PAIRS";
  row.settings.insert(row.settings.end(), {nlo::declare_top_mass, nlo::declare_lepton_count});
  row.inputs = {ModelInput::w_boson, ModelInput::born_alphas};
  row.resonances = {pdg::w_boson};
  row.functions.warnings = warn_of_boosted_tops;
  return row;
}

}  // namespace qtilde::tops
