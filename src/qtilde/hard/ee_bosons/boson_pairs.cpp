#include "qtilde/hard/ee_bosons/boson_pairs.hpp"

#include <fmt/format.h>

#include "qtilde/core/kinematics.hpp"
#include "qtilde/hard/ee_bosons/pair_sampler.hpp"
#include "qtilde/hard/leptons/collider.hpp"
#include "qtilde/hard/nlo/kind.hpp"
#include "qtilde/model/electroweak.hpp"
#include "qtilde/resonances/resonance_decays.hpp"
#include "qtilde/settings/declaring/declarations.hpp"

namespace qtilde::ee_bosons {
namespace {

bool has_virtual_photons(Pair pair, const HardRequest& request) {
  return pair == Pair::zz && request.hard.own<VirtualPhotons>().on;
}

/// Below this √s′, the rate is negligible or the pair does not dominate its final state.
double least_pair_energy(Pair pair, const HardRequest& request) {
  const ElectroweakParameters& ew = request.electroweak;
  const double other = pair == Pair::zh ? ew.mh : ew.mz;
  const double least = other + 2 * least_boson_mass;
  return has_virtual_photons(pair, request)
             ? std::max(least, 2 * request.hard.own<VirtualPhotons>().least_mass + 5)
             : least;
}

std::array<int, 2> boson_ids(Pair pair) {
  if (pair == Pair::ww) return {-pdg::w_boson, pdg::w_boson};
  return {pdg::z_boson, pair == Pair::zz ? pdg::z_boson : pdg::higgs_boson};
}

/// Draws the direction of the fermion from the boson of the tensor's rows, in that boson's axes.
/// Leaves what the other boson then sees in the first column, with its own axes as the rows.
Vec3 decay_direction(SpinTensor& tensor, int chirality, Random& random) {
  double total = 0;
  for (const auto& row : tensor) total += modulus2(row[0]) + modulus2(row[1]) + modulus2(row[2]);
  constexpr int max_trials = 10'000;
  for (int trial = 0; trial < max_trials; ++trial) {
    // The fermions' current is x − i χ y, with z along the fermion.
    const Vec3 n = random.direction();
    const Axes axes = Axes::around(n);
    const std::array<std::complex<double>, 3> current{{{axes.x.x, -chirality * axes.y.x},
                                                       {axes.x.y, -chirality * axes.y.y},
                                                       {axes.x.z, -chirality * axes.y.z}}};
    SpinTensor rest{};
    double rate = 0;
    for (std::size_t j = 0; j < 3; ++j) {
      for (std::size_t i = 0; i < 3; ++i) rest[j][0] += current[i] * tensor[i][j];
      rate += modulus2(rest[j][0]);
    }
    if (rate < 2 * total * random.flat()) continue;
    tensor = rest;
    return n;
  }
  throw EventError("no decay angle of a boson was accepted");
}

/// The record is the beams, their photons, the two bosons, and the products of a W or Z.
class BosonPairs final : public HardProcess {
 public:
  BosonPairs(Pair pair, const HardRequest& request)
      : ids_(boson_ids(pair)),
        collider_(request.hard, request.electroweak, {least_pair_energy(pair, request)}),
        sampler_(pair, request, collider_.helicity_weights(),
                 std::max(collider_.least_energy(), least_pair_energy(pair, request)),
                 collider_.most_energy()),
        decays_(request.resonances, request.stable, request.electroweak, request.masses),
        alpha_(Electroweak(request.electroweak).alpha(square(request.hard.energy))),
        variations_(request.varied_scales.size()) {
    double total = 0;
    for (const auto [energy, weight] : collider_.spectrum()) {
      if (energy >= least_pair_energy(pair, request))
        total += weight * sampler_.cross_section(energy);
    }
    collider_.bound([this](std::size_t, double energy) { return sampler_.cross_section(energy); });
    collider_.beams().describe_in(info_);
    if (!sampler_.neutral()) total *= decays_.branching_fraction(ids_);
    info_.unit_weight = info_.cross_section.value = total;
    if (variations_ > 0) info_.weight_groups.push_back(scale_weight_group(BeamKind::leptons));
  }

