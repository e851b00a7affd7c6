#include "qtilde/hard/dy/record.hpp"

#include "qtilde/core/kinematics.hpp"
#include "qtilde/core/lorentz.hpp"
#include "qtilde/core/scatter.hpp"
#include "qtilde/hard/hadrons/remnant_room.hpp"
#include "qtilde/model/particle_table.hpp"

namespace qtilde::dy {
namespace {

constexpr double heaviest_gluon = 1.5;

Vec4 turned_about_z(const Vec4& v, Azimuth phi) {
  return {v.x * phi.cos - v.y * phi.sin, v.x * phi.sin + v.y * phi.cos, v.z, v.e};
}

/// The beam whose parton is a gluon, if any.
std::optional<std::size_t> gluon_beam(const std::optional<HardEmission>& emission) {
  if (!emission || emission->incoming == Incoming::quarks) return std::nullopt;
  const std::size_t own = emission->radiation.beam;
  return emission->incoming == Incoming::own_gluon ? own : 1 - own;
}

Colour& tag_of(Particle& parton, int quark) {
  return quark > 0 ? parton.colour : parton.anticolour;
}

/// Turns the Born partons, which share a colour line, into those of an H event.
void emit(std::array<Particle, 2>& incoming, std::optional<std::size_t> gluon, Particle& emitted,
          Colour line) {
  Particle& changed = incoming[gluon.value_or(0)];
  const int quark = changed.id;
  if (gluon) {
    emitted.id = -quark;
    emitted.helicity = static_cast<std::int8_t>(-changed.helicity);
    changed.id = pdg::gluon;
    changed.helicity = 0;
    tag_of(changed, -quark) = tag_of(emitted, -quark) = line;
  } else {
    emitted.id = pdg::gluon;
    tag_of(emitted, -quark) = tag_of(changed, quark);
    tag_of(changed, quark) = tag_of(emitted, quark) = line;
  }
}

}  // namespace

Record::Record(const Channels& channels, const HardParameters& parameters,
               const QuarkMasses& masses)
    : channels_(&channels), masses_(masses), beams_(beams_of(BeamKind::hadrons, parameters)) {}

Record::Partons Record::partons(double mass, const std::optional<HardEmission>& emission) {
  if (!emission) return {{mass, mass}, {0, 0, 0, mass}, {}};
  const Radiation& r = emission->radiation;
  const double own = mass * math::exp(r.ln_own);
  const double other = mass * math::exp(r.ln_other);
  const double pt = mass * std::sqrt(r.pt2());
  Partons partons{{own, other},
                  on_shell({pt, 0, 0}, mass),
                  from_light_cone(own * (1 - r.z), other * r.t, -pt, 0)};
  if (r.beam == 1) {
    std::swap(partons.incoming[0], partons.incoming[1]);
    partons.emitted.z = -partons.emitted.z;
  }
  return partons;
}

bool Record::has_room(const BornPoint& born, const Channel& channel) const {
  const auto parton = [&](std::size_t beam) {
    return beams_.energy / 2 * math::exp(born.ln_x[beam]);
  };
  return leaves_room(beams_.energy, {parton(0), parton(1)},
                     least_remnant_mass(channel.ids, masses_));
}

bool Record::write(const BornPoint& born, const Channel& channel,
                   const std::optional<HardEmission>& emission, Event& event,
                   Random& random) const {
  const double mass = std::sqrt(born.q2);
  const double boost = math::exp((born.ln_x[0] - born.ln_x[1]) / 2);
  Partons p = partons(mass, emission);
  // The matrix element is massless. The incoming partons supply the energy for a heavy quark's
  // mass.
  const std::optional<std::size_t> gluon = gluon_beam(emission);
  const double emitted_mass = gluon ? masses_.of(channel.ids[*gluon]) : 0;
  if (emitted_mass > 0) {
    const double added = on_shell(p.emitted.vec(), emitted_mass).e - p.emitted.e;
    p.emitted.e += added;
    for (double& light_cone : p.incoming) light_cone += added;
  }
  const std::array energies{p.incoming[0] * boost / 2, p.incoming[1] / boost / 2};

  const double least_remnants = least_remnant_mass(channel.ids, masses_) - 1.5 * emitted_mass;
  if (!leaves_room(beams_.energy, energies, least_remnants)) return false;
  if (emission && !gluon) {
    const double recoil2 =
        beams_.energy * (beams_.energy - p.boson.e * (boost + 1 / boost)) + born.q2;
    if (recoil2 < square(least_remnants + heaviest_gluon)) return false;
  }

  beams_.add_to(event);
  const Colour line = event.new_colour();
  std::array<Particle, 2> incoming;
  Scattering scatter;
  for (const std::size_t side : {0, 1}) {
    Particle parton{.p = energies[side] * Vec4{0, 0, side == 0 ? 1.0 : -1.0, 1},
                    .id = channel.ids[side],
                    .status = Status::incoming};
    tag_of(parton, channel.ids[side]) = line;
    scatter.incoming[side] = event.take_from_beam(side, parton);
    incoming[side] = event[scatter.incoming[side]];
  }

  const Azimuth phi = emission ? random.azimuth() : Azimuth{};
  const auto add_product = [&](const Vec4& momentum, double own_mass, int id, Status status) {
    return event.add({.p = boost_along_z(turned_about_z(momentum, phi), boost),
                      .mass = own_mass,
                      .id = id,
                      .status = status,
                      .mother = scatter.incoming[0],
                      .second_mother = scatter.incoming[1]});
  };
  const Index boson = add_product(p.boson, mass, channels_->boson(), Status::boson);
  const Index emitted =
      emission ? add_product(p.emitted, emitted_mass, 0, Status::final) : no_particle;
  for (const int id : channels_->leptons())
    event.add({.mass = lepton_mass(id, channels_->electroweak().parameters()),
               .id = id,
               .mother = boson});
  // The shower of an S event has pT < Q by itself.
  scatter.scale = std::max(mass, event[boson].p.pt());
  event.add_scatter(scatter);

  const std::int8_t helicity = decay(channel, emission, boson, event, random);
  for (Particle& parton : incoming) {
    parton.helicity = static_cast<std::int8_t>(pdg::sign(parton.id) * helicity);
  }
  if (emission) emit(incoming, gluon, event[emitted], event.new_colour());
  for (const std::size_t side : {0, 1}) event[scatter.incoming[side]] = incoming[side];
  return true;
}

void Record::orient(const Channel& channel, const HardEmission& emission, Event& event,
                    Random& random) const {
  const Index boson = hard_scatter(event).resonance_index();
  const std::int8_t helicity = decay(channel, emission, boson, event, random);
  for (const Index parton : {event[boson].mother, event[boson].second_mother}) {
    event[parton].helicity = static_cast<std::int8_t>(pdg::sign(event[parton].id) * helicity);
  }
}

// Exact at O(αs): one end f of the quark line, chosen by (p_f·p_V)², is the axis of the Born
// distribution in the boson's rest frame. An outgoing quark counts as an incoming antiquark.
Vec3 Record::quark_axis(const Channel& channel, double mass, const HardEmission& emission,
                        Random& random) {
  const Partons p = partons(mass, emission);
  std::array ends{from_light_cone(p.incoming[0], 0, 0, 0), from_light_cone(0, p.incoming[1], 0, 0)};
  if (const auto gluon = gluon_beam(emission)) ends[*gluon] = p.emitted;
  const double first = square(dot(ends[0], p.boson));
  const std::size_t end = random.flat() * (first + square(dot(ends[1], p.boson))) < first ? 0 : 1;
  return pdg::sign(channel.ids[end]) * unit(RestFrame(p.boson, mass).to_rest(ends[end]).vec());
}

std::int8_t Record::decay(const Channel& channel, const std::optional<HardEmission>& emission,
                          Index boson, Event& event, Random& random) const {
  const double mass = event[boson].mass;
  const Channels::Decay angles = channels_->draw_decay(channel, mass * mass, random);
  const Vec3 about_quark = direction(angles.cos_theta, random.azimuth());
  const Vec3 heading =
      emission ? Axes::around(quark_axis(channel, mass, *emission, random)).to_global(about_quark)
               : pdg::sign(channel.ids[0]) * about_quark;

  // From the Collins-Soper frame: across the beam, about it, then along it.
  const Vec4 v = event[boson].p;
  const double pt = v.pt();
  const Vec4 transverse = on_shell({pt, 0, 0}, mass);
  const RestFrame frame(transverse, mass);
  const Azimuth phi = pt > 0 ? Azimuth{v.x / pt, v.y / pt} : Azimuth{};
  const double boost = v.z > 0 ? v.plus() / transverse.e : transverse.e / v.minus();
  const Index lepton = children_of(event, boson).first;
  const double momentum = decay_momentum(mass, event[lepton].mass, event[lepton + 1].mass);
  for (const Index i : {lepton, lepton + 1}) {
    const int sign = pdg::sign(event[i].id);
    const Vec4 at_rest = on_shell(sign * momentum * heading, event[i].mass);
    event[i].p = boost_along_z(turned_about_z(frame.to_lab(at_rest), phi), boost);
    event[i].helicity = sign > 0 ? angles.lepton : angles.antilepton;
  }
  return angles.quark;
}

}  // namespace qtilde::dy
