// The lines of a Pythia card that are no comments (docs/pythia.md#syntax).
#pragma once

#include <cstddef>
#include <string>
#include <string_view>
#include <vector>

#include "qtilde/core/errors.hpp"

namespace qtilde::pythia {

/// For all cards of a run together, with those that they include.
inline constexpr std::size_t max_lines = 5000;
inline constexpr std::size_t max_line_size = 10'000;
inline constexpr std::size_t max_included_cards = 20;

struct Line {
  std::string origin;  ///< such as "card.cmnd:12"
  std::string text;    ///< with the lines that its braces span
  /// Why Pythia reads the line otherwise than it looks, if it does.
  std::string fault{};

  std::string card() const { return origin.substr(0, origin.rfind(':')); }
  /// How a message begins.
  std::string subject() const;
};

class CardLines {
 public:
  /// Appends those of a card, with those of the cards that it includes. Throws InputError beyond
  /// the limits.
  void read(std::string_view text, const std::string& name);

  const std::vector<Line>& all() const { return lines_; }

 private:
  void add(Line line);

  std::vector<Line> lines_;
  std::size_t included_ = 0;
};

/// The file beside the card, if there is one, and else the path as it is.
std::string beside_card(const std::string& card, const std::string& path);

}  // namespace qtilde::pythia
