#include "qtilde/hard/ee/top_pairs.hpp"

#include <fmt/format.h>

#include "qtilde/hard/ee/born.hpp"
#include "qtilde/hard/leptons/collider.hpp"
#include "qtilde/hard/nlo/heavy_decays.hpp"
#include "qtilde/hard/nlo/kind.hpp"

namespace qtilde::ee {
namespace {

double top_mass_of(const HardRequest& request) { return request.hard.own<nlo::TopMass>().pole; }

double top_threshold(const HardRequest& request) {
  constexpr double spare = 0.01;  // GeV
  return 2 * top_mass_of(request) + spare;
}

/// The electron's current times ū γ^μ (A_L P_L + A_R P_R) v, by the spins of the two quarks.
nlo::SpinAmplitudes top_spins(const Electroweak& electroweak, const nlo::Momenta& p, double mass,
                              Chirality electron) {
  const nlo::Current right = current(nlo::right_handed(p[1]), nlo::right_handed(p[0]));
  const nlo::Current beams = electron == Chirality::right ? right : conj(right);
  const auto propagators = electroweak.propagators((p[0] + p[1]).m2());
  const auto coupling = [&](Chirality top) {
    const std::complex<double> value = electroweak.neutral(propagators, electron, pdg::top, top);
    return nlo::Complex{value.real(), value.imag()};
  };
  const auto tops = nlo::massive_spinors(p[nlo::first_heavy], mass, 1);
  const auto antitops = nlo::massive_spinors(p[nlo::second_heavy], mass, -1);
  nlo::SpinAmplitudes spins;
  nlo::SpinMatrix& amplitude = spins.add();
  for (const std::size_t s : {0, 1}) {
    for (const std::size_t t : {0, 1}) {
      amplitude[s][t] = coupling(Chirality::left) *
                            dot(beams, current(tops[s], nlo::Dirac{antitops[t].left, {}})) +
                        coupling(Chirality::right) *
                            dot(beams, current(tops[s], nlo::Dirac{{}, antitops[t].right}));
    }
  }
  return spins;
}

/// The record is the beams, the two top quarks, the beams' photons, and the decays.
class TopQuarkPairs final : public HardProcess {
 public:
  explicit TopQuarkPairs(const HardRequest& request)
      : electroweak_(request.electroweak),
        collider_(request.hard, request.electroweak, {top_threshold(request)}),
        mass_(top_mass_of(request)),
        decays_({{pdg::top, -pdg::top}, {mass_, mass_}}, request),
        variations_(request.varied_scales.size()) {
    double total = 0;
    for (const auto [energy, weight] : collider_.spectrum()) {
      if (energy >= top_threshold(request)) total += weight * born(energy).total();
    }
    collider_.bound([this](std::size_t, double energy) { return born(energy).total(); });
    collider_.beams().describe_in(info_);
    info_.unit_weight = info_.cross_section.value = total * decays_.branching_fraction();
    if (variations_ > 0) info_.weight_groups.push_back(scale_weight_group(BeamKind::leptons));
  }

  void generate(Event& event, Random& random, Tally& tally) const override {
    const Collider::Collision collision = collider_.draw(
        random, tally, [this](std::size_t, double energy) { return born(energy).total(); });
    const Born::Draw draw = born(collision.energy).draw(random);
    const double half = collision.energy / 2;
    const Vec3 k =
        std::sqrt(half * half - mass_ * mass_) * direction(draw.cos_theta, random.azimuth());
    const nlo::Momenta p{Vec4{0, 0, half, half}, Vec4{0, 0, -half, half}, with_energy(k, half),
                         with_energy(-k, half)};
    const std::array<Particle, 2> at_rest = decays_.off_shell(p, collision.energy, random);

    const Collider::Boson boson = collider_.annihilate(collision, draw.electron, event, random);
    std::array<Particle, 2> tops = at_rest;
    tops[0].colour = tops[1].anticolour = event.new_colour();
    for (Particle& top : tops) {
      top.p = boson.in_lab(top.p);
      top.mother = 0;
      top.second_mother = 1;
    }
    // They take the place of the Z/γ*.
    event[boson.index] = tops[1];
    event.particles.insert(event.particles.begin() + boson.index, tops[0]);
    decays_.decay(event, at_rest, boson.to_lab,
                  top_spins(electroweak_, p, mass_, static_cast<Chirality>(draw.electron)), random);

    event.info.weight = collision.weight * info_.unit_weight;
    event.info.alpha_em = electroweak_.alpha(square(collision.energy));
    event.variations.assign(variations_, event.info.weight);
  }

 private:
  Born born(double energy) const {
    return {electroweak_, square(energy), pdg::top, square(mass_ / energy),
            collider_.helicity_weights()};
  }

  Electroweak electroweak_;
  Collider collider_;
  double mass_;
  nlo::HeavyDecays decays_;
  std::size_t variations_;
};

void check_top_pairs(const HardRequest& request) {
  nlo::check_top_mass(request);
  nlo::check_lepton_count(pdg::top, request);
  const double least = 2 * top_mass_of(request) + 1;
  if (request.hard.energy < least) {
    throw InputError(
        fmt::format("energy: {:g} GeV is below the threshold of {:.5g} GeV for two top quarks. "
                    "Raise it, or lower qcd.mt.",
                    request.hard.energy, least));
  }
  Collider::check(request.hard, least);
}

std::vector<Warning> warn_of_top_threshold(const HardRequest& request) {
  constexpr double threshold_region = 15;  // GeV
  if (request.hard.energy > 2 * top_mass_of(request) + threshold_region) return {};
  return {
      "warning: this near the threshold, the attraction of the two top quarks raises their "
      "cross-section by a third or more. The process ee-tt leaves it out."};
}

}  // namespace

ProcessKind top_pairs_kind() {
  return {.name = "ee-tt",
          .products = "t tbar",
          .analysis = "EE_SHAPES",
          .beams = BeamKind::leptons,
          .energy = 365,
          .settings = {nlo::declare_top_mass, nlo::declare_lepton_count},
          .inputs = {ModelInput::z_boson, ModelInput::w_boson},
          .resonances = {pdg::w_boson},
          .functions = {.make = [](const HardRequest& request,
                                   const Pdf*) { return std::make_unique<TopQuarkPairs>(request); },
                        .check = check_top_pairs,
                        .warnings = warn_of_top_threshold}};
}

}  // namespace qtilde::ee
