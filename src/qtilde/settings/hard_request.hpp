#pragma once

#include "qtilde/hard/table/processes.hpp"
#include "qtilde/model/edits/species_edits.hpp"
#include "qtilde/model/slha/slha_lines.hpp"
#include "qtilde/settings/old_cards.hpp"
#include "qtilde/settings/settings.hpp"

namespace qtilde {

/// Of a run with one process of ours.
inline HardRequest hard_request(const Settings& settings) {
  const Settings tuned = with_current_tune(settings);
  const HadronParameters& hadron = tuned.hadron;
  const BeamKind beams = kind_of(settings.hard).beams;
  HardParameters hard = settings.hard;
  hard.matching = mode_of(hard);
  return {hard,
          settings.electroweak,
          settings.masses,
          {{hadron.charm_mass, hadron.bottom_mass}, hadron.gluon_mass},
          settings.variations.scales ? scale_variations(beams) : std::vector<ScaleFactors>{},
          settings.variations.pdf,
          settings.pdf,
          tuned.shower,
          settings.resonances,
          settings.decay.stable,
          settings.variations.shower,
          settings.underlying,
          settings.level == Level::hard,
          [slha = settings.slha, edits = settings.decay.edits, electroweak = settings.electroweak] {
            return with_edited_species(with_slha_lines(make_particle_table(), slha.lines),
                                       edits_with_tau_mass(edits, electroweak));
          }};
}

}  // namespace qtilde
