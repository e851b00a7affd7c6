// Final-state jets and their recoil (docs/shower.md#recoil).
#pragma once

#include <span>
#include <vector>

#include "qtilde/core/kinematics.hpp"
#include "qtilde/core/lorentz.hpp"
#include "qtilde/shower/jets/jets.hpp"

namespace qtilde {

/// What the parts of one event's shower share.
struct ShowerContext {
  const Event& hard;
  const EmissionFilter* filter;
  const ShowerConditions& conditions;
  Event& event;
  Veto& veto;
  Jets& jets;
};

/// Where the products of a vertex stand in the showered event. The vertex is the collision itself,
/// or a resonance's decay.
struct ShoweredVertex {
  Index mother;
  Index second_mother;
  double mass;
  Lorentz to_lab;  ///< from the products' rest frame
};

/// Showers the outgoing partons, vertex by vertex. In each vertex's rest frame one factor on all
/// three-momenta restores the energy, and each jet is rotated and boosted onto its new momentum.
/// A colour singlet beside other products does so in its own rest frame, and so keeps its mass.
class FinalState {
 public:
  /// Plants the jets of the collision and of all decays. `to_rest` leads from the hard event to the
  /// collision's rest frame.
  void plant(const Lorentz& to_rest, const ShowerContext& context);

  // The others need the jets to have grown.

  /// The mass with which the collision's jets keep their momenta, or nothing for a lone resonance.
  std::optional<double> mass_that_keeps_momenta(const ShowerContext& context) const;
  /// Adds the products and all that descends from them. Returns false if the jets do not fit.
  bool write(const ShoweredVertex& collision, const ShowerContext& context);

  template <class Visit>
  void for_each_jet(const Jets& jets, const Visit& visit) const {
    for (const Product& product : products_) {
      if (product.jet != no_particle) visit(jets.jet_of(product.jet));
    }
  }

 private:
  static constexpr std::size_t none = static_cast<std::size_t>(-1);

  struct Vertex {
    Index hard_mother;  ///< the products' first mother in the hard event
    std::size_t first;  ///< among `products_`
    std::size_t end;
    std::size_t first_singlet;
    std::size_t end_singlet;
  };
  /// Products whose colour lines close among themselves.
  struct Singlet {
    Vec4 p;  ///< in the vertex's rest frame, before the shower
    double mass;
    Lorentz to_rest;
    Lorentz to_lab{};
  };
  struct Product {
    Index hard;
    Vec4 p;  ///< in the rest frame of its singlet or else the vertex, before the shower
    Index jet = no_particle;
    std::size_t singlet = none;
    std::size_t decay = none;  ///< among `vertices_`
    Vec4 reference{};          ///< of its jet; this and `after` are in the frame of `p`
    double mass2 = 0;          ///< with its jet
    Vec4 after{};
  };

  /// Returns the place of the vertex that holds the products of `mother`, behind any lone
  /// resonances.
  std::size_t plant_vertex(Index mother, const Lorentz& to_rest, const ShowerContext& context);
  void collect(IndexRange children, const Lorentz& to_rest, const Event& hard);
  void find_singlets(std::size_t first, const Lorentz& to_rest, const Event& hard);
  bool follow_colour(std::size_t start, std::size_t first, const Event& hard);
  void plant_jets(const Vertex& vertex, const Lorentz& to_rest, const ShowerContext& context);
  void plant_jet(Product& product, const Vertex& vertex, const Lorentz& to_rest,
                 const ForcedBranching& forced, const ShowerContext& context);

  bool write_vertex(Index hard_mother, const Vertex& vertex, ShoweredVertex showered,
                    const ShowerContext& context);
  bool restore_energy(const Vertex& vertex, const ShoweredVertex& showered);
  void add_shells(const Vertex& vertex, std::size_t singlet);
  void scale_momenta(const Vertex& vertex, std::size_t singlet, double factor);
  bool write_descendants(const Product& product, Index index, const Lorentz& to_lab,
                         const ShowerContext& context);
  bool write_coloured_decay(const Product& resonance, const Lorentz& to_lab,
                            const ShowerContext& context);

  static double mass2_of(const Product& product, const ShowerContext& context) {
    return product.jet != no_particle ? context.jets.mass2(product.jet)
                                      : square(context.hard[product.hard].mass);
  }
  std::span<Product> products_of(const Vertex& vertex) {
    return std::span(products_).subspan(vertex.first, vertex.end - vertex.first);
  }

  std::vector<Vertex> vertices_;  ///< the collision's first
  std::vector<Product> products_;
  std::vector<Singlet> singlets_;
  std::vector<Shell> shells_;
  std::vector<std::size_t> connected_;  ///< products, in the order in which colour lines reach them
};

}  // namespace qtilde
