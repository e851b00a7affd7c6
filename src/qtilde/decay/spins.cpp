#include "qtilde/decay/spins.hpp"

namespace qtilde {
namespace {

SpinAmplitude transposed(const SpinAmplitude& m) {
  return {{{m[0][0], m[1][0]}, {m[0][1], m[1][1]}}};
}

/// Of the second particle, once the first has decayed: Tr(σD)/Tr D for D = [M†(1 + σ·h)M]ᵀ.
Vec3 polarisation_of_second(const SpinAmplitude& m, Vec3 h) {
  const std::complex<double> across{h.x, h.y};
  const auto element = [&](std::size_t j, std::size_t k) {
    return std::conj(m[0][j]) * ((1 + h.z) * m[0][k] + std::conj(across) * m[1][k]) +
           std::conj(m[1][j]) * (across * m[0][k] + (1 - h.z) * m[1][k]);
  };
  const double up = element(0, 0).real();
  const double down = element(1, 1).real();
  const std::complex<double> mixed = element(0, 1);
  if (!(up + down > 0)) return {};
  return (1 / (up + down)) * Vec3{2 * mixed.real(), 2 * mixed.imag(), up - down};
}

}  // namespace

void Spins::add_pair(std::array<Index, 2> particles, const std::array<Axes, 2>& axes,
                     const SpinAmplitude& amplitude) {
  const auto first = static_cast<int>(states_.size());
  const std::array amplitudes{amplitude, transposed(amplitude)};
  for (const int i : {0, 1}) {
    states_.push_back({.particle = particles[i],
                       .polarisation = polarisation_of_second(amplitudes[1 - i], {}),
                       .axes = axes[i],
                       .partner = first + 1 - i,
                       .amplitude = amplitudes[i]});
  }
}

void Spins::note_decay(const State& state, Vec3 polarimeter) {
  if (state.partner < 0) return;
  State& partner = states_[static_cast<std::size_t>(state.partner)];
  partner.polarisation = polarisation_of_second(state.amplitude, polarimeter);
  partner.partner = -1;
}

}  // namespace qtilde
