// The settings of the beams and of where they meet.
#include <fmt/format.h>

#include "qtilde/core/errors.hpp"
#include "qtilde/settings/sections.hpp"
#include "qtilde/text/words.hpp"

namespace qtilde {
namespace {

std::array<double, 2> parse_beam_energies(std::string_view text) {
  const Values parts = split_list(text, ':');
  if (parts.empty()) return {};
  if (parts.size() != 2) throw InputError(fmt::format("'{}' is not E1:E2, such as 7:4", text));
  constexpr Limits limits{1e-3, 1e9};
  return {parse_quantity(parts[0], "GeV", limits), parse_quantity(parts[1], "GeV", limits)};
}

void declare_beam_energies(Declarations& add, std::array<double, 2>& energies) {
  add.text(
         "beam.energies", "E1:E2 in GeV",
         "energies of the beams along +z and −z, in place of energy; by default they are equal",
         [&](std::string_view text) { energies = parse_beam_energies(text); },
         [&] {
           return energies[0] > 0 ? number_text(energies[0]) + ':' + number_text(energies[1]) : "";
         })
      .with_option("--beam-energies", "E1:E2");
}

}  // namespace

void declare_beams(Declarations& add, Settings& settings) {
  LeptonBeamParameters& p = settings.hard.lepton_beams;
  add.section("Lepton beams", Scope::lepton_beams);
  const std::size_t first = add.all().size();
  add.boolean("isr", p.isr, "whether the beams radiate photons before they collide")
      .with_option("--isr", "on|off");
  add.number("isr_cut", p.isr_cut, {0.01, 0.9999}, "", "least √(s′/s) after that radiation");
  add.number("isr_least_mass", p.isr_least_mass, {0.2, 200'000}, "GeV",
             "least √s′ after that radiation");
  add.number("beam.electron_spread", p.spread[0], {0, 0.1}, "",
             "rms of the electrons' energy, over its mean");
  add.number("beam.positron_spread", p.spread[1], {0, 0.1}, "",
             "rms of the positrons' energy, over its mean");
  add.number("beam.electron_polarisation", p.polarisation[0], {-1, 1}, "",
             "mean helicity of the electrons; −1 is left-handed");
  add.number("beam.positron_polarisation", p.polarisation[1], {-1, 1}, "",
             "mean helicity of the positrons");
  for (Setting& setting : add.all().subspan(first)) setting.of_hard_process();
  add.boolean("fsr", settings.fsr, "whether the outgoing partons shower before they hadronize");

  InteractionPoint& point = settings.interaction_point;
  add.section("Interaction point");
  declare_beam_energies(add, settings.hard.beam_energies);
  add.number("beam.crossing_angle", point.crossing_angle, {-500, 500}, "mrad",
             "full angle between the beams, which boosts showered events along x");
  constexpr Limits sizes{0, 1e4};
  add.number("beam.vertex_x", point.size[0], sizes, "mm", "rms of the collision's position in x");
  add.number("beam.vertex_y", point.size[1], sizes, "mm", "the same in y");
  add.number("beam.vertex_z", point.size[2], sizes, "mm", "the same in z");
  add.number("beam.vertex_t", point.size[3], sizes, "mm", "the same in ct");

  add.section("Pile-up", Scope::hadron_beams);
  add.number("pileup", settings.pileup.mean, {0, 1000}, "",
             "mean number of further inelastic collisions in a bunch crossing")
      .with_option("--pileup", "MEAN");
  add.choice("pileup_count", settings.pileup.count,
             {{"poisson", PileupCount::poisson}, {"fixed", PileupCount::fixed}},
             "whether that number is drawn, or the same in every event");
}

}  // namespace qtilde
