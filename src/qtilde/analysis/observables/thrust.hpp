// Thrust (Farhi, Phys. Rev. Lett. 39 (1977) 1587), major and minor. With F(n) = Σ|p·n| / Σ|p|, the
// thrust axis maximises F, the major axis does so at right angles to it, and the minor axis is at
// right angles to both.
#pragma once

#include <cstdint>
#include <span>
#include <vector>

#include "qtilde/core/lanes/lanes.hpp"
#include "qtilde/core/lanes/queue.hpp"
#include "qtilde/core/vectors.hpp"

namespace qtilde {

/// A final particle, as the event shapes see it.
struct Track {
  Vec4 p;
  double length = 0;  ///< |p|
  int id = 0;
};

/// An axis climbs to a local maximum of F from each signed sum of the longest few vectors.
enum class AxisSearch : std::uint8_t {
  rivet = 3,     ///< three vectors; pick it to match Rivet's histograms
  thorough = 5,  ///< five vectors: exact for up to five particles, and rarely short beyond
};

struct Thrust {
  double thrust = 1;
  double major = 0;
  double minor = 0;
  Vec3 axis{0, 0, 1};
};

/// Vectors by component, padded with null vectors to fill the lanes.
template <class T>
struct VectorColumns {
  Queue<T> x, y, z;

  std::size_t size() const { return x.size(); }
  void resize(std::size_t size) {
    for (Queue<T>* column : {&x, &y, &z}) column->resize(size);
  }
  BasicVec3<T> operator[](std::size_t i) const { return {x[i], y[i], z[i]}; }

  template <std::size_t n>
  BasicVec3<Lanes<T, n>> load(std::size_t first) const {
    return {Lanes<T, n>::load(&x[first]), Lanes<T, n>::load(&y[first]),
            Lanes<T, n>::load(&z[first])};
  }
  template <std::size_t n>
  void store(std::size_t first, const BasicVec3<Lanes<T, n>>& vectors) {
    vectors.x.store(&x[first]);
    vectors.y.store(&y[first]);
    vectors.z.store(&z[first]);
  }
};

struct ThrustScratch {
  /// The tracks of the last search.
  VectorColumns<double> momenta;
  Queue<double> energies;
  Queue<double> lengths;

  VectorColumns<double> transverse;  ///< in axes whose z is that of the thrust
  VectorColumns<float> rounded;
  Queue<double> keys;
};

/// Needs at least two tracks.
Thrust find_thrust(std::span<const Track> tracks, AxisSearch search, ThrustScratch& scratch);

}  // namespace qtilde
