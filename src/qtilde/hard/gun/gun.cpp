#include "qtilde/hard/gun/gun.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "qtilde/beams/no_beams.hpp"
#include "qtilde/core/errors.hpp"
#include "qtilde/core/kinematics.hpp"
#include "qtilde/hard/gun/settings.hpp"
#include "qtilde/hard/nlo/kind.hpp"
#include "qtilde/model/particle_names.hpp"

namespace qtilde::gun {
namespace {

/// `energy` has no meaning here, and must keep this default.
constexpr double unused_energy = 91.2;

bool comes_in_pairs(int id) {
  return id == pdg::gluon || (pdg::is_quark(id) && pdg::magnitude(id) != pdg::top);
}

bool is_heavy_boson(int id) { return pdg::is_weak_boson(id) || id == pdg::higgs_boson; }

double nominal_mass(int id, const HardRequest& request) {
  if (comes_in_pairs(id)) return request.masses.of(id);
  if (!is_heavy_boson(id)) return request.particles()->with_id(id).mass;
  const ElectroweakParameters& ew = request.electroweak;
  return id == pdg::z_boson ? ew.mz : (id == pdg::higgs_boson ? ew.mh : ew.mw);
}

class Gun final : public HardProcess {
 public:
  explicit Gun(const HardRequest& request)
      : gun_(request.hard.own<GunParameters>()),
        table_(request.particles()),
        species_(table_->index_of(gun_.particle)),
        mass_(nominal_mass(gun_.particle, request)),
        cosines_{math::turn(gun_.theta.max / 360).cos, math::turn(gun_.theta.min / 360).cos} {
    info_.beam1 = info_.beam2 = pdg::system;
    info_.energy = (comes_in_pairs(gun_.particle) ? 2 : 1) * on_shell({gun_.momentum.max}, mass_).e;
    info_.unit_weight = info_.cross_section.value = 1;
  }

  Start start() const override {
    if (is_heavy_boson(gun_.particle)) return Start::resonance_decays;
    return comes_in_pairs(gun_.particle) && gun_.shower ? Start::shower : Start::hadronization;
  }

  void generate(Event& event, Random& random, Tally& /*tally*/) const override {
    const double momentum = random.flat(gun_.momentum.min, gun_.momentum.max);
    const double cosine = random.flat(cosines_.min, cosines_.max);
    const double turns = random.flat(gun_.phi.min, gun_.phi.max) / 360;
    const Vec3 p = momentum * direction(cosine, math::turn(turns - std::floor(turns)));
    const double mass = species_ != no_species ? table_->sample_mass(species_, random) : mass_;
    const int id = gun_.particle;
    std::array<Particle, 2> fired{Particle{.p = on_shell(p, mass), .mass = mass, .id = id}};
    if (pdg::magnitude(id) == pdg::tau) fired[0].helicity = gun_.helicity;
    if (comes_in_pairs(id)) {
      fired[0].colour = id > 0 ? event.new_colour() : 0;
      fired[0].anticolour = id < 0 || id == pdg::gluon ? event.new_colour() : 0;
      fired[1] = {.p = on_shell(-p, mass),
                  .mass = mass,
                  .id = table_->antiparticle(id),
                  .colour = fired[0].anticolour,
                  .anticolour = fired[0].colour};
    }
    event.info.weight = 1;
    add_without_beams(std::span(fired).first(comes_in_pairs(id) ? 2 : 1), *table_, event);
  }

