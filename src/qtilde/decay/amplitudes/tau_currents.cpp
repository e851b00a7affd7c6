#include "qtilde/decay/amplitudes/tau_currents.hpp"

#include <algorithm>
#include <numeric>

#include "qtilde/sampling/quadrature.hpp"

namespace qtilde {
namespace {

/// The value that the model was fitted with.
constexpr double model_pion_mass = 0.13957;
constexpr double model_rho_mass = 0.773;

/// m²/(m² − s − i × `imaginary`).
std::complex<double> breit_wigner(double mass, double s, double imaginary) {
  const double real = square(mass) - s;
  const double factor = square(mass) / (square(real) + square(imaginary));
  return {factor * real, factor * imaginary};
}

double a1_phase_space(double s) {
  if (s >= square(model_rho_mass + model_pion_mass)) {
    return 1.623 * s + 10.38 + (0.65 / s - 9.32) / s;
  }
  const double c = std::max(0.0, s - 9 * square(model_pion_mass));
  return 4.1 * c * c * c * (1 - 3.3 * c + 5.8 * c * c);
}

/// The amplitudes for the tau's spin up and down along z, for a neutrino along −z.
struct TauSpinor {
  Azimuth up;
  Azimuth down;

  TauSpinor(const Vec4& real, const Vec4& imaginary)
      : up{real.e + real.z, imaginary.e + imaginary.z},
        down{real.x + imaginary.y, imaginary.x - real.y} {}

