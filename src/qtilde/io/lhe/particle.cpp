#include "qtilde/io/lhe/particle.hpp"

#include <fmt/format.h>

#include <algorithm>

#include "qtilde/core/errors.hpp"
#include "qtilde/core/pdg.hpp"

namespace qtilde {
namespace {

bool is_standard(int id) {
  return pdg::is_quark(id) || pdg::is_lepton(id) || (id >= pdg::gluon && id <= pdg::higgs_boson) ||
         id == -pdg::w_boson;
}

void check_kind(const LheParticle& particle) {
  const int id = particle.id;
  if (id == 0 || pdg::magnitude(id) == pdg::cluster || pdg::magnitude(id) == pdg::remnant ||
      id == -pdg::gluon || (id >= -pdg::z_boson && id <= -pdg::photon) || id == -pdg::higgs_boson) {
    throw InputError(fmt::format("{} is not the PDG number of a particle", id));
  }
  if (pdg::is_diquark(id)) {
    throw InputError(fmt::format(
        "it holds the diquark {}. qtilde makes the beams' remnants itself, so leave them out", id));
  }
  if (pdg::magnitude(id) == pdg::top && !(particle.mass > 10)) {
    throw InputError(fmt::format("it holds a top quark with a mass of only {} GeV", particle.mass));
  }
  if (particle.status == LheStatus::resonance) {
    if (!pdg::is_parton(id) || pdg::magnitude(id) == pdg::top) return;
    throw InputError(
        fmt::format("the parton {} has decayed, which of all partons only a top quark may", id));
  }
  if (particle.status != LheStatus::incoming && particle.status != LheStatus::final) {
    throw InputError(fmt::format("particle {} has status {}, which qtilde cannot treat", id,
                                 static_cast<int>(particle.status)));
  }
}

void check_colour_kind(const LheParticle& particle, const ParticleTable& table) {
  const auto [colour, anticolour] = particle.colours;
  const ColourCharge kind = table.colour(particle.id);
  // The accord has no room for a sextet's second colour, so programs write a negative anticolour.
  if (kind == ColourCharge::sextet || kind == ColourCharge::antisextet ||
      (table.is_new(particle.id) && std::min(colour, anticolour) < 0)) {
    throw InputError(fmt::format(
        "particle {} is a colour sextet, which qtilde cannot shower. Have the program that made "
        "the file decay it, and leave it out of the record",
        particle.id));
  }
  // Without QNUMBERS, the colours of the event say what a new particle is.
  const auto declared = table.declarations().find(pdg::magnitude(particle.id));
  const bool is_declared = declared != table.declarations().end() && declared->second.colour;
  if (table.is_new(particle.id) && !is_declared && (colour == 0 || colour != anticolour)) return;
  const bool is_octet = kind == ColourCharge::octet;
  if ((colour != 0) != (is_octet || kind == ColourCharge::triplet) ||
      (anticolour != 0) != (is_octet || kind == ColourCharge::antitriplet) ||
      (is_octet && colour == anticolour)) {
    throw InputError(fmt::format("particle {} cannot have the colours {} and {}", particle.id,
                                 colour, anticolour));
  }
}

}  // namespace

int check_lhe_particles(std::span<const LheParticle> particles, const ParticleTable& table) {
  const auto is_parton = [](const LheParticle& particle) {
    return particle.takes_part() && pdg::is_parton(particle.id);
  };
  const auto has_colour = [](const LheParticle& particle) {
    return particle.colours != std::array{0, 0};
  };
  if (std::ranges::any_of(particles, is_parton) && std::ranges::none_of(particles, has_colour)) {
    throw InputError(
        "it has no colour flow, which a shower needs: ICOLUP is 0 for all partons. Have the "
        "program that made the file write the colours");
  }
  int three_charge = 0;
  bool all_known = true;
  for (const LheParticle& particle : particles) {
    if (!particle.takes_part()) continue;
    check_kind(particle);
    check_colour_kind(particle, table);
    if (particle.status == LheStatus::incoming) three_charge -= table.three_charge(particle.id);
    if (particle.status == LheStatus::final) three_charge += table.three_charge(particle.id);
    if (particle.status == LheStatus::final && !is_standard(particle.id)) all_known = false;
  }
  if (three_charge != 0 && all_known && has_incoming(particles))
    throw InputError("charge is not conserved");
  return -three_charge;
}

}  // namespace qtilde
