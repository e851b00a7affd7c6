#include "qtilde/resonances/resonance_decays.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>

#include "qtilde/core/errors.hpp"
#include "qtilde/core/kinematics.hpp"
#include "qtilde/core/math.hpp"
#include "qtilde/core/pdg.hpp"
#include "qtilde/core/scatter.hpp"
#include "qtilde/model/edits/particle_edit.hpp"
#include "qtilde/model/electroweak.hpp"
#include "qtilde/model/particle_table.hpp"
#include "qtilde/sampling/breit_wigner.hpp"

namespace qtilde {
namespace {

/// In GeV, above the products' masses, so that they have a direction.
constexpr double least_release = 0.01;

/// Whether a channel leaves its boson a range of masses below `most_mass`.
bool is_open(double threshold, double most_mass) {
  return threshold + 2 * least_release < most_mass;
}

/// Repeats a trial until it returns true.
template <class Trial>
void until_accepted(const Particle& resonance, const Trial& trial) {
  constexpr int max_trials = 1'000'000;
  for (int i = 0; i < max_trials; ++i) {
    if (trial()) return;
  }
  throw EventError(fmt::format("particle {} has no decay at a mass of {:.4g} GeV", resonance.id,
                               resonance.mass));
}

std::array<Vec4, 2> back_to_back(double mass, double first, double second, Random& random) {
  const Vec3 p = decay_momentum(mass, first, second) * random.direction();
  return {on_shell(p, first), on_shell(-p, second)};
}

/// A choice for a boson that stays whole must not lower the cross-section of its mother.
ResonanceParameters without_stable(ResonanceParameters chosen, const std::vector<int>& stable) {
  const auto is_stable = [&](int id) { return std::ranges::count(stable, id) > 0; };
  if (is_stable(pdg::w_boson)) chosen.w_plus = chosen.w_minus = {};
  if (is_stable(pdg::z_boson)) chosen.z = {};
  std::erase_if(chosen.edits, [&](const std::string& text) {
    return std::ranges::all_of(parse_particle_edits({&text, 1}), is_stable, &ParticleEdit::id);
  });
  return chosen;
}

}  // namespace

ResonanceDecays::ResonanceDecays(const ResonanceParameters& parameters, std::vector<int> stable,
                                 const ElectroweakParameters& electroweak,
                                 const QuarkMasses& masses)
    : channels_(without_stable(parameters, stable)),
      higgs_daughter_channels_(parameters.higgs_daughters == HiggsDaughters::free
                                   ? ResonanceChannels(ResonanceParameters{})
                                   : channels_),
      stable_(std::move(stable)),
      electroweak_(electroweak),
      masses_(masses) {}

bool ResonanceDecays::decays(int id) const {
  return ParticleTable::is_resonance(id) && std::ranges::count(stable_, pdg::magnitude(id)) == 0;
}

double ResonanceDecays::mass_of(int id) const {
  return pdg::is_lepton(id) ? lepton_mass(id, electroweak_) : masses_.of(id);
}

double ResonanceDecays::threshold(std::array<int, 2> products) const {
  constexpr std::array mesons{321, 321, 321, 411, 511};  // above each quark's constituent mass
  const auto least = [&](int id) {
    const auto flavour = static_cast<std::size_t>(pdg::magnitude(id));
    return std::max(mass_of(id), flavour <= mesons.size() ? particle_mass(mesons[flavour - 1]) : 0);
  };
  return least(products[0]) + least(products[1]);
}

double ResonanceDecays::branching_fraction(std::array<int, 2> ids) const {
  const auto gives_products = [&](int id) { return decays(id) && decays(boson_of(id)); };
  return std::ranges::all_of(ids, gives_products)
             ? channels_.branching_fraction(ids)
             : branching_fraction(ids[0]) * branching_fraction(ids[1]);
}

std::optional<std::array<Index, 2>> ResonanceDecays::find_pair(const Event& hard) const {
  std::array<Index, 2> pair{};
  std::size_t count = 0;
  for (Index i = 0; i < hard.size(); ++i) {
    if (hard[i].status != Status::final || !channels_.has_pair_rule(hard[i].id) ||
        !decays(hard[i].id))
      continue;
    pair[std::min<std::size_t>(count++, 1)] = i;
  }
  if (count == 0) return std::nullopt;
  const int first = boson_of(hard[pair[0]].id);
  const int partner = pdg::magnitude(first) == pdg::w_boson ? -first : first;
  if (count == 2 && boson_of(hard[pair[1]].id) == partner) return pair;
  throw InputError(
      "decay.w_pair, decay.z_pair and decay.higgs_pair need events with one such pair that is yet "
      "to decay, and with no third boson of its kind. Leave the setting out.");
}

double ResonanceDecays::branching_fraction(const Event& hard) const {
  const std::optional<std::array<Index, 2>> pair = find_pair(hard);
  double product =
      pair ? branching_fraction(std::array{hard[(*pair)[0]].id, hard[(*pair)[1]].id}) : 1;
  for (const Particle& particle : hard.particles) {
    if (particle.status == Status::final && !channels_.has_pair_rule(particle.id))
      product *= branching_fraction(particle.id);
  }
  return product;
}

void ResonanceDecays::decay_all(Event& hard, Random& random) const {
  const Index end = hard.size();
  if (const std::optional<std::array<Index, 2>> pair = find_pair(hard)) {
    const auto [i, k] = *pair;
    const std::array<Boson, 2> bosons = choose_pair({boson_of(hard[i].id), boson_of(hard[k].id)},
                                                    {room_in(hard[i]), room_in(hard[k])}, random);
    decay_as(bosons[0], hard, i, random);
    decay_as(bosons[1], hard, k, random);
  }
  for (Index i = 0; i < end; ++i) {
    const bool awaits_table = hard[i].id == pdg::higgs_boson && channels_.is_higgs_exotic();
    if (hard[i].status == Status::final && decays(hard[i].id) && !awaits_table)
      decay(hard, i, random);
  }
}

void ResonanceDecays::decay(Event& hard, Index i, Random& random) const {
  decay_as(choose(boson_of(hard[i].id), room_in(hard[i]), random), hard, i, random);
}

double ResonanceDecays::room_in(const Particle& resonance) const {
  return resonance.mass - (pdg::is_quark(resonance.id) ? masses_.bottom : 0);
}

void ResonanceDecays::decay_as(const Boson& boson, Event& hard, Index i, Random& random) const {
  hard[i].status = Status::boson;
  if (pdg::magnitude(hard[i].id) == pdg::top) {
    decay_top(boson, hard, i, random);
  } else if (hard[i].id == pdg::higgs_boson) {
    decay_higgs_to(boson.products, hard, i, random);
  } else {
    decay_vector(boson, hard, i, random);
  }
}

void ResonanceDecays::check_higgs_mass(double mass) const {
  if (!decays(pdg::higgs_boson)) return;
  const auto fits = [&](std::array<int, 2> products) {
    return is_open(threshold(products), mass / 2);
  };
  for (const std::array<int, 2> ids : channels_.open(pdg::higgs_boson)) {
    if (!std::ranges::all_of(ids, pdg::is_weak_boson)) continue;
    for (const int id : ids) {
      if (std::ranges::any_of(higgs_daughter_channels_.open(id), fits)) continue;
      throw InputError(fmt::format(
          "ew.mh: a Higgs boson of {:g} GeV is too light for the channels that are chosen for its "
          "{} bosons. Raise it, or add --set decay.higgs_daughters=free.",
          mass, id == pdg::z_boson ? "Z" : "W"));
    }
  }
}

std::optional<Warning> ResonanceDecays::warning_beside_higgs(int id) const {
  const int boson = boson_of(id);
  if (!decays(pdg::higgs_boson) || !decays(id) || !decays(boson)) return std::nullopt;
  const double closed = channels_.closed_higgs_fraction(boson);
  if (closed == 0) return std::nullopt;
  const bool is_z = boson == pdg::z_boson;
  return fmt::format(
      "warning: decay.{} also holds for a {} from the Higgs boson, and so closes {:.3g}% of the "
      "Higgs boson's decays. To leave those open, add --set decay.higgs_daughters=free.",
      is_z ? "z" : (boson > 0 ? "w_plus" : "w_minus"), is_z ? "Z" : "W", 100 * closed);
}

ResonanceDecays::Boson ResonanceDecays::choose(const ResonanceChannels& channels, int id,
                                               double most_mass, Random& random) const {
  Boson boson{id};
  until_accepted({.mass = most_mass, .id = id}, [&] {
    boson.products = channels.draw(id, random);
    return is_open(threshold(boson.products), most_mass);
  });
  draw_chirality(boson, random);
  return boson;
}

std::array<ResonanceDecays::Boson, 2> ResonanceDecays::choose_pair(
    std::array<int, 2> ids, std::array<double, 2> most_masses, Random& random) const {
  if (!channels_.has_pair_rule(ids[0]) || pdg::magnitude(ids[0]) != pdg::magnitude(ids[1]))
    return {choose(ids[0], most_masses[0], random), choose(ids[1], most_masses[1], random)};
  std::array bosons{Boson{ids[0]}, Boson{ids[1]}};
  until_accepted({.mass = std::ranges::min(most_masses), .id = ids[0]}, [&] {
    const auto [first, second] = channels_.draw_pair(ids, random);
    bosons[0].products = first;
    bosons[1].products = second;
    return is_open(threshold(first), most_masses[0]) && is_open(threshold(second), most_masses[1]);
  });
  for (Boson& boson : bosons) draw_chirality(boson, random);
  return bosons;
}

void ResonanceDecays::draw_chirality(Boson& boson, Random& random) const {
  if (boson.id != pdg::z_boson) return;
  const int fermion = boson.products[0];
  const double right = -pdg::three_charge(fermion) / 3.0 * electroweak_.sin2_theta;
  const double left = pdg::weak_isospin(fermion) + right;
  boson.chirality = random.flat() * (left * left + right * right) < left * left ? -1 : 1;
}

double ResonanceDecays::draw_mass(int id, double least, double most, Random& random) const {
  const BreitWigner shape = id == pdg::z_boson
                                ? BreitWigner::in_mass2(electroweak_.mz, electroweak_.width_z)
                                : BreitWigner::in_mass2(electroweak_.mw, electroweak_.width_w);
  const double mass2 =
      shape.at(random.flat(shape.angle_at(square(least)), shape.angle_at(square(most))));
  return std::clamp(std::sqrt(std::abs(mass2)), least, most);
}

void ResonanceDecays::split(Boson& boson, Random& random) const {
  const RestFrame frame(boson.p, boson.mass);
  const Vec4 first =
      back_to_back(boson.mass, mass_of(boson.products[0]), mass_of(boson.products[1]), random)[0];
  boson.fermions[0] = frame.to_lab(first);
  boson.fermions[1] = boson.p - boson.fermions[0];
}

void ResonanceDecays::add_pair(Event& hard, Index mother, std::array<int, 2> ids,
                               const std::array<Vec4, 2>& p, int chirality) const {
  const Colour line = pdg::is_parton(ids[0]) ? hard.new_colour() : Colour{0};
  const Colour second_line = ids[0] == pdg::gluon ? hard.new_colour() : Colour{0};
  for (const std::size_t k : {0, 1}) {
    hard.add({.p = p[k],
              .mass = mass_of(ids[k]),
              .id = ids[k],
              .helicity = static_cast<std::int8_t>(k == 0 ? chirality : -chirality),
              .mother = mother,
              .colour = k == 0 ? line : second_line,
              .anticolour = k == 0 ? second_line : line});
  }
}

void ResonanceDecays::add_bosons(Event& hard, Index mother, std::initializer_list<Boson> bosons,
                                 const Particle* other) const {
  const RestFrame frame(hard[mother].p, hard[mother].mass);
  Index index = hard.size();
  for (const Boson& boson : bosons) {
    hard.add({.p = frame.to_lab(boson.p),
              .mass = boson.mass,
              .id = boson.id,
              .status = decays(boson.id) ? Status::boson : Status::final,
              .mother = mother});
  }
  if (other != nullptr) hard[hard.add(*other)].p = frame.to_lab(other->p);
  for (const Boson& boson : bosons) {
    const std::array p{frame.to_lab(boson.fermions[0]), frame.to_lab(boson.fermions[1])};
    if (decays(boson.id)) add_pair(hard, index, boson.products, p, boson.chirality);
    ++index;
  }
}

// A file does not tell a boson's spin density, so it decays isotropically.
void ResonanceDecays::decay_vector(Boson boson, Event& hard, Index i, Random& random) const {
  boson.mass = hard[i].mass;
  boson.p = hard[i].p;
  split(boson, random);
  add_pair(hard, i, boson.products, boson.fermions, boson.chirality);
}

// |M|² ∝ (t·ℓ)(b·ν) times the W's propagator, where ℓ is the W's charged lepton or down-type quark
// (Jeżabek and Kühn, Nucl. Phys. B 320 (1989) 20). In the top's rest frame, ℓ follows the spin.
void ResonanceDecays::decay_top(Boson w, Event& hard, Index i, Random& random) const {
  const Particle top = hard[i];
  const int sign = pdg::sign(top.id);
  Particle b{.mass = masses_.bottom,
             .id = sign * pdg::bottom,
             .mother = i,
             .colour = top.colour,
             .anticolour = top.anticolour};
  const std::size_t lepton = sign > 0 ? 1 : 0;
  const double most_momentum = decay_momentum(top.mass, b.mass, 0);
  until_accepted(top, [&] {
    w.mass = draw_mass(w.id, threshold(w.products) + least_release, top.mass - b.mass, random);
    const auto [first, second] = back_to_back(top.mass, w.mass, b.mass, random);
    w.p = first;
    b.p = second;
    split(w, random);
    // The two products sum to at most M²/2.
    const double rate =
        top.mass * w.fermions[lepton].e * dot(b.p, w.fermions[1 - lepton]) * norm(b.p.vec());
    return rate > random.flat() * square(square(top.mass) / 4) * most_momentum;
  });
  // A helicity refers to the rest frame of the collision.
  const Vec3 behind = RestFrame(top.p, top.mass).to_rest(hard_scatter(hard).momentum()).vec();
  if (top.helicity != 0 && norm2(behind) > 0 &&
      random.flat(-1, 1) >
          -sign * top.helicity * dot(unit(behind), unit(w.fermions[lepton].vec()))) {
    for (Vec4* p : {&b.p, &w.p, w.fermions.data(), &w.fermions[1]})
      *p = with_energy(-p->vec(), p->e);
  }
  add_bosons(hard, i, {w}, &b);
}

void ResonanceDecays::decay_higgs_to(std::array<int, 2> ids, Event& hard, Index i,
                                     Random& random) const {
  const Particle higgs = hard[i];
  if (pdg::magnitude(ids[1]) >= pdg::z_boson) return decay_to_two_bosons(hard, i, ids, random);
  if (ids[0] != pdg::z_boson) {
    const Vec4 first =
        RestFrame(higgs.p, higgs.mass)
            .to_lab(back_to_back(higgs.mass, mass_of(ids[0]), mass_of(ids[1]), random)[0]);
    return add_pair(hard, i, ids, {first, higgs.p - first}, 0);
  }
  // Beside a photon the Z is transverse, and the rate goes as the cube of the momentum.
  Boson z = choose(higgs_daughter_channels_, pdg::z_boson, higgs.mass, random);
  Particle photon{.id = pdg::photon, .mother = i};
  until_accepted(higgs, [&] {
    z.mass = draw_mass(z.id, threshold(z.products) + least_release, higgs.mass, random);
    const auto [first, second] = back_to_back(higgs.mass, z.mass, 0, random);
    z.p = first;
    photon.p = second;
    split(z, random);
    const double cosine = dot(photon.p, z.fermions[0] - z.fermions[1]) / dot(photon.p, z.p);
    const double fraction = 2 * photon.p.e / higgs.mass;
    return fraction * fraction * fraction * (1 + cosine * cosine) > 2 * random.flat();
  });
  add_bosons(hard, i, {z}, &photon);
}

// With xᵢ = mᵢ²/M², the masses follow √λ (λ + 12 x₁x₂) and both propagators. Two currents of one
// chirality give |M|² ∝ (f₁·f₂)(f̄₁·f̄₂), and opposite ones (f₁·f̄₂)(f̄₁·f₂) (Djouadi, hep-ph/0503172).
void ResonanceDecays::decay_to_two_bosons(Event& hard, Index i, std::array<int, 2> ids,
                                          Random& random) const {
  const Particle higgs = hard[i];
  if (random.coin()) std::swap(ids[0], ids[1]);
  Boson heavy = choose(higgs_daughter_channels_, ids[0], higgs.mass / 2, random);
  Boson light = choose(higgs_daughter_channels_, ids[1], higgs.mass / 2, random);
  until_accepted(higgs, [&] {
    heavy.mass = draw_mass(heavy.id, threshold(heavy.products) + least_release, higgs.mass, random);
    light.mass =
        draw_mass(light.id, threshold(light.products) + least_release, higgs.mass / 2, random);
    const double root = 2 * decay_momentum(higgs.mass, heavy.mass, light.mass) / higgs.mass;
    const double product = square(heavy.mass * light.mass / square(higgs.mass));
    return light.mass < heavy.mass && root * (root * root + 12 * product) > random.flat();
  });
  const auto [first, second] = back_to_back(higgs.mass, heavy.mass, light.mass, random);
  heavy.p = first;
  light.p = second;
  const std::size_t alike = heavy.chirality == light.chirality ? 0 : 1;
  until_accepted(higgs, [&] {
    split(heavy, random);
    split(light, random);
    const double rate = dot(heavy.fermions[0], light.fermions[alike]) *
                        dot(heavy.fermions[1], light.fermions[1 - alike]);
    return 4 * rate > random.flat() * square(dot(heavy.p, light.p));
  });
  add_bosons(hard, i, {heavy, light}, nullptr);
}

}  // namespace qtilde
