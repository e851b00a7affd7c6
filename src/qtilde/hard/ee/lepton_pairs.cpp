#include "qtilde/hard/ee/lepton_pairs.hpp"

#include <fmt/format.h>

#include "qtilde/core/constants.hpp"
#include "qtilde/hard/ee/born.hpp"
#include "qtilde/hard/leptons/collider.hpp"
#include "qtilde/hard/shared_settings.hpp"

namespace qtilde::ee {
namespace {

double pair_threshold(const HardRequest& request) {
  constexpr double spare = 1e-3;
  return 2 * lepton_mass(static_cast<int>(request.hard.lepton), request.electroweak) + spare;
}

/// The record is the beams, the boson, the beams' photons, the lepton and the antilepton.
class LeptonPairs final : public HardProcess {
 public:
  explicit LeptonPairs(const HardRequest& request)
      : electroweak_(request.electroweak),
        collider_(request.hard, request.electroweak, {pair_threshold(request)}),
        id_(static_cast<int>(request.hard.lepton)),
        mass_(lepton_mass(id_, request.electroweak)),
        nominal_(born(request.hard.energy)),
        variations_(request.varied_scales.size()) {
    for (const auto [energy, weight] : collider_.spectrum()) {
      if (energy >= pair_threshold(request)) total_.lo.value += weight * born(energy).total();
    }
    // The photons of the final state.
    const double factor = electroweak_.is_improved() ? 1 + 3 * alpha_thomson / (4 * pi) : 1;
    total_.nlo.value = factor * total_.lo.value;
    collider_.bound([this](std::size_t, double energy) { return born(energy).total(); });
    collider_.beams().describe_in(info_);
    info_.cross_section = has_nlo_rate(request.hard.matching) ? total_.nlo : total_.lo;
    info_.unit_weight = info_.cross_section.value;
    if (variations_ > 0) info_.weight_groups.push_back(scale_weight_group(BeamKind::leptons));
  }

  /// Nothing depends on a scale of QCD.
  VariedCrossSections cross_sections() const {
    return {total_, info_.weight_groups, std::vector(variations_, total_)};
  }

  void generate(Event& event, Random& random, Tally& tally) const override {
    Born current = nominal_;
    const Collider::Collision collision =
        collider_.draw(random, tally, [&](std::size_t, double energy) {
          current = energy == collider_.beams().energy ? nominal_ : born(energy);
          return current.total();
        });
    event.info.weight = collision.weight * info_.unit_weight;
    event.info.alpha_em = electroweak_.alpha(square(collision.energy));
    event.variations.assign(variations_, event.info.weight);

    const Born::Draw draw = current.draw(random);
    const Collider::Boson boson = collider_.annihilate(collision, draw.electron, event, random);
    const double half = collision.energy / 2;
    const Vec3 p =
        std::sqrt(half * half - mass_ * mass_) * direction(draw.cos_theta, random.azimuth());
    for (const int sign : {1, -1}) {
      event.add({.p = boson.in_lab(with_energy(sign * p, half)),
                 .mass = mass_,
                 .id = sign * id_,
                 .helicity = sign > 0 ? draw.fermion : draw.antifermion,
                 .mother = boson.index});
    }
  }

 private:
  Born born(double energy) const {
    return {electroweak_, square(energy), id_, square(mass_ / energy),
            collider_.helicity_weights()};
  }

  Electroweak electroweak_;
  Collider collider_;
  int id_;
  double mass_;
  Born nominal_;
  std::size_t variations_;
  CrossSections total_;
};

void check_lepton_pairs(const HardRequest& request) {
  if (request.hard.lepton == Lepton::e) {
    throw InputError(
        "lepton: e+e- → e+e- needs the t channel, which qtilde lacks. Choose mu or tau.");
  }
  if (request.hard.energy < pair_threshold(request)) {
    throw InputError(fmt::format(
        "energy: {} GeV is below the threshold of {:.5g} GeV for this pair of leptons. Raise it.",
        request.hard.energy, pair_threshold(request)));
  }
  Collider::check(request.hard, pair_threshold(request));
}

std::vector<IdleSettings> idle_in_lepton_pairs(const HardRequest& request) {
  std::vector<IdleSettings> idle{{{"shower.*", "hadron.*", "qcd.m*", "decay.b_mixing",
                                   "decay.gluon_emission", "--variations shower"},
                                  "this process has no quarks"}};
  if (has_nlo_rate(request.hard.matching))
    idle.push_back({{"matching"}, "this process has no QCD emission to match"});
  return idle;
}

}  // namespace

ProcessKind lepton_pairs_kind() {
  return {
      .name = "ee-ll",
      .products = "l+l-",
      .analysis = "EE_LEPTONS",
      .beams = BeamKind::leptons,
      .energy = 91.2,
      .modes = all_modes(),
      .settings = {declare_lepton},
      .set_defaults = [](HardParameters& hard) { hard.lepton = Lepton::mu; },
      .inputs = {ModelInput::z_boson},
      .spins = SpinSource::amplitude,
      .functions = {.make = [](const HardRequest& request,
                               const Pdf*) { return std::make_unique<LeptonPairs>(request); },
                    .check = check_lepton_pairs,
                    .integrate = [](const HardRequest& request,
                                    const Pdf*) { return LeptonPairs(request).cross_sections(); },
                    .idle_settings = idle_in_lepton_pairs,
                    .possible_products =
                        [](const HardRequest&) { return PossibleProducts{.hadrons = false}; }}};
}

}  // namespace qtilde::ee
