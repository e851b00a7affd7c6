#include "qtilde/decay/decayer/common_decays.hpp"

#include "qtilde/core/errors.hpp"
#include "qtilde/core/lanes/groups.hpp"
#include "qtilde/decay/amplitudes/matrix_elements.hpp"

namespace qtilde {
namespace {

constexpr auto parent_momentum = [](const auto& decay) -> auto& {
  return (*decay.event)[decay.parent].p;
};
constexpr auto parent_mass = [](const auto& decay) -> auto& {
  return (*decay.event)[decay.parent].mass;
};

}  // namespace

void CommonDecays::add_broad_pairs(const Queue<ChosenDecay>& decays, const DecayModes& modes,
                                   UnstableQueues& unstable) {
  for (const ChosenDecay& decay : decays) {
    EventJob& job = *decay.parent.job;
    modes.draw_masses(*decay.mode, (*job.event)[decay.parent.index].mass, products_, job.random);
    add_pair(decay, products_.mass[0], products_.mass[1], unstable);
  }
}

[[gnu::flatten]] void CommonDecays::add_triples(const Queue<ChosenDecay>& decays,
                                                const DecayModes& modes, UnstableQueues& unstable) {
  for (const ChosenDecay& decay : decays) {
    EventJob& job = *decay.parent.job;
    const DecayMode& mode = *decay.mode;
    const double mass = (*job.event)[decay.parent.index].mass;
    modes.draw_masses(mode, mass, products_, job.random);
    const auto& m = products_.mass;
    const auto [heavy, light, other] = dalitz_order(products_);
    const auto place = [first = job.event->size()](std::size_t k) {
      return first + static_cast<Index>(k);
    };

    Triple& triple = triples_.add();
    triple.event = job.event;
    triple.parent = decay.parent.index;
    triple.products = {place(heavy), place(light), place(other)};
    triple.seed = Seed::from(job.quick);
    triple.plot = {{m[heavy], m[light], m[other]},
                   mass - m[0] - m[1] - m[2],
                   max_kinetic_energy(mass, products_, heavy),
                   max_kinetic_energy(mass, products_, light),
                   static_cast<double>(mode.model == DecayModel::three_pions) *
                       three_pion_bound(mass, products_)};
    for (std::size_t k = 0; k < 3; ++k) add_decay_product(decay, mode.products[k], m[k], unstable);
  }
}

void CommonDecays::add_renamed(const Queue<ChosenDecay>& decays, UnstableQueues& unstable) {
  for (const ChosenDecay& decay : decays) {
    const ModeProduct& product = decay.mode->products[0];
    Particle& renamed = add_decay_product(decay, product, product.min_mass, unstable);
    renamed.p = (*decay.parent.job->event)[decay.parent.index].p;
  }
}

void CommonDecays::set_in_motion() {
  move_pairs();
  draw_dalitz_points();
  move_triples();
  clear();
}

void CommonDecays::clear() {
  pairs_.clear();
  triples_.clear();
}

// The last product gets what the others leave, so that a vertex balances to rounding at any boost.
void CommonDecays::move_pairs() {
  for_each_group(pairs_, [](auto group) {
    const auto of_product = [](Index k, auto member) {
      return [=](const Pair& pair) -> auto& { return (*pair.event)[pair.first + k].*member; };
    };
    const auto p = group.load(parent_momentum);
    const auto mass = group.load(parent_mass);
    const auto first = BasicRestFrame(p, mass).to_lab(
        two_body_momentum(mass, group.load(of_product(0, &Particle::mass)),
                          group.load(of_product(1, &Particle::mass)), group.random().direction()));
    group.store(of_product(0, &Particle::p), first);
    group.store(of_product(1, &Particle::p), p - first);
  });
}

void CommonDecays::draw_dalitz_points() {
  draw_until_accepted(list_all(triples_, pending_), max_decay_trials, [](auto group, auto& random) {
    const auto plot = group.load(&Triple::plot);
    const auto heavy = plot.heavy_range * to_double(random.flat());
    const auto light = plot.light_range * to_double(random.flat());
    const auto other = plot.kinetic - heavy - light;
    const auto point =
        BasicDalitzPoint<decltype(plot.kinetic)>::at({heavy, light, other}, plot.masses);
    group.store(&Triple::point, point);
    return (other > 0) & (point.cross2() > plot.bound * to_double(random.flat()));
  });
  if (!pending_.empty()) throw EventError("no point of a Dalitz plot was accepted");
}

void CommonDecays::move_triples() {
  for_each_group(triples_, [](auto group) {
    const auto momentum = [](std::size_t k) {
      return [k](const Triple& triple) -> auto& { return (*triple.event)[triple.products[k]].p; };
    };
    auto random = group.random();
    const auto axis = random.direction();
    const auto at_rest = group.load(&Triple::point).momenta(axis, random.azimuth());
    const auto p = group.load(parent_momentum);
    const BasicRestFrame frame(p, group.load(parent_mass));
    const auto lightest = frame.to_lab(at_rest[1]);
    const auto other = frame.to_lab(at_rest[2]);
    group.store(momentum(1), lightest);
    group.store(momentum(2), other);
    group.store(momentum(0), p - lightest - other);
  });
}

}  // namespace qtilde
