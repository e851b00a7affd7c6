// The first half of the final state: its vertices, its colour singlets, and the seeds of its jets.
#include <algorithm>
#include <tuple>

#include "qtilde/core/scatter.hpp"
#include "qtilde/shower/jets/final_state.hpp"

namespace qtilde {
namespace {

Lorentz into_rest_frame(const Lorentz& to_frame, const Vec4& p, double mass) {
  return to_frame.then([frame = RestFrame(p, mass)](const Vec4& v) { return frame.to_rest(v); });
}

}  // namespace

void FinalState::plant(const Lorentz& to_rest, const ShowerContext& context) {
  vertices_.clear();
  products_.clear();
  singlets_.clear();
  plant_vertex(hard_scatter(context.hard).incoming_index(0), to_rest, context);
}

std::size_t FinalState::plant_vertex(Index mother, const Lorentz& to_rest,
                                     const ShowerContext& context) {
  const Event& hard = context.hard;
  // A lone resonance is at rest, and decays in the same frame.
  IndexRange children = children_of(hard, mother);
  while (children.size() == 1 && hard[children.first].status == Status::boson) {
    mother = children.first;
    children = children_of(hard, mother);
  }
  Vertex vertex{mother, products_.size(), 0, singlets_.size(), 0};
  collect(children, to_rest, hard);
  if (children.size() > 2) find_singlets(vertex.first, to_rest, hard);
  vertex.end = products_.size();
  vertex.end_singlet = singlets_.size();
  const std::size_t place = vertices_.size();
  vertices_.push_back(vertex);
  plant_jets(vertex, to_rest, context);

  for (std::size_t i = vertex.first; i < vertex.end; ++i) {
    const Particle& given = hard[products_[i].hard];
    if (given.status == Status::final || (is_coloured(given) && given.status != Status::boson))
      continue;
    const std::size_t singlet = products_[i].singlet;
    const Lorentz inner = into_rest_frame(singlet == none ? to_rest : singlets_[singlet].to_rest,
                                          products_[i].p, given.mass);
    const std::size_t decay = plant_vertex(products_[i].hard, inner, context);
    products_[i].decay = decay;
  }
  return place;
}

void FinalState::collect(IndexRange children, const Lorentz& to_rest, const Event& hard) {
  Vec3 sum;
  for (Index i = children.first; i < children.end; ++i) {
    products_.push_back({i, to_rest(hard[i].p)});
    sum += products_.back().p.vec();
  }
  // A large boost magnifies rounding errors, which would come back as an imbalance.
  for (Product& product : std::span(products_).last(static_cast<std::size_t>(children.size())))
    product.p = on_shell(product.p.vec() - (1.0 / children.size()) * sum, hard[product.hard].mass);
}

/// Adds the products that are connected to `start` to `connected_`. False if a line leaves them.
bool FinalState::follow_colour(std::size_t start, std::size_t first, const Event& hard) {
  const auto tags = [&](std::size_t i) { return parton_of(hard[products_[i].hard]).tags; };
  bool closed = true;
  connected_.push_back(start);
  for (std::size_t k = connected_.size() - 1; k < connected_.size(); ++k) {
    for (const Side side : {Side::colour, Side::anticolour}) {
      const Colour line = tags(connected_[k])[side];
      if (line == 0) continue;
      std::size_t other = first;
      while (other < products_.size() && tags(other)[opposite(side)] != line) ++other;
      if (other == products_.size()) {
        closed = false;
      } else if (std::ranges::count(connected_, other) == 0) {
        connected_.push_back(other);
      }
    }
  }
  return closed;
}

void FinalState::find_singlets(std::size_t first, const Lorentz& to_rest, const Event& hard) {
  constexpr double least_mass = 1e-3;  // GeV; collinear partons have no rest frame
  connected_.clear();
  for (std::size_t start = first; start < products_.size(); ++start) {
    if (!is_coloured(hard[products_[start].hard]) || std::ranges::count(connected_, start) > 0)
      continue;
    const std::size_t known = connected_.size();
    if (!follow_colour(start, first, hard)) continue;
    const std::span members = std::span(connected_).subspan(known);
    Vec4 total;
    for (const std::size_t i : members) total += products_[i].p;
    const double mass = total.m();
    if (members.size() == products_.size() - first || mass < least_mass) continue;

    singlets_.push_back({total, mass, into_rest_frame(to_rest, total, mass)});
    const RestFrame frame(total, mass);
    Vec3 residue;
    for (const std::size_t i : members) residue += frame.to_rest(products_[i].p).vec();
    for (const std::size_t i : members) {
      Product& product = products_[i];
      const Vec3 p =
          frame.to_rest(product.p).vec() - (1.0 / static_cast<double>(members.size())) * residue;
      product.p = on_shell(p, hard[product.hard].mass);
      product.singlet = singlets_.size() - 1;
    }
  }
}

void FinalState::plant_jets(const Vertex& vertex, const Lorentz& to_rest,
                            const ShowerContext& context) {
  const Event& hard = context.hard;
  Veto& veto = context.veto;
  const std::pair usual{veto.pt2_max, veto.rule};
  const bool is_decay = hard[vertex.hard_mother].status == Status::boson;
  const auto plan = is_decay && context.conditions.decays != nullptr
                        ? context.conditions.decays->plan(hard, vertex.hard_mother, veto)
                        : std::nullopt;
  if (plan) std::tie(veto.pt2_max, veto.rule) = std::pair{square(plan->scale), VetoRule::qcd_pt};
  const ForcedBranching& forced = plan ? plan->forced : context.conditions.forced;
  for (Product& product : products_of(vertex)) {
    if (is_coloured(hard[product.hard]))
      plant_jet(product, vertex,
                product.singlet == none ? to_rest : singlets_[product.singlet].to_rest, forced,
                context);
  }
  std::tie(veto.pt2_max, veto.rule) = usual;
}

void FinalState::plant_jet(Product& product, const Vertex& vertex, const Lorentz& to_rest,
                           const ForcedBranching& forced, const ShowerContext& context) {
  const Event& hard = context.hard;
  const Particle& parton = hard[product.hard];
  const Index other =
      colour_partner(hard, product.hard, radiating_side(parton_of(parton), context.veto.random));
  const Particle& partner = hard[other];
  const bool from_partner = partner.status == Status::boson && other == parton.mother;
  JetSeed seed{
      parton_of(parton),
      from_partner ? starting_scale2_in_decay(parton, partner) : starting_scale2(parton, partner),
      parton.mass};
  seed.pairs.by_angle =
      context.conditions.follows_herwigpp && hard[parton.mother].status != Status::boson;
  if (parton.id == pdg::gluon && !seed.pairs.by_angle)
    seed.pairs.most_mass2 = dipole_pt2(hard, product.hard);

  const auto sibling = static_cast<std::size_t>(other - products_[vertex.first].hard);
  if (seed.pairs.by_angle) {
    product.reference = with_energy(-unit(product.p.vec()), 1);
  } else {
    const Vec4 p = sibling < vertex.end - vertex.first
                       ? products_[vertex.first + sibling].p
                       : on_shell(to_rest(partner.p).vec(), partner.mass);
    product.reference = reference_vector(product.p, parton.mass, p, partner.mass);
  }

  std::optional<HardLine> line;
  if (parton.id != pdg::gluon) line.emplace(hard, product.hard, context.filter);
  if (line && forced.leg == product.hard) {
    line->forced = forced.branching;
    if (forced.emitted) {
      const JetBasis basis = JetBasis::of(product.p, parton.mass, product.reference);
      const Vec4 emitted = to_rest(*forced.emitted);
      const Vec3 across = unit({-dot(emitted, basis.x), -dot(emitted, basis.y), 0});
      line->forced_azimuth = {across.x, across.y};
    }
  }
  product.jet = context.jets.plant(seed, context.veto, context.event, line ? &*line : nullptr);
}

}  // namespace qtilde
