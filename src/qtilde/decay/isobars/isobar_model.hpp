// Spin 0 to three particles of spin 0, as a sum of resonances in pairs of them (Kopp et al.,
// hep-ex/0011065, section 2; docs/decay-files.md#dalitz-plots).
#pragma once

#include <array>
#include <complex>
#include <cstddef>
#include <span>
#include <vector>

namespace qtilde {

/// In GeV. One without a width is a constant term.
struct IsobarResonance {
  double mass = 0;
  double width = 0;
  int spin = 0;
  bool has_fixed_width = false;
};

struct Isobar {
  IsobarResonance resonance;
  /// The places of its two products. Their order gives an odd spin its sign.
  std::array<std::size_t, 2> pair;
  double fraction;  ///< of its own square in the rate
  double phase;     ///< in degrees
};

class IsobarModel {
 public:
  /// The squared mass of each pair, by the product that it leaves out.
  using Point = std::array<double, 3>;

  /// If the last two products are identical, each term is also taken with them exchanged.
  IsobarModel(double parent, std::array<double, 3> masses, bool has_twins,
              std::span<const Isobar> isobars);

  /// |M|² over its greatest value.
  double rate(const Point& point) const;

 private:
  struct Term {
    Isobar isobar;
    double momentum2;  ///< of its products at its peak; 0 if its width is fixed
    std::complex<double> coefficient;
  };

  /// Calls visit(point, measure) on a grid that resolves this term's peak.
  template <class Visit>
  void scan(const Term& term, const Visit& visit) const;
  double pair_momentum2(double mass2, std::array<std::size_t, 2> pair) const;
  std::complex<double> in_pair(const Term& term, std::array<std::size_t, 2> pair,
                               const Point& point) const;
  std::complex<double> amplitude(const Term& term, const Point& point) const;

  double parent_;
  std::array<double, 3> masses_;
  bool has_twins_;
  std::vector<Term> terms_;
  double bound_ = 1;
};

}  // namespace qtilde
