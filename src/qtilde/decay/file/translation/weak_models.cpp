// The leptonic, semileptonic and penguin decays of hadrons (docs/decay-files.md#models).
#include <fmt/format.h>

#include <algorithm>
#include <array>

#include "qtilde/core/pdg.hpp"
#include "qtilde/decay/file/translation/translation.hpp"

namespace qtilde {
namespace {

bool is_light_hadron(int id) { return !pdg::holds(id, pdg::charm) && !pdg::holds(id, pdg::bottom); }

/// By the digits for the radial and orbital excitation. The narrow axial mesons, such as the
/// D₁(2420), have the orbital digit 1.
DaughterState state_of(const Translation& t, int id) {
  using enum DaughterState::Kind;
  const int twice_spin = t.twice_spin(id);
  const int orbital = pdg::digit(id, 10'000);
  const auto kind = [&] {
    if (pdg::is_baryon(id))
      return twice_spin == 1 && pdg::magnitude(id) < 10'000 ? baryon : excited_baryon;
    if (twice_spin == 4 || (twice_spin == 2 && orbital == 1)) return meson_with_j_three_halves;
    const bool is_scalar = twice_spin == 0 && (orbital == 1 || pdg::digit(id, 1'000'000) == 9);
    return is_scalar || orbital == 2 ? meson_with_j_half : radial_meson;
  };
  return {kind(), twice_spin, is_light_hadron(id)};
}

bool take_heavy_quark_limit(Translation& t, const DaughterState& state) {
  t.made.arguments.daughter = state;
  t.take_our_own("form factors, those of heavy-quark symmetry");
  return t.take(DecayModel::heavy_quark);
}

/// The neutrino comes first where a down-type quark decays.
bool semileptonic(Translation& t) {
  if (!t.arrange("P", {"LT", "N", "PSVAH"}) || t.twice_spin(t.id(2)) > 4) return false;
  const int meson = t.id(2);
  const bool from_bottom = pdg::holds(t.parent(), pdg::bottom) && !pdg::holds(meson, pdg::bottom);
  if (from_bottom) t.exchange(0, 1);
  if (pdg::magnitude(meson) > 1000 || t.kind(meson) == 'H')
    return take_heavy_quark_limit(t, state_of(t, meson));
  t.take_our_own("form factors");
  if (from_bottom && pdg::holds(meson, pdg::charm)) return t.take(DecayModel::heavy_quark);
  return t.take(t.kind(meson) == 'V' ? DecayModel::vector_poles : DecayModel::semileptonic);
}

/// Ours stand in for form factors with up to four parameters each.
bool other_form_factors(Translation& t) {
  t.most_arguments = 16;
  return semileptonic(t);
}

bool semileptonic_baryon(Translation& t) {
  if (!t.arrange("B", {"LT", "N", "B"}) || t.twice_spin(t.parent()) != 1) return false;
  t.most_arguments = 4;
  if (pdg::sign(t.id(0)) == pdg::sign(t.parent())) t.exchange(0, 1);
  return take_heavy_quark_limit(t, state_of(t, t.id(2)));
}

/// B → D(*) π ℓν without a resonance.
bool semileptonic_with_pion(Translation& t) {
  if (!pdg::holds(t.parent(), pdg::bottom) || !t.arrange("P", {"N", "LT", "PV", "PV"}))
    return false;
  if (is_light_hadron(t.id(2))) t.exchange(2, 3);
  if (t.kind(t.id(3)) != 'P') return false;
  t.take_our_own("spectrum of the two mesons");
  return t.take(DecayModel::heavy_quark);
}

bool to_ground_state_charm(Translation& t) {
  if (!semileptonic(t) || t.made.channel.model != DecayModel::heavy_quark ||
      t.made.arguments.daughter)
    return false;
  t.caution.clear();
  return true;
}

double form_factor_ratio(const Translation& t, std::size_t k) { return t.argument(k, 3); }

/// The model's last argument, which may be left out.
double last_ratio(Translation& t, std::size_t k, double otherwise) {
  t.most_arguments = k + 1;
  return k < t.arguments() ? form_factor_ratio(t, k) : otherwise;
}

/// The arguments are ρ², then R₁ and R₂ for a vector, and perhaps a curvature.
bool linear_heavy_quark(Translation& t) {
  if (!to_ground_state_charm(t)) return false;
  HeavyQuarkShape shape{.slope = form_factor_ratio(t, 0), .linear = true};
  if (t.kind(t.id(2)) == 'P') {
    shape.curvature = last_ratio(t, 1, 0);
  } else {
    shape.r1 = form_factor_ratio(t, 1);
    shape.r2 = form_factor_ratio(t, 2);
    if (last_ratio(t, 3, 0) != 0)
      t.caution = "the curvature of HQET has no effect on a vector meson, as in EvtGen";
  }
  t.made.arguments.shape = shape;
  return true;
}

/// The arguments are ρ² and the normalisation, then perhaps Δ or, for a vector, R₁, R₂ and
/// perhaps R₀.
bool dispersive_heavy_quark(Translation& t) {
  if (!to_ground_state_charm(t)) return false;
  HeavyQuarkShape shape{.slope = form_factor_ratio(t, 0)};
  if (t.kind(t.id(2)) == 'P') {
    shape.delta = last_ratio(t, 2, 0);
  } else {
    shape.r1 = form_factor_ratio(t, 2);
    shape.r2 = form_factor_ratio(t, 3);
    shape.r0 = last_ratio(t, 4, shape.r0);
  }
  t.made.arguments.shape = shape;
  return true;
}

bool penguin(Translation& t) {
  if (!pdg::holds(t.parent(), pdg::bottom) || !t.arrange("P", {"LTN", "LTN", "PV"})) return false;
  if (t.id(0) != -t.id(1) || pdg::holds(t.id(2), pdg::bottom) || pdg::magnitude(t.parent()) == 551)
    return false;
  // The second of two neutrinos takes the place of a charged lepton in a semileptonic decay.
  const bool antilepton_is_first = t.kind(t.id(0)) == 'N' && t.parent() < 0;
  if ((t.id(0) < 0) != antilepton_is_first) t.exchange(0, 1);
  t.made.arguments.of_antiquark = t.parent() > 0;
  t.take_our_own("form factors, those of B → K(*)");
  return t.take(DecayModel::penguin);
}

/// The argument is the number of a set of form factors.
bool penguin_by_set(Translation& t) {
  if (!penguin(t)) return false;
  t.most_arguments = 1;
  constexpr std::array kaons{130, 310, 311, 313, 321, 323};
  constexpr int ball_and_zwicky = 6;
  if (std::ranges::count(kaons, pdg::magnitude(t.id(2))) == 0) return true;
  const double set = t.arguments() == 0 ? 1 : t.argument(0, 100);
  t.caution = set == ball_and_zwicky ? ""
                                     : fmt::format(
                                           "qtilde has only the form factors of BTOSLLBALL 6, and "
                                           "takes them in place of set {}",
                                           set);
  return true;
}

/// The argument names the form factors.
bool baryon_penguin(Translation& t) {
  if (!pdg::holds(t.parent(), pdg::bottom) || !t.arrange("B", {"LT", "LT", "B"})) return false;
  if (t.id(0) != -t.id(1) || !is_light_hadron(t.id(2)) || t.twice_spin(t.parent()) != 1)
    return false;
  if (t.id(0) < 0) t.exchange(0, 1);
  t.most_arguments = 1;
  t.takes_words = true;
  t.made.arguments.of_antiquark = t.parent() < 0;
  take_heavy_quark_limit(t, state_of(t, t.id(2)));
  return t.take(DecayModel::penguin);
}

bool scalar_to_leptons(Translation& t) {
  return (t.arrange("PS", {"T", "LT"}) || t.arrange("PS", {"L", "L"})) &&
         t.take(DecayModel::phase_space);
}

}  // namespace

std::span<const KnownModel> weak_models() {
  static constexpr auto models = std::to_array<KnownModel>({
      {"SLN",
       [](Translation& t) {
         return t.arrange("P", {"LT", "N"}) && t.take(DecayModel::phase_space);
       }},
      {"SLL", scalar_to_leptons},
      {"HQET", linear_heavy_quark},
      {"HQET2", dispersive_heavy_quark},
      {"HQET3", other_form_factors},
      {"ISGW", semileptonic},
      {"ISGW2", semileptonic},
      {"SLPOLE", other_form_factors},
      {"BGL", other_form_factors},
      {"GOITY_ROBERTS", semileptonic_with_pion},
      {"BaryonPCR", semileptonic_baryon},
      {"Lb2Baryonlnu", semileptonic_baryon},
      {"Lb2plnuLCSR", semileptonic_baryon},
      {"Lb2plnuLQCD", semileptonic_baryon},
      {"BTOSLLBALL", penguin_by_set},
      {"BTOSLLALI", penguin},
      {"KSTARNUNU", penguin},
      {"RareLbToLll", baryon_penguin},
  });
  return models;
}

}  // namespace qtilde
