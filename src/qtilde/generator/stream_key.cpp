#include "qtilde/generator/stream_key.hpp"

#include <bit>
#include <cmath>
#include <numbers>

#include "qtilde/core/random.hpp"
#include "qtilde/model/edits/particle_edit.hpp"
#include "qtilde/settings/access.hpp"
#include "qtilde/settings/defaults.hpp"
#include "qtilde/settings/mixture.hpp"
#include "qtilde/text/words.hpp"

namespace qtilde {
namespace {

void mix_into(std::uint64_t& key, std::uint64_t word) { key = Random(key, word).bits(); }

std::uint64_t with_process(std::uint64_t key, Settings settings) {
  const HardParameters& hard = settings.hard;
  for (const Setting& setting : bind_settings(settings)) {
    const bool is_own = !setting.processes.empty() && shapes_events(setting, hard);
    if (!is_own && setting.key != "process") continue;
    for (const char letter : value_literal(setting))
      mix_into(key, static_cast<unsigned char>(letter));
  }
  mix_into(key, static_cast<std::uint64_t>(hard.beams));
  mix_into(key, std::bit_cast<std::uint64_t>(hard.energy));
  const LeptonBeamParameters& beams = hard.lepton_beams;
  mix_into(key, static_cast<std::uint64_t>(beams.isr));
  for (const double value : {beams.isr_cut, beams.isr_least_mass, beams.spread[0], beams.spread[1],
                             beams.polarisation[0], beams.polarisation[1]}) {
    mix_into(key, std::bit_cast<std::uint64_t>(value));
  }
  const ResonanceParameters& chosen = settings.resonances;
  std::uint64_t boson = 0;
  for (const auto* names : {&chosen.w_plus, &chosen.w_minus, &chosen.z, &chosen.higgs}) {
    boson += 256;
    for (const std::string& name : *names) {
      for (const char letter : name) mix_into(key, boson + static_cast<unsigned char>(letter));
    }
  }
  if (chosen.higgs_daughters == HiggsDaughters::free) mix_into(key, boson + 256);
  std::string choices;
  for (const ParticleEdit& edit : parse_particle_edits(chosen.edits)) choices += text_of(edit);
  for (const PairOfChannels* pair : {&chosen.w_pair, &chosen.z_pair, &chosen.higgs_pair}) {
    if (*pair != PairOfChannels{})
      choices += join_list((*pair)[0], ",") + ':' + join_list((*pair)[1], ",");
  }
  for (const char letter : choices) mix_into(key, static_cast<unsigned char>(letter));
  return key;
}

}  // namespace

std::uint64_t stream_key(const Settings& settings) {
  std::uint64_t key = settings.seed;
  for (const Settings& part : parts_of(settings)) key = with_process(key, part);
  return key;
}

std::uint64_t stream_key(std::uint64_t key, const Event& hard) {
  // Coarse, so that the key does not depend on the last digits with which a file is written, and
  // in a unit of which no round number is a half.
  const auto rounded = [](double gev) {
    return static_cast<std::uint64_t>(std::llround(10 * std::numbers::pi * gev));
  };
  for (const Particle& particle : hard.particles) {
    mix_into(key, static_cast<std::uint32_t>(particle.id));
    if (particle.status != Status::final) continue;
    for (const double gev : {particle.p.x, particle.p.y, particle.p.z}) mix_into(key, rounded(gev));
  }
  return key;
}

}  // namespace qtilde
