#include "qtilde/hard/dy/channels.hpp"

#include <algorithm>
#include <cmath>
#include <numeric>

#include "qtilde/core/constants.hpp"
#include "qtilde/core/errors.hpp"
#include "qtilde/core/pdg.hpp"
#include "qtilde/hard/process.hpp"
#include "qtilde/model/particle_table.hpp"
#include "qtilde/sampling/angles.hpp"

namespace qtilde::dy {
namespace {

double sum_of(const std::array<double, 4>& rates) {
  return rates[0] + rates[1] + rates[2] + rates[3];
}

}  // namespace

Channels::Channels(int boson, const HardParameters& parameters, const Electroweak& electroweak)
    : electroweak_(electroweak),
      boson_(boson),
      lepton_(static_cast<int>(parameters.lepton)),
      lepton_mass2_(square(lepton_mass(lepton_, electroweak.parameters()))) {
  const int second_beam = pdg::sign(beams_of(BeamKind::hadrons, parameters).ids[1]);
  const auto add = [&](int a, int b, double ckm2) {
    if (ckm2 == 0) return;
    channels_.push_back({{a, b}, {a, second_beam * b}, ckm2});
    channels_.push_back({{b, a}, {b, second_beam * a}, ckm2});
  };
  if (boson_ == pdg::z_boson) {
    for (int quark = pdg::down; quark <= pdg::bottom; ++quark) add(quark, -quark, 1);
    return;
  }
  const int charge = pdg::sign(boson);
  for (const int up : {pdg::up, pdg::charm}) {
    for (const int down : {pdg::down, pdg::strange, pdg::bottom}) {
      add(charge * up, -charge * down, electroweak.ckm2(up, down));
    }
  }
}

std::optional<Channels::Mirrors> Channels::mirrors() const {
  Mirrors result;
  std::iota(result.places.begin(), result.places.end(), 0);
  for (std::size_t c = 0; c < size(); ++c) {
    const auto [a, b] = channels_[c].in_proton;
    const auto other = std::ranges::find(channels_, std::array{b, a}, &Channel::in_proton);
    if (other == channels_.end()) return std::nullopt;
    result.places[c] = static_cast<std::size_t>(other - channels_.begin());
  }
  return result;
}

const Channel& Channels::find(int id1, int id2) const {
  for (const Channel& channel : channels_) {
    if (channel.ids == std::array{id1, id2}) return channel;
  }
  throw EventError("its incoming partons are no channel of the run's process");
}

// The amplitudes are those of ee::Born: (V ± vA)(1 ± cos θ), and 2√ρ V sin θ for equal helicities.
Channels::Rates Channels::neutral_rates(const Electroweak::Propagators& propagators, double q2,
                                        int quark, Chirality chirality) const {
  const double rho = lepton_mass2_ / q2;
  const double v = std::sqrt(std::max(0.0, 1 - 4 * rho));
  const auto left = electroweak_.neutral(propagators, Chirality::left, quark, chirality);
  const auto right = electroweak_.neutral(propagators, Chirality::right, quark, chirality);
  const std::complex<double> vector = (right + left) / 2.0;
  const std::complex<double> axial = (right - left) / 2.0;
  const double equal = 2 * v * rho * modulus2(vector);
  return {v * modulus2(vector - v * axial), v * modulus2(vector + v * axial), equal, equal};
}

// With r = m²/Q², the rate is (1 − r)² (1 + r/2). In the part r/2, the charged lepton has the wrong
// helicity.
Channels::Rates Channels::charged_rates(double q2) const {
  const double r = lepton_mass2_ / q2;
  const double usual = square(1 - r) * electroweak_.charged2(q2);
  const double flipped = usual * r / 2;
  return boson_ == pdg::w_boson ? Rates{usual, 0, flipped, 0} : Rates{usual, 0, 0, flipped};
}

// σ̂ = π/(9 Q²) Σ |A|²
ByChannel Channels::cross_sections(double q2) const {
  std::array<double, 2> by_type{};  // up, down
  double of_bottom = 0;
  if (boson_ == pdg::z_boson) {
    const Electroweak::Propagators propagators = electroweak_.propagators(q2);
    const auto rate = [&](int quark) {
      return sum_of(neutral_rates(propagators, q2, quark, Chirality::left)) +
             sum_of(neutral_rates(propagators, q2, quark, Chirality::right));
    };
    by_type = {rate(pdg::up), rate(pdg::down)};
    of_bottom = rate(pdg::bottom);
  } else {
    of_bottom = sum_of(charged_rates(q2));
    by_type.fill(of_bottom);
  }
  const double flux = pi / (9 * q2) * pb_gev2;
  ByChannel result{};
  for (std::size_t c = 0; c < size(); ++c) {
    const int quark = channels_[c].quark();
    result[c] = flux * channels_[c].ckm2 * (quark == pdg::bottom ? of_bottom : by_type[quark % 2]);
  }
  return result;
}

Channels::Decay Channels::draw_decay(const Channel& channel, double q2, Random& random) const {
  std::array<Rates, 2> rates{};  // of left-handed and right-handed quarks
  if (boson_ == pdg::z_boson) {
    const Electroweak::Propagators propagators = electroweak_.propagators(q2);
    rates = {neutral_rates(propagators, q2, channel.quark(), Chirality::left),
             neutral_rates(propagators, q2, channel.quark(), Chirality::right)};
  } else {
    rates[0] = charged_rates(q2);
  }
  double rest = random.flat() * (sum_of(rates[0]) + sum_of(rates[1])) * (1 - 1e-12);
  std::size_t i = 0;
  for (; i < 7 && rest > rates[i / 4][i % 4]; ++i) rest -= rates[i / 4][i % 4];

  constexpr std::array<std::array<std::int8_t, 2>, 4> helicities{
      {{-1, 1}, {1, -1}, {-1, -1}, {1, 1}}};
  const auto [lepton, antilepton] = helicities[i % 4];
  const auto quark = static_cast<std::int8_t>(chiralities[i / 4]);
  return {quark, lepton, antilepton,
          lepton == antilepton ? draw_central_cosine(random)
                               : quark * lepton * draw_forward_cosine(random)};
}

std::array<int, 2> Channels::leptons() const {
  return {lepton_ + (boson_ == pdg::w_boson ? 1 : 0), -lepton_ - (boson_ == -pdg::w_boson ? 1 : 0)};
}

double Channels::pole_mass() const {
  return boson_ == pdg::z_boson ? electroweak_.parameters().mz : electroweak_.parameters().mw;
}

double Channels::pole_width() const {
  const ElectroweakParameters& parameters = electroweak_.parameters();
  return boson_ == pdg::z_boson ? parameters.width_z : parameters.width_w;
}

}  // namespace qtilde::dy
