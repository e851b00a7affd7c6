#include "qtilde/decay/penguin.hpp"

#include <algorithm>
#include <cassert>
#include <cmath>
#include <utility>

#include "qtilde/core/kinematics.hpp"
#include "qtilde/core/pdg.hpp"
#include "qtilde/decay/amplitudes/form_factors.hpp"
#include "qtilde/decay/amplitudes/penguin_amplitudes.hpp"
#include "qtilde/decay/amplitudes/two_bodies.hpp"
#include "qtilde/decay/semileptonic.hpp"

namespace qtilde {
namespace {

struct Penguin {
  double parent;
  double daughter;
  double lepton;
  bool to_vector;
  std::optional<DaughterState> baryon;

  /// The second is a baryon's of helicity +½.
  std::array<PenguinAmplitudes, 2> at(double q2) const {
    if (baryon) return baryon_penguin_amplitudes(parent, daughter, *baryon, q2);
    return {penguin_amplitudes(parent, daughter, to_vector, q2)};
  }

  double rate_of(const PenguinAmplitudes& amplitudes, double q2) const {
    const auto& [vector, axial, time] = amplitudes;
    const auto sum = [](const PenguinCurrent& h) {
      return std::norm(h.plus) + std::norm(h.minus) + std::norm(h.zero);
    };
    const double flip = std::min(1.0, 4 * square(lepton) / q2);
    return decay_momentum(parent, daughter, std::sqrt(q2)) * std::sqrt(1 - flip) *
           ((1 + flip / 2) * sum(vector) + (1 - flip) * sum(axial) + 1.5 * flip * time * time);
  }

  double rate_in_q2(double q2) const {
    const auto [first, second] = at(q2);
    return rate_of(first, q2) + (baryon ? rate_of(second, q2) : 0);
  }

