#include "qtilde/shower/backward.hpp"

namespace qtilde {

/// Over x < z < 1 − pT,min/q̃ it has three terms, each times the bound on its PDF ratio:
///
///   soft   2CF/(1 − z) for a quark, 2CA/(1 − z) for a gluon
///   same   2CA/z for a gluon from a gluon
///   other  TF for a quark from a gluon, 2CF/z for a gluon from a quark
struct BackwardEvolution::Overestimate {
  PdfRatios::Bounds bounds;
  double z_max;
  double soft_range;  ///< ln((1 − x)/(1 − z_max))
  double soft;        ///< the terms' integrals
  double same;
  double other;

  Overestimate(const Daughter& daughter, double ln_one_minus_x, double ln_least_soft,
               PdfRatios::Bounds ratio_bounds)
      : bounds(ratio_bounds),
        z_max(1 - math::exp(ln_least_soft)),
        soft_range(ln_one_minus_x - ln_least_soft) {
    const bool gluon = daughter.id == pdg::gluon;
    soft = 2 * (gluon ? CA : CF) * soft_range * bounds.same;
    same = gluon ? -2 * CA * daughter.ln_x * bounds.same : 0;
    other = (gluon ? -2 * CF * daughter.ln_x : TF * (z_max - daughter.x)) * bounds.other;
  }

  double integral() const { return soft + same + other; }
};

BackwardEvolution::BackwardEvolution(const ShowerParameters& parameters, const QuarkMasses& masses,
                                     const Pdf& pdf, double energy)
    : coupling_(parameters.initial_alphas, parameters.initial_pt_min, parameters, masses),
      ratios_(pdf, parameters.pdf_scale, energy),
      ln_pt2_min_(math::log(coupling_.pt2_min())) {}

std::optional<Branching> BackwardEvolution::next(const Incoming& parton, Veto& veto,
                                                 const HardLine* line) const {
  if (!(parton.x < 1)) return std::nullopt;
  const int sign = pdg::sign(parton.beam);
  const double ln_x = math::log(parton.x);
  const Daughter daughter{parton.id == pdg::gluon ? pdg::gluon : sign * parton.id, sign, parton.x,
                          ln_x, ratios_.pdf().locate_x(ln_x)};
  const PdfRatios::Bounds* bounds = ratios_.bounds(daughter.id, parton.x);
  const double ln_one_minus_x = math::log(1 - parton.x);
  const double threshold = ratios_.threshold_log(daughter.id);
  const double end = std::max(threshold, ln_pt2_min_ - 2 * ln_one_minus_x);

  // The loops end, as q̃ falls with every trial.
  const double start = math::log(parton.q2);
  double ln_q2 = start;
  double exponent = veto.random.exponential() / coupling_.overestimate();
  for (int band = ratios_.band(ln_q2); ln_q2 > end; --band) {
    const double bottom = band > 0 ? std::max(end, PdfRatios::band_bottom(band)) : end;
    const Overestimate overestimate(daughter, ln_one_minus_x, (ln_pt2_min_ - ln_q2) / 2,
                                    bounds[band]);
    const double rate = overestimate.integral();
    while (exponent < rate * (ln_q2 - bottom)) {
      ln_q2 -= exponent / rate;
      if (const auto branching = attempt(daughter, overestimate, ln_q2, veto, line))
        return branching;
      exponent = veto.random.exponential() / coupling_.overestimate();
    }
    exponent -= rate * (ln_q2 - bottom);
    ln_q2 = bottom;
  }
  if (std::isinf(threshold) && threshold < 0) return std::nullopt;
  return force_from_gluon(daughter, std::min(start, threshold), veto.random);
}

std::optional<Branching> BackwardEvolution::attempt(const Daughter& daughter,
                                                    const Overestimate& overestimate, double ln_q2,
                                                    Veto& veto, const HardLine* line) const {
  const bool gluon = daughter.id == pdg::gluon;
  const double choice = veto.random.flat() * overestimate.integral();
  const bool same_parent = choice < overestimate.soft + overestimate.same;
  const double r = veto.random.flat();
  double z = 0;
  if (choice < overestimate.soft) {
    z = 1 - (1 - daughter.x) * math::exp(-r * overestimate.soft_range);
  } else {
    z = gluon ? math::exp(r * daughter.ln_x) : daughter.x + r * (overestimate.z_max - daughter.x);
  }
  const double q2 = math::exp(ln_q2);
  Branching trial{Splitting::q_to_qg, gluon ? 0 : daughter.sign * daughter.id, q2, z,
                  square(1 - z) * q2};
  if (trial.pt2 < coupling_.pt2_min() || trial.pt2 > veto.pt2_max) return std::nullopt;

  // Either daughter of g → g g can be the space-like one, which doubles its P.
  double share = 0;
  if (gluon) {
    trial.kind = same_parent ? Splitting::g_to_gg : Splitting::q_to_gq;
    share = same_parent ? kernel::g_to_gg(z) * z * (1 - z) / CA : kernel::q_to_gq(z) * z / (2 * CF);
  } else {
    trial.kind = same_parent ? Splitting::q_to_qg : Splitting::g_to_qq;
    share = same_parent ? kernel::q_to_qg(z) * (1 - z) / (2 * CF) : kernel::g_to_qq(z) / TF;
  }

  const Pdf& pdf = ratios_.pdf();
  const auto parent_x = [&] { return pdf.locate_x(daughter.ln_x - math::log(z)); };
  const auto rest = [&] {
    const PdfQ q = ratios_.locate(ln_q2);
    const double parent = trial.kind == Splitting::q_to_gq
                              ? ratios_.quarks(pdf.all(parent_x(), q), ln_q2)
                              : pdf.xf(same_parent ? daughter.id : pdg::gluon, parent_x(), q);
    const double ratio = PdfRatios::ratio(parent, pdf.xf(daughter.id, daughter.located, q)) /
                         (same_parent ? overestimate.bounds.same : overestimate.bounds.other);
    if (ratio > 1) [[unlikely]] {
      veto.tally.add(Count::shower_above_bound);
    }
    return line != nullptr ? ratio * line->keep(trial) : ratio;
  };
  if (!veto.accept(coupling_, trial.pt2, share, rest)) return std::nullopt;
  if (trial.kind == Splitting::q_to_gq) {
    const PartonDensities densities = pdf.all(parent_x(), ratios_.locate(ln_q2));
    trial.quark = daughter.sign * draw_parent_quark(densities, ln_q2, veto.random);
  }
  return trial;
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
