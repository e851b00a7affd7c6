#include "qtilde/underlying/scatters.hpp"

#include <fmt/format.h>

#include <cmath>

#include "qtilde/core/errors.hpp"
#include "qtilde/core/math.hpp"
#include "qtilde/underlying/inelastic.hpp"
#include "qtilde/underlying/overlap.hpp"

namespace qtilde {
namespace {

Particle scattered(const Parton& parton, const Vec4& p, Status status) {
  return {.p = p,
          .id = parton.id,
          .status = status,
          .colour = parton.tags.colour,
          .anticolour = parton.tags.anticolour};
}

Vec4 along_beam(std::size_t beam, double energy) {
  return {0, 0, beam == 0 ? energy : -energy, energy};
}

/// Adds the vertex at which a remnant gives up its partons, and returns the first of them. Their
/// companions follow them all.
Index take_partons(std::size_t beam, const ExtraScatters::Scratch& scratch, Event& event) {
  auto& [taken, remnant] = event.beam_shares[beam];
  const Index first = event.size();
  Particle rest = event[remnant];
  event[remnant].status = Status::remnant;
  const auto give_up = [&, mother = remnant](const Parton& parton, double energy, Status status) {
    Particle particle = scattered(parton, along_beam(beam, energy), status);
    particle.mother = mother;
    rest.p -= particle.p;
    return event.add(particle);
  };
  for (const ExtraScatters::Scatter& one : scratch.scatters)
    taken.push_back(
        give_up(one.partons.partons[beam], one.kinematics.energies[beam], Status::extra_incoming));
  for (const ExtraScatters::Scatter& one : scratch.scatters) {
    const Parton& companion = one.partons.companions[beam];
    if (companion.id != 0) give_up(companion, one.companion_energies[beam], Status::final);
  }
  rest.mass = std::copysign(std::sqrt(std::abs(rest.p.m2())), rest.p.m2());
  rest.mother = remnant;
  rest.colour = scratch.threads.remnant(beam).colour;
  rest.anticolour = scratch.threads.remnant(beam).anticolour;
  remnant = event.add(rest);
  return first;
}

void describe_scatter(const ExtraScatters::Scatter& scatter, const ColourThreads& threads,
                      Random& random, ScatterJets& result) {
  const ScatterKinematics& point = scatter.kinematics;
  const double mt = std::sqrt(square(point.pt) + square(point.mass));
  const double energy = std::sqrt(point.energies[0] * point.energies[1]);
  result.boost = point.energies[0] / energy;
  result.scale = mt;
  const Azimuth phi = random.azimuth();
  const double forward = point.forward[0] / result.boost;
  const Vec3 p{point.pt * phi.cos, point.pt * phi.sin, mt * (forward - 1 / forward) / 2};
  const std::array momenta{along_beam(0, energy), along_beam(1, energy), with_energy(p, energy),
                           with_energy(-p, energy)};
  for (std::size_t i = 0; i < momenta.size(); ++i) {
    result.partons[i] = scattered(scatter.partons.partons[i], momenta[i], Status::final);
    result.partons[i].mass = i < 2 ? 0 : point.mass;
    threads.rename(result.partons[i]);
  }
}

/// Gives an event's scatters their partons, and queues them for the shower.
void take_from_remnants(EventJob& job, ExtraScatters::Scratch& scratch) {
  Event& event = *job.event;
  scratch.threads.start(event, job.random);
  for (ExtraScatters::Scatter& scatter : scratch.scatters) {
    scatter.partons = draw_partons(scatter.kinematics, event, job.random);
    for (const std::size_t beam : {0, 1})
      scratch.threads.thread(beam, scatter.partons.gluons[beam]);
  }
  std::array incoming{take_partons(0, scratch, event), take_partons(1, scratch, event)};
  scratch.threads.rename(event);
  for (const ExtraScatters::Scatter& scatter : scratch.scatters) {
    ScatterJets& jets = scratch.jets.add();
    jets.job = &job;
    jets.incoming = incoming;
    describe_scatter(scatter, scratch.threads, job.random, jets);
    for (Index& parton : incoming) ++parton;
  }
}

double head_on_number(double hard, const UnderlyingParameters& parameters, const BeamPair& beams) {
  // Where the scatters cannot fill the non-diffractive cross-section, σ_eff stays as at 200 GeV.
  constexpr double low_energy_sigma_eff = 26.6;
  constexpr double least_mean = 1.5;
  const double mean = beams.energy < least_inelastic_energy
                          ? 0
                          : hard / non_diffractive_cross_section(beams, parameters);
  constexpr double most = 60;
  if (mean > most) {
    throw InputError(
        fmt::format("an inelastic event would have {:.0f} scatters on average, and at most {} are "
                    "possible. Raise underlying.p0.",
                    mean, most));
  }
  return mean < least_mean ? 2 * hard / low_energy_sigma_eff : head_on_scatters(mean);
}

}  // namespace

ExtraScatters::ExtraScatters(const Pdf& pdf, const UnderlyingParameters& parameters,
                             const BeamPair& beams)
    : spectrum_(pdf, parameters, beams.energy),
      head_on_(head_on_number(spectrum_.cross_section(), parameters, beams)),
      beside_hard_process_(scatters_beside_hard_process(head_on_)) {
  if (head_on_ > 0) non_diffractive_ = AliasTable(non_diffractive_scatters(head_on_));
}

void ExtraScatters::fit_into_beams(std::span<const ScatterSpectrum::Points::Drawn> points,
                                   EventJob& job, Scratch& scratch) const {
  const Event& event = *job.event;
  Random& random = job.random;
  constexpr int tries = 10;
  constexpr double largest_fraction = 0.9;
  constexpr double least_remnant_mass = 5;   // GeV, of both together
  constexpr double largest_companion = 0.3;  // of its quark's energy
  const auto remnant = [&](std::size_t beam) { return event[event.beam_shares[beam].remnant].p; };
  std::array left{remnant(0).plus() / 2, remnant(1).minus() / 2};
  scratch.scatters.clear();
  for (ScatterSpectrum::Points::Drawn point : points) {
    bool fits = false;
    for (int attempt = 0; attempt < tries && !fits; ++attempt) {
      if (attempt > 0) {
        scratch.spare.all.clear();
        spectrum_.add(scratch.spare, random);
        spectrum_.draw(scratch.spare);
        point = scratch.spare.all[0];
      }
      Scatter scatter{spectrum_.kinematics_of(point, random)};
      std::array after = left;
      fits = true;
      for (const std::size_t beam : {0, 1}) {
        const double energy = scatter.kinematics.energies[beam];
        if (scatter.kinematics.incoming[beam] != pdg::gluon)
          scatter.companion_energies[beam] = energy * random.flat(0, largest_companion);
        after[beam] -= energy + scatter.companion_energies[beam];
        fits = fits && after[beam] > (1 - largest_fraction) * left[beam];
      }
      fits = fits && 4 * after[0] * after[1] > square(least_remnant_mass);
      if (!fits) continue;
      left = after;
      scratch.scatters.push_back(scatter);
    }
    if (!fits) job.tally->add(Count::scatters_dropped);
  }
}

void ExtraScatters::add(std::span<ScattersJob* const> jobs, const Shower& shower,
                        Shower::Scratch& for_shower, Scratch& scratch) const {
  scratch.points.all.clear();
  for (ScattersJob* job : jobs) {
    job->added =
        (job->event->scatters.empty() ? non_diffractive_ : beside_hard_process_).draw(job->random);
    for (std::size_t i = 0; i < job->added; ++i) spectrum_.add(scratch.points, job->random);
  }
  spectrum_.draw(scratch.points);

  scratch.jets.clear();
  for (const auto* point = scratch.points.all.begin(); ScattersJob * job : jobs) {
    fit_into_beams({point, job->added}, *job, scratch);
    point += job->added;
    job->added = scratch.scatters.size();
    if (job->added > 0) take_from_remnants(*job, scratch);
  }
  shower.shower_extra_scatters(scratch.jets, for_shower);
}

}  // namespace qtilde