  void generate(Event& event, Random& random, Tally& tally) const override {
    const auto collision = collider_.draw(random, tally, [this](std::size_t, double energy) {
      return sampler_.cross_section(energy);
    });
    const PairSampler::Draw drawn = sampler_.draw(collision.energy, random, tally);
    const auto whole =
        collider_.annihilate(collision, static_cast<std::int8_t>(drawn.helicity), event, random);
    // Most of these graphs have no boson in the s channel.
    event.particles.erase(event.particles.begin() + whole.index);
    const Azimuth phi = random.azimuth();
    add_bosons(drawn, event, random, [&](const Vec4& p) {
      return whole.in_lab({phi.cos * p.x - phi.sin * p.y, phi.sin * p.x + phi.cos * p.y, p.z, p.e});
    });
    event.info.weight = collision.weight * drawn.weight * info_.unit_weight;
    event.info.alpha_em = alpha_;
    event.variations.assign(variations_, event.info.weight);
  }

 private:
  ResonanceDecays::Boson choose_channel(const PairSampler::Draw& drawn, std::size_t boson,
                                        Random& random) const {
    const double mass2 = drawn.point.mass2[boson];
    if (!sampler_.neutral()) return decays_.choose(ids_[boson], std::sqrt(mass2), random);
    const VirtualBoson::Decay decay = sampler_.neutral()->draw_decay(mass2, drawn.helicity, random);
    return {ids_[boson], decay.products, static_cast<int>(decay.fermion)};
  }

  /// Of both bosons, unless each takes its channel alone.
  std::optional<std::array<ResonanceDecays::Boson, 2>> choose_pair(const PairSampler::Draw& drawn,
                                                                   Random& random) const {
    if (!decays_.channels().has_pair_rule(ids_[1])) return std::nullopt;
    const std::array<double, 2>& mass2 = drawn.point.mass2;
    if (!sampler_.joint())
      return decays_.choose_pair(ids_, {std::sqrt(mass2[0]), std::sqrt(mass2[1])}, random);
    const auto [first, second] =
        sampler_.joint()->draw(mass2, static_cast<Chirality>(drawn.helicity), random);
    return {{{{ids_[0], first.products, static_cast<int>(first.fermion)},
              {ids_[1], second.products, static_cast<int>(second.fermion)}}}};
  }

  template <class ToLab>
  void add_bosons(const PairSampler::Draw& drawn, Event& event, Random& random,
                  const ToLab& to_lab) const {
    const std::array<Vec4, 2> momenta = drawn.point.momenta();
    const Index first = event.size();
    for (const std::size_t k : {0, 1}) {
      event.add({.p = to_lab(momenta[k]),
                 .mass = std::sqrt(drawn.point.mass2[k]),
                 .id = ids_[k],
                 .mother = 0,
                 .second_mother = 1});
    }
    SpinTensor tensor = sampler_.amplitudes().tensor(drawn.point, drawn.helicity);
    const auto pair = choose_pair(drawn, random);
    for (const std::size_t k : {0, 1}) {
      if (ids_[k] == pdg::higgs_boson || !decays_.decays(ids_[k])) continue;
      const Index boson = first + static_cast<Index>(k);
      const double mass = event[boson].mass;
      event[boson].status = Status::boson;
      const ResonanceDecays::Boson channel = pair ? (*pair)[k] : choose_channel(drawn, k, random);
      const double fermion_mass = decays_.mass_of(channel.products[0]);
      const Vec4 at_rest =
          on_shell(decay_momentum(mass, fermion_mass, decays_.mass_of(channel.products[1])) *
                       decay_direction(tensor, channel.chirality, random),
                   fermion_mass);
      const auto [x, y, z] = drawn.point.polarisations(k);
      const Vec4 fermion =
          to_lab(at_rest.x * x + at_rest.y * y + at_rest.z * z + at_rest.e / mass * momenta[k]);
      decays_.add_pair(event, boson, channel.products, {fermion, event[boson].p - fermion},
                       channel.chirality);
    }
  }

