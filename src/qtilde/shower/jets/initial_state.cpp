#include "qtilde/shower/jets/initial_state.hpp"

#include <utility>

#include "qtilde/core/scatter.hpp"

namespace qtilde {
namespace {

struct ParentAndEmitted {
  Parton parent;
  Parton emitted;
};

/// Colour tags of incoming partons flow into the event.
ParentAndEmitted unbranch(const Parton& daughter, const Branching& branching, Side side,
                          Event& event) {
  Parton parent = daughter;
  Parton emitted{pdg::gluon, {}};
  if (branching.kind == Splitting::g_to_qq) {
    parent.id = pdg::gluon;
    emitted.id = -daughter.id;
    parent.tags[opposite(side)] = emitted.tags[opposite(side)] = event.new_colour();
  } else if (branching.kind == Splitting::q_to_gq) {
    const Side own = side_of_quark(branching.quark);
    parent.id = emitted.id = branching.quark;
    parent.tags[opposite(own)] = 0;
    emitted.tags[own] = daughter.tags[opposite(own)];
  } else if (branching.kind == Splitting::q_to_q_photon) {
    emitted.id = pdg::photon;
  } else {
    emitted.tags[opposite(side)] = daughter.tags[side];
    parent.tags[side] = emitted.tags[side] = event.new_colour();
  }
  return {parent, emitted};
}

Particle spacelike(const Parton& parton, const Vec4& p, double mass2, Index mother) {
  return {.p = p,
          .mass = -std::sqrt(std::max(0.0, -mass2)) + 0.0,
          .id = parton.id,
          .status = Status::spacelike,
          .mother = mother,
          .colour = parton.tags.colour,
          .anticolour = parton.tags.anticolour};
}

/// A branching above q̃² = `last` that leaves the quark as it is (hep-ph/0409146, section 5).
std::optional<Branching> truncated_step(BackwardEvolution::Incoming quark, double last,
                                        const BackwardEvolution& evolution, Veto& veto) {
  quark.q2_end = last;
  while (quark.q2 > last) {
    const auto branching = evolution.next(quark, veto, nullptr);
    if (!branching || branching->q2 <= last) break;
    if (branching->kind != Splitting::g_to_qq) return branching;
    // At its threshold, a heavy quark has no other branching.
    if (branching->q2 >= quark.q2 * (1 - 1e-12)) break;
    quark.q2 = branching->q2;
  }
  return std::nullopt;
}

}  // namespace

Emission InitialState::evolve(std::size_t beam, Chain& chain, const Start& start,
                              const ShowerContext& context) {
  const Event& hard = context.hard;
  Random& random = context.veto.random;
  const Index leg = hard_scatter(hard).incoming_index(beam);
  const bool is_photon = hard[leg].id == pdg::photon;  // which has no shower
  const Index partner =
      is_photon ? leg : colour_partner(hard, leg, radiating_side(hard[leg].id, random));
  Parton parton = parton_of(hard[leg]);
  BackwardEvolution::Incoming incoming{
      parton.id, hard[leg].p.e / hard.beam(beam).p.e,
      square(start.factor) * starting_scale2(hard[leg], hard[partner]), hard.beam(beam).id};
  HardLine hard_line(hard, leg, context.filter);
  HardLine* line = parton.id == pdg::gluon ? nullptr : &hard_line;
  Polarisation analysing;
  QuickRandom for_azimuths(random.bits());
  chain.steps.clear();
  const ForcedBranching& forced = context.conditions.forced;
  for (bool truncated = forced.leg == leg; !is_photon;) {
    auto branching =
        truncated ? truncated_step(incoming, forced.branching.q2, start.evolution, context.veto)
                  : start.evolution.next(incoming, context.veto, line);
    const bool is_forced = !branching && std::exchange(truncated, false);
    if (is_forced) branching = forced.branching;
    if (!branching) break;
    SpinVertex vertex(*branching, 0);
    const Azimuth phi = is_forced && forced.emitted
                            ? Azimuth{forced.emitted->x / forced.emitted->pt(),
                                      forced.emitted->y / forced.emitted->pt()}
                            : draw_azimuth(analysing, start.has_spin ? vertex.first({}, {}).cos : 0,
                                           {}, for_azimuths);
    vertex.turn_to(phi);
    const Side side = radiating_side(parton.id, random);
    const auto [parent, emitted] = unbranch(parton, *branching, side, context.event);
    chain.steps.push_back(
        {*branching, parent, emitted, side, phi, vertex.second({}, analysing), is_forced});
    analysing = vertex.parent(analysing, {});
    if (line != nullptr) line->record(*branching, no_particle);
    if (parent.id == pdg::gluon) line = nullptr;
    parton = parent;
    incoming = {parent.id, incoming.x / branching->z,
                std::min(branching->q2, square(2 * hard.beam(beam).p.e)), incoming.beam};
  }

  // Two draws in one expression would come in an order that depends on the compiler.
  const Azimuth phi = random.azimuth();
  const double rms = hard.info.is_elastic[beam] ? 0 : start.intrinsic_pt;
  const Vec2 intrinsic = rms * std::sqrt(random.exponential()) * phi;
  const double plus = 2 * hard.beam(beam).p.e * incoming.x;
  chain.outermost = {plus, norm2(intrinsic) / plus, intrinsic};
  return hard_line.hardest();
}

// All of the intrinsic pT reaches the hard process, so the emissions' k leaves it out.
void InitialState::plant_jets(Chain& chain, const ShowerContext& context) {
  double plus = chain.outermost.plus;
  Vec2 k;
  for (auto step = chain.steps.rbegin(); step != chain.steps.rend(); ++step) {
    const Branching& branching = step->branching;
    step->plus = (1 - branching.z) * plus;
    step->k = (1 - branching.z) * k + std::sqrt(branching.pt2) * step->phi;
    Heading heading{.alpha = step->plus,
                    .direction = (1 / step->plus) * step->k,
                    .polarisation = step->polarisation};
    heading.partners[step->side] = (1 / plus) * k;
    step->jet = context.jets.plant({step->emitted, branching.pt2}, context.veto, context.event,
                                   nullptr, &heading);
    plus *= branching.z;
    k = k - step->k;
  }
}

Emission InitialState::plant(const Start& start, const ShowerContext& context) {
  Emission hardest;
  for (const std::size_t beam : {0, 1}) {
    const Emission own = evolve(beam, chains_[beam], start, context);
    if (own.branching.pt2 > hardest.branching.pt2) hardest = own;
    plant_jets(chains_[beam], context);
  }
  return hardest;
}

Index InitialState::forced_emission() const {
  for (const Chain& chain : chains_) {
    for (const Step& step : chain.steps) {
      if (step.is_forced) return step.jet;
    }
  }
  return no_particle;
}

InitialState::Momentum InitialState::innermost(const Chain& chain, const Jets& jets) {
  Momentum p = chain.outermost;
  for (auto step = chain.steps.rbegin(); step != chain.steps.rend(); ++step)
    p = after(p, *step, jets);
  return p;
}

InitialState::Momentum InitialState::after(const Momentum& p, const Step& step, const Jets& jets) {
  return {step.branching.z * p.plus, p.minus - (jets.mass2(step.jet) + norm2(step.k)) / step.plus,
          p.k - step.k};
}

Index InitialState::write_chain(std::size_t beam, const Chain& chain, double boost,
                                const ShowerContext& context) {
  const Event& hard = context.hard;
  Event& event = context.event;
  Jets& jets = context.jets;
  const double sign = beam == 0 ? 1 : -1;
  const JetBasis basis{(boost / 2) * Vec4{0, 0, sign, 1},
                       (0.5 / boost) * Vec4{0, 0, -sign, 1},
                       {1, 0, 0, 0},
                       {0, 1, 0, 0}};
  const auto parton_at = [&](std::size_t step) {
    return step == 0 ? parton_of(hard_scatter(hard).incoming(beam)) : chain.steps[step - 1].parent;
  };

  Momentum p = chain.outermost;
  const Parton outermost = parton_at(chain.steps.size());
  Index parent = event.take_from_beam(
      beam, spacelike(outermost, basis(jet_components(p.plus, p.k, 0)), 0, no_particle));
  const Vec4 rest = event.beam(beam).p - event[parent].p;
  // What a photon leaves is a singlet, which gets one line with both its ends.
  const bool breaks_up = outermost.id == pdg::photon && !hard.info.is_elastic[beam];
  const Colour closed = breaks_up ? event.new_colour() : Colour{0};
  event.beam_shares[beam].remnant =
      event.add({.p = rest,
                 .mass = std::copysign(std::sqrt(std::abs(rest.m2())), rest.m2()),
                 .id = pdg::remnant,
                 .mother = event[parent].mother,
                 .colour = std::max(closed, outermost.tags.anticolour),
                 .anticolour = std::max(closed, outermost.tags.colour)});

  for (std::size_t i = chain.steps.size(); i-- > 0;) {
    const Step& step = chain.steps[i];
    const double jet_mass2 = jets.mass2(step.jet);
    p = after(p, step, jets);
    const double mass2 = p.plus * p.minus - norm2(p.k);
    Particle emitted = jets.particle(step.jet);
    emitted.p = basis(jet_components(step.plus, step.k, jet_mass2));
    emitted.mother = parent;
    parent = event.add(
        spacelike(parton_at(i), basis(jet_components(p.plus, p.k, mass2)), mass2, parent));
    jets.write(step.jet, event.add(emitted), step.plus, step.k, basis, event);
  }
  return parent;
}

std::optional<ShoweredVertex> InitialState::write(std::optional<double> new_mass,
                                                  const ShowerContext& context) const {
  const Event& hard = context.hard;
  // mT² = K a⁺b⁻ + a⁺a⁻ + b⁺b⁻ + a⁻b⁺/K fixes the product K of the two boosts, and the rapidity
  // their ratio. In b's own light cone, plus and minus trade places.
  const Momentum a = innermost(chains_[0], context.jets);
  const Momentum b = innermost(chains_[1], context.jets);
  const double energy1 = hard_scatter(hard).incoming(0).p.e;
  const double energy2 = hard_scatter(hard).incoming(1).p.e;
  const double mass = new_mass.value_or(2 * std::sqrt(energy1 * energy2));
  const double exp_rapidity = std::sqrt(energy1 / energy2);
  const Vec2 pt = a.k + b.k;
  const double mt2 = mass * mass + norm2(pt);
  const double half = (mt2 - a.plus * a.minus - b.plus * b.minus) / 2;
  const double root2 = half * half - a.plus * b.plus * a.minus * b.minus;
  if (root2 < 0) return std::nullopt;
  const double product = (half + std::sqrt(root2)) / (a.plus * b.plus);
  const double boost1 = std::sqrt(mt2) * exp_rapidity / (a.plus + b.minus / product);
  const std::array boosts{boost1, product / boost1};
  for (const std::size_t beam : {0, 1}) {
    const double plus = boosts[beam] * chains_[beam].outermost.plus;
    if (!(plus > 0 && plus < 2 * hard.beam(beam).p.e)) return std::nullopt;
  }

  // Boosting across the beam and then along it keeps the Collins-Soper angles.
  const std::array last{write_chain(0, chains_[0], boosts[0], context),
                        write_chain(1, chains_[1], boosts[1], context)};
  const RestFrame across({pt.x, pt.y, 0, std::sqrt(mt2)}, mass);
  const Lorentz to_lab =
      Lorentz{}.then([&](const Vec4& v) { return boost_along_z(across.to_lab(v), exp_rapidity); });
  Event& event = context.event;
  for (const std::size_t beam : {0, 1}) {
    Particle& parton = event[add_copy(event, last[beam], Status::incoming)];
    parton.p = (mass / 2) * to_lab({0, 0, beam == 0 ? 1.0 : -1.0, 1});
    parton.mass = 0;
    parton.helicity = hard_scatter(hard).incoming(beam).helicity;
  }
  return ShoweredVertex{event.size() - 2, event.size() - 1, mass, to_lab};
}

}  // namespace qtilde
