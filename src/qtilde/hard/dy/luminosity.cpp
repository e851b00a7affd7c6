#include "qtilde/hard/dy/luminosity.hpp"

#include "qtilde/hard/hadrons/pdf_inputs.hpp"

namespace qtilde::dy {

Luminosity::Luminosity(const Channels& channels, const Pdf& pdf, const HardParameters& parameters,
                       const QuarkMasses& masses, ScaleFactors factors)
    : channels_(&channels),
      pdf_(&pdf),
      parameters_(parameters),
      alphas_(hard_coupling(parameters.alphas, pdf, masses)) {
  parameters_.mur *= factors.mur;
  parameters_.muf *= factors.muf;
  ln_muf2_ = 2 * math::log(parameters_.muf);
  if (parameters.scale.kind == ScaleChoice::Kind::fixed)
    fixed_ = scales(square(parameters.scale.gev), 2 * math::log(parameters.scale.gev), 1);
}

Luminosity::Scales Luminosity::scales(double scale2, double ln_scale2, double floor2) const {
  const double mur2 = std::max(square(parameters_.mur) * scale2, floor2);
  const double muf2 = square(parameters_.muf) * scale2;
  return {mur2, std::max(muf2, floor2), alphas_(mur2) / two_pi,
          pdf_->locate_q(muf2 < floor2 ? math::log(floor2) : ln_scale2 + ln_muf2_)};
}

Luminosity::Scales Luminosity::born_scales(const BornPoint& born) const {
  return parameters_.scale.kind == ScaleChoice::Kind::fixed ? fixed_
                                                            : scales(born.q2, born.ln_q2, 1);
}

Luminosity::Scales Luminosity::real_scales(const BornPoint& born,
                                           const Radiation& radiation) const {
  if (parameters_.scale.kind != ScaleChoice::Kind::pt) return born_scales(born);
  const double pt2 = radiation.pt2() * born.q2;
  return scales(pt2, math::log(pt2), square(std::max(1.0, pdf_->q_min())));
}

Luminosity::Born Luminosity::born(const BornPoint& born) const {
  const Scales at = born_scales(born);
  Born result{.scales = at,
              .densities = {pdf_->all(pdf_->locate_x(born.ln_x[0]), at.q),
                            pdf_->all(pdf_->locate_x(born.ln_x[1]), at.q)}};
  const auto& [first, second] = result.densities;
  const auto least = [](const PartonDensities& d) {
    return 0.02 * std::abs(d[pdg::gluon]) + 1e-4 * std::abs(d[pdg::up]);
  };
  const double least1 = least(first);
  const double least2 = least(second);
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
  const double least = least_hard_weight(matching);
  const std::size_t beam = point.radiation.beam;
  const auto [quarks, own_gluon, other_gluon] = coefficients(point.radiation, point.zone);
  const double own_real = own_gluon.real * real[0][pdg::gluon];
  const double own_shower = own_gluon.shower * shower[0][pdg::gluon];
  const double other_real = other_gluon.real * real[1][pdg::gluon];
  ByIncoming result{};
  if (!has_hard_events(matching, point.zone)) return result;
  for (std::size_t c = 0; c < channels_->size(); ++c) {
    const int own = (*channels_)[c].in_proton[beam];
    const int other = (*channels_)[c].in_proton[1 - beam];
    const std::array differences{quarks.real * real[0][own] * real[1][other] -
                                     quarks.shower * shower[0][own] * shower[1][other],
                                 own_real * real[1][other] - own_shower * shower[1][other],
                                 other_real * real[0][own]};
    for (std::size_t i = 0; i < result.size(); ++i)
      result[i][c] = measure * std::max(differences[i], least);
  }
  return result;
}

}  // namespace qtilde::dy
