#include "qtilde/shower/jets/shower.hpp"

#include <cassert>

#include "qtilde/core/errors.hpp"
#include "qtilde/core/lanes/groups.hpp"
#include "qtilde/core/scatter.hpp"

namespace qtilde {
namespace {

/// Lepton beams have radiated before the hard event was made, and those of an exclusive event never
/// do, so all up to the collision stays.
ShoweredVertex given_collision(const Event& hard, Event& event) {
  const ScatterView scatter = hard_scatter(hard);
  for (Index i = event.size(), end = scatter.products().first; i < end; ++i) event.add(hard[i]);
  event.beam_shares = hard.beam_shares;
  const Vec4 total = scatter.momentum();
  ShoweredVertex vertex{scatter.incoming_index(0), scatter.incoming_index(1), total.m(), {}};
  if (norm2(total.vec()) > 0)
    vertex.to_lab =
        Lorentz{}.then([frame = RestFrame(total)](const Vec4& v) { return frame.to_lab(v); });
  return vertex;
}

Lorentz to_rest_of(const Vec4& total) {
  if (norm2(total.vec()) == 0) return {};
  return Lorentz{}.then([frame = RestFrame(total)](const Vec4& v) { return frame.to_rest(v); });
}

/// Partons along the beams keep their digits in light-cone components.
Lorentz to_rest_of_partons(const ScatterView& scatter) {
  const double boost = std::sqrt(scatter.incoming(1).p.e / scatter.incoming(0).p.e);
  return Lorentz{}.then([&](const Vec4& v) { return boost_along_z(v, boost); });
}

Veto veto_of(ShowerJob& job) {
  const double limit = job.conditions.radiates ? hard_scatter(*job.hard).scale() : 0;
  // A shower that is short of room spares no photon either.
  return {job.random, *job.tally, square(job.pt_factor * limit),
          job.variation ? &*job.variation : nullptr,
          job.pt_factor < 1 || limit == 0 ? VetoRule::pt : job.conditions.rule};
}

}  // namespace

Shower::Shower(const ShowerParameters& parameters, const QuarkMasses& masses, bool photons)
    : parameters_(parameters), forward_(parameters, masses, photons) {}

Shower::Shower(const ShowerParameters& parameters, const QuarkMasses& masses, const Pdf& pdf,
               double energy, bool photons)
    : Shower(parameters, masses, photons) {
  backward_.emplace(parameters, masses, pdf, energy, photons);
}

void Shower::shower(std::span<ShowerJob* const> jobs, Scratch& scratch) const {
  Jets& jets = scratch.jets;
  jets.clear(forward_, parameters_);
  for (ShowerJob* job : jobs) plant(*job, jets);
  jets.grow();
  for (ShowerJob* job : jobs) write(*job, jets);
  jets.set_in_motion();
}

void Shower::plant(ShowerJob& job, Jets& jets) const {
  const Event& hard = *job.hard;
  Event& event = *job.event;
  assert(&hard != &event);
  assert(hard.scatters.size() == 1);
  event.clear();
  event.info = hard.info;
  event.variations = hard.variations;
  event.last_colour = hard.last_colour;
  for (const std::size_t side : {0, 1}) event.add(hard.beam(side));

  Veto veto = veto_of(job);
  const ShowerContext context{hard, job.filter, job.conditions, event, veto, jets};
  job.hardest = {};
  if (has_initial_state(hard)) {
    const bool has_spin = parameters_.correlations == Correlations::all ||
                          parameters_.correlations == Correlations::spin;
    job.hardest = job.initial_state.plant(
        {*backward_, job.pt_factor * parameters_.intrinsic_pt,
         job.conditions.is_h_event ? parameters_.hard_jet_start : 1, has_spin},
        context);
    job.final_state.plant(to_rest_of_partons(hard_scatter(hard)), context);
  } else {
    job.final_state.plant(to_rest_of(hard_scatter(hard).momentum()), context);
  }
  // Each parton also searches the hard event for its colour partners.
  job.work += veto.trials + hard.particles.size() * hard.particles.size() / 4;
}

void Shower::write(ShowerJob& job, Jets& jets) const {
  const Event& hard = *job.hard;
  Veto veto = veto_of(job);
  const ShowerContext context{hard, job.filter, job.conditions, *job.event, veto, jets};
  Index forced = has_initial_state(hard) ? job.initial_state.forced_emission() : no_particle;
  job.final_state.for_each_jet(jets, [&](const Forest::Jet& jet) {
    job.work += jet.work;
    if (jet.line == no_particle) return;
    const Emission& own = jets.line_of(jet).hardest();
    if (own.branching.pt2 > job.hardest.branching.pt2) job.hardest = own;
    if (own.leg == job.conditions.forced.leg) forced = jets.line_of(jet).forced_emission;
  });

  std::optional<ShoweredVertex> collision;
  if (has_initial_state(hard)) {
    const bool keeps_momenta = job.conditions.recoil == Recoil::keeps_momenta;
    collision = job.initial_state.write(
        keeps_momenta ? job.final_state.mass_that_keeps_momenta(context) : std::nullopt, context);
  } else {
    collision = given_collision(hard, *job.event);
  }
  if (collision)
    job.event->add_scatter(
        {{collision->mother, collision->second_mother}, hard_scatter(hard).scale()});
  job.fits = collision && job.final_state.write(*collision, context);
  if (!job.fits) return;
  const auto in_event = [&](Index node) {
    return node == no_particle ? node : jets.index_in_event(node);
  };
  job.hardest.daughter = in_event(job.hardest.daughter);
  job.forced_emission = in_event(forced);
}

void Shower::shower_extra_scatters(Queue<ScatterJets>& scatters, Scratch& scratch) const {
  constexpr int max_attempts = 1000;
  Jets& jets = scratch.jets;
  jets.clear(forward_, parameters_);
  Queue<ScatterJets*>& unfit = list_all(scatters, scratch.unfit);
  for (int attempt = 1; !unfit.empty(); ++attempt) {
    if (attempt > max_attempts) throw EventError("no shower of an extra scatter fits");
    for (ScatterJets* scatter : unfit) scatter->plant(jets, /*radiates=*/attempt < max_attempts);
    jets.grow();
    unfit.keep_if([&](ScatterJets* scatter) { return !scatter->fits(jets); });
  }
  for (const ScatterJets& scatter : scatters) scatter.write(jets);
  jets.set_in_motion();
}

}  // namespace qtilde
