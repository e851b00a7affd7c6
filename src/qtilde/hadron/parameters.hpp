#pragma once

#include "qtilde/core/pdg.hpp"

namespace qtilde {

/// The cluster model's parameters. Each comment ends with the sensible range.
struct HadronParameters {
  double light_mass = 0.325;  ///< constituent mass of u and d; 0.25 to 0.4 GeV
  double strange_mass = 0.5;  ///< constituent mass of s; 0.4 to 0.6 GeV
  double charm_mass = 1.6;    ///< constituent mass of c; 1.3 to 1.8 GeV
  double bottom_mass = 5.0;   ///< constituent mass of b; 4.5 to 5.2 GeV
  double gluon_mass = 0.95;   ///< mass at which a gluon splits, over 2 light_mass; 0.7 to 1.5 GeV

  double reconnection = 0;  ///< probability that two clusters swap ends to become lighter; 0 to 1

  // A cluster splits while M^p > M_max^p + (m₁ + m₂)^p, with its heavier flavour's values.
  double max_mass_light = 3.653;   ///< M_max without c or b; 2 to 10 GeV
  double max_mass_charm = 3.796;   ///< M_max with c; 2 to 10 GeV
  double max_mass_bottom = 6.000;  ///< M_max with b; 2 to 10 GeV
  double power_light = 2.000;      ///< p without c or b; 0.5 to 4
  double power_charm = 2.235;      ///< p with c; 0.5 to 4
  double power_bottom = 0.680;     ///< p with b; 0.5 to 4

  // The part with the quark of mass mᵢ has (Mᵢ − mᵢ)^P flat: a small P makes it light and fast.
  double split_light = 0.935;   ///< P of u, d, s and diquarks; 0.2 to 3
  double split_charm = 0.990;   ///< P of c; 0.2 to 3
  double split_bottom = 0.550;  ///< P of b; 0.2 to 3
  double remnant_excess = 1;    ///< mean mass of a remnant's part above its partons'; 0.2 to 3 GeV

  // A hadron with a quark of the shower follows it, at cos θ = 1 + smearing · ln(random).
  double smearing_light = 0.78;    ///< smearing about u, d and s; 0 to 5
  double smearing_charm = 0.139;   ///< smearing about c; 0 to 5
  double smearing_bottom = 0.105;  ///< smearing about b; 0 to 5

  double strange_gluon = 0;       ///< s s̄ over u ū in a gluon, if it is heavy enough; 0 to 2
  double strange_fission = 0.65;  ///< s s̄ over u ū in a fission; 0 to 2
  double strange_decay = 0.65;    ///< s s̄ over u ū in a cluster's decay; 0 to 2
  double diquark = 0.306;         ///< odds of a baryon pair, where one is open; 0 to 2
  double heavy_diquark = 1;       ///< factor on those odds in a cluster with c or b; 0 to 5
  double strange_diquark = 1;     ///< further factor for each s in a popped diquark; 0 to 5
  double spin_one_diquark = 1;    ///< weight of a popped uu, dd or ud of spin 1; 0 to 5

  // Factors on a hadron's weight W.
  double singlet = 0.74;    ///< its square weighs Λ-like baryons of spin ½; 0.1 to 3
  double decuplet = 0.62;   ///< its square weighs baryons of spin 3/2; 0.1 to 3
  double eta = 1;           ///< weight of η; 0.1 to 5
  double eta_prime = 1;     ///< weight of η′; 0.1 to 5
  double vector = 1;        ///< weight of light vector mesons; 0.1 to 5
  double scalar = 1;        ///< weight of light scalar mesons; 0 to 10
  double axial = 1;         ///< weight of light axial-vector mesons; 0 to 5
  double tensor = 1;        ///< weight of light tensor mesons; 0 to 5
  double d_wave = 1;        ///< weight of D-wave mesons; 0 to 5
  double heavy_vector = 1;  ///< weight of vector mesons with c or b; 0.1 to 5
  double heavy_p_wave = 1;  ///< weight of P-wave mesons with c or b; 0 to 5
  double mass_damping = 0;  ///< k in a factor exp(−k m) for every hadron; 0 to 5 per GeV

  /// Of a quark, a gluon or a diquark, which has the sum of its quarks'.
  constexpr double constituent_mass(int id) const {
    if (id == pdg::gluon) return gluon_mass;
    if (pdg::is_diquark(id)) {
      return constituent_mass(pdg::digit(id, 1000)) + constituent_mass(pdg::digit(id, 100));
    }
    const int flavour = pdg::magnitude(id);
    if (flavour < pdg::strange) return light_mass;
    if (flavour == pdg::strange) return strange_mass;
    return flavour == pdg::charm ? charm_mass : bottom_mass;
  }
};

}  // namespace qtilde
