// What one scatter is (docs/underlying-event.md#one-scatter).
#pragma once

#include <array>
#include <vector>

#include "qtilde/beams/beam_pair.hpp"
#include "qtilde/sampling/alias_table.hpp"
#include "qtilde/underlying/dijets.hpp"
#include "qtilde/underlying/parameters.hpp"

namespace qtilde {

/// The least q of a scatter at this √s.
double damping_scale(const UnderlyingParameters& parameters, double energy);

struct ScatterKinematics {
  double pt = 0;
  double mass = 0;  ///< of a heavy quark, or 0
  int heavy_quark = 0;
  std::array<double, 2> forward{};   ///< e^y of the outgoing partons
  std::array<double, 2> energies{};  ///< of the incoming ones
  /// Their flavours. Whether one is a quark or an antiquark follows from its colour.
  std::array<int, 2> incoming{pdg::gluon, pdg::gluon};
};

/// Gluons with a damped spectrum, some of which stand for light quarks, and pairs of heavy quarks.
class ScatterSpectrum {
 public:
  ScatterSpectrum(const Pdf& pdf, const UnderlyingParameters& parameters, double energy);

  /// In mb.
  double cross_section() const { return kinds_.total(); }
  double heavy_cross_section(int quark) const {
    return tables_[quark - pdg::strange].cross_section();
  }

  /// The scatters of a block, before their kinematics.
  struct Points {
    struct Drawn {
      Dijets::Point point;
      std::uint32_t kind;
    };
    Queue<Drawn> all;
    Queue<Dijets::Point*> pending;
  };

  /// Adds one that `draw` is to fill in. Needs a positive cross-section.
  void add(Points& points, Random& random) const {
    points.all.add({{Seed::from(random)}, static_cast<std::uint32_t>(kinds_.draw(random))});
  }
  void draw(Points& points) const;
  ScatterKinematics kinematics_of(const Points::Drawn& drawn, Random& random) const;

 private:
  UnderlyingParameters parameters_;
  double energy_;
  double p0_;
  std::vector<Dijets> tables_;  ///< gluons, charm and bottom
  AliasTable kinds_;
};

}  // namespace qtilde
