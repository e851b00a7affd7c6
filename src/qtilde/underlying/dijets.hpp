// The 2 → 2 scatters of the underlying event, with every parton taken as a gluon (Combridge and
// Maxwell, Nucl. Phys. B 239 (1984) 429; docs/underlying-event.md#one-scatter).
#pragma once

#include <array>
#include <cstdint>
#include <functional>
#include <vector>

#include "qtilde/core/lanes/lane_random.hpp"
#include "qtilde/core/lanes/queue.hpp"
#include "qtilde/core/random.hpp"

namespace qtilde {

class Pdf;

class Dijets {
 public:
  enum class Kind : std::uint8_t {
    gluons,      ///< g g → g g above a least pT
    heavy_pair,  ///< g g → Q Q̄. The mass takes the place of that pT, and mT that of every pT.
  };

  /// Keeps no reference to the PDF, which must have its own αs. `k_factor` is a function of pT.
  Dijets(const Pdf& pdf, double energy, double pt_min, Kind kind = Kind::gluons,
         const std::function<double(double)>& k_factor = {});

  /// In mb; 0 if the beams cannot reach `pt_min`.
  double cross_section() const { return cross_section_; }

  struct Point {
    Seed seed;
    float pt = 0;
    float y3 = 0;
    float y4 = 0;
  };
  /// Draws each point from its seed, and empties the list. Needs a positive cross-section.
  void draw(Queue<Point*>& points) const;

  /// For each beam a u, d or s, or else a gluon, by their parts of F at its fraction x.
  std::array<int, 2> draw_incoming(double pt, std::array<double, 2> x, Random& random) const;

  /// The fraction of the bound that the density has at three coordinates in (0, 1).
  double acceptance(double r_pt, double r3, double r4) const;

 private:
  /// What depends on pT alone.
  template <class Real>
  struct Scale {
    Real pt;
    Real depth;  ///< ln(√s/pT), the limit on both rapidities
    Real row;
    Real up;  ///< the fraction of the way to the next row
  };

  void tabulate(const Pdf& pdf, const std::function<double(double)>& k_factor);
  void find_bounds();
  template <class Real>
  Scale<Real> scale_at(const Real& r_pt) const;
  /// √K αs F at the fraction x = exp(−`depth`), with F = x g + (4/9) Σ x(q + q̄).
  template <class Real>
  Real coupled_density(const Scale<Real>& scale, const Real& depth) const;
  /// dσ in GeV⁻², per unit of the three coordinates.
  template <class Real>
  Real density(const Scale<Real>& scale, const Real& y3, const Real& y4) const;

  Kind kind_;
  double pt_min_;
  double log_reach_;  ///< ln(√s/pT_min)
  std::size_t columns_ = 0;
  std::vector<float> table_;
  std::vector<std::array<float, 3>> quarks_;  ///< the parts of F that d, u and s have, added up
  double cross_section_ = 0;
  std::vector<float> bounds_;        ///< on the density, in each cell of the three coordinates
  std::vector<std::uint16_t> lots_;  ///< the cells, each as often as its bound asks
};

}  // namespace qtilde
