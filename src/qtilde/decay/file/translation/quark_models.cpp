// The channels whose partons are hadronized (docs/decay-files.md#partons).
#include <fmt/format.h>

#include <algorithm>
#include <array>

#include "qtilde/core/pdg.hpp"
#include "qtilde/decay/file/syntax/vocabulary.hpp"
#include "qtilde/decay/file/translation/translation.hpp"

namespace qtilde {
namespace {

bool is_triplet(int id) { return pdg::is_quark(id) == (id > 0); }

/// The quark and the antiquark of a meson or system.
std::array<int, 2> valence_quarks(int meson) {
  const int heavier = pdg::digit(meson, 100);
  const int lighter = pdg::digit(meson, 10);
  const bool heavier_is_quark = (heavier % 2 == 0) == (meson > 0);
  return heavier_is_quark ? std::array{heavier, -lighter} : std::array{lighter, -heavier};
}

void remove_product(Translation& t, std::size_t k) {
  for (; k + 1 < t.size(); ++k) t.exchange(k, k + 1);
  --t.made.channel.size;
}

void append_product(Translation& t, int id) {
  t.made.blocks[t.size()] = no_block;
  t.made.channel.ids[t.made.channel.size++] = id;
}

/// Takes the product out, and appends the two partons.
void replace_system(Translation& t, std::size_t k, std::array<int, 2> partons) {
  if (const int own = t.made.blocks[k]; own != no_block) {
    const DecayStatement& block = t.file().decays[static_cast<std::size_t>(own)];
    for (const ChannelStatement& channel : block.channels) {
      if (std::ranges::all_of(channel.products, [&](const std::string& name) {
            return pdg::is_parton(t.file().id_of(name));
          }))
        continue;
      t.file().fail(channel.line,
                    fmt::format("qtilde hadronizes {} itself, and cannot choose its hadrons. Name "
                                "them in its parent's channel, with PHSP",
                                block.parent));
    }
  }
  remove_product(t, k);
  for (const int id : partons) append_product(t, id);
}

/// No cluster holds a diquark with a c or b quark. It takes a light quark to become the lightest
/// baryon, and leaves the antiquark in its place.
bool dress_heavy_diquark(Translation& t, std::size_t k) {
  const int sign = pdg::sign(t.id(k));
  const int heavy = pdg::digit(t.id(k), 1000);
  const int light = pdg::digit(t.id(k), 100);
  if (light > pdg::strange || t.size() == DecayChannel::max_products) return false;
  t.made.channel.ids[k] = -sign * (light == pdg::up ? pdg::down : pdg::up);
  append_product(t, sign * (1000 * heavy + (light == pdg::strange ? 232 : 122)));
  return true;
}

/// Gives each parton a partner for its colour that follows it, or finds a ring of gluons.
bool pair_colours(Translation& t) {
  const auto partons = std::ranges::count_if(t.made.channel.products(), pdg::is_parton);
  const auto gluons = std::ranges::count(t.made.channel.products(), pdg::gluon);
  if (gluons == partons) return gluons > 1;
  // Pythia 8 has no gluon beside quarks either.
  for (std::size_t k = t.size(); k-- > 0;) {
    if (t.id(k) == pdg::gluon) remove_product(t, k);
  }
  for (std::size_t k = 0; k < t.size(); ++k) {
    if (!pdg::is_parton(t.id(k))) continue;
    std::size_t partner = k + 1;
    while (partner < t.size() &&
           (!pdg::is_parton(t.id(partner)) || is_triplet(t.id(partner)) == is_triplet(t.id(k))))
      ++partner;
    if (partner == t.size()) return false;
    for (++k; partner > k; --partner) t.exchange(partner, partner - 1);
  }
  return true;
}

bool take_partons(Translation& t, DecayModel model) {
  // In GeV: a lone pair of partons has to make two hadrons.
  t.made.room = t.size() == 2 ? 0.65 : 0.3;
  t.made.has_spin = false;
  return t.take(model);
}

/// The argument is the number of a matrix element, in Pythia 8 or in Jetset.
bool by_pythia(Translation& t) {
  t.most_arguments = 1;
  const double code = t.arguments() > 0 ? t.argument(0, 1000) : 0;
  const auto is_parton_or_system = [&](int id) { return t.kind(id) == 'Q'; };
  if (std::ranges::none_of(t.made.channel.products(), is_parton_or_system)) {
    if (code != 0) t.caution = "this channel takes phase space in place of Pythia's matrix element";
    return t.phase_space();
  }
  if (!partons_by_phase_space(t)) return false;
  t.take_our_own("hadronization");
  const bool is_weak =
      code == 22 || code == 23 || (t.statement().model == "JETSET" && (code == 42 || code == 48));
  // The products of the W come first, and then a quark and its spectator.
  const bool has_spectator = t.size() == 4 && pdg::is_quark(t.id(2)) && pdg::is_parton(t.id(3));
  const bool has_w = (pdg::is_quark(t.id(0)) && pdg::is_quark(t.id(1))) ||
                     (pdg::is_lepton(t.id(0)) && pdg::is_lepton(t.id(1)));
  if (!is_weak || !has_spectator || !has_w) return true;
  if (pdg::sign(t.id(0)) == pdg::sign(t.id(2))) t.exchange(0, 1);
  return t.take(DecayModel::weak_quarks);
}

/// A b quark in a meson becomes this quark, beside a photon or two leptons. The system is the last
/// product.
bool take_inclusive(Translation& t, int quark, std::size_t most_arguments) {
  const int system = t.id(t.size() - 1);
  if (!is_system(system) || system == virtual_photon || pdg::digit(t.parent(), 100) != pdg::bottom)
    return false;
  const int sign = -pdg::sign(t.parent());  // of the b quark
  const int spectator = valence_quarks(t.parent())[sign > 0 ? 1 : 0];
  const int others = pdg::three_charge(t.parent()) - pdg::three_charge(system);
  if (pdg::magnitude(spectator) > pdg::strange ||
      others != pdg::three_charge(sign * pdg::bottom) - pdg::three_charge(sign * quark))
    return false;
  replace_system(t, t.size() - 1, {sign * quark, spectator});
  t.most_arguments = most_arguments;
  t.made.arguments.of_antiquark = sign < 0;
  t.take_our_own("Fermi motion and hadronization, whatever its arguments are");
  return take_partons(t, DecayModel::quarks) && t.take(FileModel::inclusive);
}

bool inclusive_semileptonic(Translation& t) {
  constexpr std::size_t with_a_table_of_weights = 10'000;
  return t.arrange("P", {"N", "LT", "Q"}) && take_inclusive(t, pdg::up, with_a_table_of_weights);
}

bool inclusive_photon(Translation& t) {
  return t.arrange("P", {"G", "Q"}) && take_inclusive(t, pdg::strange, 12);
}

bool inclusive_penguin(Translation& t) {
  if (!t.arrange("P", {"LT", "LT", "Q"}) || t.id(0) != -t.id(1)) return false;
  if (t.id(0) < 0) t.exchange(0, 1);
  t.made.arguments.daughter = {DaughterState::Kind::free_quark};
  return take_inclusive(t, pdg::strange, 5);
}

}  // namespace

bool partons_by_phase_space(Translation& channel) {
  for (std::size_t k = 0; k < channel.size();) {
    const int id = channel.id(k);
    const bool is_heavy_diquark = pdg::is_diquark(id) && pdg::digit(id, 1000) > pdg::strange;
    if (is_heavy_diquark && !dress_heavy_diquark(channel, k)) return false;
    if (!is_system(id)) {
      ++k;
      continue;
    }
    if (id == virtual_photon || channel.size() == DecayChannel::max_products) return false;
    replace_system(channel, k, valence_quarks(id));
  }
  return pair_colours(channel) && take_partons(channel, DecayModel::quarks);
}

std::span<const KnownModel> quark_models() {
  static constexpr auto models = std::to_array<KnownModel>({
      {"PYTHIA", by_pythia},
      {"JETSET", by_pythia},
      {"VUB", inclusive_semileptonic},
      {"BTOXSGAMMA", inclusive_photon},
      {"BTOXSLL", inclusive_penguin},
  });
  return models;
}

}  // namespace qtilde
