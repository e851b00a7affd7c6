// Pythia's command cards as assignments of our settings (docs/pythia.md).
#pragma once

#include <span>
#include <string>
#include <string_view>
#include <vector>

#include "qtilde/settings/card.hpp"

namespace qtilde::pythia {

/// By its ending: .cmnd, .cmd or .cfg, compressed or not.
bool names_card(const std::string& path);

struct CardText {
  std::string name;
  std::string text;
};

/// What else the run is given.
struct Company {
  bool has_process = false;
  bool has_file = false;                      ///< of hard events
  std::span<const Assignment> assignments{};  ///< of our own cards
};

struct Translation {
  /// Some have keys of assignment.hpp, which carry notes and conditions.
  std::vector<Assignment> assignments;
  std::string file;  ///< of hard events, if the cards name one and the run has none
};

/// Reads the cards one after another, as Pythia would. Throws an InputError that lists every line
/// that cannot be honoured.
Translation translate(std::span<const CardText> cards, const Company& company = {});

}  // namespace qtilde::pythia
