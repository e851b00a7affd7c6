#include "qtilde/decay/amplitudes/three_bodies.hpp"

#include "qtilde/core/math.hpp"

namespace qtilde {
namespace {

/// The squared mass of the two products other than `k`.
double mass2_without(std::size_t k, double mass, const DecayProducts& products,
                     const DalitzPoint& point) {
  return square(mass) + square(products.mass[k]) - 2 * mass * point.energy[k];
}

}  // namespace

void sample_dipion_transition(double mass, Vec3 analyser, DecayProducts& products, Random& random) {
  const double threshold2 = square(products.mass[1] + products.mass[2]);
  const double bound = square(square(mass - products.mass[0]) - threshold2);
  const DalitzPoint point = sample_dalitz_plot(mass, products, random, [&](const DalitzPoint& x) {
    return square(mass2_without(0, mass, products, x) - threshold2) >= bound * random.flat();
  });
  orient(point, random.direction(), products, random);
  products.spin[0] = norm2(analyser) > 0 ? analyser : random.direction();
}

void sample_eta_dalitz(double mass, DecayProducts& products, Random& random) {
  constexpr double slope = 1.07;
  const double release = mass - products.mass[0] - products.mass[1] - products.mass[2];
  const DalitzPoint point = sample_dalitz_plot(mass, products, random, [&](const DalitzPoint& x) {
    const double y = 3 * (x.energy[2] - products.mass[2]) / release - 1;
    return 1 - slope * y > (1 + slope) * random.flat();
  });
  orient(point, random.direction(), products, random);
}

void sample_isobars(double mass, const IsobarModel& model, DecayProducts& products,
                    Random& random) {
  const DalitzPoint point = sample_dalitz_plot(mass, products, random, [&](const DalitzPoint& x) {
    const auto without = [&](std::size_t k) { return mass2_without(k, mass, products, x); };
    return model.rate({without(0), without(1), without(2)}) > random.flat();
  });
  orient(point, random.direction(), products, random);
}

}  // namespace qtilde
