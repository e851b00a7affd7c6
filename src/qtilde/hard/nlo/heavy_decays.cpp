#include "qtilde/hard/nlo/heavy_decays.hpp"

#include <algorithm>
#include <numbers>

#include "qtilde/core/rotation.hpp"
#include "qtilde/core/scatter.hpp"
#include "qtilde/hard/nlo/amplitudes/spin_correlations.hpp"
#include "qtilde/hard/nlo/process.hpp"

namespace qtilde::nlo {
namespace {

/// A line shape ends so many widths from the pole, or at this fraction of the mass from it.
constexpr double line_shape_widths = 20;
constexpr double line_shape_reach = 0.6;

/// Those of a W's chosen channels that are leptonic.
std::vector<std::string> leptonic_channels(std::vector<std::string> chosen) {
  if (chosen.empty()) return {"leptons"};
  std::erase(chosen, "hadrons");
  return chosen;
}

bool allows_hadrons(const std::vector<std::string>& chosen) {
  return chosen.empty() || std::ranges::count(chosen, "hadrons") > 0;
}

/// Where the record has the decay of a heavy particle.
struct DecayInRecord {
  Index parent = no_particle;
  IndexRange descendants;
  Index analyser = no_particle;

  DecayInRecord(const Event& event, Index heavy) : parent(heavy) {
    if (event[heavy].status != Status::boson || event[heavy].id == pdg::higgs_boson) return;
    descendants = children_of(event, heavy);
    if (!pdg::is_quark(event[heavy].id)) {
      analyser = descendants.first;
    } else if (const IndexRange of_w = children_of(event, descendants.first); of_w.size() > 0) {
      analyser = event[heavy].id > 0 ? of_w.first + 1 : of_w.first;
      descendants.end = of_w.end;
    }
  }

  SpinAnalyser spin_analyser(const Event& event) const {
    if (analyser == no_particle) return {};
    return {event[parent].id, event[analyser].helicity};
  }

