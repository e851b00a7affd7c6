#include "qtilde/shower/forward.hpp"

#include <numbers>

namespace qtilde {
namespace {

constexpr double last_log = 4 * std::numbers::ln2;  // ln least_q2
constexpr int shower_flavours = 5;

}  // namespace

// Both loops end, as L falls with every trial.

std::optional<Branching> ForwardEvolution::next_of_quark(int id, double start, Veto& veto,
                                                         const HardLine* line) const {
  const double m2 = square(masses_.of(id));
  const double step = 2 / (coupling_.overestimate() * CF);
  for (double log2 = square(start);;) {
    log2 -= step * veto.random.exponential();
    if (log2 < square(last_log)) return std::nullopt;
    const double log = std::sqrt(log2);
    const double q2 = coupling_.pt2_min() * math::exp(log);
    const double soft = math::exp(-0.5 * log * veto.random.flat());
    const double z = 1 - soft;
    const Branching trial{Splitting::q_to_qg, id, q2, z, square(soft) * (z * z * q2 - m2)};
    if (trial.pt2 < coupling_.pt2_min() || trial.pt2 > veto.pt2_max) continue;
    const double share = kernel::q_to_qg(z, m2 / q2) * soft * (1 / (2 * CF));
    const double scale2 = square(z * soft) * q2;
    const auto correction = [&] {
      if (line == nullptr) return 1.0;
      const double keep = line->keep(trial);
      if (keep == 1 || !line->removes_at_hard_scale()) return keep;
      return 1 - (1 - keep) * coupling_.ratio(veto.pt2_max, scale2);
    };
    if (veto.accept(coupling_, scale2, share, correction)) return trial;
  }
}

// g → g g is symmetric, so 2z P stands for P, and the second gluon is the soft one. g → q q̄ has
// the overestimate TF for each flavour, which shifts the parabola.
std::optional<Branching> ForwardEvolution::next_of_gluon(double start, Veto& veto) const {
  constexpr double shift = shower_flavours * TF / CA;
  const double step = 2 / (coupling_.overestimate() * CA);
  for (double shifted2 = square(start + shift);;) {
    shifted2 -= step * veto.random.exponential();
    if (shifted2 < square(last_log + shift)) return std::nullopt;
    const double shifted = std::sqrt(shifted2);
    const double q2 = coupling_.pt2_min() * math::exp(shifted - shift);
    const double choice = veto.random.flat() * shifted - shift;
    Branching trial{Splitting::g_to_gg, 0, q2, 0, 0};
    double m2 = 0;
    if (choice >= 0) {
      trial.z = 1 - math::exp(-0.5 * choice);
    } else {
      trial.kind = Splitting::g_to_qq;
      trial.quark = 1 + std::min(shower_flavours - 1, static_cast<int>(-choice * (CA / TF)));
      trial.z = veto.random.flat();
      m2 = square(masses_.of(trial.quark));
    }
    const double z = trial.z;
    const double scale2 = square(z * (1 - z)) * q2;
    trial.pt2 = scale2 - m2;
    if (trial.pt2 < coupling_.pt2_min() || trial.pt2 > veto.pt2_max) continue;
    const double share = choice >= 0 ? z * (1 - z) * kernel::g_to_gg(z) * (1 / CA)
                                     : kernel::g_to_qq(z, m2 / q2) * (1 / TF);
    if (veto.accept(coupling_, scale2, share, [] { return 1.0; })) return trial;
  }
}

}  // namespace qtilde