  double rate() const {
    return square(up.cos) + square(up.sin) + square(down.cos) + square(down.sin);
  }
  Vec3 polarimeter() const {
    const double norm = 2 / rate();
    return {norm * (up.cos * down.cos + up.sin * down.sin),
            norm * (up.sin * down.cos - up.cos * down.sin),
            norm * (square(up.cos) + square(up.sin)) - 1};
  }
};

Vec4 in_axes(const Axes& axes, const Vec4& v) { return with_energy(axes.to_local(v.vec()), v.e); }

}  // namespace

std::complex<double> pion_form_factor(double s) {
  constexpr double threshold = 4 * square(model_pion_mass);
  const double excess = std::max(0.0, s - threshold);
  const double p_wave = excess * std::sqrt(excess / s);
  const auto rho = [&](double mass, double width) {
    const double at_peak = square(mass) - threshold;
    return breit_wigner(mass, s, width * square(mass) / (at_peak * std::sqrt(at_peak)) * p_wave);
  };
  return (rho(model_rho_mass, 0.145) - 0.145 * rho(1.370, 0.510)) * (1 / 0.855);
}

std::complex<double> a1_resonance(double s) {
  constexpr double mass = 1.251;
  constexpr double width = 0.599;
  return breit_wigner(mass, s, mass * width / a1_phase_space(square(mass)) * a1_phase_space(s));
}

PionCurrent PionCurrent::of(std::span<const Vec4> pions) {
  const Vec4 total = std::accumulate(pions.begin(), pions.end(), Vec4{});
  const double q2 = total.m2();
  const std::complex<double> common = pions.size() == 2 ? 1 : a1_resonance(q2);
  PionCurrent current{};
  for (const Vec4& pion : pions.first(pions.size() - 1)) {
    const Vec4 difference = pion - pions.back();
    const Vec4 transverse = difference - (dot(total, difference) / q2) * total;
    const std::complex<double> factor = common * pion_form_factor((pion + pions.back()).m2());
    current.real += factor.real() * transverse;
    current.imaginary += factor.imag() * transverse;
  }
  return current;
}

Vec3 PionCurrent::polarimeter(Vec3 neutrino_direction) const {
  const Axes axes = Axes::around(-neutrino_direction);
  return axes.to_global(TauSpinor(in_axes(axes, real), in_axes(axes, imaginary)).polarimeter());
}

PionDecay::PionDecay(double tau_mass, std::span<const double> masses, double neutrino_mass)
    : tau_mass_(tau_mass), neutrino_mass_(neutrino_mass), size_(masses.size()) {
  std::ranges::copy(masses, masses_.begin());
}

void PionDecay::make_sampler() const {
  const double least = masses_[0] + masses_[1] + masses_[2];
  GridSampler::Grid grid{
      .edges = {even_edges(size_ == 2 ? 128 : 36, least, tau_mass_ - neutrino_mass_)},
      .margin = size_ == 2 ? 0.08 : 0.5};
  if (size_ == 3) {
    // The phase space rises as a root at both ends of the pair's mass.
    std::vector<double> pair = even_edges(20, 0.02, 0.98);
    pair.insert(pair.begin(), {0, 0.002});
    pair.insert(pair.end(), {0.998, 1});
    grid.edges.insert(grid.edges.end(), {pair, even_edges(20, -1, 1)});
  }
  sampler_ = GridSampler(grid, [this](const GridSampler::Point& point) {
    Pions pions;
    return rate(point, pions);
  });
}

// The variables are the pions' mass and, for three, the mass of the first and last and their angle.
double PionDecay::rate(const GridSampler::Point& point, Pions& pions) const {
  const double mass = pions.mass = point.x[0];
  const auto& m = masses_;
  const double range = mass - m[0] - m[1] - m[2];
  constexpr double closed = 1e-9;
  if (range < closed) return 0;
  double phase_space = 0;  // per unit of the variables
  if (size_ == 2) {
    pions.p[0] = two_body_momentum(mass, m[0], m[1], {0, 0, 1});
    pions.p[1] = Vec4{0, 0, 0, mass} - pions.p[0];
    phase_space = pions.p[0].z;
  } else {
    const double pair_mass = m[0] + m[2] + range * std::clamp(point.x[1], closed, 1 - closed);
    const Vec4 pair = two_body_momentum(mass, pair_mass, m[1], {0, 0, 1});
    const Vec4 first = two_body_momentum(pair_mass, m[0], m[2], direction(point.x[2], {}));
    pions.p[0] = RestFrame(pair, pair_mass).to_lab(first);
    pions.p[1] = Vec4{0, 0, 0, mass} - pair;
    pions.p[2] = pair - pions.p[0];
    phase_space = range * pair.z * norm(first.vec());
  }
  pions.current = PionCurrent::of({pions.p.data(), size_});
  pions.current2 = norm2(pions.current.real.vec()) + norm2(pions.current.imaginary.vec());
  const double r = square(mass / tau_mass_);
  // The neutrino may have a mass (docs/particle-edits.md#masses-and-lifetimes).
  const double n = square(neutrino_mass_ / tau_mass_);
  const double root = std::sqrt(std::max(0.0, square(1 - r - n) - 4 * r * n));
  return root * ((1 - r) * (1 + 2 * r) - n * (2 - r - n)) / r * pions.current2 * phase_space;
}

Vec3 PionDecay::draw(double tau_mass, DecayProducts& products, Random& random, Tally& tally) const {
  std::call_once(has_sampler_, &PionDecay::make_sampler, this);
  Pions pions;
  // A file's tau may be a little lighter than the table's.
  sampler_.draw(random, tally, [&](const GridSampler::Point& point) {
    return point.x[0] + neutrino_mass_ < tau_mass ? rate(point, pions) : 0;
  });
  const Vec4 total = two_body_momentum(tau_mass, pions.mass, neutrino_mass_, {0, 0, 1});
  // The rate is linear in the neutrino's momentum, which is the sum of two light-like ones.
  const double forward = neutrino_mass_ > 0 ? (1 - total.z / (tau_mass - total.e)) / 2 : 0;
  const RestFrame frame(total, pions.mass);
  // The longitudinal current counts m²/Q², and one circular one twice.
  const double bound = std::max(2.0, square(tau_mass / pions.mass)) * pions.current2;
  for (int trial = 0; trial < max_decay_trials; ++trial) {
    // The turn about the neutrino is left to the caller.
    const Axes axes = Axes::around(random.direction());
    const auto place = [&](const Vec4& v) { return frame.to_lab(in_axes(axes, v)); };
    const bool is_forward = forward > 0 && random.flat() < forward;
    const auto turned = [&](const Vec4& v) { return is_forward ? Vec4{v.x, -v.y, -v.z, v.e} : v; };
    const TauSpinor spinor(turned(place(pions.current.real)),
                           turned(place(pions.current.imaginary)));
    if (random.flat() * bound >= spinor.rate()) continue;
    products.p[0] = Vec4{0, 0, 0, tau_mass} - total;
    for (std::size_t k = 0; k < size_; ++k) products.p[k + 1] = place(pions.p[k]);
    return turned(with_energy(spinor.polarimeter(), 0)).vec();
  }
  throw EventError("no orientation of a tau's pions was accepted");
}

}  // namespace qtilde
