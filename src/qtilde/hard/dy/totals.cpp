#include "qtilde/hard/dy/totals.hpp"

#include "qtilde/hard/dy/mass_map.hpp"
#include "qtilde/hard/dy/radiation_integrals.hpp"

namespace qtilde::dy {
namespace {

CrossSections integrate_once(const Luminosity& luminosity, double resolution) {
  const RadiationIntegrals integrals(resolution);
  BornTable table(MassWindow(luminosity.parameters()), max_channels, resolution);
  table.fill([&](const BornPoint& born, std::span<double> row) {
    const ByChannel size = luminosity.born(born).size;
    const ByChannel term = integrals.nlo_term(luminosity, born);
    for (std::size_t c = 0; c < max_channels; ++c) row[c] = in_units_of(size[c], term[c]);
  });
  CrossSections total;
  integrate_born(luminosity, resolution, [&](const BornPoint& point, const ByChannel& measure) {
    const Luminosity::Born born = luminosity.born(point);
    ByChannel term;
    table.interpolate(point, 0, term);
    for (std::size_t c = 0; c < max_channels; ++c) {
      total.lo.value += measure[c] * born.value[c];
      total.nlo.value += measure[c] * (born.value[c] + born.size[c] * term[c]);
    }
  });
  return total;
}

}  // namespace

void integrate_born(const Luminosity& luminosity, double resolution,
                    const std::function<void(const BornPoint&, const ByChannel&)>& add) {
  const MassWindow window(luminosity.parameters());
  const Quadrature rapidities =
      gauss_legendre(4, even_edges(static_cast<int>(12 * resolution), -1.0, 1.0));
  for (const auto [ln_q2, outer] :
       gauss_legendre(4, mass_edges(window, luminosity.channels(), 0.4 / resolution))) {
    const ByChannel partonic = luminosity.channels().cross_sections(math::exp(ln_q2));
    for (const auto [v, inner] : rapidities) {
      const BornPoint born = BornPoint::at(window.ln_s, ln_q2, v);
      ByChannel measure = partonic;
      for (double& value : measure) value *= outer * inner * born.jacobian;
      add(born, measure);
    }
  }
}

CrossSections cross_sections(const Luminosity& luminosity, double resolution) {
  CrossSections total = integrate_once(luminosity, resolution);
  const CrossSections coarse = integrate_once(luminosity, resolution * 2 / 3);
  total.lo.error = std::abs(total.lo.value - coarse.lo.value);
  total.nlo.error = std::abs(total.nlo.value - coarse.nlo.value);
  return total;
}

}  // namespace qtilde::dy
