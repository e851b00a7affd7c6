#include "qtilde/shower/shower.hpp"

namespace qtilde {
namespace {

/// The collision of the beams themselves or, if the event has them, of the leptons they hold.
HardVertex lepton_collision(const Event& hard, Event& event) {
  if (hard[2].status != Status::incoming) return {0, 0, 1, (hard[0].p + hard[1].p).m(), {}, {}};
  event.add(hard[2]);
  event.add(hard[3]);
  const Vec4 total = hard[2].p + hard[3].p;
  const RestFrame frame(total);
  return {2,
          2,
          3,
          total.m(),
          Lorentz{}.then([&](const Vec4& v) { return frame.to_rest(v); }),
          Lorentz{}.then([&](const Vec4& v) { return frame.to_lab(v); })};
}

}  // namespace

Shower::Shower(const ShowerParameters& parameters, const QuarkMasses& masses)
    : parameters_(parameters), forward_(parameters, masses) {}

Shower::Shower(const ShowerParameters& parameters, const QuarkMasses& masses, const Pdf& pdf,
               double energy)
    : Shower(parameters, masses) {
  backward_.emplace(parameters, masses, pdf, energy);
}

bool Shower::shower(const Event& hard, const EmissionFilter* filter, Event& event, Random& random,
                    Scratch& scratch, Tally& tally) const {
  event.clear();
  event.info = hard.info;
  event.variations = hard.variations;
  event.last_colour = hard.last_colour;
  event.add(hard[0]);
  event.add(hard[1]);
  scratch.jets.clear();
  scratch.hardest = {};

  Veto veto{random, tally, square(hard.info.scale), scratch.weights ? &*scratch.weights : nullptr};
  const Jets::Context jets{forward_, parameters_.correlations, veto, event, parameters_.recoil};
  const FinalState::Context context{hard, filter, scratch.jets, jets, scratch.hardest};
  const double intrinsic_pt = scratch.intrinsic_share * parameters_.intrinsic_pt;
  const std::optional<HardVertex> collision =
      backward_ ? scratch.initial_state.shower({*backward_, intrinsic_pt, context})
                : lepton_collision(hard, event);
  if (!collision || !scratch.final_state.shower(*collision, context)) return false;

  Index& daughter = scratch.hardest.daughter;
  if (daughter != no_particle) daughter = scratch.jets.index_in_event(daughter);
  return true;
}

}  // namespace qtilde
