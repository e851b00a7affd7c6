#include "qtilde/hadron/constituents.hpp"

#include <algorithm>
#include <string>

#include "qtilde/core/errors.hpp"
#include "qtilde/core/lanes/groups.hpp"
#include "qtilde/core/scatter.hpp"

namespace qtilde {

namespace {

EndFlavour flavour_of_end(int id) {
  const std::optional<EndFlavour> flavour = end_flavour(id);
  if (!flavour) throw EventError("clusters cannot hold the parton " + std::to_string(id));
  return *flavour;
}

}  // namespace

void PartonSystem::take_partons_from(Index first) {
  partons.clear();
  for_each_final(*event, first, [&](Index i) {
    if (pdg::is_parton((*event)[i].id)) partons.push_back(i);
  });
}

void Constituents::prepare(std::span<PartonSystem* const> systems,
                           const HadronParameters& parameters) {
  for (const EndFlavour flavour : end_flavours)
    masses_[flavour] = parameters.constituent_mass(pdg_number(flavour));
  partons_.clear();
  rescalings_.resize(systems.size());
  for (std::size_t i = 0; PartonSystem * system : systems) {
    Rescaling& rescaling = rescalings_[i++];
    rescaling.first = partons_.size();
    system->fits = system->partons.empty() || collect(*system, rescaling, parameters);
    if (!system->fits) partons_.resize(rescaling.first);
  }
  rescale_and_split();
}

bool Constituents::collect(PartonSystem& system, Rescaling& rescaling,
                           const HadronParameters& parameters) {
  const Event& event = *system.event;
  const Index mother = event[system.partons.front()].mother;
  rescaling.from_decay = mother != no_particle && event[mother].status != Status::beam &&
                         pdg::is_hadron(event[mother].id);
  Vec4 total;
  double needed = 0;
  for (const Index i : system.partons) {
    Parton& parton = partons_.add();
    parton.p = event[i].p;
    parton.rescaling = &rescaling;
    const int id = event[i].id;
    parton.mass =
        id == pdg::gluon ? parameters.gluon_mass : masses_[parton.flavour = flavour_of_end(id)];
    parton.half_mass = 0;
    total += parton.p;
    needed += parton.mass;
  }
  const double mass = total.m();
  if (!(needed < mass)) return false;

  rescaling.velocity = (1 / mass) * total;
  double room = mass - needed;
  double energy_left = mass;
  shells_.clear();
  for (Parton* parton = &partons_[rescaling.first]; const Index i : system.partons) {
    if (event[i].id == pdg::gluon) choose_splitting(*parton, system, parameters, room);
    // The last takes what rounding has left, which a large boost would magnify.
    parton->energy =
        parton + 1 == partons_.end() ? energy_left : dot(parton->p, rescaling.velocity);
    parton->p2 = std::max(0.0, square(parton->energy) - parton->p.m2());
    energy_left -= parton->energy;
    shells_.add({parton->p2, square(parton->mass)});
    ++parton;
  }
  const std::optional<double> factor = momentum_scale(shells_, mass);
  rescaling.factor = factor.value_or(0);
  return factor.has_value();
}

inline void Constituents::choose_splitting(Parton& gluon, PartonSystem& system,
                                           const HadronParameters& parameters, double& room) const {
  QuickRandom& random = system.quick;
  const bool is_slow = gluon.p.pt2() < square(system.surroundings.least_diquark_pt);
  const double odds =
      static_cast<double>(!(gluon.rescaling->from_decay || is_slow)) * parameters.gluon_diquark;
  const double choice = (1 + odds) * random.flat();
  gluon.flavour =
      choice < 1
          ? light_flavour(parameters.gluon_strange + system.surroundings.gluon_strange, choice)
          : diquark_flavour(parameters.strange * parameters.fission_strange, 1, random.flat());
  // Every flavour leaves the gluon with the same kinetic energy.
  const double extra = 2 * (masses_[gluon.flavour] - parameters.light_mass);
  if (extra < room) [[likely]] {
    gluon.mass += extra;
    room -= extra;
  } else {
    gluon.flavour = light_flavour(0, random.flat());
  }
  gluon.half_mass = masses_[gluon.flavour];
  gluon.seed = Seed::from(random);
}

// With the velocity u and the energy E = p·u, the three-momentum at rest is p − E u. So no boost is
// needed.
void Constituents::rescale_and_split() {
  for_each_group(partons_, [](auto group) {
    const auto velocity =
        group.load([](const Parton& one) -> auto& { return one.rescaling->velocity; });
    const auto factor =
        group.load([](const Parton& one) -> auto& { return one.rescaling->factor; });
    const auto mass = group.load(&Parton::mass);
    const auto energy = sqrt(square(factor) * group.load(&Parton::p2) + square(mass));
    const auto p = factor * group.load(&Parton::p) +
                   (energy - factor * group.load(&Parton::energy)) * velocity;
    const auto momentum = sqrt(square(0.5 * mass) - square(group.load(&Parton::half_mass)));
    group.store(&Parton::half, BasicRestFrame(p, mass).to_lab(
                                   with_energy(momentum * group.random().direction(), 0.5 * mass)));
    group.store(&Parton::p, p);
  });
}

[[gnu::flatten]] void Constituents::resolve(std::size_t place, PartonSystem& system) {
  Event& event = *system.event;
  triplets_.clear();
  unpaired_.clear();
  for (const Parton* parton = partons_.begin() + rescalings_[place].first;
       const Index i : system.partons) {
    event[i].status = Status::hadronized;
    event[i].id == pdg::gluon ? split_gluon(event, i, *parton) : copy_parton(event, i, *parton);
    ++parton;
  }
  pair_by_colour();
}

inline void Constituents::split_gluon(Event& event, Index index, const Parton& gluon) {
  // In the record they stay gluons: a jet with a quark in it counts as that quark's, as in Delphes.
  const Index quark = add_product(event, pdg::gluon, gluon.half, gluon.half_mass, index);
  const Index antiquark =
      add_product(event, pdg::gluon, gluon.p - gluon.half, gluon.half_mass, index);
  event[quark].status = event[antiquark].status = Status::gluon_half;
  const ClusterEnd end{gluon.flavour, EndSource::vacuum};
  triplets_.push_back({quark, event[index].colour, end});
  unpaired_.push_back({antiquark, event[index].anticolour, end});
}

inline void Constituents::copy_parton(Event& event, Index index, const Parton& parton) {
  const int id = event[index].id;
  const EndFlavour flavour = parton.flavour;
  const EndSource diquark_source =
      parton.rescaling->from_decay ? EndSource::vacuum : EndSource::remnant;
  const ClusterEnd end{flavour, is_diquark(flavour) ? diquark_source : EndSource::shower};
  const Index copy = add_product(event, id, parton.p, parton.mass, index);
  event[copy].status = Status::constituent;
  const bool is_triplet = (id > 0) != is_diquark(flavour);
  (is_triplet ? triplets_ : unpaired_)
      .push_back({copy, is_triplet ? event[index].colour : event[index].anticolour, end});
}

[[gnu::noinline]] void Constituents::pair_by_colour() {
  if (triplets_.size() != unpaired_.size()) {
    throw EventError("the partons to be hadronized are not a colour singlet");
  }
  for (std::uint32_t place = 0; place < unpaired_.size(); ++place) {
    const std::size_t line = unpaired_[place].line;
    if (line >= place_of_line_.size()) place_of_line_.resize(2 * line + 1);
    place_of_line_[line] = place;
  }
  antitriplets_.clear();
  for (const Constituent& triplet : triplets_) {
    const Colour line = triplet.line;
    const std::size_t place = line < place_of_line_.size() ? place_of_line_[line] : 0;
    if (line == 0 || place >= unpaired_.size() || unpaired_[place].line != line) {
      throw EventError("colour line " + std::to_string(line) + " does not join two partons");
    }
    antitriplets_.push_back(unpaired_[place]);
    unpaired_[place].line = 0;
  }
}

[[gnu::flatten]] void Constituents::form_clusters(EventJob& job, Queue<Cluster>& clusters) const {
  Event& event = *job.event;
  for (std::size_t i = 0; i < triplets_.size(); ++i) {
    const Index first = triplets_[i].index;
    const Index second = antitriplets_[i].index;
    const Particle& a = event[first];
    const Particle& b = event[second];
    const Vec4 p = a.p + b.p;
    // Partons at rest in their cluster give it no axis, and rounding may put it below their mass.
    constexpr double least_kinetic_energy = 1e-12;
    const double mass2 = std::max(p.m2(), square(a.mass + b.mass) * (1 + least_kinetic_energy));
    const double mass = std::sqrt(mass2);
    // In the rest frame, E_b p_a − E_a p_b is M p* along the axis.
    const double shift = square(a.mass) - square(b.mass);
    const double root =
        std::sqrt((mass2 - square(a.mass + b.mass)) * (mass2 - square(a.mass - b.mass)));
    const Vec4 forward = 0.5 * p + (0.5 / root) * ((mass2 - shift) * a.p - (mass2 + shift) * b.p);
    const Index index =
        add_product(event, pdg::cluster, p, mass, std::min(first, second), std::max(first, second));
    clusters.add() = {p, forward, mass, index, triplets_[i].end, antitriplets_[i].end, &job};
  }
}

}  // namespace qtilde
