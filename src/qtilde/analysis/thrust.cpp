#include "qtilde/analysis/thrust.hpp"

#include <algorithm>
#include <array>
#include <cmath>

namespace qtilde {
namespace {

/// Each lane climbs from a start of its own, so the sums have the order, and the bits, of scalar
/// code. Two lanes fit the vector registers of every processor.
using Lanes [[gnu::vector_size(2 * sizeof(double))]] = double;

constexpr std::size_t max_seeds = static_cast<std::size_t>(AxisSearch::thorough);
constexpr double axis_tolerance = 1e-5;
/// F rises with every step, so a climb ends after a few. This guards against rounding.
constexpr int max_climb_steps = 200;

struct Peak {
  Vec3 axis;
  double sum = 0;  // Σ|p·n|
};

/// Σ εp for two directions, where ε = +1 if p·n > 0 and −1 otherwise.
std::array<Vec3, 2> signed_sums(std::span<const Vec3> vectors, Vec3 a, Vec3 b) {
  const Lanes nx{a.x, b.x};
  const Lanes ny{a.y, b.y};
  const Lanes nz{a.z, b.z};
  const Lanes one{1, 1};
  Lanes x{};
  Lanes y{};
  Lanes z{};
  for (const Vec3& p : vectors) {
    const Lanes sign = p.x * nx + p.y * ny + p.z * nz > 0 ? one : -one;
    x += sign * p.x;
    y += sign * p.y;
    z += sign * p.z;
  }
  return {Vec3{x[0], y[0], z[0]}, Vec3{x[1], y[1], z[1]}};
}

/// Replaces n by the direction of Σ εp until it stays, and returns the higher of two end points.
Peak climb(std::span<const Vec3> vectors, Vec3 start_a, Vec3 start_b) {
  std::array<Peak, 2> peaks{Peak{unit(start_a)}, Peak{unit(start_b)}};
  std::array<bool, 2> moving{true, true};
  for (int step = 0; step < max_climb_steps && (moving[0] || moving[1]); ++step) {
    const std::array<Vec3, 2> sums = signed_sums(vectors, peaks[0].axis, peaks[1].axis);
    for (std::size_t lane = 0; lane < 2; ++lane) {
      if (!moving[lane]) continue;
      const Vec3 axis = unit(sums[lane]);
      moving[lane] = norm2(axis - peaks[lane].axis) > axis_tolerance * axis_tolerance;
      peaks[lane] = {axis, dot(axis, sums[lane])};
    }
  }
  return peaks[1].sum > peaks[0].sum ? peaks[1] : peaks[0];
}

/// The longest vectors, in falling order, padded with null vectors.
std::array<Vec3, max_seeds> longest(std::span<const Vec3> vectors, std::size_t count) {
  std::array<Vec3, max_seeds> seeds{};
  std::array<double, max_seeds> lengths{};
  for (const Vec3& p : vectors) {
    const double length = norm2(p);
    if (length <= lengths[count - 1]) continue;
    std::size_t place = count - 1;
    for (; place > 0 && length > lengths[place - 1]; --place) {
      lengths[place] = lengths[place - 1];
      seeds[place] = seeds[place - 1];
    }
    lengths[place] = length;
    seeds[place] = p;
  }
  return seeds;
}

/// Starts from ±p₁ ± p₂ … − p_last.
Peak highest_peak(std::span<const Vec3> vectors, AxisSearch search) {
  const std::size_t count = std::min(static_cast<std::size_t>(search), vectors.size());
  const std::array<Vec3, max_seeds> seeds = longest(vectors, count);
  Peak best{{0, 0, 1}, -1};
  for (unsigned signs = 0; signs < 1U << (count - 2); ++signs) {
    Vec3 rest = -seeds[count - 1];
    for (std::size_t i = 1; i + 1 < count; ++i) {
      rest += (signs >> (i - 1) & 1) != 0 ? seeds[i] : -seeds[i];
    }
    const Peak peak = climb(vectors, rest - seeds[0], rest + seeds[0]);
    if (peak.sum > best.sum) best = peak;
  }
  return best;
}

}  // namespace

Thrust find_thrust(std::span<const Track> tracks, AxisSearch search, std::vector<Vec3>& scratch) {
  // Rivet takes two particles to be back to back.
  if (search == AxisSearch::rivet && tracks.size() == 2) return {1, 0, 0, unit(tracks[0].p.vec())};
  scratch.resize(tracks.size());
  double total = 0;
  for (std::size_t i = 0; i < tracks.size(); ++i) {
    scratch[i] = tracks[i].p.vec();
    total += tracks[i].length;
  }
  if (total == 0) return {};
  const Peak thrust = highest_peak(scratch, search);
  for (Vec3& p : scratch) p = p - dot(p, thrust.axis) * thrust.axis;
  const Peak major = highest_peak(scratch, search);
  const Vec3 minor_axis = cross(thrust.axis, major.axis);
  double minor = 0;
  for (const Vec3& p : scratch) minor += std::abs(dot(p, minor_axis));
  return {std::min(1.0, thrust.sum / total), major.sum / total, minor / total, thrust.axis};
}

}  // namespace qtilde
