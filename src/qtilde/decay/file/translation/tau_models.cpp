// The decays of taus (docs/decay-files.md#models).
#include <algorithm>
#include <array>

#include "qtilde/core/pdg.hpp"
#include "qtilde/decay/file/translation/translation.hpp"
#include "qtilde/model/particle_names.hpp"
#include "qtilde/text/numbers.hpp"

namespace qtilde {
namespace {

bool tau_to_leptons(Translation& t) {
  if (!t.arrange("T", {"N", "L", "N"})) return false;
  if (pdg::magnitude(t.id(0)) == 16) t.exchange(0, 2);
  return t.take(DecayModel::weak);
}

bool tau_to_one(Translation& t) {
  return t.arrange("T", {"N", "PVA"}) && t.take(DecayModel::tau_hadrons);
}

/// Our currents take π π⁰, and the two like pions before the third.
bool tau_to_pions(Translation& t) {
  if (!t.arrange("T", {"N", "P", "P"}) && !t.arrange("T", {"N", "P", "P", "P"})) return false;
  const auto is_pion = [](int one) { return one == 111 || pdg::magnitude(one) == 211; };
  if (!std::ranges::all_of(t.made.channel.products().subspan(1), is_pion)) return false;
  if (t.size() == 3 && t.id(1) == 111) t.exchange(1, 2);
  if (t.size() == 4 && t.id(1) != t.id(2)) t.exchange(t.id(1) == t.id(3) ? 2 : 1, 3);
  t.take_our_own("hadronic current");
  t.most_arguments = t.size() == 3 ? 5 : 7;  // of the ρ and ρ′, and then of the a₁
  return t.take(DecayModel::tau_hadrons);
}

/// The channels that `tauola_channels` leaves to TAUOLA.
bool tau_to_any_hadrons(Translation& t) {
  if (t.kind(t.parent()) != 'T' || t.size() < 3 || pdg::magnitude(t.id(t.size() - 1)) != 16 ||
      t.arguments() > 0)
    return false;
  if (!std::ranges::all_of(t.made.channel.products().first(t.size() - 1),
                           [&](int id) { return t.kind(id) == 'P' || t.kind(id) == 'G'; }))
    return false;
  for (std::size_t k = t.size() - 1; k > 0; --k) t.exchange(k, k - 1);
  t.take_our_own("hadronic current, which has no resonances");
  return t.take(DecayModel::tau_hadrons);
}

struct TauolaMode {
  const char* model;
  std::array<int, 6> ids;  ///< of a τ⁻, without its neutrino
};

/// From number 1 on.
constexpr auto tauola_modes = std::to_array<TauolaMode>({
    {"TAULNUNU", {11, -12}},
    {"TAULNUNU", {13, -14}},
    {"TAUSCALARNU", {-211}},
    {"TAUHADNU", {-211, 111}},
    {"TAUHADNU", {-211, -211, 211}},
    {"TAUSCALARNU", {-321}},
    {"TAUVECTORNU", {-323}},
    {"TAUOLA", {-211, -211, 211, 111}},
    {"TAUOLA", {-211, 111, 111, 111}},
    {"TAUOLA", {-211, -211, 211, 111, 111}},
    {"TAUOLA", {-211, -211, -211, 211, 211}},
    {"TAUOLA", {-211, -211, -211, 211, 211, 111}},
    {"TAUOLA", {-211, -211, 211, 111, 111, 111}},
    {"TAUOLA", {-321, 321, -211}},
    {"TAUOLA", {311, -311, -211}},
    {"TAUOLA", {-321, 311, 111}},
    {"TAUOLA", {-321, 111, 111}},
    {"TAUOLA", {-321, -211, 211}},
    {"TAUOLA", {-311, -211, 111}},
    {"TAUOLA", {221, -211, 111}},
    {"TAUOLA", {-211, 111, 22}},
    {"TAUOLA", {-321, 311}},
});

}  // namespace

std::span<const KnownModel> tau_models() {
  static constexpr auto models = std::to_array<KnownModel>({
      {"TAULNUNU", tau_to_leptons},
      {"TAUSCALARNU", tau_to_one},
      {"TAUVECTORNU", tau_to_one},
      {"TAUHADNU", tau_to_pions},
      {"TAUOLA", tau_to_any_hadrons},
  });
  return models;
}

std::vector<ChannelStatement> tauola_channels(const Statements& file, int parent,
                                              const ChannelStatement& statement) {
  if (pdg::magnitude(parent) != pdg::tau || statement.arguments.size() != 1) return {};
  const std::optional<std::size_t> number = parse_integer<std::size_t>(statement.arguments[0]);
  if (!number || *number > tauola_modes.size()) return {};
  if (*number == 0)
    return usual_channels(file.table->with_id(parent), statement.line, statement.weight);
  const auto channel = [&](double fraction, const TauolaMode& mode) {
    ChannelStatement one{
        statement.line, fraction * statement.weight, {}, statement.photos, mode.model};
    const auto add = [&](int id) {
      one.products.push_back(particle_name(parent > 0 ? id : file.table->antiparticle(id)));
    };
    for (const int id : mode.ids) {
      if (id != 0) add(id);
    }
    add(16);
    return one;
  };
  const TauolaMode& mode = tauola_modes[*number - 1];
  constexpr std::size_t through_a1 = 5;
  if (*number != through_a1) return {channel(1, mode)};
  const auto given = file.numbers.find("TauolaBR1");
  const double charged = given == file.numbers.end() ? 0.5 : std::clamp(given->second, 0.0, 1.0);
  return {channel(charged, mode), channel(1 - charged, {"TAUHADNU", {111, 111, -211}})};
}

}  // namespace qtilde
