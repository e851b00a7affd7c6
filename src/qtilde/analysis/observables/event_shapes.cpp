#include "qtilde/analysis/observables/event_shapes.hpp"

#include <algorithm>
#include <array>
#include <cmath>

#include "qtilde/core/lanes/instruction_set.hpp"
#include "qtilde/core/lanes/reductions.hpp"
#include "qtilde/core/math.hpp"

namespace qtilde {
namespace {

/// A symmetric 3 × 3 matrix.
struct Tensor {
  double xx = 0, yy = 0, zz = 0, xy = 0, xz = 0, yz = 0;

  /// Adds p pᵀ.
  void add(Vec3 p) {
    xx += p.x * p.x;
    yy += p.y * p.y;
    zz += p.z * p.z;
    xy += p.x * p.y;
    xz += p.x * p.z;
    yz += p.y * p.z;
  }
  double trace() const { return xx + yy + zz; }
  /// The sum of the products of two eigenvalues.
  double minors() const { return xx * yy + yy * zz + zz * xx - xy * xy - xz * xz - yz * yz; }
  double determinant() const {
    return xx * (yy * zz - yz * yz) - xy * (xy * zz - yz * xz) + xz * (xy * yz - yy * xz);
  }
};

/// The two smaller eigenvalues of a tensor divided by its trace, the larger first.
std::array<double, 2> smaller_eigenvalues(const Tensor& tensor) {
  const double trace = tensor.trace();
  const double minors = tensor.minors() / (trace * trace);
  const double determinant = tensor.determinant() / (trace * trace * trace);
  // The largest root of λ³ − λ² + minors λ − determinant (Smith, Commun. ACM 4 (1961) 168).
  const double spread = std::sqrt(std::max(0.0, 1 - 3 * minors)) / 3;
  if (spread == 0) return {1.0 / 3, 1.0 / 3};
  const double cos3 = (determinant - minors / 3 + 2.0 / 27) / (2 * spread * spread * spread);
  const double largest =
      1.0 / 3 + 2 * spread * std::cos(std::acos(std::clamp(cos3, -1.0, 1.0)) / 3);
  // The other two from their sum and product, which keeps their digits in a pencil-like event.
  const double sum = std::max(0.0, 1 - largest);
  const double product = std::max(0.0, determinant / largest);
  const double middle = (sum + std::sqrt(std::max(0.0, sum * sum - 4 * product))) / 2;
  return {middle, middle > 0 ? std::min(middle, product / middle) : 0};
}

/// For an eigenvalue that no other equals: the longest vector product of two rows of T − λ.
Vec3 eigenvector(const Tensor& t, double eigenvalue) {
  const Vec3 x{t.xx - eigenvalue, t.xy, t.xz};
  const Vec3 y{t.xy, t.yy - eigenvalue, t.yz};
  const Vec3 z{t.xz, t.yz, t.zz - eigenvalue};
  const Vec3 best = std::ranges::max({cross(x, y), cross(y, z), cross(z, x)}, {},
                                     [](Vec3 v) { return norm2(v); });
  return norm2(best) > 0 ? unit(best) : Vec3{0, 0, 1};
}

/// Σ k p pᵀ, where `weight(|p|)` is k.
template <std::size_t n, class Weight>
Tensor momentum_tensor(const ThrustScratch& tracks, const Weight& weight) {
  LaneSum<n> xx, yy, zz, xy, xz, yz;
  for (std::size_t first = 0; first < tracks.momenta.size(); first += n) {
    const auto p = tracks.momenta.load<n>(first);
    const auto q = weight(Doubles<n>::load(&tracks.lengths[first])) * p;
    xx.add(q.x * p.x);
    yy.add(q.y * p.y);
    zz.add(q.z * p.z);
    xy.add(q.x * p.y);
    xz.add(q.x * p.z);
    yz.add(q.y * p.z);
  }
  return {xx.total(), yy.total(), zz.total(), xy.total(), xz.total(), yz.total()};
}

template <std::size_t n>
void add_tensor_shapes(const ThrustScratch& tracks, EventShapes& shapes) {
  const Tensor quadratic =
      momentum_tensor<n>(tracks, [](const Doubles<n>&) { return Doubles<n>(1); });
  const Tensor linear = momentum_tensor<n>(
      tracks, [](const Doubles<n>& length) { return 1 / (length + Doubles<n>(length == 0)); });
  const double trace = linear.trace();
  if (trace == 0) return;
  const auto [second, third] = smaller_eigenvalues(quadratic);
  shapes.sphericity = 1.5 * (second + third);
  shapes.aplanarity = 1.5 * third;
  shapes.planarity = second - third;
  shapes.c = std::max(0.0, 3 * linear.minors() / (trace * trace));
  shapes.d = std::max(0.0, 27 * linear.determinant() / (trace * trace * trace));
}

Hemispheres ordered(double a, double b, double divisor) {
  if (divisor == 0) return {};
  return {std::max(a, b) / divisor, std::min(a, b) / divisor};
}

struct Hemisphere {
  Vec4 p;
  double pt = 0;      ///< Σ |p × n|
  double length = 0;  ///< Σ |p|
};

/// The one that `axis` points into. It has half of a particle on the border.
template <std::size_t n>
Hemisphere hemisphere(const ThrustScratch& tracks, Vec3 axis) {
  const BasicVec3<Doubles<n>> axes = in_each<n>(axis);
  LaneSum<n> x, y, z, e, pt, length;
  for (std::size_t first = 0; first < tracks.momenta.size(); first += n) {
    const auto p = tracks.momenta.load<n>(first);
    const Doubles<n> along = dot(p, axes);
    const Doubles<n> fraction = 0.5 * (Doubles<n>(along > 0) + Doubles<n>(along >= 0));
    x.add(fraction * p.x);
    y.add(fraction * p.y);
    z.add(fraction * p.z);
    e.add(fraction * Doubles<n>::load(&tracks.energies[first]));
    pt.add(fraction * norm(cross(p, axes)));
    length.add(fraction * Doubles<n>::load(&tracks.lengths[first]));
  }
  return {{x.total(), y.total(), z.total(), e.total()}, pt.total(), length.total()};
}

template <std::size_t n>
void add_hemisphere_shapes(const ThrustScratch& tracks, EventShapes& shapes) {
  const Hemisphere forward = hemisphere<n>(tracks, shapes.thrust.axis);
  const Hemisphere backward = hemisphere<n>(tracks, -shapes.thrust.axis);
  constexpr double mass2_rounding = 1e-8;  // GeV²
  const auto mass2 = [](const Vec4& p) { return std::abs(p.m2()) < mass2_rounding ? 0 : p.m2(); };
  shapes.mass = ordered(mass2(forward.p), mass2(backward.p), square(forward.p.e + backward.p.e));
  shapes.broadening = ordered(forward.pt, backward.pt, 2 * (forward.length + backward.length));
}

}  // namespace

Sphericity find_sphericity(std::span<const Track> tracks) {
  Tensor tensor;
  for (const Track& track : tracks) tensor.add(track.p.vec());
  const double trace = tensor.trace();
  if (trace == 0) return {};
  const auto [second, third] = smaller_eigenvalues(tensor);
  // Across the main axis the tensor has two dimensions, and is diagonal at one angle.
  const Axes across = Axes::around(eigenvector(tensor, (1 - second - third) * trace));
  Tensor plane;
  for (const Track& track : tracks) plane.add(across.to_local(track.p.vec()));
  const double angle = std::atan2(2 * plane.xy, plane.xx - plane.yy) / 2;
  const Vec3 major = std::cos(angle) * across.x + std::sin(angle) * across.y;
  return {1.5 * (second + third), 1.5 * third, {major, cross(across.z, major), across.z}};
}

EventShapes event_shapes(std::span<const Track> tracks, AxisSearch search, ThrustScratch& scratch) {
  EventShapes shapes;
  shapes.thrust = find_thrust(tracks, search, scratch);
  in_lanes([&]<std::size_t n>(Width<n>) {
    add_tensor_shapes<n>(scratch, shapes);
    add_hemisphere_shapes<n>(scratch, shapes);
  });
  return shapes;
}

}  // namespace qtilde
