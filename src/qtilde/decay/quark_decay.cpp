#include "qtilde/decay/quark_decay.hpp"

#include "qtilde/core/pdg.hpp"
#include "qtilde/decay/amplitudes/matrix_elements.hpp"
#include "qtilde/decay/penguin.hpp"
#include "qtilde/hadron/parameters.hpp"

namespace qtilde {
namespace {

/// Joins a triplet and an antitriplet, in either order.
void join_pair(Event& event, Index a, Index b) {
  const bool a_is_triplet = pdg::is_quark(event[a].id) == (event[a].id > 0);
  event[a_is_triplet ? a : b].colour = event[a_is_triplet ? b : a].anticolour = event.new_colour();
}

/// The b quark takes the meson's mass less an energy of the mean Λ̄ and the density x exp(−2x/Λ̄),
/// which is the shape function of De Fazio and Neubert (hep-ph/9905351) for a = 1. What its photon
/// or leptons leave is shared by the recoiling quark and the spectator.
void sample_inclusive_decay(double mass, const DecayMode& mode, DecayProducts& products,
                            Random& random) {
  constexpr double binding = 0.48;      // Λ̄, in GeV
  constexpr double current_mass = 0.1;  // of the recoiling quark
  const std::size_t quark = products.size - 2;
  const std::array constituents{products.mass[quark], products.mass[quark + 1]};
  DecayProducts of_b = products;
  of_b.size = quark + 1;
  of_b.mass[quark] = current_mass;
  constexpr int max_trials = 1000;
  for (int trial = 0; trial < max_trials; ++trial) {
    const double bottom = mass - binding / 2 * (random.exponential() + random.exponential());
    if (bottom < mode.threshold) continue;
    if (quark == 1) {
      sample_phase_space(bottom, of_b, random);
    } else if (mode.arguments->daughter) {
      sample_penguin_decay(bottom, mode, of_b, random);
    } else {
      sample_weak_decay(bottom, {}, of_b, random);
    }
    const Vec4 system = of_b.p[quark] + Vec4{0, 0, 0, mass - bottom};
    if (system.m2() <= square(constituents[0] + constituents[1])) continue;
    products.p = of_b.p;
    products.p[quark] = RestFrame(system).to_lab(
        two_body_momentum(system.m(), constituents[0], constituents[1], random.direction()));
    products.p[quark + 1] = system - products.p[quark];
    return;
  }
  // Only a meson that a file has made far too light has no room for a free decay.
  sample_phase_space(mass, products, random);
}

}  // namespace

void sample_parton_decay(double mass, const DecayMode& mode, DecayProducts& products,
                         Random& random) {
  if (mode.arguments != nullptr && mode.arguments->model == FileModel::inclusive)
    return sample_inclusive_decay(mass, mode, products, random);
  if (mode.model == DecayModel::quarks) return sample_phase_space(mass, products, random);
  const double spectator = products.size == 4 ? products.mass[3] : 0;
  sample_weak_decay(mass - spectator, Vec3{}, products, random);
  products.p[3] = {0, 0, 0, spectator};
}

void add_parton_decay(Event& event, Index parent, std::int32_t origin, const DecayMode& mode,
                      const DecayProducts& products) {
  const Index first = event.size();
  for (std::size_t k = 0; k < mode.size; ++k) {
    event.add({.p = products.p[k],
               .mass = products.mass[k],
               .id = mode.products[k].id,
               .mother = parent,
               .origin = origin});
  }
  if (mode.model == DecayModel::weak_crossed) {
    join_pair(event, first, first + 2);
    join_pair(event, first + 1, first + 3);
    return;
  }
  std::array<Index, DecayChannel::max_products> partons{};
  std::size_t count = 0;
  for (Index i = first; i < event.size(); ++i) {
    if (pdg::is_parton(event[i].id)) partons[count++] = i;
  }
  if (event[partons[0]].id == pdg::gluon) {
    for (std::size_t k = 0; k < count; ++k)
      event[partons[k]].colour = event[partons[k + 1 < count ? k + 1 : 0]].anticolour =
          event.new_colour();
  } else {
    for (std::size_t k = 0; k + 1 < count; k += 2) join_pair(event, partons[k], partons[k + 1]);
  }
}

const ModeProduct* listed_product(const Event& event, Index particle, Index first,
                                  const DecayMode& mode) {
  const int id = event[particle].id;
  while (particle >= first + mode.size) particle = event[particle].mother;
  if (particle < first) return nullptr;  // from an emitted gluon
  const ModeProduct& product = mode.products[static_cast<std::size_t>(particle - first)];
  return product.id == id ? &product : nullptr;
}

void emit_decay_gluon(Event& event, Index first, Random& random) {
  if (!pdg::is_parton(event[first].id)) return;
  const bool triplet_first = event[first].colour != 0;
  Particle& quark = event[triplet_first ? first : first + 1];
  Particle& antiquark = event[triplet_first ? first + 1 : first];
  const Vec4 total = quark.p + antiquark.p;
  const double mass = total.m();
  DecayProducts partons{3, {quark.mass, antiquark.mass, HadronParameters{}.gluon_mass}};
  if (mass <= partons.mass[0] + partons.mass[1] + partons.mass[2]) return;
  sample_phase_space(mass, partons, random);
  const RestFrame frame(total, mass);
  quark.p = frame.to_lab(partons.p[0]);
  antiquark.p = frame.to_lab(partons.p[1]);
  antiquark.anticolour = event.new_colour();
  event.add({.p = frame.to_lab(partons.p[2]),
             .mass = partons.mass[2],
             .id = pdg::gluon,
             .mother = quark.mother,
             .colour = antiquark.anticolour,
             .anticolour = quark.colour,
             .origin = quark.origin});
}

}  // namespace qtilde
