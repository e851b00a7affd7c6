#include "qtilde/io/number_format.hpp"

#include <algorithm>
#include <charconv>

namespace qtilde {
namespace {

/// Exact up to 10²².
constexpr std::array<double, 23> powers_of_ten = [] {
  std::array<double, 23> powers{1};
  for (std::size_t i = 1; i < powers.size(); ++i) powers[i] = 10 * powers[i - 1];
  return powers;
}();

constexpr double ten_to(int n) { return powers_of_ten[static_cast<std::size_t>(n)]; }

}  // namespace

constinit const std::array<std::uint32_t, 10'000> digits::fours = [] {
  std::array<std::uint32_t, 10'000> table{};
  for (std::uint32_t n = 0; n < table.size(); ++n) {
    table[n] = n / 1000 | n / 100 % 10 << 8 | n / 10 % 10 << 16 | n % 10 << 24;
  }
  return table;
}();

constinit const std::array<digits::Small, 1000> digits::small = [] {
  std::array<Small, 1000> table{};
  for (std::size_t n = 0; n < table.size(); ++n) {
    table[n].length = n < 10 ? 1 : (n < 100 ? 2 : 3);
    std::size_t rest = n;
    for (std::size_t i = table[n].length; i-- > 0; rest /= 10) {
      table[n].text[i] = static_cast<char>('0' + rest % 10);
    }
  }
  return table;
}();

char* write_exact(char* out, double x) { return std::to_chars(out, out + number_room, x).ptr; }

char* write_long(char* out, std::uint64_t n) { return std::to_chars(out, out + 20, n).ptr; }

FixedPoint::FixedPoint(int decimals)
    : scale_(ten_to(std::clamp(decimals, 0, max_decimals))),
      step_(1 / scale_),
      half_step_(step_ / 2),
      largest_(std::min(1e9, 1e15 * step_)),
      padding_(static_cast<std::int64_t>(ten_to(decimals > 8 ? 16 : 8) / scale_)) {}

char* write_scientific(char* out, double x) {
  const double magnitude = std::abs(x);
  if (!(magnitude > 1e-20 && magnitude < 1e20)) return write_exact(out, x);
  // ⌊log₁₀⌋ from the binary exponent, at most one too low. 1233/4096 is log₁₀2.
  const int binary = static_cast<int>(std::bit_cast<std::uint64_t>(magnitude) >> 52) - 1023;
  int exponent = binary * 1233 >> 12;
  double mantissa = exponent < 0 ? x * ten_to(-exponent) : x / ten_to(exponent);
  if (std::abs(mantissa) >= 10) {
    mantissa /= 10;
    ++exponent;
  }
  static const FixedPoint format(11);
  out = format.write(out, mantissa);
  if (exponent == 0) return out;
  *out++ = 'e';
  return write_integer(out, exponent);
}

}  // namespace qtilde
