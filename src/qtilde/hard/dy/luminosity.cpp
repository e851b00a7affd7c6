#include "qtilde/hard/dy/luminosity.hpp"

namespace qtilde::dy {

Luminosity::Luminosity(const Channels& channels, const Pdf& pdf, const HardParameters& parameters,
                       const QuarkMasses& masses, ScaleFactors factors)
    : channels_(&channels),
      pdf_(&pdf),
      parameters_(parameters),
      alphas_(parameters.alphas > 0
                  ? StrongCoupling(parameters.alphas, masses)
                  : StrongCoupling([&pdf](double q2) {
                      // A set's formula can reach its Landau pole below the grid.
                      return pdf.alphas(std::max(q2, std::min(1.0, square(pdf.q_min()))));
                    })) {
  parameters_.mur *= factors.mur;
  parameters_.muf *= factors.muf;
}

Luminosity::Scales Luminosity::scales(double scale2, double floor2) const {
  const double mur2 = std::max(square(parameters_.mur) * scale2, floor2);
  const double muf2 = std::max(square(parameters_.muf) * scale2, floor2);
  return {mur2, muf2, alphas_(mur2) / two_pi, pdf_->locate_q(math::log(muf2))};
}

Luminosity::Scales Luminosity::born_scales(const BornPoint& born) const {
  const ScaleChoice& choice = parameters_.scale;
  return scales(choice.kind == ScaleChoice::Kind::fixed ? square(choice.gev) : born.q2, 1);
}

Luminosity::Scales Luminosity::real_scales(const BornPoint& born,
                                           const Radiation& radiation) const {
  if (parameters_.scale.kind != ScaleChoice::Kind::pt) return born_scales(born);
  return scales(radiation.pt2() * born.q2, square(std::max(1.0, pdf_->q_min())));
}

Luminosity::Born Luminosity::born(const BornPoint& born) const {
  const PdfQ q = born_scales(born).q;
  const PartonDensities first = pdf_->all(pdf_->locate_x(born.ln_x[0]), q);
  const PartonDensities second = pdf_->all(pdf_->locate_x(born.ln_x[1]), q);
  const auto least = [](const PartonDensities& d) {
    return 0.02 * std::abs(d[pdg::gluon]) + 1e-4 * std::abs(d[pdg::up]);
  };
  const double least1 = least(first);
  const double least2 = least(second);
  Born result;
  for (std::size_t c = 0; c < channels_->size(); ++c) {
    const auto [a, b] = (*channels_)[c].in_proton;
    result.value[c] = first[a] * second[b];
    result.size[c] = (std::abs(first[a]) + least1) * (std::abs(second[b]) + least2);
  }
  return result;
}

Luminosity::Fractions Luminosity::fractions(const BornPoint& born,
                                            const Radiation& radiation) const {
  const double own = born.ln_x[radiation.beam];
  const double other = born.ln_x[1 - radiation.beam];
  return {{pdf_->locate_x(own + radiation.ln_own), pdf_->locate_x(other + radiation.ln_other)},
          {pdf_->locate_x(own - radiation.ln_z), pdf_->locate_x(other)}};
}

RealAndShower Luminosity::real(const BornPoint& born, const Radiation& radiation, Zone zone,
                               const Channel& channel, Incoming incoming) const {
  if (!radiation.fits(born)) return {};
  const Scales at = real_scales(born, radiation);
  const Fractions x = fractions(born, radiation);
  const std::array<int, 2> ids = pdf_flavours_of(channel, radiation.beam, incoming);
  const auto product = [&](const std::array<PdfX, 2>& pair) {
    return at.a * pdf_->xf(ids[0], pair[0], at.q) * pdf_->xf(ids[1], pair[1], at.q);
  };
  const RealAndShower factors = coefficients(radiation, zone, incoming);
  return {factors.real * product(x.real), factors.shower * product(x.shower)};
}

ByIncoming Luminosity::hard(const BornPoint& born, const RealPoint& point,
                            Matching matching) const {
  const Scales at = real_scales(born, point.radiation);
  const Fractions x = fractions(born, point.radiation);
  const std::array real{pdf_->all(x.real[0], at.q), pdf_->all(x.real[1], at.q)};
  std::array<PartonDensities, 2> shower;
  if (point.zone == Zone::jet)
    shower = {pdf_->all(x.shower[0], at.q), pdf_->all(x.shower[1], at.q)};
  const double measure = at.a * point.jacobian;
  ByIncoming result{};
  for (const Incoming incoming : all_incoming) {
    const RealAndShower factors = coefficients(point.radiation, point.zone, incoming);
    for (std::size_t c = 0; c < channels_->size(); ++c) {
      const auto [own, other] = pdf_flavours_of((*channels_)[c], point.radiation.beam, incoming);
      const RealAndShower terms{factors.real * real[0][own] * real[1][other],
                                factors.shower * shower[0][own] * shower[1][other]};
      result[static_cast<std::size_t>(incoming)][c] =
          measure * hard_weight(matching, point.zone, terms);
    }
  }
  return result;
}

}  // namespace qtilde::dy
