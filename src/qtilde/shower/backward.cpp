#include "qtilde/shower/backward.hpp"

#include <cassert>
#include <limits>

namespace qtilde {

BackwardEvolution::BackwardEvolution(const ShowerParameters& parameters, const QuarkMasses& masses,
                                     const Pdf& pdf, double energy, bool photons)
    : coupling_(parameters.initial_alphas, parameters.initial_pt_min, parameters, masses),
      ratios_(pdf, parameters.pdf_scale),
      bounds_(ratios_, coupling_, energy),
      photon_factor_(photons ? 1 / coupling_.at(square(energy)) : 0) {}

std::optional<Branching> BackwardEvolution::next(const Incoming& parton, Veto& veto,
                                                 const HardLine* line) const {
  assert(parton.x > 0 && parton.q2 > 0);
  if (!(parton.x < 1)) return std::nullopt;
  const int sign = pdg::sign(parton.beam);
  const double ln_x = math::log(parton.x);
  const Daughter daughter{parton.id == pdg::gluon ? pdg::gluon : sign * parton.id, sign, parton.x,
                          ln_x, ratios_.pdf().locate_x(ln_x)};
  const double threshold = ratios_.threshold_log(daughter.id);
  const double start = math::log(parton.q2);
  const double stop =
      parton.q2_end > 0 ? math::log(parton.q2_end) : -std::numeric_limits<double>::infinity();
  const double end = std::max({threshold, stop, bounds_.band_bottom(0)});
  const auto found = evolve(daughter, start, end, veto, line);
  veto.probe([&](Veto& probe) {
    evolve(daughter, start, found ? math::log(found->q2) : end, probe, line);
  });
  if (found || threshold <= stop) return found;
  return force_from_gluon(daughter, std::min(start, threshold), veto.random);
}

std::optional<Branching> BackwardEvolution::evolve(const Daughter& daughter, double start,
                                                   double end, Veto& veto,
                                                   const HardLine* line) const {
  const BackwardBounds::Row row = bounds_.row(daughter.id, daughter.x);
  // The gluons' bound, scaled by the largest ratio of the couplings, serves for photons.
  const double excess = daughter.id == pdg::gluon || veto.is_probe
                            ? 0
                            : photon_factor_ * kernel::photon_coupling(daughter.id);

  // The loops end, as q̃ falls with every trial.
  double ln_q2 = start;
  // Under a limit below the cut-off, every trial would fail.
  if (veto.pt2_max < coupling_.pt2_min() && !veto.spares_photons()) ln_q2 = end;
  double exponent = veto.exponential();
  for (int band = bounds_.band(ln_q2); ln_q2 > end; --band) {
    const double bottom = std::max(end, bounds_.band_bottom(band));
    const double rate = (1 + excess) * bounds_.rate(row, band);
    while (exponent < rate * (ln_q2 - bottom)) {
      ln_q2 -= exponent / rate;
      exponent = veto.exponential();
      const BackwardBounds::Trial trial = bounds_.draw(row, band, veto.random);
      const bool photon = excess > 0 && veto.random.flat() * (1 + excess) < excess;
      const auto branching = photon ? attempt_photon(daughter, trial, excess, ln_q2, veto)
                                    : attempt(daughter, trial, ln_q2, veto, line);
      if (branching) return branching;
    }
    exponent -= rate * (ln_q2 - bottom);
    ln_q2 = bottom;
  }
  return std::nullopt;
}

std::optional<Branching> BackwardEvolution::branching_of(const Daughter& daughter,
                                                         const BackwardBounds::Trial& trial,
                                                         double ln_q2, double pt2_max) const {
  const double z = 1 / (1 + math::exp(-trial.xi));
  const double q2 = math::exp(ln_q2);
  const double pt2 = square(1 - z) * q2;
  if (pt2 < coupling_.pt2_min() || pt2 > pt2_max || z <= daughter.x) return std::nullopt;
  return Branching{backward_splitting(daughter.id, trial.parent),
                   daughter.id == pdg::gluon ? 0 : daughter.sign * daughter.id, q2, z, pt2};
}

std::optional<Branching> BackwardEvolution::attempt_photon(const Daughter& daughter,
                                                           const BackwardBounds::Trial& trial,
                                                           double excess, double ln_q2,
                                                           Veto& veto) const {
  std::optional<Branching> branching =
      branching_of(daughter, trial, ln_q2,
                   veto.spares_photons() ? std::numeric_limits<double>::infinity() : veto.pt2_max);
  if (!branching || trial.parent != Parent::same) return std::nullopt;
  branching->kind = Splitting::q_to_q_photon;
  const Pdf& pdf = ratios_.pdf();
  const PdfQ q = ratios_.locate(ln_q2);
  const PdfX parent_x = pdf.locate_x(daughter.ln_x - math::log(branching->z));
  const double density =
      kernel::photon_coupling(daughter.id) * backward_kernel(branching->kind, branching->z) *
      PdfRatios::ratio(pdf.xf(daughter.id, parent_x, q), pdf.xf(daughter.id, daughter.located, q));
  return veto.random.flat() * excess * trial.bound < density ? branching : std::nullopt;
}

std::optional<Branching> BackwardEvolution::attempt(const Daughter& daughter,
                                                    const BackwardBounds::Trial& trial,
                                                    double ln_q2, Veto& veto,
                                                    const HardLine* line) const {
  const std::optional<Branching> possible = branching_of(daughter, trial, ln_q2, veto.pt2_max);
  if (!possible) return std::nullopt;
  Branching branching = *possible;
  const double z = branching.z;
  const Pdf& pdf = ratios_.pdf();
  const PdfQ q = ratios_.locate(ln_q2);
  const PdfX parent_x = pdf.locate_x(daughter.ln_x - math::log(z));
  const bool from_quark = branching.kind == Splitting::q_to_gq;
  const double parent =
      from_quark ? ratios_.quarks(pdf.all(parent_x, q), ln_q2)
                 : pdf.xf(trial.parent == Parent::same ? daughter.id : pdg::gluon, parent_x, q);
  const double factor = coupling_.overestimate() / trial.bound *
                        backward_kernel(branching.kind, z) *
                        PdfRatios::ratio(parent, pdf.xf(daughter.id, daughter.located, q));
  const auto correction = [&] {
    return line != nullptr
               ? line->keep(branching, line->hardest().branching.pt2,
                            [&] { return coupling_.ratio(veto.pt2_max, branching.pt2); })
               : 1;
  };
  if (!veto.accept(coupling_, branching.pt2, factor, correction, veto.level())) return std::nullopt;
  if (coupling_.alphas_over_bound(branching.pt2) * factor > 1)
    veto.tally.add(Count::shower_above_bound);
  if (from_quark) {
    branching.quark = daughter.sign * draw_parent_quark(pdf.all(parent_x, q), ln_q2, veto.random);
  }
  return branching;
}

int BackwardEvolution::draw_parent_quark(const PartonDensities& densities, double ln_q2,
                                         Random& random) const {
  double rest = random.flat() * ratios_.quarks(densities, ln_q2);
  for (int flavour = pdg::down; flavour <= pdg::bottom; ++flavour) {
    for (const int id : {flavour, -flavour}) {
      rest -= std::max(0.0, densities[id]);
      if (rest < 0) return id;
    }
  }
  return pdg::up;  // reached by rounding alone
}

// z ∝ P(z) D_g(x/z). Where the gluon has no density either, the last trial stands.
Branching BackwardEvolution::force_from_gluon(const Daughter& daughter, double ln_q2,
                                              Random& random) const {
  constexpr int max_trials = 200;
  constexpr double margin = 1.5;  // the gluon falls with x, but for a gentle hump
  const Pdf& pdf = ratios_.pdf();
  const PdfQ q = ratios_.locate(ln_q2);
  const double bound = margin * TF * pdf.xf(pdg::gluon, daughter.located, q);
  double z = 1;
  for (int trial = 0; trial < max_trials; ++trial) {
    z = random.flat(daughter.x, 1);
    const double gluon = pdf.xf(pdg::gluon, pdf.locate_x(daughter.ln_x - math::log(z)), q);
    if (random.flat() * bound < kernel::g_to_qq(z) * gluon) break;
  }
  const double q2 = math::exp(ln_q2);
  return {Splitting::g_to_qq, daughter.sign * daughter.id, q2, z, square(1 - z) * q2};
}

}  // namespace qtilde
