#include "qtilde/model/particle_table.hpp"

#include <algorithm>
#include <string>

#include "qtilde/core/errors.hpp"
#include "qtilde/core/pdg.hpp"
#include "qtilde/model/particle_reader.hpp"

namespace qtilde {

namespace embedded {
std::string_view particles_txt();
}

namespace {

/// The particle whose supersymmetric, excited or Kaluza-Klein partner this is, or 0 (Review of
/// Particle Physics, "Monte Carlo particle numbering scheme").
int partner_of(int id) {
  const int series = pdg::magnitude(id) / 1'000'000;
  const int last = pdg::magnitude(id) % 100'000;
  return series >= 1 && series <= 6 && last < 100 ? last : 0;
}

ColourCharge colour_by_number(int number) {
  if (number == pdg::gluon) return ColourCharge::octet;
  if (pdg::is_quark(number)) return ColourCharge::triplet;
  return pdg::is_diquark(number) ? ColourCharge::antitriplet : ColourCharge::singlet;
}

/// Products must be species of the table, or partons where the model hadronizes them.
void check_decay_products(const ParticleTable& table, const Species& species) {
  for (const DecayChannel& channel : species.channels) {
    for (const int id : channel.products()) {
      if (pdg::is_parton(id) ? has_partons(channel.model) : table.index_of(id) != no_species) {
        continue;
      }
      throw InputError("particle table: " + species.name + " has a channel with " +
                       std::to_string(id) + ", which is unknown or does not fit the decay model");
    }
  }
}

}  // namespace

ParticleTable::ParticleTable() : ParticleTable(embedded::particles_txt()) {}

ParticleTable::ParticleTable(std::string_view text) : ParticleTable(read_species(text)) {}

ParticleTable::ParticleTable(std::vector<Species> all)
    : species_(std::move(all)), slots_(slot_count) {
  static_assert(2 * max_species <= slot_count, "probing needs empty slots");
  for (SpeciesIndex i = 0; i < size(); ++i) {
    const Species& species = (*this)[i];
    if (index_of(species.id) != no_species) {
      throw InputError("particle table: " + std::to_string(species.id) + " is listed twice");
    }
    std::size_t slot = first_slot(species.id);
    while (slots_[slot].id != 0) slot = (slot + 1) % slot_count;
    slots_[slot] = {species.id, i};

    LineShape shape{BreitWigner::in_mass(species.mass, species.width)};
    if (shape.half_width > 0) {
      shape.low = shape.angle_at(species.min_mass);
      shape.high = shape.angle_at(species.max_mass);
    }
    shapes_.push_back(shape);
  }
  for (const Species& species : species_) check_decay_products(*this, species);
  for (int id = -tabulated_ids; Charges & charges : charges_) {
    charges = is_standard(id) ? rare_charges(id) : Charges{0, untabulated};
    ++id;
  }
}

bool ParticleTable::is_standard(int id) const {
  const int number = pdg::magnitude(id);
  return pdg::is_parton(id) || (number >= pdg::z_boson && number <= pdg::higgs_boson) ||
         index_of(id) != no_species;
}

bool ParticleTable::is_new(int id) const {
  const int number = pdg::magnitude(id);
  if (is_standard(number)) return false;
  if (declared(id).has_quantum_numbers()) return true;
  const bool is_internal = number > 80 && number <= 100;  // each generator has its own use
  const bool is_nucleus = number >= 1'000'000'000;
  return !is_internal && !is_nucleus && !pdg::is_standard_hadron(id);
}

const DeclaredParticle& ParticleTable::declared(int id) const {
  static const DeclaredParticle nothing;
  const auto found = declared_.find(pdg::magnitude(id));
  return found == declared_.end() || is_standard(id) ? nothing : found->second;
}

ParticleTable::Charges ParticleTable::rare_charges(int id) const {
  const std::optional<int> own = declared(id).three_charge;
  // Without colour junctions, baryon number flows with the colour of a new particle.
  return {static_cast<std::int8_t>(own ? pdg::sign(id) * *own : pdg::three_charge(id)),
          static_cast<std::int8_t>(is_new(id) ? net_triplets(colour(id))
                                              : pdg::three_baryon_number(id))};
}

ColourCharge ParticleTable::colour(int id) const {
  const int number = pdg::is_parton(id) ? pdg::magnitude(id) : partner_of(id);
  const ColourCharge of_particle = declared(id).colour.value_or(colour_by_number(number));
  return id > 0 ? of_particle : conjugate(of_particle);
}

int ParticleTable::antiparticle(int id) const {
  const int number = pdg::magnitude(id);
  if (const SpeciesIndex i = index_of(number); i != no_species && (*this)[i].anti == i)
    return number;
  if (index_of(number) != no_species || three_charge(number) != 0 ||
      colour(number) != conjugate(colour(number)))
    return -id;
  const bool has_flavour =
      pdg::is_baryon(id) || (pdg::is_hadron(id) && pdg::digit(id, 100) != pdg::digit(id, 10));
  const bool by_number = has_flavour || pdg::is_neutrino(partner_of(id));
  return declared(id).has_antiparticle.value_or(by_number) ? -id : number;
}

std::optional<int> ParticleTable::declared_spin_states(int id) const {
  const auto found = declared_.find(pdg::magnitude(id));
  return found == declared_.end() ? std::nullopt : found->second.spin_states;
}

bool ParticleTable::is_resonance(int id) {
  const int number = pdg::magnitude(id);
  return number == pdg::top || (number >= pdg::z_boson && number <= pdg::higgs_boson);
}

std::shared_ptr<const ParticleTable> make_particle_table(DeclaredParticles declared) {
  // Runs that declare nothing need no copy.
  if (declared.empty()) return {std::shared_ptr<void>(), &standard_particles()};
  auto table = std::make_shared<ParticleTable>(standard_particles());
  table->declare(std::move(declared));
  return table;
}

const ParticleTable& standard_particles() {
  static const ParticleTable table;
  return table;
}

const Species& ParticleTable::with_id(int id) const {
  const SpeciesIndex index = index_of(id);
  if (index == no_species) throw Error("no particle has the PDG number " + std::to_string(id));
  return (*this)[index];
}

double ParticleTable::sample_mass_between(SpeciesIndex i, Random& random, double low,
                                          double high) const {
  const LineShape& shape = shapes_[static_cast<std::size_t>(i)];
  const double last = std::min(shape.high, shape.angle_at(high));
  return std::clamp(shape.at(random.flat(shape.angle_at(low), last)), low, high);
}

double ParticleTable::sample_mass_below(SpeciesIndex i, Random& random, double limit) const {
  const LineShape& shape = shapes_[static_cast<std::size_t>(i)];
  return std::min(shape.at(random.flat(shape.low, shape.angle_at(limit))), limit);
}

}  // namespace qtilde
