#include "qtilde/library/given_particles.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>

#include "qtilde/beams/no_beams.hpp"
#include "qtilde/core/errors.hpp"
#include "qtilde/core/scatter.hpp"
#include "qtilde/hadron/flavours.hpp"

namespace qtilde {
namespace {

/// Other programs' tables differ by less in a mass, and their rounding in an energy.
constexpr double mass_tolerance = 0.01;

bool is_below(const Vec4& v, double limit) {
  return std::ranges::all_of(std::array{v.x, v.y, v.z, v.e},
                             [&](double x) { return std::isfinite(x) && std::abs(x) < limit; });
}

bool is_nucleus(int id) { return pdg::magnitude(id) / 100'000'000 == 10; }

void check_parton(const Particle& parton) {
  const bool is_gluon = parton.id == pdg::gluon;
  if (!is_gluon && !end_flavour(parton.id)) throw InputError("it forms no hadrons");
  const bool is_triplet = (parton.id > 0) == pdg::is_quark(parton.id);
  if ((parton.colour != 0) != (is_gluon || is_triplet) ||
      (parton.anticolour != 0) != (is_gluon || !is_triplet)) {
    throw InputError(fmt::format("it cannot have the colour {} and the anticolour {}",
                                 parton.colour, parton.anticolour));
  }
}

void check_room_for_hadrons(std::span<const Particle> particles, const HadronParameters& hadrons) {
  constexpr double bound =
      0.9;  // the least part of its mass that a c or b quark brings to a hadron
  if (std::ranges::none_of(particles, is_coloured)) return;
  Vec4 total;
  double needed = particle_mass(111);
  for (const Particle& particle : particles) {
    total += particle.p;
    if (!is_coloured(particle)) needed += particle.mass;
    if (pdg::magnitude(particle.id) == pdg::charm || pdg::magnitude(particle.id) == pdg::bottom)
      needed += bound * hadrons.constituent_mass(particle.id);
  }
  if (total.m() > needed) return;
  throw InputError(fmt::format(
      "a mass of {:.3g} GeV in all leaves the partons no room for a hadron", total.m()));
}

}  // namespace

void GivenParticles::take(const Event& given, FreePartons partons) {
  particles_.clear();
  places_.clear();
  for (Index i = 0; i < given.size(); ++i) {
    if (given[i].status != Status::final) continue;
    try {
      check_kind(given[i], partons);
      particles_.push_back(on_its_shell(given[i]));
    } catch (const InputError& error) {
      throw InputError(
          fmt::format("particle {}, with the id {}: {}", i, given[i].id, error.what()));
    }
    places_.push_back(i);
  }
  if (particles_.empty() || std::ssize(particles_) > most_particles) {
    throw InputError(fmt::format("it has {} final particles, and must have 1 to {}",
                                 particles_.size(), most_particles));
  }
  renumber_colours();
  check_room_for_hadrons(particles_, hadrons_);

  record_.clear();
  record_.info = {.weight = given.info.weight != 0 ? given.info.weight : 1,
                  .alpha_s = given.info.alpha_s,
                  .alpha_em = given.info.alpha_em,
                  .pdf = given.info.pdf,
                  .process_id = given.info.process_id};
  record_.variations = given.variations;
  add_without_beams(particles_, *table_, record_);
  record_.info.scale = given.info.scale;
  place_particles(given, has_needy_singlet());
}

void GivenParticles::fill(HardEvent& hard, Random& /*random*/, Tally& /*tally*/) const {
  const std::uint64_t number = hard.record.info.number;
  hard.record = record_;
  hard.record.info.number = number;
  hard.start = Start::hadronization;
}

void GivenParticles::check_kind(const Particle& particle, FreePartons partons) const {
  const int id = particle.id;
  constexpr int largest_id = 1'099'999'999;
  if (id == 0 || id < -largest_id || id > largest_id) throw InputError("that is no PDG number");
  const auto declared = table_->declarations().find(pdg::magnitude(id));
  const bool is_species = table_->index_of(id) != no_species;
  if (ParticleTable::is_resonance(id) ||
      (!is_species && declared != table_->declarations().end() && declared->second.has_channels()))
    throw InputError("its decay needs a shower. Give it to an LheGenerator");
  if (pdg::is_parton(id)) {
    if (partons == FreePartons::forbidden) throw InputError("it is a parton. Call hadronize");
    return check_parton(particle);
  }
  if (is_coloured(particle)) throw InputError("it has a colour, but is no parton");
  if (!is_species && !is_nucleus(id) &&
      !(table_->is_new(id) && pdg::magnitude(id) > pdg::higgs_boson))
    throw InputError("qtilde knows no such particle");
}

double GivenParticles::mass_of(const Particle& particle) const {
  const SpeciesIndex index = table_->index_of(particle.id);
  if (index == no_species) return particle.mass != 0 ? particle.mass : particle.p.m();
  const Species& species = (*table_)[index];
  if (species.width == 0) {
    if (particle.mass == 0 ||
        std::abs(particle.mass - species.mass) <= mass_tolerance * species.mass)
      return species.mass;
    throw InputError(fmt::format("its mass is {:.6g} GeV, but a {} has {:.6g} GeV", particle.mass,
                                 species.name, species.mass));
  }
  const double mass =
      particle.mass != 0 ? particle.mass : (particle.p.e != 0 ? particle.p.m() : species.mass);
  // Some widths are far below the rounding of a caller's numbers.
  const double allowed = std::clamp(mass, species.min_mass, species.max_mass);
  if (std::abs(mass - allowed) <= mass_tolerance * allowed) return allowed;
  throw InputError(fmt::format("its mass is {:.6g} GeV, but a {} has {:.6g} to {:.6g} GeV", mass,
                               species.name, species.min_mass, species.max_mass));
}

Particle GivenParticles::on_its_shell(const Particle& particle) const {
  constexpr double highest = 1e7;
  if (!is_below(particle.p, highest) || !is_below({particle.mass}, highest) || particle.mass < 0)
    throw InputError(
        "its momentum and mass must be finite, and below 1e7 GeV, and its mass not negative");
  const double mass = mass_of(particle);
  const Vec4 p = on_shell(particle.p.vec(), mass);
  if (p.e == 0) throw InputError("it has no energy");
  if (particle.p.e != 0 && std::abs(particle.p.e - p.e) > mass_tolerance * p.e) {
    throw InputError(fmt::format(
        "its energy is {:.6g} GeV, but its momentum and mass give {:.6g} GeV", particle.p.e, p.e));
  }
  return {.p = p,
          .mass = mass,
          .id = particle.id,
          .helicity = std::abs(particle.helicity) == 1 ? particle.helicity : std::int8_t{0},
          .colour = particle.colour,
          .anticolour = particle.anticolour};
}

void GivenParticles::renumber_colours() {
  ends_.clear();
  for (std::size_t i = 0; i < particles_.size(); ++i) {
    if (particles_[i].colour != 0) ends_.push_back({particles_[i].colour, false, i});
    if (particles_[i].anticolour != 0) ends_.push_back({particles_[i].anticolour, true, i});
  }
  std::ranges::sort(ends_);
  Colour line = Event{}.last_colour;
  for (std::size_t k = 0; k < ends_.size(); k += 2) {
    const auto is_on_line = [&](std::size_t i) {
      return i < ends_.size() && ends_[i].line == ends_[k].line;
    };
    if (ends_[k].is_anticolour || !is_on_line(k + 1) || !ends_[k + 1].is_anticolour ||
        is_on_line(k + 2)) {
      throw InputError(fmt::format(
          "the colour line {} does not join two partons. Each line is the colour of one and the "
          "anticolour of another",
          ends_[k].line));
    }
    particles_[ends_[k].particle].colour = particles_[ends_[k + 1].particle].anticolour = ++line;
  }
}

double GivenParticles::spare_mass(std::span<const Index> partons) const {
  Vec4 total;
  double needed = 0;
  for (const Index i : partons) {
    total += record_[i].p;
    needed += hadrons_.constituent_mass(record_[i].id);
  }
  return total.m() - needed;
}

bool GivenParticles::has_needy_singlet() {
  singlets_.find(record_);
  // A lone one of two or three partons becomes a single hadron.
  if (singlets_.size() == 1 && singlets_[0].size() <= 3) return false;
  constexpr double ample = 1;  // in GeV: enough for any light quarks that a gluon may split into
  bool is_needed = false;
  std::vector<Index> all;
  for (std::size_t i = 0; i < singlets_.size(); ++i) {
    is_needed = is_needed || spare_mass(singlets_[i]) < ample;
    all.insert(all.end(), singlets_[i].begin(), singlets_[i].end());
  }
  if (is_needed && spare_mass(all) <= 0) {
    throw InputError(
        fmt::format("the partons lack {:.3g} GeV for their constituent masses", -spare_mass(all)));
  }
  return is_needed;
}

// The products of one vertex share their origin, so a particle that starts elsewhere is a copy. So
// are partons that hadronize together, as those do that have come from the beams.
void GivenParticles::place_particles(const Event& given, bool joins_singlets) {
  record_.info.is_exclusive = !joins_singlets;
  constexpr double furthest = 1e30;
  if (given.positions.empty() ||
      !std::ranges::all_of(given.positions, [](const Vec4& at) { return is_below(at, furthest); }))
    throw InputError("it needs at least one position, and all must be finite");
  record_.positions = given.positions;
  for (Index next = hard_scatter(record_).products().first; const Index place : places_) {
    Index i = next++;
    const bool is_joined = joins_singlets && is_coloured(record_[i]);
    if (const std::int32_t origin = given[place].origin; origin != 0 || is_joined) {
      if (origin < 0 || origin >= std::ssize(given.positions))
        throw InputError(
            fmt::format("particle {} has the origin {}, which is none of the event's positions",
                        place, origin));
      record_[i].status = is_joined ? Status::spacelike : Status::outgoing;
      i = add_copy(record_, i, Status::final);
      record_[i].origin = origin;
    }
    const std::optional<double> time = given.lifetime_of(place);
    if (!time) continue;
    if (!is_below({*time}, furthest) || *time < 0)
      throw InputError(fmt::format("particle {} has the lifetime {}", place, *time));
    record_.lifetimes.push_back({i, *time});
  }
}

}  // namespace qtilde
