#include "qtilde/io/lhe/hard_record.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>
#include <utility>

#include "qtilde/core/errors.hpp"
#include "qtilde/core/pdg.hpp"
#include "qtilde/model/boson_spins.hpp"

namespace qtilde {
namespace {

/// In place of a line number, for what comes straight from the incoming pair.
constexpr int collision = 0;

/// The same for what a beam has radiated.
constexpr int a_beam = -1;

/// The line of the resonance that made an outgoing particle, `collision` or `a_beam`.
int maker_of(const LheParticle& particle, std::span<const LheParticle> lines) {
  const auto maker = [&](int mother) {
    if (mother < 0 || mother > std::ssize(lines)) {
      throw InputError(fmt::format("particle {} has the mother {}, but there are {} particles",
                                   particle.id, mother, lines.size()));
    }
    if (mother == 0) return collision;
    const LheParticle& line = lines[static_cast<std::size_t>(mother - 1)];
    if (line.status == LheStatus::beam && pdg::is_lepton(line.id)) return a_beam;
    return line.status == LheStatus::incoming ? collision : mother;
  };
  const auto [first, last] = particle.mothers;
  if (last != 0 && maker(last) != maker(first)) {
    throw InputError(fmt::format("particle {} comes from two resonances", particle.id));
  }
  return maker(first);
}

/// The one along +z first.
std::array<const LheParticle*, 2> incoming_pair(std::span<const LheParticle> lines) {
  std::array<const LheParticle*, 2> pair{};
  std::size_t count = 0;
  for (const LheParticle& line : lines) {
    if (line.status == LheStatus::incoming) pair[count++ % 2] = &line;
  }
  if (count != 2) throw InputError(fmt::format("it has {} incoming particles, not 2", count));
  if (pair[0]->p.z < pair[1]->p.z) std::swap(pair[0], pair[1]);
  return pair;
}

/// The lines that leave a resonance's products open must be its own.
void check_resonance_colours(const Event& event) {
  for (Index i = 0; i < event.size(); ++i) {
    if (event[i].status != Status::boson) continue;
    // Lines that close within the decay cancel in these sums.
    std::array<std::int64_t, 2> sums{};
    const auto add = [&](const Particle& particle, int sign) {
      const std::int64_t colour = particle.colour;
      const std::int64_t anticolour = particle.anticolour;
      sums[0] += sign * (colour - anticolour);
      sums[1] += sign * (colour * colour - anticolour * anticolour);
    };
    add(event[i], -1);
    for (auto [k, end] = children_of(event, i); k < end; ++k) add(event[k], 1);
    if (sums == std::array<std::int64_t, 2>{}) continue;
    throw InputError(
        fmt::format("the products of particle {} do not have its colours", event[i].id));
  }
}

/// A W makes a left-handed τ⁻ and a right-handed τ⁺, and a scalar the opposite. Files leave out a W
/// that is far off its shell, so it is enough that the τ has its neutrino beside it, and no
/// opposite τ.
void polarise_taus_beside_neutrinos(Event& event, const ParticleTable& table) {
  for (Index i = 0; i < event.size(); ++i) {
    Particle& tau = event[i];
    if (pdg::magnitude(tau.id) != pdg::tau || tau.helicity != 0) continue;
    const auto has_sibling = [&](int id) {
      return std::ranges::any_of(event.particles, [&](const Particle& other) {
        return other.mother == tau.mother && other.id == id;
      });
    };
    const int sign = pdg::sign(tau.id);
    if (!has_sibling(-tau.id - sign) || has_sibling(-tau.id)) continue;
    const BosonSpin spin = spin_of_source(event, i, table);
    if (spin != BosonSpin::unknown)
      tau.helicity = static_cast<std::int8_t>(spin == BosonSpin::nonzero ? -sign : sign);
  }
}

}  // namespace

void HardRecordBuilder::build(std::span<const LheParticle> lines, Event& event) {
  event.info.unknown_charge = check_lhe_particles(lines, *table_);
  colour_lines_.clear();
  Scattering scatter =
      has_incoming(lines) ? add_initial_state(lines, event) : add_stand_ins(lines, event);
  const Index first_product = event.size();
  line_of_.assign(event.particles.size(), collision);
  add_products(lines, collision, scatter.incoming[0], event);
  for (Index i = first_product; i < event.size(); ++i) {
    if (event[i].status != Status::boson) continue;
    add_products(lines, line_of_[static_cast<std::size_t>(i)], i, event);
  }
  const Index first_of_file = has_incoming(lines) ? scatter.incoming[0] : first_product;
  if (event.size() - first_of_file != std::ranges::count_if(lines, &LheParticle::takes_part)) {
    throw InputError("the mothers do not lead from each particle back to the incoming ones");
  }
  for (const ColourLine& line : colour_lines_) {
    if (line.ends == std::array{1, 1}) continue;
    throw InputError(
        fmt::format("the colour line {} does not join two partons. If the process violates baryon "
                    "number, it ends in a colour junction, which qtilde cannot hadronize",
                    line.tag));
  }
  check_resonance_colours(event);
  event.last_colour = static_cast<Colour>(first_colour_line - 1 + colour_lines_.size());
  repair_(event, scatter, beams_.energy);
  scatter.scale =
      event.info.scale > 0 ? event.info.scale : ScatterView(event, scatter).momentum().m();
  event.add_scatter(scatter);
  polarise_taus_beside_neutrinos(event, *table_);
}

/// Leptons are their own beams, with the file's momenta, unless the file has what those radiated.
Scattering HardRecordBuilder::add_initial_state(std::span<const LheParticle> lines, Event& event) {
  const std::array<const LheParticle*, 2> pair = incoming_pair(lines);
  const bool leptons = beams_.kind() == BeamKind::leptons;
  const auto is_radiated = [&](const LheParticle& line) {
    return line.status == LheStatus::final && line.id == pdg::photon &&
           maker_of(line, lines) == a_beam;
  };
  event.info.is_exclusive = !leptons && std::array{pair[0]->id, pair[1]->id} == beams_.ids;
  const bool whole =
      event.info.is_exclusive || (leptons && std::ranges::none_of(lines, is_radiated));
  for (std::size_t side = 0; side < 2; ++side) {
    const int id = pair[side]->id;
    const bool in_beam = leptons || whole ? id == beams_.ids[side]
                                          : pdg::is_parton(id) && pdg::magnitude(id) != pdg::top;
    if (!in_beam && id != pdg::photon) {
      throw InputError(
          fmt::format("qtilde cannot take particle {} from the beam {}", id, beams_.ids[side]));
    }
    event.add(whole ? convert(*pair[side], Status::beam)
                    : Particle{.id = beams_.ids[side], .status = Status::beam});
  }
  if (whole) return {{0, 1}};
  if (!leptons) {
    return {{event.take_from_beam(0, convert(*pair[0], Status::incoming)),
             event.take_from_beam(1, convert(*pair[1], Status::incoming))}};
  }
  const auto add_child = [&](const LheParticle& line, Status status) {
    Particle particle = convert(line, status);
    particle.mother = 0;
    particle.second_mother = 1;
    return event.add(particle);
  };
  const Scattering scatter{
      {add_child(*pair[0], Status::incoming), add_child(*pair[1], Status::incoming)}};
  for (const LheParticle& line : lines) {
    if (is_radiated(line)) add_child(line, Status::final);
    if (line.status == LheStatus::beam) event[line.p.z > 0 ? 0 : 1].p = line.p;
  }
  return scatter;
}

/// Each beam gives half of what the final particles carry, and nothing is said of its rest.
Scattering HardRecordBuilder::add_stand_ins(std::span<const LheParticle> lines, Event& event) {
  Vec4 total;
  for (const LheParticle& line : lines) {
    if (line.status != LheStatus::final) continue;
    total += on_shell(line.p.vec(), line.mass);
    event.info.unknown_baryons += table_->charges(line.id).baryon;
  }
  // The stages work in its rest frame.
  constexpr double largest_boost = 1e6;
  if (!(largest_boost * total.m() > total.e))
    throw InputError("it has no incoming particles, and its final ones have no mass together");
  event.info.is_exclusive = true;
  beams_.add_to(event);
  const Particle half{
      .p = 0.5 * total, .mass = total.m() / 2, .id = pdg::system, .status = Status::incoming};
  return {{event.take_from_beam(0, half), event.take_from_beam(1, half)}};
}

void HardRecordBuilder::add_products(std::span<const LheParticle> lines, int decaying, Index mother,
                                     Event& event) {
  const Index before = event.size();
  for (const LheStatus wanted : {LheStatus::resonance, LheStatus::final}) {
    for (std::size_t i = 0; i < lines.size(); ++i) {
      if (lines[i].status != wanted || maker_of(lines[i], lines) != decaying) continue;
      Particle particle =
          convert(lines[i], wanted == LheStatus::final ? Status::final : Status::boson);
      particle.mother = mother;
      if (decaying == collision) particle.second_mother = mother + 1;
      const Index index = event.add(particle);
      if (lines[i].lifetime > 0 && !pdg::is_parton(particle.id))
        event.lifetimes.push_back({index, lines[i].lifetime});
      line_of_.push_back(static_cast<int>(i) + 1);
    }
  }
  if (event.size() > before) return;
  throw InputError(decaying == collision
                       ? std::string("the collision has no products")
                       : fmt::format("the resonance {} has no products", event[mother].id));
}

Particle HardRecordBuilder::convert(const LheParticle& line, Status status) {
  const auto renumbered = [&](std::size_t end) -> Colour {
    const int tag = line.colours[end];
    if (tag == 0) return 0;
    auto found = std::ranges::find(colour_lines_, tag, &ColourLine::tag);
    if (found == colour_lines_.end()) found = colour_lines_.insert(found, {.tag = tag});
    // A top quark hands its line on to its products.
    if (status != Status::boson) ++found->ends[status == Status::incoming ? 1 - end : end];
    return static_cast<Colour>(first_colour_line + (found - colour_lines_.begin()));
  };
  return {.p = line.p,
          .mass = std::abs(line.mass),  // rounding can leave a small negative one
          .id = line.id,
          .status = status,
          .helicity = line.helicity,
          .colour = renumbered(0),
          .anticolour = renumbered(1)};
}

}  // namespace qtilde
