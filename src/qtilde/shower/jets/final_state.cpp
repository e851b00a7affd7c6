#include "qtilde/shower/jets/final_state.hpp"

#include "qtilde/core/scatter.hpp"

namespace qtilde {
namespace {

/// From the rest frame of a momentum `p`, which is given in the frame that `to_lab` starts from.
Lorentz out_of_rest_frame(const Lorentz& to_lab, const Vec4& p, double mass) {
  const RestFrame frame(p, mass);
  return Lorentz{}.then([&](const Vec4& v) { return to_lab(frame.to_lab(v)); });
}

Index copy_product(const Event& hard, Index product, const ShoweredVertex& vertex, Event& event) {
  const Index index = event.add(hard[product]);
  event[index].mother = vertex.mother;
  event[index].second_mother = vertex.second_mother;
  if (const auto time = hard.lifetime_of(product)) event.lifetimes.push_back({index, *time});
  return index;
}

}  // namespace

std::optional<double> FinalState::mass_that_keeps_momenta(const ShowerContext& context) const {
  const Vertex& collision = vertices_.front();
  if (context.hard[collision.hard_mother].status == Status::boson) return std::nullopt;
  double energy = 0;
  for (std::size_t i = 0; i < collision.end_singlet; ++i) energy += singlets_[i].p.e;
  for (const Product& product : std::span(products_).first(collision.end)) {
    if (product.singlet == none)
      energy += std::sqrt(norm2(product.p.vec()) + mass2_of(product, context));
  }
  return energy;
}

bool FinalState::write(const ShoweredVertex& collision, const ShowerContext& context) {
  for (Product& product : products_) product.mass2 = mass2_of(product, context);
  return write_vertex(hard_scatter(context.hard).incoming_index(0), vertices_.front(), collision,
                      context);
}

bool FinalState::write_vertex(Index hard_mother, const Vertex& vertex, ShoweredVertex showered,
                              const ShowerContext& context) {
  const Event& hard = context.hard;
  Event& event = context.event;
  while (hard_mother != vertex.hard_mother) {  // a lone resonance
    hard_mother = children_of(hard, hard_mother).first;
    showered.mother = copy_product(hard, hard_mother, showered, event);
    showered.second_mother = no_particle;
    event[showered.mother].p = showered.mass * showered.to_lab.t;
  }
  if (!restore_energy(vertex, showered)) return false;

  const auto to_lab = [&](const Product& product) -> const Lorentz& {
    return product.singlet == none ? showered.to_lab : singlets_[product.singlet].to_lab;
  };
  Index index = event.size();
  for (const Product& product : products_of(vertex)) {
    Particle& particle = event[copy_product(hard, product.hard, showered, event)];
    if (product.jet != no_particle) {
      particle.mass = std::sqrt(product.mass2);
      // A coloured particle is a resonance only once it has radiated.
      particle.status = particle.status == Status::final ? Status::outgoing : Status::timelike;
    }
    particle.p = to_lab(product)(product.after);
  }
  for (const Product& product : products_of(vertex)) {
    if (event[index].status != Status::final &&
        !write_descendants(product, index, to_lab(product), context))
      return false;
    ++index;
  }
  return true;
}

void FinalState::add_shells(const Vertex& vertex, std::size_t singlet) {
  for (const Product& product : products_of(vertex)) {
    if (product.singlet == singlet) shells_.push_back({norm2(product.p.vec()), product.mass2});
  }
}

void FinalState::scale_momenta(const Vertex& vertex, std::size_t singlet, double factor) {
  for (Product& product : products_of(vertex)) {
    if (product.singlet != singlet) continue;
    const Vec3 p = factor * product.p.vec();
    product.after = with_energy(p, std::sqrt(norm2(p) + product.mass2));
  }
}

/// Each singlet takes the recoil of the other partons as a whole.
bool FinalState::restore_energy(const Vertex& vertex, const ShoweredVertex& showered) {
  shells_.clear();
  add_shells(vertex, none);
  for (std::size_t i = vertex.first_singlet; i < vertex.end_singlet; ++i)
    shells_.push_back({norm2(singlets_[i].p.vec()), square(singlets_[i].mass)});
  const std::optional<double> factor = restoring_factor(shells_, showered.mass);
  if (!factor) return false;
  scale_momenta(vertex, none, *factor);

  for (std::size_t i = vertex.first_singlet; i < vertex.end_singlet; ++i) {
    Singlet& singlet = singlets_[i];
    shells_.clear();
    add_shells(vertex, i);
    const std::optional<double> own = restoring_factor(shells_, singlet.mass);
    if (!own) return false;
    scale_momenta(vertex, i, *own);
    singlet.to_lab = out_of_rest_frame(
        showered.to_lab, on_shell(*factor * singlet.p.vec(), singlet.mass), singlet.mass);
  }
  return true;
}

/// The decay or the jet of the product that stands at `index`.
bool FinalState::write_descendants(const Product& product, Index index, const Lorentz& to_lab,
                                   const ShowerContext& context) {
  const Particle& given = context.hard[product.hard];
  if (product.jet == no_particle) {
    return write_vertex(
        product.hard, vertices_[product.decay],
        {index, no_particle, given.mass, out_of_rest_frame(to_lab, product.after, given.mass)},
        context);
  }
  if (given.status == Status::final && !context.jets.branches(product.jet)) {
    add_copy(context.event, index, Status::final);
    return true;
  }
  context.jets.write(
      product.jet, index,
      {product.p, given.mass, product.reference, product.after, product.mass2, to_lab},
      context.event);
  return given.status != Status::boson || write_coloured_decay(product, to_lab, context);
}

// A top quark or a new particle decays once it has radiated, with the colours that it has by then.
bool FinalState::write_coloured_decay(const Product& resonance, const Lorentz& to_lab,
                                      const ShowerContext& context) {
  Event& event = context.event;
  const Particle& given = context.hard[resonance.hard];
  context.jets.set_in_motion();
  const Index last = context.jets.index_in_event(context.jets.end_of_line(resonance.jet));
  event[last].status = Status::boson;
  const Vec4 after = on_shell(to_lab.inverse(event[last].p).vec(), given.mass);
  const Index first_product = event.size();
  if (!write_vertex(resonance.hard, vertices_[resonance.decay],
                    {last, no_particle, given.mass, out_of_rest_frame(to_lab, after, given.mass)},
                    context))
    return false;
  for (const auto tag : {&Particle::colour, &Particle::anticolour}) {
    for (Index i = first_product; given.*tag != 0 && i < event.size(); ++i) {
      if (event[i].*tag == given.*tag) event[i].*tag = event[last].*tag;
    }
  }
  return true;
}

}  // namespace qtilde
