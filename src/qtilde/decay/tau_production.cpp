#include "qtilde/decay/tau_production.hpp"

#include <fmt/format.h>

#include <optional>

#include "qtilde/core/constants.hpp"
#include "qtilde/core/pdg.hpp"
#include "qtilde/core/scatter.hpp"

namespace qtilde {
namespace {

/// The fermions that have annihilated into the pair's boson.
struct FermionLine {
  std::array<Vec4, 2> ends;  ///< the fermion and the antifermion
  int id;
  int helicity;  ///< the fermion's, or 0 if unknown
};

/// An outgoing quark counts as the incoming antiquark that a gluon stands in for.
std::optional<FermionLine> fermion_line(const HardLeptonPair& pair, const Event& event) {
  const ScatterView scatter = hard_scatter(event);
  const IndexRange products = scatter.products();
  const Index mother = event[pair.born[0]].mother;
  if (mother >= products.end || event.info.is_exclusive) return std::nullopt;
  Index quark = no_particle;
  for (Index i = products.first; i < products.end; ++i) {
    if (i == mother || i == pair.born[0] || i == pair.born[1]) continue;
    if (pdg::is_quark(event[i].id)) quark = i;
    if (!pdg::is_parton(event[i].id) && event[i].id != pdg::photon) return std::nullopt;
  }
  FermionLine line{};
  std::array<bool, 2> found{};
  for (const std::size_t side : {0, 1}) {
    const bool crossed = scatter.incoming(side).id == pdg::gluon;
    if (crossed && quark == no_particle) return std::nullopt;
    const Particle& end = crossed ? event[quark] : scatter.incoming(side);
    const std::size_t which = (end.id > 0) != crossed ? 0 : 1;
    line.ends[which] = end.p;
    found[which] = true;
    if (crossed) continue;
    line.id = pdg::magnitude(end.id);
    line.helicity = end.helicity * pdg::sign(end.id);
  }
  return found[0] && found[1] && line.id != 0 ? std::optional(line) : std::nullopt;
}

RestFrame frame_of_pair(const Event& event, std::array<Index, 2> pair) {
  return RestFrame(event[pair[0]].p + event[pair[1]].p);
}

/// The axes of a pair's frame, with z along the first and x towards `towards`, as each sees them in
/// its own rest frame.
std::array<Axes, 2> axes_of_pair(const Event& event, std::array<Index, 2> pair,
                                 const Vec4& towards) {
  const RestFrame frame = frame_of_pair(event, pair);
  const Vec3 z = unit(frame.to_rest(event[pair[0]].p).vec());
  const Vec3 normal = cross(z, unit(frame.to_rest(towards).vec()));
  constexpr double parallel = 1e-16;
  const Vec3 y = norm2(normal) > parallel ? unit(normal) : Axes::around(z).y;
  // The boost along z leaves these two alone.
  const Vec4 x_in_lab = frame.to_lab(with_energy(cross(y, z), 0));
  const Vec4 y_in_lab = frame.to_lab(with_energy(y, 0));
  std::array<Axes, 2> axes;
  for (const std::size_t i : {0, 1}) {
    const RestFrame own(event[pair[i]].p, event[pair[i]].mass);
    axes[i].x = unit(own.to_rest(x_in_lab).vec());
    axes[i].z = unit(cross(axes[i].x, own.to_rest(y_in_lab).vec()));
    axes[i].y = cross(axes[i].z, axes[i].x);
  }
  return axes;
}

/// The direction of a momentum in a particle's rest frame.
Vec3 seen_from(const Particle& particle, const Vec4& p) {
  return unit(RestFrame(particle.p, particle.mass).to_rest(p).vec());
}

struct Orientation {
  SpinAmplitude amplitude;
  Vec4 axis;  ///< in the laboratory
};

double total_rate(const SpinAmplitude& m) {
  return modulus2(m[0][0]) + modulus2(m[0][1]) + modulus2(m[1][0]) + modulus2(m[1][1]);
}

// With one emission off the fermion line, the rate is the Born one about either end of the line,
// weighted with (p·q)² (Kleiss, Phys. Lett. B 180 (1986) 400). So the end and its helicity are
// drawn by their fractions in this pair's rate.
Orientation neutral_current(const FermionLine& line, const Particle& tau, const Vec4& total,
                            const Electroweak& electroweak, Random& random) {
  const RestFrame frame(total);
  const Vec3 z = unit(frame.to_rest(tau.p).vec());
  const double s = total.m2();
  const double root_rho = tau.mass / std::sqrt(s);
  const double v = std::sqrt(std::max(0.0, 1 - 4 * square(root_rho)));
  const Electroweak::Propagators propagators = electroweak.propagators(s);
  const std::array ends{frame.to_rest(line.ends[0]), frame.to_rest(line.ends[1])};
  const std::array axes{unit(ends[0].vec()), -unit(ends[1].vec())};
  Orientation chosen{};
  double sum = 0;
  for (const Chirality chirality : chiralities) {
    const int lambda = static_cast<int>(chirality);
    if (line.helicity == -lambda) continue;
    const auto left = electroweak.neutral(propagators, Chirality::left, line.id, chirality);
    const auto right = electroweak.neutral(propagators, Chirality::right, line.id, chirality);
    const std::complex<double> vector = (right + left) / 2.0;
    const std::complex<double> axial = (right - left) / 2.0;
    for (const std::size_t end : {0, 1}) {
      const double cosine = dot(axes[end], z);
      const auto flip = lambda * root_rho * std::sqrt(std::max(0.0, 1 - square(cosine))) * vector;
      const SpinAmplitude m{{{(vector + v * axial) * ((1 + lambda * cosine) / 2), flip},
                             {flip, (vector - v * axial) * ((1 - lambda * cosine) / 2)}}};
      const double weight = square(ends[end].e) * total_rate(m);
      sum += weight;
      if (random.flat() * sum <= weight) chosen = {m, with_energy(axes[end], 0)};
    }
  }
  chosen.axis = frame.to_lab(chosen.axis);
  return chosen;
}

/// Without a line to refer to, only the helicities of a Z's taus are left.
int draw_helicity(const Electroweak& electroweak, Random& random) {
  const Electroweak::Propagators z_alone{0, 1};
  const auto rate = [&](Chirality tau) {
    return modulus2(electroweak.neutral(z_alone, tau, pdg::electron, Chirality::left));
  };
  const double left = rate(Chirality::left);
  return random.flat() * (left + rate(Chirality::right)) < left ? -1 : 1;
}

SpinAmplitude higgs_amplitude(const Particle& tau, double s, double phase) {
  const double v = std::sqrt(std::max(0.0, 1 - 4 * square(tau.mass) / s));
  const Azimuth phi = math::turn(phase / two_pi);
  return {{{0, {v * phi.cos, -phi.sin}}, {std::complex{v * phi.cos, phi.sin}, 0}}};
}

void add_helicity(const HardLeptonPair& pair, std::size_t i, int helicity, const Event& event,
                  Spins& spins) {
  if (pdg::magnitude(event[pair.bare[i]].id) != pdg::tau) return;
  spins.add(pair.bare[i], -helicity * seen_from(event[pair.bare[i]], event[pair.bare[1 - i]].p));
}

/// `phase` is that of a tau pair's coupling.
void add_spins_from_scalar(const HardLeptonPair& pair, const Event& event, double phase,
                           Spins& spins) {
  const Particle& first = event[pair.born[0]];
  const Particle& second = event[pair.born[1]];
  // Another scalar than the Higgs boson may have chiral couplings.
  if ((first.helicity != 0 || second.helicity != 0) && event[first.mother].id != pdg::higgs_boson) {
    // The products of a scalar have one helicity.
    const auto helicity = first.helicity != 0 ? first.helicity : second.helicity;
    add_helicity(pair, 0, helicity, event, spins);
    add_helicity(pair, 1, second.helicity != 0 ? second.helicity : helicity, event, spins);
  } else if (pdg::three_charge(second.id) == 0) {
    add_helicity(pair, 0, -pdg::sign(second.id), event, spins);  // as the neutrino's
  } else if (second.id == -first.id) {
    spins.add_pair(pair.bare, axes_of_pair(event, pair.bare, {0, 0, 1, 1}),
                   higgs_amplitude(first, (first.p + second.p).m2(), phase));
  }
}

}  // namespace

std::optional<std::string> warning_on_tau_spins(const Event& hard, const ParticleTable& table) {
  for (Index i = 0; i < hard.size(); ++i) {
    const Particle& tau = hard[i];
    if (pdg::magnitude(tau.id) != pdg::tau || tau.status != Status::final || tau.helicity != 0 ||
        spin_of_source(hard, i, table) != BosonSpin::unknown) {
      continue;
    }
    return fmt::format(
        "warning: the spin of particle {0} is unknown, so its taus are unpolarised. Declare it in "
        "the file's header, with the lines 'BLOCK QNUMBERS {0}' and, for a scalar, '2 1'.",
        pdg::magnitude(hard[tau.mother].id));
  }
  return std::nullopt;
}

void TauProduction::add_spins(const HardLeptonPair& pair, const Event& event, Spins& spins,
                              Random& random) const {
  using Source = HardLeptonPair::Source;
  const Particle& tau = event[pair.born[0]];
  if (pdg::magnitude(tau.id) != pdg::tau) return;
  const BosonSpin spin = spin_of_source(event, pair.born[0], table);
  if (spin == BosonSpin::scalar || spin == BosonSpin::pseudoscalar)
    return add_spins_from_scalar(pair, event, spin == BosonSpin::scalar ? higgs_phase : pi / 2,
                                 spins);
  if (pair.source == Source::unknown) return;
  const auto add = [&](std::size_t i, int helicity) {
    add_helicity(pair, i, helicity, event, spins);
  };
  const std::int8_t other = event[pair.born[1]].helicity;
  if (spin == BosonSpin::unknown) {
    add(0, tau.helicity);
    return add(1, other);
  }
  const Vec4 total = tau.p + event[pair.born[1]].p;
  const std::optional<FermionLine> line = fermion_line(pair, event);
  const int sign = pdg::sign(tau.id);
  if (pair.source == Source::w) {
    if (!line || (keeps_helicities && tau.helicity == sign)) {
      return add(0, tau.helicity != 0 ? tau.helicity : -sign);
    }
    // A τ⁻ has its spin along the incoming antifermion, and a τ⁺ against the fermion.
    spins.add(pair.bare[0], sign * seen_from(event[pair.bare[0]], line->ends[sign > 0 ? 1 : 0]));
  } else if (keeps_helicities && (tau.helicity != 0 || other != 0)) {
    add(0, tau.helicity);
    add(1, other);
  } else if (line) {
    const Orientation drawn = neutral_current(*line, tau, total, electroweak, random);
    spins.add_pair(pair.bare, axes_of_pair(event, pair.bare, drawn.axis), drawn.amplitude);
  } else {
    const int helicity = draw_helicity(electroweak, random);
    add(0, helicity);
    add(1, -helicity);
  }
}

}  // namespace qtilde
