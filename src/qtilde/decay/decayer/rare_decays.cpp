#include "qtilde/decay/decayer/rare_decays.hpp"

#include "qtilde/core/kinematics.hpp"
#include "qtilde/core/pdg.hpp"
#include "qtilde/decay/amplitudes/file_models.hpp"
#include "qtilde/decay/amplitudes/matrix_elements.hpp"
#include "qtilde/decay/decay_photons.hpp"
#include "qtilde/decay/penguin.hpp"
#include "qtilde/decay/semileptonic.hpp"
#include "qtilde/decay/tau_decay.hpp"
#include "qtilde/decay/vector_spin.hpp"

namespace qtilde {
namespace {

/// The spin along the flight.
Vec3 polarisation_from_helicity(const Particle& particle) {
  if (particle.helicity == 0) return {};
  return particle.helicity * unit(particle.p.vec());
}

bool is_tau_decay_with_spin(const DecayRule& rule, const DecayMode& mode) {
  return (rule.has_spin && mode.model == DecayModel::weak) || mode.model == DecayModel::tau_hadrons;
}

void sample_momenta(const Particle& parent, const DecayMode& mode, DecayProducts& products,
                    Random& random) {
  const double mass = parent.mass;
  switch (mode.model) {
    case DecayModel::dalitz:
      return sample_dalitz_decay(mass, products, random);
    case DecayModel::three_pions:
      return sample_three_pions(mass, products, random);
    case DecayModel::weak:
      return sample_weak_decay(mass, pdg::sign(parent.id) * polarisation_from_helicity(parent),
                               products, random);
    case DecayModel::semileptonic:
      return sample_semileptonic(mass, products, random);
    case DecayModel::heavy_quark:
    case DecayModel::vector_poles:
      return sample_with_form_factors(mass, mode, products, random);
    case DecayModel::penguin:
      return sample_penguin_decay(mass, mode, products, random);
    case DecayModel::helicities:
      return sample_two_vectors(mass, mode.arguments->helicities, products, random);
    case DecayModel::aligned:
      return sample_aligned_pair(mass, mode, products, random);
    default:
      if (mode.size > 1) sample_phase_space(mass, products, random);
      // A meson without spin gives a τ⁺ the helicity of its left-handed partner.
      if (mode.products[0].gets_spin) {
        products.spin[0] = pdg::sign(mode.products[0].id) * unit(products.p[0].vec());
      }
  }
}

/// A product's rest frame that is reached through its parent's is turned against the one that a
/// boost from the laboratory reaches (Wigner). This takes a vector from the first to the second.
class WignerRotation {
 public:
  WignerRotation(const Particle& parent, const Vec4& in_parent, const Particle& product)
      : parent_(parent.p, parent.mass),
        in_parent_(in_parent, product.mass),
        in_lab_(product.p, product.mass) {}

  /// A large boost costs digits, so the length is restored.
  Vec3 operator()(Vec3 v) const {
    return norm(v) *
           unit(in_lab_.to_rest(parent_.to_lab(in_parent_.to_lab(with_energy(v, 0)))).vec());
  }
  Axes axes() const {
    const Vec3 z = (*this)({0, 0, 1});
    const Vec3 y = unit(cross(z, (*this)({1, 0, 0})));
    return {cross(y, z), y, z};
  }

 private:
  RestFrame parent_;
  RestFrame in_parent_;
  RestFrame in_lab_;
};

}  // namespace

void RareDecays::add(const ChosenDecay& decay, const DecayModes& modes, UnstableQueues& unstable) {
  DecayJob& job = *decay.parent.job;
  const DecayMode& mode = *decay.mode;
  const DecayRule& rule = modes.rule(decay.parent.rule);
  is_tau_decay_with_spin(rule, mode) ? draw_with_spin(decay, modes) : draw(decay, modes);

  radiator_.clear();
  if (decay.photon_level < mode.photon_trials) {
    radiator_.clock.start(decay.photon_level);
    radiate_in_decay(mode, (*job.event)[decay.parent.index].mass, products_, radiator_, job.random);
  }

  const Index first = job.event->size();
  add_products(decay, unstable);
  hand_on_spins(decay, first);
  for (std::size_t k = 0; rule.is_forced && k < mode.size; ++k) {
    if (const DecayMode* own = products_.mode[k])
      job.drawn_modes.emplace_back(first + static_cast<Index>(k), own);
  }
}

void RareDecays::draw_with_spin(const ChosenDecay& decay, const DecayModes& modes) {
  DecayJob& job = *decay.parent.job;
  const Particle& tau = (*job.event)[decay.parent.index];
  const Spins::State* known = job.spins.find(decay.parent.index);
  const Spins::State state =
      known != nullptr ? *known : Spins::State{.polarisation = polarisation_from_helicity(tau)};
  job.spins.note_decay(state, decay_tau(tau, *decay.mode, modes, state.polarisation, state.axes,
                                        products_, job.random, *job.tally));
}

void RareDecays::draw(const ChosenDecay& decay, const DecayModes& modes) {
  DecayJob& job = *decay.parent.job;
  const Particle& parent = (*job.event)[decay.parent.index];
  modes.draw_masses(*decay.mode, parent.mass, products_, job.random);
  const Vec3 spin =
      decay.parent.has_spin ? job.spins.find(decay.parent.index)->polarisation : Vec3{};
  if (sample_file_model(parent.mass, decay.mode->arguments, spin, products_, job.random)) return;
  sample_momenta(parent, *decay.mode, products_, job.random);
  if (decay.parent.has_spin) turn_onto_analyser(spin, *decay.mode, products_, job.random);
}

// The last gets what the others leave, so that the vertex balances to rounding at any boost.
[[gnu::flatten]] void RareDecays::add_products(const ChosenDecay& decay, UnstableQueues& unstable) {
  Event& event = *decay.parent.job->event;
  const Index parent = decay.parent.index;
  const RestFrame frame(event[parent].p, event[parent].mass);
  Vec4 left = event[parent].p;
  for (std::size_t k = 0; k < decay.mode->size; ++k) {
    left -= add_decay_product(decay, decay.mode->products[k], products_.mass[k], unstable).p =
        frame.to_lab(products_.p[k]);
  }
  for (const Vec4& photon : radiator_.photons()) {
    left -= event[event.add({.p = frame.to_lab(photon),
                             .id = pdg::photon,
                             .mother = parent,
                             .origin = decay.origin})]
                .p;
  }
  event.particles.back().p += left;
}

void RareDecays::hand_on_spins(const ChosenDecay& decay, Index first) const {
  DecayJob& job = *decay.parent.job;
  const Event& event = *job.event;
  const auto rotation = [&](Index k) {
    return WignerRotation(event[decay.parent.index], products_.p[k], event[first + k]);
  };
  if (decay.mode->spin_singlet)
    return job.spins.add_singlet({first, first + 1}, {rotation(0).axes(), rotation(1).axes()});
  for (Index k = 0; k < decay.mode->size; ++k) {
    if (decay.mode->products[k].gets_spin) job.spins.add(first + k, rotation(k)(products_.spin[k]));
  }
}

}  // namespace qtilde
