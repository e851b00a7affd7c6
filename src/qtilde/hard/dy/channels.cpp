#include "qtilde/hard/dy/channels.hpp"

#include "qtilde/core/constants.hpp"
#include "qtilde/core/errors.hpp"
#include "qtilde/core/pdg.hpp"
#include "qtilde/hard/angles.hpp"

namespace qtilde::dy {

Channels::Channels(const HardParameters& parameters, const Electroweak& electroweak)
    : electroweak_(electroweak),
      process_(parameters.process),
      lepton_(static_cast<int>(parameters.lepton)) {
  const int second_beam = parameters.beams == Beams::pp ? 1 : -1;
  const auto add = [&](int a, int b, double ckm2) {
    if (ckm2 == 0) return;
    channels_.push_back({{a, b}, {a, second_beam * b}, ckm2});
    channels_.push_back({{b, a}, {b, second_beam * a}, ckm2});
  };
  if (process_ == Process::dy) {
    for (int quark = pdg::down; quark <= pdg::bottom; ++quark) add(quark, -quark, 1);
    return;
  }
  const int charge = pdg::sign(boson());
  for (const int up : {pdg::up, pdg::charm}) {
    for (const int down : {pdg::down, pdg::strange, pdg::bottom}) {
      add(charge * up, -charge * down, electroweak.ckm2(up, down));
    }
  }
}

const Channel& Channels::find(int id1, int id2) const {
  for (const Channel& channel : channels_) {
    if (channel.ids == std::array{id1, id2}) return channel;
  }
  throw EventError("its incoming partons are no channel of the run's process");
}

std::array<double, 4> Channels::neutral2(const Electroweak::Propagators& propagators,
                                         int quark) const {
  std::array<double, 4> squares{};
  for (std::size_t i = 0; i < squares.size(); ++i) {
    squares[i] =
        modulus2(electroweak_.neutral(propagators, chiralities[i / 2], quark, chiralities[i % 2]));
  }
  return squares;
}

// dσ̂/d cos θ = π/(24 Q²) Σ |A|² (1 ± cos θ)²
ByChannel Channels::cross_sections(double q2) const {
  std::array<double, 2> by_type{};  // up, down
  if (process_ == Process::dy) {
    const Electroweak::Propagators propagators = electroweak_.propagators(q2);
    for (const int quark : {pdg::up, pdg::down}) {
      for (const double square : neutral2(propagators, quark)) by_type[quark % 2] += square;
    }
  } else {
    by_type.fill(electroweak_.charged2(q2));
  }
  const double flux = pi / (9 * q2) * pb_gev2;
  ByChannel result{};
  for (std::size_t c = 0; c < size(); ++c) {
    result[c] = flux * channels_[c].ckm2 * by_type[channels_[c].quark() % 2];
  }
  return result;
}

Channels::Decay Channels::draw_decay(const Channel& channel, double q2, Random& random) const {
  std::size_t i = 0;
  if (process_ == Process::dy) {
    const auto squares = neutral2(electroweak_.propagators(q2), channel.quark());
    double rest = random.flat() * (squares[0] + squares[1] + squares[2] + squares[3]);
    for (; i < 3 && rest > squares[i]; ++i) rest -= squares[i];
  }
  const auto lepton = static_cast<std::int8_t>(chiralities[i / 2]);
  const auto quark = static_cast<std::int8_t>(chiralities[i % 2]);
  return {quark, lepton, quark * lepton * draw_forward_cosine(random)};
}

int Channels::boson() const {
  if (process_ == Process::dy) return pdg::z_boson;
  return process_ == Process::w_plus ? pdg::w_boson : -pdg::w_boson;
}

std::array<int, 2> Channels::leptons() const {
  return {lepton_ + (process_ == Process::w_plus ? 1 : 0),
          -lepton_ - (process_ == Process::w_minus ? 1 : 0)};
}

double Channels::pole_mass() const {
  return process_ == Process::dy ? electroweak_.parameters().mz : electroweak_.parameters().mw;
}

double Channels::pole_width() const {
  const ElectroweakParameters& parameters = electroweak_.parameters();
  return process_ == Process::dy ? parameters.width_z : parameters.width_w;
}

}  // namespace qtilde::dy
