// What follows from a particle's number in the PDG scheme.
#pragma once

namespace qtilde::pdg {

inline constexpr int down = 1;
inline constexpr int up = 2;
inline constexpr int strange = 3;
inline constexpr int charm = 4;
inline constexpr int bottom = 5;
inline constexpr int top = 6;
inline constexpr int electron = 11;
inline constexpr int muon = 13;
inline constexpr int tau = 15;
inline constexpr int gluon = 21;
inline constexpr int photon = 22;
inline constexpr int z_boson = 23;
inline constexpr int w_boson = 24;
inline constexpr int higgs_boson = 25;
inline constexpr int remnant = 82;
inline constexpr int system = 90;  ///< stands in for the incoming particles that a file lacks
inline constexpr int cluster = 91;
inline constexpr int proton = 2212;

constexpr int magnitude(int id) { return id < 0 ? -id : id; }
constexpr int sign(int id) { return id < 0 ? -1 : 1; }

/// The decimal digit at `place` (1, 10, 100, …).
constexpr int digit(int id, int place) { return magnitude(id) / place % 10; }

constexpr bool is_quark(int id) { return id != 0 && magnitude(id) <= 6; }
constexpr bool is_lepton(int id) { return magnitude(id) >= 11 && magnitude(id) <= 16; }
constexpr bool is_neutrino(int id) { return is_lepton(id) && id % 2 == 0; }
constexpr bool is_weak_boson(int id) { return id == z_boson || magnitude(id) == w_boson; }
constexpr bool is_diquark(int id) {
  return magnitude(id) > 1000 && magnitude(id) < 6000 && digit(id, 10) == 0;
}
constexpr bool is_parton(int id) { return id == gluon || is_quark(id) || is_diquark(id); }
constexpr bool is_hadron(int id) {
  return magnitude(id) < 10'000'000 && digit(id, 100) != 0 && digit(id, 10) != 0;
}
constexpr bool is_baryon(int id) { return is_hadron(id) && digit(id, 1000) != 0; }
/// The millions 1 to 8, and 99 hundred thousand, are for particles beyond the Standard Model.
constexpr bool is_standard_hadron(int id) {
  const int family = magnitude(id) / 100'000;
  return is_hadron(id) && (family < 10 || family == 90 || family == 91);
}

/// Whether a hadron holds this quark or its antiquark.
constexpr bool holds(int id, int flavour) {
  return is_hadron(id) &&
         (digit(id, 1000) == flavour || digit(id, 100) == flavour || digit(id, 10) == flavour);
}

/// Of spin and parity 1⁻, such as ρ, D* and ψ(2S).
constexpr bool is_vector_meson(int id) {
  return is_hadron(id) && magnitude(id) % 100'000 < 1000 && digit(id, 1) == 3;
}

/// Three times the electric charge; zero for a cluster.
constexpr int three_charge(int id) {
  const auto quark = [](int flavour) { return flavour == 0 ? 0 : (flavour % 2 == 0 ? 2 : -1); };
  if (is_quark(id)) return sign(id) * quark(magnitude(id));
  if (is_lepton(id)) return id % 2 == 0 ? 0 : -3 * sign(id);
  if (magnitude(id) < 100) {
    const int number = magnitude(id);  // 34 is a W′, and 37 a charged Higgs boson
    return number == w_boson || number == 34 || number == 37 ? 3 * sign(id) : 0;
  }
  // A partner of a known particle, such as a neutralino, ends in that one's number.
  if (magnitude(id) % 10'000 < 100) return three_charge(id % 100);
  const int second = digit(id, 100);
  const int third = digit(id, 10);
  if (digit(id, 1000) != 0) {
    return sign(id) * (quark(digit(id, 1000)) + quark(second) + quark(third));
  }
  // A meson with a positive number holds its heavier flavour as a quark if that is up-type.
  return sign(id) * (second % 2 == 0 ? 1 : -1) * (quark(second) - quark(third));
}

/// T₃ of a left-handed quark or lepton, given by its positive number.
constexpr double weak_isospin(int id) { return id % 2 == 0 ? 0.5 : -0.5; }

/// Three times the baryon number; zero for a cluster.
constexpr int three_baryon_number(int id) {
  if (is_quark(id)) return sign(id);
  if (is_diquark(id)) return 2 * sign(id);
  return is_baryon(id) ? 3 * sign(id) : 0;
}

}  // namespace qtilde::pdg