  /// Trials are flat in q² + ln q², in GeV², for the photon's pole.
  double draw_q2(Random& random) const {
    const double low = 4 * square(lepton);
    const double width = square(parent - daughter) - low;
    const double logarithm = math::log(1 + width / low);
    const auto weight = [&](double q2) { return rate_in_q2(q2) * q2 / (1 + q2); };
    constexpr int nodes = 10;
    constexpr double margin = 1.3;
    double bound = 0;
    for (int i = 0; i < nodes; ++i) {
      const double x = (i + 0.5) / nodes;
      bound = std::max({bound, margin * weight(low + width * x),
                        margin * weight(low * math::exp(logarithm * x))});
    }
    for (int trial = 0; trial < max_decay_trials; ++trial) {
      const double x = random.flat(-logarithm, width);
      const double q2 = x > 0 ? low + x : low * math::exp(-x);
      assert(weight(q2) <= bound);
      if (weight(q2) > bound * random.flat()) return q2;
    }
    throw EventError("no q² of a lepton pair was accepted");
  }
};

struct ComplexVec3 {
  Vec3 real;
  Vec3 imaginary;
};

/// In the pair's rest frame, with z along its flight, for the meson's polarisation vector `a`.
ComplexVec3 current_for(const PenguinCurrent& h, Vec3 a) {
  const std::complex<double> even = 0.5 * (h.minus + h.plus);
  const std::complex<double> odd = std::complex(0.0, 0.5) * (h.minus - h.plus);
  const std::complex<double> x = even * a.x + odd * a.y;
  const std::complex<double> y = even * a.y - odd * a.x;
  const std::complex<double> z = h.zero * a.z;
  return {{x.real(), y.real(), z.real()}, {x.imag(), y.imag(), z.imag()}};
}

double longest_current(const PenguinCurrent& h, bool to_vector) {
  const double across = std::norm(h.plus) + std::norm(h.minus);
  return std::sqrt(to_vector ? std::max(across / 2, std::norm(h.zero))
                             : across + std::norm(h.zero));
}

struct PairAngles {
  Vec3 lepton;
  Vec3 analyser;
  std::array<Vec3, 2> polarisations;  ///< of ℓ⁻ and ℓ⁺
};

/// Between the leptons' spinors, the amplitude is c + σ·d. For ℓ⁻ along n, with μ = m/E,
/// d = V⊥ + μ V∥ + iβ n × A and c = −μ A⁰.
PairAngles draw_pair_angles(const PenguinAmplitudes& h, bool to_vector, double mu, Random& random) {
  const double beta = std::sqrt(std::max(0.0, 1 - mu * mu));
  const double bound =
      square(longest_current(h.vector, to_vector) + beta * longest_current(h.axial, to_vector)) +
      square(mu * h.time);
  for (int trial = 0; trial < max_decay_trials; ++trial) {
    const Vec3 n = random.direction();
    const Vec3 a = to_vector ? random.direction() : any_helicity(random);
    const ComplexVec3 vector = current_for(h.vector, a);
    const ComplexVec3 axial = current_for(h.axial, a);
    const auto squeezed = [&](Vec3 v) { return v - ((1 - mu) * dot(v, n)) * n; };
    const Vec3 real = squeezed(vector.real) - beta * cross(n, axial.imaginary);
    const Vec3 imaginary = squeezed(vector.imaginary) + beta * cross(n, axial.real);
    const double c = mu * h.time * a.z;
    const double rate = c * c + norm2(real) + norm2(imaginary);
    if (rate <= bound * random.flat()) continue;
    const Vec3 together = (2 / rate) * cross(real, imaginary);
    const Vec3 apart = (2 * c / rate) * real;
    return {n, a, {together + apart, together - apart}};
  }
  throw EventError("no angles of a lepton pair were accepted");
}

}  // namespace

void sample_penguin_decay(double mass, const DecayMode& mode, DecayProducts& products,
                          Random& random) {
  if (pdg::is_neutrino(mode.products[0].id))
    return sample_with_form_factors(mass, mode, products, random);
  const double lepton = products.mass[0];
  const Penguin penguin{mass, products.mass[2], lepton, pdg::is_vector_meson(mode.products[2].id),
                        mode.arguments->daughter};
  const double q = std::sqrt(penguin.draw_q2(random));
  const auto [usual, flipped] = penguin.at(q * q);
  const bool is_flipped =
      penguin.baryon && random.flat() * penguin.rate_in_q2(q * q) < penguin.rate_of(flipped, q * q);
  PenguinAmplitudes h = is_flipped ? flipped : usual;
  if (mode.arguments->of_antiquark) {
    std::swap(h.vector.plus, h.vector.minus);
    std::swap(h.axial.plus, h.axial.minus);
  }
  const PairAngles angles = draw_pair_angles(h, penguin.to_vector, 2 * lepton / q, random);

  const Axes axes = Axes::around(random.direction());
  const Vec4 pair = two_body_momentum(mass, q, penguin.daughter, axes.z);
  const RestFrame of_pair(pair, q);
  for (const std::size_t k : {0, 1}) {
    const Vec4 p =
        two_body_momentum(q, lepton, lepton, (k == 0 ? 1 : -1) * axes.to_global(angles.lepton));
    products.p[k] = of_pair.to_lab(p);
    if (!mode.products[k].gets_spin) continue;
    const Vec4 spin =
        RestFrame(p, lepton).to_lab(with_energy(axes.to_global(angles.polarisations[k]), 0));
    products.spin[k] = RestFrame(products.p[k], lepton).to_rest(of_pair.to_lab(spin)).vec();
  }
  products.p[2] = Vec4{0, 0, 0, mass} - pair;
  const int twice_helicity = is_flipped == mode.arguments->of_antiquark ? -1 : 1;
  products.spin[2] = penguin.baryon
                         ? spin_of_helicity(penguin.baryon->twice_spin, twice_helicity, -axes.z)
                         : axes.to_global(angles.analyser);
}

}  // namespace qtilde