 private:
  GunParameters gun_;
  std::shared_ptr<const ParticleTable> table_;
  SpeciesIndex species_;
  double mass_;
  Limits cosines_;
};

/// A pair needs the masses of its constituents, and room for two light quarks or a gluon.
double least_momentum_of_pair(int id, const HardRequest& request) {
  const double own =
      id == pdg::gluon ? request.constituents.gluon : request.constituents.quarks.of(id);
  const double mass = request.masses.of(id);
  const double energy = std::max({own, mass, QuarkMasses{}.of(id)}) +
                        std::max(0.5, request.constituents.gluon / 2 + 0.025);
  return std::sqrt(square(energy) - square(mass));
}

void check_what_is_fired(const HardRequest& request) {
  const auto gun = request.hard.own<GunParameters>();
  const int id = gun.particle;
  if (comes_in_pairs(id)) {
    const double least = least_momentum_of_pair(id, request);
    if (gun.momentum.min >= least) return;
    throw InputError(
        fmt::format("gun.momentum: {} GeV is below the threshold of {:.3g} GeV for this pair to "
                    "form hadrons. Raise it.",
                    gun.momentum.min, std::ceil(100 * least) / 100));
  }
  if (!is_heavy_boson(id) && request.particles()->index_of(id) == no_species) {
    throw InputError(fmt::format(
        "gun.particle: the gun cannot fire {}. It takes leptons, hadrons of the "
        "particle table, the photon, W, Z and Higgs bosons, the gluon and all quarks but the top.",
        particle_name(id)));
  }
  if (id == pdg::higgs_boson) nlo::check_higgs_mass(request);
  if (nominal_mass(id, request) == 0 && gun.momentum.min == 0)
    throw InputError("gun.momentum: a particle without mass cannot be at rest. Give it some.");
}

void check_gun(const HardRequest& request) {
  if (request.hard.energy != unused_energy || request.hard.beam_energies[0] != 0)
    throw InputError("energy: the gun has no beams. Give its particle a --momentum instead.");
  if (request.stops_before_shower)
    throw InputError(
        "level: the gun has no hard process to stop at. Use --level parton or hadron.");
  if (!request.varied_scales.empty())
    throw InputError(
        "variations: the gun has no hard process whose scales could be varied. Leave them out.");
  check_what_is_fired(request);
}

std::vector<Warning> warn_of_gun(const HardRequest& request) {
  if (request.hard.own<GunParameters>().particle != pdg::higgs_boson) return {};
  return nlo::warn_of_higgs_mass(request);
}

std::vector<IdleSettings> idle_in_gun(const HardRequest& request) {
  const auto gun = request.hard.own<GunParameters>();
  const int id = gun.particle;
  std::vector<IdleSettings> idle{
      {{"isr*", "beam.electron_*", "beam.positron_*", "matching", "scale", "mur", "qcd.alphas"},
       "the gun has no beams and no hard process"}};
  if (pdg::magnitude(id) != pdg::tau) idle.push_back({{"gun.helicity"}, "the gun fires no tau"});
  if (!comes_in_pairs(id)) idle.push_back({{"gun.shower"}, "the gun fires no partons"});
  if (id == pdg::higgs_boson) return idle;
  idle.push_back({{"ew.mh", "decay.higgs*"}, "the gun fires no Higgs boson"});
  if (id != pdg::z_boson)
    idle.push_back({{"ew.mz", "ew.width_z", "decay.z*"}, "the gun fires no Z or Higgs boson"});
  if (pdg::magnitude(id) != pdg::w_boson)
    idle.push_back({{"ew.width_w", "decay.w_*"}, "the gun fires no W or Higgs boson"});
  if (is_heavy_boson(id)) return idle;
  idle.push_back(
      {{"ew.mw", "ew.scheme", "ew.neutral_current", "ew.gf", "ew.sin2_theta", "ew.inverse_alpha"},
       "the gun fires no W, Z or Higgs boson"});
  if (!comes_in_pairs(id) || !gun.shower)
    idle.push_back({{"shower.*", "--variations shower"}, "nothing that the gun fires is showered"});
  return idle;
}

}  // namespace

ProcessKind kind() {
  using enum ModelInput;
  return {.name = "gun",
          .products = "a particle, or a pair of quarks or gluons",
          .analysis = "EE_SHAPES",
          .beams = BeamKind::leptons,
          .energy = unused_energy,
          .settings = {declare_gun},
          .inputs = {z_boson, w_boson, higgs_boson},
          .resonances = {pdg::z_boson, pdg::w_boson, pdg::higgs_boson},
          .has_beams = false,
          .functions = {.make = [](const HardRequest& request,
                                   const Pdf*) { return std::make_unique<Gun>(request); },
                        .check = check_gun,
                        .integrate = [](const HardRequest&, const Pdf*) -> VariedCrossSections {
                          throw InputError(
                              "the gun has no cross-section. Its events have the weight 1.");
                        },
                        .warnings = warn_of_gun,
                        .idle_settings = idle_in_gun}};
}

}  // namespace qtilde::gun
