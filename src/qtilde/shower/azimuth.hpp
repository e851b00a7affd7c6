// The azimuth of a branching: spin correlations after Collins (Nucl. Phys. B 304 (1988) 794) and
// Knowles (Nucl. Phys. B 310 (1988) 571), and the pull of the colour partner on a soft gluon.
// Circular polarisation, which shapes no single branching, is left out.
#pragma once

#include "qtilde/core/event_job.hpp"
#include "qtilde/core/random.hpp"
#include "qtilde/model/splitting_functions.hpp"
#include "qtilde/shower/plane.hpp"

namespace qtilde {

/// The linear polarisation of a gluon, or its analysing power: a degree times (cos 2φ, sin 2φ).
struct Polarisation {
  double cos = 0;
  double sin = 0;
};

/// The spin structure of a branching in the plane at azimuth `phi`. Each function gives the
/// polarisation of one leg from those of the other two.
class SpinVertex {
 public:
  SpinVertex(const Branching& branching, double quark_mass, Azimuth phi = {});
  /// The same branching in another plane.
  void turn_to(Azimuth phi) { twice_ = phi + phi; }

  Polarisation parent(Polarisation first, Polarisation second) const;
  Polarisation first(Polarisation parent, Polarisation second) const;
  Polarisation second(Polarisation parent, Polarisation first) const;

 private:
  Polarisation gluons(double own, double of_a, double of_b, Polarisation a, Polarisation b) const;
  Polarisation in_plane() const { return {degree_ * twice_.cos, degree_ * twice_.sin}; }

  Splitting kind_;
  double z_;
  double degree_ = 0;  ///< of the one gluon at a quark's vertex
  Azimuth twice_;
};

/// The direction of the second daughter, with density (1 + degree · polarisation · cos 2Δφ) × W.
/// `degree` is the vertex's response to the polarised leg in its own plane. W is the emitter's half
/// of the eikonal pattern (Marchesini and Webber, Nucl. Phys. B 310 (1988) 461); `pull` points to
/// the colour partner, and its length is the emission's angle over the partner's.
Azimuth draw_azimuth(Polarisation polarisation, double degree, Vec2 pull, QuickRandom& random);

}  // namespace qtilde