  /// Turns it in the parent's rest frame, so that the analyser follows this light-like vector.
  void turn(Event& event, const Vec4& target) const {
    const RestFrame frame(event[parent].p, event[parent].mass);
    const Rotation rotation(unit(frame.to_rest(event[analyser].p).vec()),
                            unit(frame.to_rest(target).vec()));
    for (Index i = descendants.first; i < descendants.end; ++i) {
      const Vec4 p = frame.to_rest(event[i].p);
      event[i].p = frame.to_lab(with_energy(rotation(p.vec()), p.e));
    }
  }
};

/// The last product of each decay takes what rounding leaves, which grows as the boost squared.
void balance_decays(Event& event, Index first) {
  for (Index parent = first; parent < event.size(); ++parent) {
    const IndexRange products = children_of(event, parent);
    if (products.size() == 0) continue;
    Vec4 left = event[parent].p;
    for (Index i = products.first; i < products.end; ++i) left -= event[i].p;
    event[products.end - 1].p += left;
  }
}

}  // namespace

std::vector<ResonanceParameters> channel_choices(const HardRequest& request) {
  const ResonanceParameters& chosen = request.resonances;
  const auto count = request.hard.own<LeptonCount>();
  if (count == LeptonCount::any) return {chosen};
  std::vector<ResonanceParameters> choices;
  const auto add = [&](std::vector<std::string> plus, std::vector<std::string> minus) {
    if (plus.empty() || minus.empty()) return;
    choices.push_back(chosen);
    choices.back().w_plus = std::move(plus);
    choices.back().w_minus = std::move(minus);
  };
  const std::vector<std::string> hadrons{"hadrons"};
  if (count == LeptonCount::two) {
    add(leptonic_channels(chosen.w_plus), leptonic_channels(chosen.w_minus));
  } else if (count == LeptonCount::one) {
    add(leptonic_channels(chosen.w_plus), hadrons);
    add(hadrons, leptonic_channels(chosen.w_minus));
  } else if (allows_hadrons(chosen.w_plus) && allows_hadrons(chosen.w_minus)) {
    add(hadrons, hadrons);
  }
  if (!choices.empty()) return choices;
  throw InputError(
      "leptons: decay.w_plus and decay.w_minus leave no channel with that many leptons. Change one "
      "of the three.");
}

double top_width(double mass, const ElectroweakParameters& electroweak) {
  constexpr double alphas = 0.108;  // near 170 GeV
  const double a = square(electroweak.mw / mass);
  return electroweak.gf * mass * mass * mass / (8 * pi * std::numbers::sqrt2) * square(1 - a) *
         (1 + 2 * a) * (1 - 2 * alphas / (3 * pi) * (2 * pi * pi / 3 - 2.5));
}

HeavyDecays::HeavyDecays(const HeavyParticles& heavy, const HardRequest& request) : heavy_(heavy) {
  const ElectroweakParameters& ew = request.electroweak;
  std::vector<double> fractions;
  for (const ResonanceParameters& channels : channel_choices(request)) {
    const auto& one = decays_.emplace_back(channels, request.stable, ew, request.masses);
    fractions.push_back(one.branching_fraction(heavy.ids));
  }
  choice_ = AliasTable(fractions);
  for (const std::size_t i : {0, 1}) {
    const int id = pdg::magnitude(heavy.ids[i]);
    if (!decays_.front().decays(id) || id == pdg::higgs_boson) continue;
    const double mass = heavy.masses[i];
    const double width =
        id == pdg::top ? top_width(mass, ew) : (id == pdg::z_boson ? ew.width_z : ew.width_w);
    const double reach = std::min(line_shape_widths * width, line_shape_reach * mass);
    const BreitWigner shape = BreitWigner::in_mass2(mass, width);
    line_shapes_[i] = {shape, shape.angle_at(square(mass - reach)),
                       shape.angle_at(square(mass + reach))};
  }
}

std::array<Particle, 2> HeavyDecays::off_shell(const Momenta& at_rest, double mass,
                                               Random& random) const {
  if (heavy_.is_single()) return {Particle{{0, 0, 0, mass}, mass, heavy_.ids[0]}};
  const auto draw = [&](std::size_t i) {
    const auto& [shape, first, last] = line_shapes_[i];
    return first < last ? std::sqrt(shape.at(random.flat(first, last))) : heavy_.masses[i];
  };
  constexpr int max_trials = 1000;
  for (int trial = 0; trial < max_trials; ++trial) {
    const std::array masses{draw(0), draw(1)};
    if (masses[0] + masses[1] > mass) continue;
    const Vec3 q = decay_momentum(mass, masses[0], masses[1]) * unit(at_rest[first_heavy].vec());
    return {Particle{on_shell(q, masses[0]), masses[0], heavy_.ids[0]},
            Particle{on_shell(-q, masses[1]), masses[1], heavy_.ids[1]}};
  }
  throw EventError("no masses of the heavy particles fit into their joint mass");
}

// Each decay is made unpolarised, and is then turned as a whole.
void HeavyDecays::decay(Event& event, const std::array<Particle, 2>& at_rest, const Lorentz& to_lab,
                        const SpinAmplitudes& spins, Random& random) const {
  const Index first = hard_scatter(event).products().first;
  decays_[choice_.draw(random)].decay_all(event, random);
  if (spins.terms().empty()) return;
  const std::array decays{DecayInRecord(event, first), DecayInRecord(event, first + 1)};
  const std::array<Vec3, 2> directions = draw_analysers(
      spins, {decays[0].spin_analyser(event), decays[1].spin_analyser(event)}, random);
  for (const std::size_t i : {0, 1}) {
    if (decays[i].analyser == no_particle) continue;
    const RestFrame frame(at_rest[i].p, at_rest[i].mass);
    decays[i].turn(event, to_lab(frame.to_lab(with_energy(directions[i], 1))));
  }
  balance_decays(event, first);
}

}  // namespace qtilde::nlo
