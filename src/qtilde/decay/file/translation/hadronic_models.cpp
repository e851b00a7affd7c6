// The models without a weak current (docs/decay-files.md#models).
#include <fmt/format.h>

#include <algorithm>
#include <array>
#include <cmath>
#include <numbers>

#include "qtilde/core/pdg.hpp"
#include "qtilde/decay/file/translation/translation.hpp"
#include "qtilde/decay/isobars/fits.hpp"
#include "qtilde/model/angular_momentum.hpp"

namespace qtilde {
namespace {

constexpr std::string_view any_meson = "PSVAH";

void check_not_all_zero(const Translation& t, double sum_of_squares) {
  if (sum_of_squares < 1e-100) t.fail("all helicity amplitudes are zero");
}

/// Doubled, from the highest down.
std::vector<int> helicities_of(const Translation& t, int id) {
  if (id == pdg::photon) return {2, -2};
  if (pdg::is_neutrino(id)) return {-pdg::sign(id)};
  std::vector<int> all;
  for (int twice = t.twice_spin(id); twice >= -t.twice_spin(id); twice -= 2) all.push_back(twice);
  return all;
}

/// Whether the parent can decay to two products of these spins.
bool has_two_bodies(const Translation& t) {
  if (t.size() != 2 || t.kind(t.id(0)) == 'Q' || t.kind(t.id(1)) == 'Q' ||
      pdg::is_lepton(t.parent()))
    return false;
  return (t.twice_spin(t.parent()) + t.twice_spin(t.id(0)) + t.twice_spin(t.id(1))) % 2 == 0;
}

/// `amplitude` gets the doubled helicities, in the order of HELAMP's arguments.
template <class Amplitude>
bool take_two_bodies(Translation& t, const Amplitude& amplitude) {
  TwoBodyAmplitudes& own = t.made.arguments.two_bodies;
  own.twice_parent_spin = t.twice_spin(t.parent());
  for (const std::size_t k : {0, 1}) {
    own.twice_spins[k] = t.twice_spin(t.id(k));
    own.has_analyser[k] = own.twice_spins[k] == 2 && t.id(k) != pdg::photon;
  }
  double sum = 0;
  for (const int first : helicities_of(t, t.id(0))) {
    for (const int second : helicities_of(t, t.id(1))) {
      if (std::abs(first - second) > own.twice_parent_spin) continue;
      const std::complex<double> value = amplitude(first, second);
      if (std::norm(value) > 0) own.terms.push_back({{first, second}, value});
      sum += std::norm(value);
    }
  }
  check_not_all_zero(t, sum);
  const auto has_a_plane = [&](std::size_t k) {
    return own.twice_spins[k] > 0 && t.made.blocks[k] != no_block &&
           !t.file().decays[static_cast<std::size_t>(t.made.blocks[k])].channels.empty();
  };
  if (has_a_plane(0) && has_a_plane(1) && !(own.has_analyser[0] && own.has_analyser[1]))
    t.take_our_own(
        "spins, which keep the helicity angles but not the angle between the two decay planes");
  return t.take(FileModel::two_bodies);
}

struct PartialWave {
  int orbital;
  int twice_spin;  ///< of the two products together
  std::complex<double> amplitude = 1;
};

// Jacob and Wick, Ann. Phys. 7 (1959) 404, eq. B5.
bool take_partial_waves(Translation& t, const std::vector<PartialWave>& waves) {
  const int total = t.twice_spin(t.parent());
  return take_two_bodies(t, [&](int first, int second) {
    std::complex<double> sum;
    for (const auto& [orbital, spin, amplitude] : waves) {
      sum += std::sqrt((2.0 * orbital + 1) / (total + 1)) *
             clebsch_gordan(2 * orbital, 0, spin, first - second, total) *
             clebsch_gordan(t.twice_spin(t.id(0)), first, t.twice_spin(t.id(1)), -second, spin) *
             amplitude;
    }
    return sum;
  });
}

/// The arguments go by L, and then by S.
bool any_partial_waves(Translation& t) {
  if (!has_two_bodies(t)) return false;
  const int total = t.twice_spin(t.parent());
  const int first = t.twice_spin(t.id(0));
  const int second = t.twice_spin(t.id(1));
  std::vector<PartialWave> waves;
  for (int orbital = 0; 2 * orbital <= total + first + second; ++orbital) {
    for (int spin = std::abs(first - second); spin <= first + second; spin += 2) {
      if (std::abs(2 * orbital - spin) <= total && total <= 2 * orbital + spin)
        waves.push_back({orbital, spin, t.amplitude(2 * waves.size())});
    }
  }
  t.most_arguments = 2 * waves.size();
  return take_partial_waves(t, waves);
}

bool to_vector_and_scalar(Translation& t) {
  if (!t.arrange("PS", {"VA", "PS"})) return false;
  t.made.channel.alignment = {1, 0};
  return t.take(DecayModel::aligned);
}

/// Of the helicities +, 0 and −.
bool take_helicities(Translation& t, const std::array<std::complex<double>, 3>& amplitudes) {
  t.made.arguments.helicities = amplitudes;
  check_not_all_zero(
      t, std::norm(amplitudes[0]) + std::norm(amplitudes[1]) + std::norm(amplitudes[2]));
  return t.take(DecayModel::helicities);
}

bool to_two_vectors(Translation& t) {
  t.most_arguments = 6;
  return t.arrange("PS", {"VA", "VA"}) &&
         take_helicities(t, {t.amplitude(0), t.amplitude(2), t.amplitude(4)});
}

bool to_vector_and_photon(Translation& t) {
  t.most_arguments = 4;
  return t.arrange("PS", {"VA", "G"}) && take_helicities(t, {t.amplitude(0), 0, t.amplitude(2)});
}

bool any_helicities(Translation& t) {
  if (to_two_vectors(t) || to_vector_and_photon(t)) return true;
  t.most_arguments = 2;  // of the one amplitude, which changes no angle
  if (to_vector_and_scalar(t)) return true;
  t.most_arguments = 0;
  return has_two_bodies(t) && take_two_bodies(t, [&](int, int) {
           t.most_arguments += 2;
           return t.amplitude(t.most_arguments - 2);
         });
}

/// With a product of spin 0, a parent of spin 0 or two such products leave one amplitude.
bool one_amplitude(Translation& t) {
  return take_two_bodies(t, [](int, int) { return 1; });
}

bool vector_to_scalars(Translation& t) {
  if (t.arrange("V", {"PS", "PS"})) return t.take(DecayModel::phase_space);
  return t.arrange("A", {"PS", "PS"}) && one_amplitude(t);
}

bool vector_to_leptons(Translation& t) {
  if (t.arrange("V", {"L", "L"})) return t.take(DecayModel::phase_space);
  if (!t.arrange("VA", {"LT", "LT"})) return false;
  const ParticleTable& table = *t.file().table;
  const double flip =
      std::numbers::sqrt2 * table.with_id(t.id(0)).mass / table.with_id(t.parent()).mass;
  return take_two_bodies(t, [&](int first, int second) { return first == second ? flip : 1; });
}

bool vector_to_photon(Translation& t) {
  if (t.arrange("V", {"PS", "G"})) return t.take(DecayModel::phase_space);
  return t.arrange("A", {"PS", "G"}) && take_partial_waves(t, {{1, 2}});
}

bool to_tensor_and_scalar(Translation& t) {
  return t.arrange("PS", {"H", "PS"}) && one_amplitude(t);
}
bool tensor_to_scalars(Translation& t) { return t.arrange("H", {"PS", "PS"}) && one_amplitude(t); }

/// The arguments are the amplitudes of three orbital momenta, from the lowest on.
bool three_partial_waves(Translation& t, int lowest) {
  t.most_arguments = 6;
  return take_partial_waves(t, {{lowest, 2, t.amplitude(0)},
                                {lowest + 1, 2, t.amplitude(2)},
                                {lowest + 2, 2, t.amplitude(4)}});
}
bool vector_to_vector_and_scalar(Translation& t) {
  return t.arrange("VA", {"VA", "PS"}) && three_partial_waves(t, 0);
}
bool tensor_to_vector_and_scalar(Translation& t) {
  return t.arrange("H", {"VA", "PS"}) && three_partial_waves(t, 1);
}

/// χ → ψ γ and the like, which couple the two spins without an orbital momentum.
bool electric_dipole(Translation& t) {
  if (!t.arrange(any_meson, {"VA", "G"}) || t.twice_spin(t.parent()) > 4) return false;
  t.most_arguments = 8;
  for (std::size_t k = 2; k < t.arguments(); k += 2) {
    if (t.argument(k, 1e6) != 0) t.caution = "this channel takes only the electric dipole";
  }
  return take_partial_waves(t, {{0, t.twice_spin(t.parent())}});
}

bool without_cp_violation(Translation& t) {
  t.caution = fmt::format(
      "this channel has the angles of {}, but no CP violation or width difference, and always "
      "makes the listed products",
      t.statement().model);
  return true;
}

/// Spin 0 to spin 0 and any meson, whose angles do not depend on the arguments.
bool cp_with_a_scalar(Translation& t) {
  t.most_arguments = 14;
  if (t.arrange("PS", {"PS", "PS"})) return t.phase_space() && without_cp_violation(t);
  return (to_vector_and_scalar(t) || to_tensor_and_scalar(t)) && without_cp_violation(t);
}

/// The last six arguments are the parallel, longitudinal and perpendicular amplitudes. Mixing
/// averages the interference of the last with the others to zero.
bool cp_with_two_vectors(Translation& t, std::size_t first, double transverse_norm) {
  if (!t.arrange("PS", {"VA", "VA"})) return false;
  t.most_arguments = first + 6;
  t.mixes_cp = true;
  const std::complex<double> parallel = transverse_norm * t.amplitude(first);
  const std::complex<double> perpendicular = transverse_norm * t.amplitude(first + 4);
  return take_helicities(
             t, {parallel + perpendicular, t.amplitude(first + 2), parallel - perpendicular}) &&
         without_cp_violation(t);
}

bool cp_with_a_photon(Translation& t) {
  t.most_arguments = 7;
  return t.arrange("PS", {"VA", "G"}) && take_helicities(t, {t.amplitude(3), 0, t.amplitude(5)}) &&
         without_cp_violation(t);
}

bool dipion_transition(Translation& t) {
  if (!t.arrange("VA", {"VA", "P", "P"}) || t.id(1) != t.file().table->antiparticle(t.id(2)))
    return false;
  return t.take(FileModel::dipion);
}

bool eta_to_three_pions(Translation& t) {
  if (!t.arrange("PS", {"P", "P", "P"})) return false;
  for (const std::size_t k : {0, 1}) {
    if (pdg::three_charge(t.id(2)) != 0) t.exchange(k, 2);
  }
  return t.take(FileModel::eta_dalitz);
}

bool charm_isobars(Translation& t) {
  if (!t.arrange("P", {"P", "P", "P"})) return false;
  // All six orders of the products.
  for (std::size_t turn = 0; turn < 6; ++turn) {
    t.made.arguments.isobars = find_isobar_model(t.parent(), {t.id(0), t.id(1), t.id(2)});
    if (t.made.arguments.isobars != nullptr) {
      t.take_our_own("resonances in the Dalitz plot");
      return t.take(FileModel::isobars);
    }
    t.exchange(turn % 2, turn % 2 + 1);
  }
  return false;
}

}  // namespace

std::span<const KnownModel> hadronic_models() {
  static constexpr auto models = std::to_array<KnownModel>({
      {"PHSP",
       [](Translation& t) {
         return std::ranges::none_of(t.made.channel.products(),
                                     [&](int id) { return t.kind(id) == 'Q'; }) &&
                t.phase_space();
       }},
      {"SVS", to_vector_and_scalar},
      {"SVV_HELAMP", to_two_vectors},
      {"SVP_HELAMP", to_vector_and_photon},
      {"HELAMP", any_helicities},
      {"PARTWAVE", any_partial_waves},
      {"VSS", vector_to_scalars},
      {"VLL", vector_to_leptons},
      {"VSP_PWAVE", vector_to_photon},
      {"STS", to_tensor_and_scalar},
      {"TSS", tensor_to_scalars},
      {"VVS_PWAVE", vector_to_vector_and_scalar},
      {"TVS_PWAVE", tensor_to_vector_and_scalar},
      {"SVP", electric_dipole},
      {"VVP", electric_dipole},
      {"TVP", electric_dipole},
      {"SSD_CP", cp_with_a_scalar},
      {"SSS_CP", cp_with_a_scalar},
      {"SVS_CP", cp_with_a_scalar},
      {"SVS_CPLH", cp_with_a_scalar},
      {"STS_CP", cp_with_a_scalar},
      {"SVV_CP", [](Translation& t) { return cp_with_two_vectors(t, 3, 1); }},
      {"PVV_CPLH",
       [](Translation& t) { return cp_with_two_vectors(t, 2, 1 / std::numbers::sqrt2); }},
      {"SVP_CP", cp_with_a_photon},
      {"VVPIPI", dipion_transition},
      {"OMEGA_DALITZ",
       [](Translation& t) {
         return t.arrange("V", {"P", "P", "P"}) && t.take(DecayModel::three_pions);
       }},
      {"PI0_DALITZ",
       [](Translation& t) {
         return t.arrange("P", {"G", "L", "L"}) && t.id(1) == -t.id(2) &&
                t.take(DecayModel::dalitz);
       }},
      {"ETA_DALITZ", eta_to_three_pions},
      {"D_DALITZ", charm_isobars},
  });
  return models;
}

}  // namespace qtilde
