#include "qtilde/core/math.hpp"

namespace qtilde::math {
namespace {

/// Σ x^(2n+1) sign^n / (2n+1): artanh for sign = +1, arctan for −1.
constexpr double odd_series(double x, double sign, int terms) {
  double sum = 0;
  for (int n = terms - 1; n >= 0; --n) sum = 1.0 / (2 * n + 1) + sign * x * x * sum;
  return x * sum;
}

constexpr double exp_series(double x) {
  double sum = 1;
  for (int n = 25; n > 0; --n) sum = 1 + sum * x / n;
  return sum;
}

/// For the first quadrant.
constexpr Azimuth angle_series(double x) {
  double cos = 1;
  double sin = 1;
  for (int n = 30; n > 0; n -= 2) {
    cos = 1 - cos * x * x / (n * (n - 1));
    sin = 1 - sin * x * x / (n * (n + 1));
  }
  return {cos, x * sin};
}

template <std::size_t size, class Function>
constexpr auto tabulate(Function function) {
  std::array<decltype(function(0)), size> table{};
  for (std::size_t i = 0; i < size; ++i) table[i] = function(static_cast<int>(i));
  return table;
}

/// arctan(i/16), by arctan x = π/4 + arctan((x−1)/(x+1)) where the series is slow.
constexpr auto atan_nodes = tabulate<17>([](int i) {
  const double x = i / 16.0;
  return x < 0.5 ? odd_series(x, -1, 30) : pi / 4 + odd_series((x - 1) / (x + 1), -1, 30);
});

}  // namespace

constinit const std::array<detail::LogNode, 128> detail::log_nodes = tabulate<128>([](int i) {
  const auto c = std::bit_cast<double>(first_log_node + (static_cast<std::uint64_t>(i) << 45));
  return LogNode{1 / c, 2 * odd_series((c - 1) / (c + 1), 1, 16)};
});

constinit const std::array<double, 64> detail::exp_nodes =
    tabulate<64>([](int i) { return exp_series(i * std::numbers::ln2 / 64); });

constinit const std::array<Azimuth, 64> detail::turn_nodes = tabulate<64>([](int i) {
  Azimuth angle = angle_series((i % 16) * two_pi / 64);
  for (int quadrant = 0; quadrant < i / 16; ++quadrant) angle = {-angle.sin, angle.cos};
  return angle;
});

double atan(double x) {
  if (std::isnan(x)) return x;
  const double size = std::abs(x);
  const double t = size > 1 ? 1 / size : size;
  const auto i = static_cast<std::size_t>(32 * t + 1) / 2;
  const double node = static_cast<double>(i) / 16;
  const double angle = atan_nodes[i] + odd_series((t - node) / (1 + t * node), -1, 6);
  return std::copysign(size > 1 ? pi / 2 - angle : angle, x);
}

double dilog(double x) {
  if (x == 1) return pi * pi / 6;
  if (x > 0.5) return pi * pi / 6 - log(x) * log(1 - x) - dilog(1 - x);
  double sum = 0;
  for (int n = 50; n > 0; --n) sum = x * (1.0 / (n * n) + sum);
  return sum;
}

}  // namespace qtilde::math
