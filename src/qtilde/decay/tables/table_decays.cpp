#include "qtilde/decay/tables/table_decays.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <array>
#include <optional>

#include "qtilde/core/kinematics.hpp"
#include "qtilde/core/scatter.hpp"
#include "qtilde/decay/amplitudes/phase_space.hpp"
#include "qtilde/decay/tables/colour_flow.hpp"
#include "qtilde/decay/tables/rare_hadrons.hpp"

namespace qtilde {
namespace {

const TableChannel& draw_open_channel(const DecayTable& table, const Particle& parent,
                                      Random& random) {
  const auto rate = [&](const TableChannel& channel) {
    return channel.threshold < parent.mass ? channel.fraction : 0;
  };
  double left = 0;
  for (const TableChannel& channel : table.channels) left += rate(channel);
  left *= random.flat();
  const TableChannel* drawn = nullptr;
  for (const TableChannel& channel : table.channels) {
    if (rate(channel) == 0) continue;
    drawn = &channel;
    left -= channel.fraction;
    if (left < 0) break;
  }
  if (drawn != nullptr) return *drawn;
  throw InputError(fmt::format(
      "no channel in the table of particle {} is open at its mass of {:.6g} GeV; check BLOCK MASS",
      parent.id, parent.mass));
}

/// Each broad product follows its propagator, times the phase space that the masses leave: the
/// momentum of two products, or for more the square of the energy that is released.
DecayProducts draw_product_masses(const TableChannel& channel, double mass, Random& random) {
  DecayProducts drawn{channel.products.size()};
  const auto phase_space = [&] {
    double release = mass;
    for (std::size_t k = 0; k < drawn.size; ++k) release -= drawn.mass[k];
    return drawn.size == 2 ? decay_momentum(mass, drawn.mass[0], drawn.mass[1]) : square(release);
  };
  for (std::size_t k = 0; const TableProduct& product : channel.products)
    drawn.mass[k++] = product.width > 0 ? product.least : product.mass;
  const double bound = phase_space();
  const double room = mass - channel.threshold;
  for (int trial = 0; trial < max_decay_trials; ++trial) {
    double spare = room;
    for (std::size_t k = 0; k < drawn.size; ++k) {
      const auto& [id, peak, width, least, most] = channel.products[k];
      if (width == 0) continue;
      const BreitWigner shape = BreitWigner::in_mass2(peak, width);
      const double highest = std::min(most, least + room);
      const double mass2 =
          shape.at(random.flat(shape.angle_at(square(least)), shape.angle_at(square(highest))));
      drawn.mass[k] = std::clamp(std::sqrt(std::abs(mass2)), least, highest);
      spare -= drawn.mass[k] - least;
    }
    if (spare >= 0 && phase_space() >= random.flat() * bound) return drawn;
  }
  throw EventError(fmt::format("the products of a decay table do not fit into {:.6g} GeV", mass));
}

/// The products, if they are these two in either order.
std::optional<std::array<int, 2>> as_pair(const TableChannel& channel, int first, int second) {
  const std::array wanted{first, second};
  return std::ranges::is_permutation(channel.products, wanted, {}, &TableProduct::id)
             ? std::optional(wanted)
             : std::nullopt;
}

std::optional<std::array<int, 2>> as_gauge_bosons(const TableChannel& channel) {
  if (const auto pair = as_pair(channel, pdg::w_boson, -pdg::w_boson)) return pair;
  if (const auto pair = as_pair(channel, pdg::z_boson, pdg::z_boson)) return pair;
  return as_pair(channel, pdg::z_boson, pdg::photon);
}

ColourCharge colour_by_lines(const Particle& particle) {
  if (is_octet(particle)) return ColourCharge::octet;
  if (particle.colour != 0) return ColourCharge::triplet;
  return particle.anticolour != 0 ? ColourCharge::antitriplet : ColourCharge::singlet;
}

bool descends_from_higgs(const Event& hard, Index i) {
  while (i != no_particle && hard[i].id != pdg::higgs_boson) i = hard[i].mother;
  return i != no_particle;
}

ResonanceParameters channels_of_higgs_daughters(const ResonanceParameters& chosen) {
  return chosen.higgs_daughters == HiggsDaughters::free ? ResonanceParameters{} : chosen;
}

/// Whether the Higgs boson's channels are chosen among those that ResonanceDecays has.
bool has_usual_higgs_choice(const ResonanceParameters& chosen) {
  const std::vector<int> edited = with_edited_channels(parse_particle_edits(chosen.edits));
  const bool is_chosen = !chosen.higgs.empty() || chosen.higgs_pair != PairOfChannels{} ||
                         std::ranges::count(edited, pdg::higgs_boson) > 0;
  return is_chosen && !has_exotic_higgs_channels(edited_channels(pdg::higgs_boson, chosen));
}

}  // namespace

TableDecays::TableDecays(const ParticleTable& particles, const Parameters& parameters)
    : particles_(&particles),
      stable_(parameters.decay.stable),
      decays_hadrons_(parameters.decays_hadrons),
      tables_(make_decay_tables(
          decays_hadrons_ ? with_rare_hadrons(particles.declarations()) : particles.declarations(),
          particles, parameters.electroweak, parameters.quarks)),
      resonances_(parameters.channels, stable_, parameters.electroweak, parameters.quarks),
      higgs_daughters_(channels_of_higgs_daughters(parameters.channels), stable_,
                       parameters.electroweak, parameters.quarks) {
  for (auto& [id, table] : tables_) {
    const bool is_hadron = pdg::is_standard_hadron(id) && !particles.is_new(id);
    if (is_hadron && table.ctau > parameters.decay.max_ctau) table = {};
    const bool has_cylinder = parameters.decay.max_radius > 0 || parameters.decay.max_z > 0;
    if (has_cylinder && !is_hadron && table.ctau > prompt_ctau && table.warning.empty()) {
      table.warning = fmt::format(
          "warning: decay.max_radius and decay.max_z do not hold for particle {}, which decays "
          "however far it flies.",
          pdg::magnitude(id));
    }
  }
  if (decays(pdg::higgs_boson) && has_usual_higgs_choice(parameters.channels)) {
    tables_[pdg::higgs_boson] = {
        .warning = fmt::format(
            "warning: {} takes the place of the Higgs boson's SLHA table, with the "
            "branching fractions of the Standard Model.",
            parameters.channels.higgs.empty() ? "the choice of channels" : "decay.higgs")};
  }
}

const DecayTable* TableDecays::table_of(int id) const {
  const auto found = tables_.find(id);
  return found != tables_.end() ? &found->second : nullptr;
}

bool TableDecays::is_kept(int id) const {
  return std::ranges::count(stable_, pdg::magnitude(id)) > 0;
}

bool TableDecays::decays(int id) const {
  const DecayTable* table = table_of(id);
  return table != nullptr && (!table->channels.empty() || !table->refusal.empty()) && !is_kept(id);
}

double TableDecays::decay_all(Event& hard, Random& random) const {
  const auto is_to_decay = [&](const Particle& particle) {
    return particle.status == Status::final && decays(particle.id);
  };
  double factor = 1;
  if (!tables_.empty() && std::ranges::any_of(hard.particles, is_to_decay)) {
    const double before = resonances_.branching_fraction(hard);
    // Tables can form a loop, in which a broad particle loses its mass slowly.
    constexpr Index most_products = 1000;
    for (Index i = 0, given = hard.size(); i < hard.size(); ++i) {
      if (hard.size() > given + most_products)
        throw InputError(fmt::format("the decay tables make over {} particles", most_products));
      if (is_to_decay(hard[i])) factor *= decay(hard, i, random);
    }
    factor *= resonances_.branching_fraction(hard) / before;
  }
  refuse_coloured_hadrons(hard);
  return factor;
}

double TableDecays::decay(Event& hard, Index i, Random& random) const {
  const int id = hard[i].id;
  const DecayTable& table = *table_of(id);
  if (!table.refusal.empty()) throw InputError(table.refusal);
  if (colour_by_lines(hard[i]) != particles_->colour(id)) {
    throw InputError(fmt::format(
        "the colours of particle {0} are not those of its number. Declare it in BLOCK QNUMBERS {0}",
        pdg::magnitude(id)));
  }
  const TableChannel& channel = draw_open_channel(table, hard[i], random);
  // These channels have their matrix elements, and with them the spins.
  const int sign = pdg::sign(id);
  if (id == sign * pdg::top && as_pair(channel, sign * pdg::bottom, sign * pdg::w_boson)) return 1;
  hard[i].status = Status::boson;
  // The table of a Higgs boson holds only the channels that edits have left open.
  double fraction = id == pdg::higgs_boson ? resonances_.channels().open_higgs_fraction() : 1;
  if (const auto bosons = id == pdg::higgs_boson ? as_gauge_bosons(channel) : std::nullopt) {
    higgs_daughters_.decay_higgs_to(*bosons, hard, i, random);
    return fraction * higgs_daughters_.branching_fraction((*bosons)[0]) *
           higgs_daughters_.branching_fraction((*bosons)[1]);
  }

  if (table.ctau > prompt_ctau && !hard.lifetime_of(i))
    hard.lifetimes.push_back({i, table.ctau * random.exponential()});
  const Index first = hard.size();
  add_products(hard, i, channel, random);
  for (Index k = first, end = hard.size(); k < end && descends_from_higgs(hard, i); ++k) {
    if (!higgs_daughters_.decays(hard[k].id) || decays(hard[k].id)) continue;
    fraction *= higgs_daughters_.branching_fraction(hard[k].id);
    higgs_daughters_.decay(hard, k, random);
  }
  return fraction;
}

void TableDecays::add_products(Event& hard, Index parent, const TableChannel& channel,
                               Random& random) const {
  const double mass = hard[parent].mass;
  const RestFrame frame(hard[parent].p, mass);
  DecayProducts products = draw_product_masses(channel, mass, random);
  sample_phase_space(mass, products, random);
  for (std::size_t k = 0; k < products.size; ++k) {
    hard.add({.p = frame.to_lab(products.p[k]),
              .mass = products.mass[k],
              .id = channel.products[k].id,
              .mother = parent});
  }
  connect_colours(hard, parent, channel.colours, random);
}

void TableDecays::refuse_coloured_hadrons(const Event& hard) const {
  for (Index i = 0; i < hard.size(); ++i) {
    const Particle& particle = hard[i];
    if (!is_coloured(particle) || pdg::is_parton(particle.id)) continue;
    const bool is_whole = particle.status == Status::final;
    if (!is_whole && hard.lifetime_of(i).value_or(0) <= prompt_ctau &&
        (!decays(particle.id) || table_of(particle.id)->ctau <= prompt_ctau))
      continue;
    throw InputError(fmt::format(
        "the coloured particle {} {}, so it lives to form R-hadrons, which qtilde lacks. {}",
        particle.id, is_whole ? "does not decay" : "has a long lifetime",
        is_kept(particle.id) ? "Take it out of decay.stable"
        : is_whole           ? "Give it a DECAY table, in the header or with --slha"
                             : "Only one with a cτ below 1 nm can be treated"));
  }
}

std::vector<Warning> TableDecays::warnings(const Event& hard, Index given) const {
  std::vector<Warning> warnings;
  for (Index i = 0; i < hard.size(); ++i) {
    const Particle& particle = hard[i];
    const DecayTable* table = table_of(particle.id);
    if (is_kept(particle.id)) continue;
    if (table == nullptr && decays_hadrons_ && particle.status == Status::final &&
        !particles_->is_standard(particle.id) && !particles_->is_new(particle.id)) {
      warnings.push_back(
          fmt::format("warning: qtilde does not know particle {}, and leaves it undecayed. Give it "
                      "a DECAY table with --slha.",
                      pdg::magnitude(particle.id)));
    }
    if (table == nullptr || children_of(hard, i).first < given) continue;
    if (!table->warning.empty()) warnings.push_back(table->warning);
    if (particle.status == Status::final && !table->warning_if_final.empty())
      warnings.push_back(table->warning_if_final);
  }
  return warnings;
}

}  // namespace qtilde
