// Colour-connected partons to hadronize, and checks of the result.
#pragma once

#include <gtest/gtest.h>

#include <vector>

#include "qtilde/hadron/hadronizer.hpp"
#include "support/record.hpp"

namespace qtilde::test {

inline const ParticleTable& hadron_table() {
  static const ParticleTable table;
  return table;
}

struct TestParton {
  int id;
  Vec3 p;
};

/// Adds partons in colour order: from a triplet through gluons to an antitriplet, or a ring of
/// gluons. Light quarks and gluons are massless.
inline void add_singlet(Event& event, const std::vector<TestParton>& partons,
                        Index mother = no_particle) {
  const Index first = event.size();
  Colour line = 0;
  for (const auto& [id, p] : partons) {
    const bool massless = id == pdg::gluon || pdg::magnitude(id) <= pdg::strange;
    const double mass = massless ? 0 : HadronParameters{}.constituent_mass(id);
    Particle parton{.p = on_shell(p, mass), .mass = mass, .id = id, .mother = mother};
    parton.anticolour = line;
    line = id == pdg::gluon || event.size() == first ? event.new_colour() : 0;
    parton.colour = line;
    event.add(parton);
  }
  event[first].anticolour = line;
}

/// Two partons back to back along z, with this much momentum each.
inline Event back_to_back(int triplet, int antitriplet, double momentum) {
  Event event;
  add_singlet(event, {{triplet, {0, 0, momentum}}, {antitriplet, {0, 0, -momentum}}});
  return event;
}

/// Two jets with gluons spread in rapidity, as a shower at the Z leaves them.
inline Event two_jets(int quark, int gluons, Random& random) {
  std::vector<TestParton> partons{{quark, {0, 0, 25}}};
  for (int i = 0; i < gluons; ++i) {
    const double boost = math::exp(2.8 - 5.6 * (i + random.flat()) / gluons);
    const double pt = 0.8 + 0.8 * random.exponential();
    const Azimuth phi = random.azimuth();
    partons.push_back({pdg::gluon, pt * Vec3{phi.cos, phi.sin, (boost - 1 / boost) / 2}});
  }
  partons.push_back({-quark, {0, 0, -25}});
  Event event;
  add_singlet(event, partons);
  return event;
}

inline int final_sum(const Event& event, int (*quantity)(int)) {
  int sum = 0;
  for (const Particle& particle : event.particles) {
    if (particle.status == Status::final) sum += quantity(particle.id);
  }
  return sum;
}

/// Quarks less antiquarks of one flavour.
template <int flavour>
int net_flavour(int id) {
  if (pdg::is_quark(id)) return pdg::magnitude(id) == flavour ? pdg::sign(id) : 0;
  const auto at = [&](int place) { return pdg::digit(id, place) == flavour ? pdg::sign(id) : 0; };
  if (pdg::digit(id, 1000) != 0) return at(1000) + at(100) + at(10);
  if (!pdg::is_hadron(id)) return 0;
  return (pdg::digit(id, 100) % 2 == 0 ? 1 : -1) * (at(100) - at(10));
}

/// Whether every vertex after the constituents' balances, with its products on their mass shell.
inline testing::AssertionResult vertices_balance(const Event& event, Index first, double energy) {
  for (Index i = first; i < event.size();) {
    const Particle& head = event[i];
    Vec4 sum;
    for (; i < event.size() && event[i].mother == head.mother; ++i) {
      sum += event[i].p;
      if (!(std::abs(event[i].p.m2() - square(event[i].mass)) < 1e-11 * square(energy))) {
        return testing::AssertionFailure() << i << " is off its mass shell";
      }
    }
    Vec4 mothers = event[head.mother].p;
    if (head.second_mother != no_particle) mothers += event[head.second_mother].p;
    const bool rescaled = head.status == Status::constituent || head.status == Status::gluon_half;
    if (!rescaled && !(distance(sum, mothers) < 1e-12 * energy)) {
      return testing::AssertionFailure() << "the vertex before " << i << " does not balance";
    }
  }
  return testing::AssertionSuccess();
}

inline testing::AssertionResult hadronized_soundly(const Event& before, const Event& after) {
  const Vec4 total = final_momentum(before);
  if (!(distance(final_momentum(after), total) < 1e-11 * total.e)) {
    return testing::AssertionFailure() << "momentum is not conserved";
  }
  for (const auto quantity : {pdg::three_charge, pdg::three_baryon_number, net_flavour<3>,
                              net_flavour<4>, net_flavour<5>}) {
    if (final_sum(before, quantity) != final_sum(after, quantity)) {
      return testing::AssertionFailure() << "a charge or flavour is not conserved";
    }
  }
  for (const Particle& particle : after.particles) {
    if (particle.status != Status::final || pdg::is_lepton(particle.id)) continue;
    if (!pdg::is_hadron(particle.id)) return testing::AssertionFailure() << particle.id << " left";
    const Species& species = hadron_table().with_id(particle.id);
    if (particle.mass < species.min_mass - 1e-9 || particle.mass > species.max_mass + 1e-9) {
      return testing::AssertionFailure() << particle.id << " has the mass " << particle.mass;
    }
  }
  const auto formed = well_formed(after);
  return formed ? vertices_balance(after, before.size(), total.e) : formed;
}

inline testing::AssertionResult unchanged(const Event& before, const Event& after) {
  bool same = before.size() == after.size();
  for (Index i = 0; same && i < before.size(); ++i) {
    same = distance(before[i].p, after[i].p) == 0 && before[i].status == after[i].status;
  }
  return testing::AssertionResult(same);
}

/// A hadronizer with all that a thread needs to run it.
struct HadronBench {
  explicit HadronBench(const HadronParameters& parameters = {})
      : hadronizer(hadron_table(), parameters) {}

  bool run(Event& event, Index first = 0, const Surroundings& surroundings = {}) {
    PartonSystem system;
    system.start(event, tally, Random(random.bits()));
    system.take_partons_from(first);
    system.surroundings = surroundings;
    hadronizer.hadronize(std::array{&system}, scratch);
    return system.fits;
  }

  Hadronizer hadronizer;
  Hadronizer::Scratch scratch;
  Random random{7};
  Tally tally;
};

}  // namespace qtilde::test
