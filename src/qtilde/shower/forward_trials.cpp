// The trials of the forward evolution, in lanes. The parabola ends each search, as L falls with
// every trial.
#include <bit>

#include "qtilde/core/lanes/groups.hpp"
#include "qtilde/shower/forward.hpp"

namespace qtilde {
namespace {

constexpr int light_flavours = 3;

// The coupling's table has 32 nodes for each factor of 2.
constexpr float lowest_scale2 = 0x1p-4;
constexpr float highest_scale2 = 0x1p40;
constexpr int scale_step_bits = 18;

constexpr auto last_q2 = [](const auto& trial) -> auto& { return trial.last.q2; };

/// Keeps 1/z and 1/(1 − z) finite.
template <class Real>
Real within_unit_interval(const Real& x) {
  return min(max(x, 0x1p-23), 1 - 0x1p-23);
}

template <class Real, class Holds>
Real fate_of(const Holds& has_ended, const Holds& may_be_kept) {
  return select(has_ended, Real(2), Real(may_be_kept));
}

}  // namespace

std::vector<float> ForwardEvolution::tabulate(const ShowerCoupling& coupling) {
  std::vector<float> values;
  const auto last = std::bit_cast<std::int32_t>(highest_scale2) + (1 << scale_step_bits);
  for (auto bits = std::bit_cast<std::int32_t>(lowest_scale2); bits <= last;
       bits += 1 << scale_step_bits)
    values.push_back(static_cast<float>(coupling.alphas_over_bound(std::bit_cast<float>(bits))));
  return values;
}

template <std::size_t n>
Floats<n> ForwardEvolution::alphas_over_bound(const Floats<n>& scale2) const {
  const auto offset = min(max(scale2, lowest_scale2), highest_scale2).template as<std::int32_t>() -
                      std::bit_cast<std::int32_t>(lowest_scale2);
  const auto place = offset >> scale_step_bits;
  const Floats<n> rest =
      to_float(offset - (place << scale_step_bits)) * (1.0 / (1 << scale_step_bits));
  const auto at = [&](int k) {
    return Floats<n>::of(
        [&, table = couplings_.data()](std::size_t lane) { return table[place[lane] + k]; });
  };
  const Floats<n> low = at(0);
  return low + rest * (at(1) - low);
}

void ForwardEvolution::try_quarks(Queue<Trial>& trials) const {
  for_each_group(trials, [this, pt2_min = coupling_.pt2_min()](auto group) {
    const auto [q2_end, pt2_max, levels, step, m2] = group.load(&Trial::stretch);
    using Real = std::remove_const_t<decltype(m2)>;
    auto random = group.random();
    const Real before = math::log(group.load(last_q2) * (1 / pt2_min));
    const Real ell = sqrt(max(square(before) - step * random.exponential(), 0));
    const Real q2 = pt2_min * math::exp(ell);
    const Real one_minus_z = within_unit_interval(math::exp(-0.5 * ell * random.flat()));
    const Real z = 1 - one_minus_z;
    const Real pt2 = square(one_minus_z) * (z * z * q2 - m2);
    const Real factor = kernel::q_to_qg(z, m2 / q2) * (1 - z) * (1 / (2 * CF));
    const Real probability = alphas_over_bound(square(z * one_minus_z) * q2) * factor;

    // Below zero, the trial is one of a photon.
    const Real photon_odds = max(levels - 1, 0);
    const Real level = random.flat() * levels - photon_odds;
    const auto passes =
        (level < probability) & (-level <= photon_odds * factor) & ((level < 0) | (pt2 <= pt2_max));
    group.store(&Trial::last,
                Proposal<Real>{q2, one_minus_z, level, level, probability,
                               fate_of<Real>(q2 <= q2_end, passes & (pt2 >= pt2_min))});
    group.keep(random);
  });
}

// g → g g is symmetric, so 2z P stands for P, and the second gluon is the soft one. g → q q̄ has
// the overestimate TF for each flavour, which shifts the parabola.
void ForwardEvolution::try_gluons(Queue<Trial>& trials) const {
  for_each_group(trials, [this, pt2_min = coupling_.pt2_min()](auto group) {
    constexpr double shift = light_flavours * TF / CA;
    const auto [q2_end, pt2_max, levels, step, m2] = group.load(&Trial::stretch);
    using Real = std::remove_const_t<decltype(m2)>;
    auto random = group.random();
    const Real before = math::log(group.load(last_q2) * (1 / pt2_min)) + shift;
    const Real shifted = sqrt(max(square(before) - step * random.exponential(), 0));
    const Real q2 = pt2_min * math::exp(shifted - shift);
    const Real choice = random.flat() * shifted - shift;
    const auto is_pair = choice < 0;
    const Real one_minus_z =
        within_unit_interval(select(is_pair, random.flat(), math::exp(-0.5 * choice)));
    const Real z = 1 - one_minus_z;
    const Real pt2 = square(z * one_minus_z) * q2;
    const Real probability =
        alphas_over_bound(pt2) *
        select(is_pair, kernel::g_to_qq(z) * (1 / TF), z * (1 - z) * kernel::g_to_gg(z) * (1 / CA));
    const Real level = random.flat() * levels;
    const Real flavour = min(1 - choice * (CA / TF), light_flavours);
    const auto passes = (level < probability) & (pt2 >= pt2_min) & (pt2 <= pt2_max);
    group.store(&Trial::last,
                Proposal<Real>{q2, one_minus_z, select(is_pair, -flavour, Real(0)), level,
                               probability, fate_of<Real>(q2 <= q2_end, passes)});
    group.keep(random);
  });
}

// This branching has no soft pole, so angles do not order it. A gluon of transverse momentum kT is
// emitted as if it were massless up to a mass of kT (Seymour, Nucl. Phys. B 436 (1995) 163), and
// starts at q̃ ≈ kT. So the pair's mass takes the place of q̃, and the quarks' that of the cut-off.
void ForwardEvolution::try_heavy_pairs(Queue<Trial>& trials) const {
  for_each_group(trials, [this](auto group) {
    constexpr double deepest = 40;  // below any end
    const auto [q2_end, pt2_max, levels, step, unused] = group.load(&Trial::stretch);
    using Real = std::remove_const_t<decltype(step)>;
    auto random = group.random();
    const Real ordered =
        group.load(last_q2) * math::exp(-min(step * random.exponential(), deepest));
    const auto is_charm = random.flat() < 0.5;
    const Real m2 = select(is_charm, Real(square(masses_.charm)), Real(square(masses_.bottom)));
    const Real z = random.flat();
    const Real q2 = select(group.load(&Trial::by_angle) > 0, ordered, ordered / (z * (1 - z)));
    const Real scale2 = square(z * (1 - z)) * q2;
    const Real probability =
        alphas_over_bound(pair_scale2_ * scale2) * kernel::g_to_qq(z, min(m2 / q2, 1)) * (1 / TF);
    const Real level = random.flat() * levels;
    const auto passes = (level < probability) & (scale2 > m2) & (scale2 - m2 <= pt2_max);
    group.store(
        &Trial::last,
        Proposal<Real>{ordered, 1 - z, select(is_charm, Real(-pdg::charm), Real(-pdg::bottom)),
                       level, probability, fate_of<Real>(ordered <= q2_end, passes)});
    group.keep(random);
  });
}

}  // namespace qtilde
