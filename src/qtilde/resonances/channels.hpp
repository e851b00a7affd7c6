// The branching fractions of W, Z and Higgs bosons (docs/resonances.md#decays).
#pragma once

#include <array>
#include <span>
#include <string>
#include <string_view>
#include <vector>

#include "qtilde/model/resonance_parameters.hpp"
#include "qtilde/resonances/channel_tables.hpp"
#include "qtilde/sampling/alias_table.hpp"

namespace qtilde {

/// The channels that the user has chosen.
class ResonanceChannels {
 public:
  /// Of two fermions, the particle comes before the antiparticle.
  using Products = std::array<int, 2>;

  /// Throws InputError if they leave a boson no channel.
  explicit ResonanceChannels(const ResonanceParameters& parameters);

  /// The branching fraction into them, with those of any bosons on the way. It takes tops too.
  double branching_fraction(int id) const;
  /// The same for two particles together.
  double branching_fraction(std::array<int, 2> ids) const;
  /// That of the Higgs boson, whatever its products then do.
  double open_higgs_fraction() const;
  /// Whether it has a channel that only a table can carry out.
  bool is_higgs_exotic() const { return is_higgs_exotic_; }
  /// The fraction of the Higgs boson's chosen decays that the choice for this W or Z closes.
  double closed_higgs_fraction(int boson) const;
  /// The products of each chosen channel.
  std::span<const Products> open(int boson) const;
  /// The same with each one's branching fraction. It is for processes that take a Z's rates from
  /// its couplings, and so throws InputError if edits have changed them.
  std::vector<std::pair<Products, double>> list(int boson) const;

  /// Whether the channels of this boson, or of this top's W, depend on those of its like.
  bool has_pair_rule(int id) const;
  /// Whether two like bosons may decay so in one event. The products are in either order.
  bool go_together(std::array<int, 2> bosons, std::array<Products, 2> products) const;

  Products draw(int boson, Random& random) const;
  /// For two like bosons with a pair rule.
  std::array<Products, 2> draw_pair(std::array<int, 2> bosons, Random& random) const;

 private:
  struct Chosen {
    std::vector<Products> products;
    std::vector<double> fractions;  ///< whatever the products then do
    std::vector<double> weights;    ///< with the fractions of their own decays
    AliasTable choice;
    bool has_new_weights = false;
  };

  /// The channels that two like bosons may take together. A W⁺ comes first.
  struct Pairs {
    std::vector<std::array<Products, 2>> products;
    AliasTable choice;
  };

  std::vector<ListedChannel> choose(int boson, const ResonanceParameters& parameters);
  void pair_up(int boson, const PairOfChannels& rule, std::span<const ListedChannel> first,
               std::span<const ListedChannel> second);

  HiggsDaughters higgs_daughters_;
  bool is_higgs_exotic_ = false;
  std::array<Chosen, 4> chosen_;  ///< of W⁺, W⁻, Z and H
  std::array<Pairs, 3> pairs_;    ///< of Z, W and H; empty without a rule
};

/// A top stands for its W.
int boson_of(int id);

}  // namespace qtilde
