#include "qtilde/decay/amplitudes/two_bodies.hpp"

#include <cmath>
#include <numbers>

#include "qtilde/core/kinematics.hpp"
#include "qtilde/model/angular_momentum.hpp"

namespace qtilde {
namespace {

constexpr int most_twice_spin = 10;

/// A decay with the first product along z.
struct AlongZ {
  /// By the parent's component of spin, from the lowest up.
  std::array<std::complex<double>, most_twice_spin + 1> amplitudes{};
  double rate = 0;  ///< the sum of their squares
  std::array<Vec3, 2> spins{};
};

/// a·ε for the state of spin 1 with this doubled component along z.
std::complex<double> overlap_with_state(Vec3 a, int twice_component) {
  if (twice_component == 0) return a.z;
  return std::complex(twice_component > 0 ? -a.x : a.x, -a.y) / std::numbers::sqrt2;
}

const TwoBodyAmplitudes::Term& draw_term(const TwoBodyAmplitudes& model, Random& random) {
  double sum = 0;
  for (const auto& term : model.terms) sum += std::norm(term.amplitude);
  double rest = sum * random.flat();
  for (const auto& term : model.terms) {
    rest -= std::norm(term.amplitude);
    if (rest < 0) return term;
  }
  return model.terms.back();
}

/// The helicities of a product with an analyser interfere. Any other product takes one of them.
AlongZ draw_spins(const TwoBodyAmplitudes& model, Random& random) {
  const std::array<int, 2> drawn = draw_term(model, random).twice_helicities;
  for (int trial = 0; trial < max_decay_trials; ++trial) {
    AlongZ decay;
    for (const std::size_t k : {0, 1}) {
      decay.spins[k] = model.has_analyser[k] ? random.direction()
                                             : spin_of_helicity(model.twice_spins[k], drawn[k],
                                                                {0, 0, k == 0 ? 1.0 : -1.0});
    }
    double bound = 0;
    for (const auto& [helicities, amplitude] : model.terms) {
      if ((!model.has_analyser[0] && helicities[0] != drawn[0]) ||
          (!model.has_analyser[1] && helicities[1] != drawn[1]))
        continue;
      std::complex<double> value = amplitude;
      if (model.has_analyser[0]) value *= overlap_with_state(decay.spins[0], helicities[0]);
      if (model.has_analyser[1]) value *= overlap_with_state(decay.spins[1], -helicities[1]);
      decay.amplitudes.at(
          static_cast<std::size_t>(helicities[0] - helicities[1] + model.twice_parent_spin) / 2) +=
          value;
      bound += std::norm(amplitude);
    }
    for (const std::complex<double> amplitude : decay.amplitudes)
      decay.rate += std::norm(amplitude);
    if (decay.rate >= bound * random.flat()) return decay;
  }
  throw EventError("no spins of two decay products were accepted");
}

/// The amplitude is ε·A. The real and the imaginary part of A are two analysers, which add
/// incoherently.
Vec3 draw_own_analyser(const AlongZ& decay, Random& random) {
  const auto component = [&](Vec3 axis) {
    std::complex<double> sum;
    for (const std::size_t i : {0, 1, 2})
      sum += decay.amplitudes[i] * std::conj(overlap_with_state(axis, 2 * static_cast<int>(i) - 2));
    return sum;
  };
  const std::array a{component({1, 0, 0}), component({0, 1, 0}), component({0, 0, 1})};
  const Vec3 real{a[0].real(), a[1].real(), a[2].real()};
  const Vec3 imaginary{a[0].imag(), a[1].imag(), a[2].imag()};
  return unit(random.flat() * (norm2(real) + norm2(imaginary)) < norm2(real) ? real : imaginary);
}

/// The direction (θ, φ) along which the parent has the component M, by |Σ A_m e^{−imφ} d_{mM}(θ)|².
Vec3 draw_axis_of_spin(const AlongZ& decay, int twice_spin, int twice_component, Random& random) {
  for (int trial = 0; trial < max_decay_trials; ++trial) {
    const double cosine = random.flat(-1, 1);
    const Azimuth phi = random.azimuth();
    std::complex<double> sum;
    for (int i = twice_spin; i >= 0; --i) {
      sum = sum * std::complex(phi.cos, -phi.sin) +
            decay.amplitudes[static_cast<std::size_t>(i)] *
                wigner_d(twice_spin, 2 * i - twice_spin, twice_component, cosine);
    }
    if (std::norm(sum) >= decay.rate * random.flat()) return direction(cosine, phi);
  }
  throw EventError("no angle of a polarised decay was accepted");
}

/// The direction in the decay that is to be turned onto the parent's spin vector.
Vec3 draw_counterpart(const AlongZ& decay, int twice_spin, double length, Random& random) {
  if (twice_spin == 2) return draw_own_analyser(decay, random);
  const int component = twice_spin == 1 ? (random.flat(-1, 1) < length ? 1 : -1)
                                        : static_cast<int>(std::lround(length)) - 1;
  return draw_axis_of_spin(decay, twice_spin, component, random);
}

}  // namespace

Vec3 spin_of_helicity(int twice_spin, int twice_helicity, Vec3 flight) {
  if (twice_spin < 2) return twice_helicity * flight;
  return (twice_helicity + (twice_helicity < 0 ? -1 : 1)) * flight;
}

void sample_two_bodies(double mass, const TwoBodyAmplitudes& model, Vec3 parent_spin,
                       DecayProducts& products, Random& random) {
  const AlongZ decay = draw_spins(model, random);
  const double length = norm(parent_spin);
  const bool is_polarised = length > 0 && model.twice_parent_spin > 0;
  const Axes from =
      Axes::around(is_polarised ? draw_counterpart(decay, model.twice_parent_spin, length, random)
                                : Vec3{0, 0, 1});
  const Axes to = Axes::around(is_polarised ? unit(parent_spin) : random.direction());
  const Azimuth phi = random.azimuth();
  const auto turn = [&](Vec3 v) {
    const Vec3 w = from.to_local(v);
    return to.to_global({phi.cos * w.x - phi.sin * w.y, phi.sin * w.x + phi.cos * w.y, w.z});
  };
  products.p[0] = two_body_momentum(mass, products.mass[0], products.mass[1], turn({0, 0, 1}));
  products.p[1] = Vec4{0, 0, 0, mass} - products.p[0];
  for (const std::size_t k : {0, 1}) products.spin[k] = turn(decay.spins[k]);
}

}  // namespace qtilde
