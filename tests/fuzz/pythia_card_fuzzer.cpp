// Pythia's command cards, and the edits of particles that they become.
#include <array>
#include <string>

#include "fuzzer.hpp"
#include "qtilde/generator/table_setup.hpp"
#include "qtilde/settings/access.hpp"
#include "qtilde/settings/pythia/translation.hpp"
#include "qtilde/text/words.hpp"

void qtilde::fuzz(std::string_view input) {
  // A card may name other files, which would be read.
  for (const char* word : {"file", "include"}) {
    if (lower_case(input).find(word) != std::string::npos) return;
  }
  const std::array cards{pythia::CardText{"fuzz.cmnd", std::string(input)}};
  const pythia::Translation translation = pythia::translate(cards);
  if (!translation.file.empty()) return;
  const Settings settings = make_settings(translation.assignments);
  with_edits(make_particle_table(), settings);
  const std::string card = to_card(settings);
  try {
    require(to_card(from_card(card)) == card, "a printed card gives the same settings");
  } catch (const InputError& error) {
    require(false, error.what());
  }
}