  std::array<int, 2> ids_;
  Collider collider_;
  PairSampler sampler_;
  ResonanceDecays decays_;
  double alpha_;
  std::size_t variations_;
};

void check_boson_pairs(Pair pair, const HardRequest& request) {
  const double least = least_pair_energy(pair, request) + 1;
  if (request.hard.energy < least) {
    throw InputError(fmt::format(
        "energy: {:g} GeV is below the threshold of {:.4g} GeV for these two bosons. Raise it.",
        request.hard.energy, least));
  }
  if (pair == Pair::zh) nlo::check_higgs_mass(request);
  Collider::check(request.hard, least);
}

std::vector<Warning> warn_of_omissions(const HardRequest& request) {
  std::vector<Warning> warnings;
  if (request.hard.energy > 300) {
    warnings.emplace_back(
        "warning: at this energy, WW fusion makes a large part of all Higgs bosons. The process "
        "ee-zh has only ZH.");
  }
  for (Warning& warning : nlo::warn_of_higgs_mass(request)) warnings.push_back(std::move(warning));
  const ResonanceDecays decays(request.resonances, request.stable, request.electroweak,
                               request.masses);
  if (const auto warning = decays.warning_beside_higgs(pdg::z_boson)) warnings.push_back(*warning);
  return warnings;
}

bool may_give_leptons(const std::vector<std::string>& channels) {
  constexpr std::array<std::string_view, 4> leptonic{"e", "mu", "tau", "leptons"};
  return channels.empty() || std::ranges::find_first_of(channels, leptonic) != channels.end();
}

PossibleProducts possible_products(Pair pair, const HardRequest& request) {
  const ResonanceParameters& chosen = request.resonances;
  if (pair == Pair::ww)
    return {.leptons = may_give_leptons(chosen.w_plus) || may_give_leptons(chosen.w_minus)};
  return {.leptons = pair == Pair::zh || may_give_leptons(chosen.z)};
}

std::vector<IdleSettings> idle_settings(Pair pair, const HardRequest& request) {
  if (has_virtual_photons(pair, request)) return {};
  return {
      {{"ew.inverse_alpha", "ew.neutral_current"}, "boson pairs take their couplings from ew.gf"},
      {{"virtual_least_mass"}, "the run has no virtual photons. Add --virtual-photons on"}};
}

void declare_virtual_photons(Declarations& add, HardParameters& hard) {
  auto& own = hard.own<VirtualPhotons>();
  add.section("Boson pairs from lepton beams");
  add.boolean("virtual_photons", own.on, "each Z of the pair is a Z/γ*, with the interference")
      .with_option("--virtual-photons", "on|off");
  add.number("virtual_least_mass", own.least_mass, {2, 80}, "GeV", "least mass of such a Z/γ*");
}

}  // namespace

ProcessKind kind(Pair pair) {
  using enum ModelInput;
  ProcessKind row{.name = "ee-zz",
                  .products = "ZZ",
                  .analysis = "EE_SHAPES",
                  .beams = BeamKind::leptons,
                  .energy = 240,
                  .inputs = {z_boson},
                  .resonances = {pdg::z_boson},
                  .functions = {.make =
                                    [pair](const HardRequest& request, const Pdf*) {
                                      return std::make_unique<BosonPairs>(pair, request);
                                    },
                                .check = std::bind_front(check_boson_pairs, pair),
                                .idle_settings = std::bind_front(idle_settings, pair),
                                .possible_products = std::bind_front(possible_products, pair)}};
  if (pair == Pair::ww) {
    row.name = "ee-ww";
    row.products = "W+W-";
    row.inputs = {z_boson, w_boson};
    row.resonances = {pdg::w_boson};
  } else if (pair == Pair::zh) {
    row.name = "ee-zh";
    row.products = "ZH";
    row.inputs = {z_boson, w_boson, higgs_boson};
    row.resonances = {pdg::z_boson, pdg::w_boson, pdg::higgs_boson};
    row.functions.warnings = warn_of_omissions;
  } else {
    row.settings = {declare_virtual_photons};
  }
  return row;
}

}  // namespace qtilde::ee_bosons
