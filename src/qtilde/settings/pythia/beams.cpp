// The beams, their energies and where they meet.
#include <fmt/format.h>

#include <algorithm>
#include <array>
#include <cmath>
#include <filesystem>
#include <optional>
#include <utility>

#include "qtilde/beams/beam_pair.hpp"
#include "qtilde/core/pdg.hpp"
#include "qtilde/model/particle_table.hpp"
#include "qtilde/settings/pythia/steps.hpp"

namespace qtilde::pythia {
namespace {

constexpr std::string_view momenta = "Beams:pxA Beams:pyA Beams:pzA Beams:pxB Beams:pyB Beams:pzB";
constexpr int frame_of_file = 4;

std::array<int, 2> beam_ids(Commands& card) {
  return {card.integer("Beams:idA"), card.integer("Beams:idB")};
}

std::optional<BeamKind> kind_of_beams(Commands& card) {
  const auto [first, second] = beam_ids(card);
  if (first == pdg::electron && second == -first) return BeamKind::leptons;
  if (first == pdg::proton && pdg::magnitude(second) == first) return BeamKind::hadrons;
  const bool is_swapped = first == -second && (second == pdg::electron || second == pdg::proton);
  const bool has_ion = std::max(pdg::magnitude(first), pdg::magnitude(second)) > 1'000'000'000;
  const char* reason =
      is_swapped
          ? "the particle goes along +z in qtilde, and its antiparticle along −z. Swap the beams"
      : has_ion ? "qtilde has no ions"
                : "qtilde collides p p, p p̄ or e⁻e⁺";
  for (const char* key : {"Beams:idA", "Beams:idB"}) {
    if (card.is_given(key)) card.refuse(key, reason);
  }
  return pdg::is_lepton(first) ? BeamKind::leptons : BeamKind::hadrons;
}

/// Of the beams along +z and −z.
std::array<double, 2> translate_energies(Commands& card, Sample& sample) {
  const int frame = card.integer("Beams:frameType");
  if (frame != 1) card.mark_idle("Beams:eCM");
  if (frame != 2) card.mark_idle("Beams:eA Beams:eB");
  if (frame != 3) card.mark_idle(momenta);
  if (frame == 1) {
    sample.energy = card.number("Beams:eCM");
    if (sample.is_whole || card.is_given("Beams:eCM"))
      card.set_number("energy", sample.energy, card.line_of("Beams:eCM"));
    return {sample.energy / 2, sample.energy / 2};
  }
  const bool has_protons = card.beams == BeamKind::hadrons;
  const double mass = has_protons ? particle_mass(pdg::proton) : 0;
  if (frame == 3 && !card.beams)
    card.refuse("Beams:frameType", "momenta need the beams' masses. Give Beams:idA and Beams:idB");
  const auto energy_of = [&](const char* energy, const char* momentum) {
    // A beam without energy is a target at rest.
    return frame == 2 ? std::max(mass, card.number(energy))
                      : std::hypot(mass, card.number(momentum));
  };
  const std::array energies{energy_of("Beams:eA", "Beams:pzA"), energy_of("Beams:eB", "Beams:pzB")};
  if (frame == 3 && (card.number("Beams:pzA") < 0 || card.number("Beams:pzB") > 0))
    card.refuse("Beams:frameType", "beam A must go along +z, and beam B along −z");
  sample.energy = 2 * std::sqrt(std::abs(energies[0] * energies[1]));
  if (has_protons)
    sample.energy = BeamPair::with_energies({pdg::proton, pdg::proton}, energies).energy;
  card.set("beam.energies", {fmt::format("{}:{}", energies[0], energies[1])},
           card.line_of("Beams:frameType"));
  return energies;
}

void translate_momentum_spread(Commands& card, std::optional<std::array<double, 2>> energies) {
  if (!card.flag("Beams:allowMomentumSpread")) {
    return card.mark_idle(
        "Beams:sigmaPxA Beams:sigmaPyA Beams:sigmaPzA Beams:sigmaPxB Beams:sigmaPyB "
        "Beams:sigmaPzB");
  }
  if (card.beams != BeamKind::leptons || !energies) return;
  card.set_number("beam.electron_spread", card.number("Beams:sigmaPzA") / (*energies)[0],
                  card.line_of("Beams:sigmaPzA"));
  card.set_number("beam.positron_spread", card.number("Beams:sigmaPzB") / (*energies)[1],
                  card.line_of("Beams:sigmaPzB"));
}

void translate_vertex(Commands& card) {
  const bool has_spread = card.flag("Beams:allowVertexSpread");
  if (!has_spread)
    card.mark_idle("Beams:offsetVertexX Beams:offsetVertexY Beams:offsetVertexZ Beams:offsetTime");
  for (const auto& [key, setting] : {std::pair{"Beams:sigmaVertexX", "beam.vertex_x"},
                                     {"Beams:sigmaVertexY", "beam.vertex_y"},
                                     {"Beams:sigmaVertexZ", "beam.vertex_z"},
                                     {"Beams:sigmaTime", "beam.vertex_t"}}) {
    if (!has_spread) card.mark_idle(key);
    if (has_spread && card.is_given(key)) card.set(setting, {card.word(key)}, card.line_of(key));
  }
}

void take_file(Commands& card, Sample& sample) {
  const Line* line = card.line_of("Beams:LHEF");
  const std::string path = card.word("Beams:LHEF");
  if (sample.company.has_file) {
    if (line != nullptr)
      card.note(fmt::format("{}: the run's own LHE file is read in its place.", line->subject()));
    return;
  }
  if (line != nullptr) sample.file = beside_card(line->card(), path);
  if (std::error_code ignored; !std::filesystem::exists(sample.file, ignored)) {
    card.refuse(
        line != nullptr ? line : card.line_of("Beams:frameType"),
        "the LHE file is missing. Name one beside the card, as in 'qtilde run CARD events.lhe'");
  }
}

}  // namespace

void choose_frame(Commands& card, Sample& sample) {
  const int frame = card.integer("Beams:frameType");
  if (frame < 1 || frame > frame_of_file)
    card.refuse("Beams:frameType", "qtilde has the frames 1 to 4");
  sample.reads_file = sample.company.has_file || frame == frame_of_file;
  if (frame == frame_of_file) {
    sample.is_whole = true;
    take_file(card, sample);
    card.mark_idle("Beams:idA Beams:idB Beams:eCM Beams:eA Beams:eB PDF:lepton");
    return card.mark_idle(momenta);
  }
  card.mark_idle("Beams:LHEF");
  if (card.is_given("Beams:idA") || card.is_given("Beams:idB")) card.beams = kind_of_beams(card);
}

void translate_beams(Commands& card, Sample& sample) {
  translate_vertex(card);
  if (card.integer("Beams:frameType") == frame_of_file)
    return translate_momentum_spread(card, std::nullopt);
  const std::array<double, 2> energies = translate_energies(card, sample);
  const bool knows_energies =
      sample.is_whole || card.is_given("Beams:eCM") || card.integer("Beams:frameType") != 1;
  translate_momentum_spread(card, knows_energies ? std::optional(energies) : std::nullopt);
  if (card.beams == BeamKind::hadrons) {
    card.mark_idle("PDF:lepton");
    card.set("beams", {beam_ids(card)[1] > 0 ? "pp" : "ppbar"}, card.line_of("Beams:idB"));
  } else if (sample.is_whole || card.is_given("PDF:lepton")) {
    card.set("isr", {card.word("PDF:lepton")}, card.line_of("PDF:lepton"));
  }
  if (sample.is_whole || !card.beams) return;
  // The process or file that the card follows must have these beams.
  const BeamKind kind = *std::exchange(card.beams, std::nullopt);
  card.require_beams(kind, card.is_given("Beams:idA") ? "Beams:idA" : "Beams:idB",
                     "the run has other beams");
  card.beams = kind;
}

}  // namespace qtilde::pythia
