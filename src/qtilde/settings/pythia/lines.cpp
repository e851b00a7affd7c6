#include "qtilde/settings/pythia/lines.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <filesystem>
#include <utility>

#include "qtilde/io/stream/input_stream.hpp"
#include "qtilde/io/stream/paths.hpp"
#include "qtilde/settings/card.hpp"
#include "qtilde/text/unicode.hpp"
#include "qtilde/text/words.hpp"

namespace qtilde::pythia {
namespace {

bool is_digit(char c) { return c >= '0' && c <= '9'; }
bool is_letter(char c) { return (c >= 'a' && c <= 'z') || (c >= 'A' && c <= 'Z'); }

/// Pythia skips a line such as -211:onMode = off, which its author meant to act.
bool is_for_antiparticle(std::string_view text) {
  const std::size_t end = text.find_first_not_of("0123456789", 1);
  return text.starts_with('-') && end > 1 && end != std::string_view::npos && text[end] == ':';
}

/// Pythia knows /* and */ only at the start of a line, and with a third character.
class BlockComment {
 public:
  /// Returns whether the line holds a mark.
  bool follow(std::string_view line) {
    const std::string_view text = trimmed(line);
    const bool has_third =
        !text.empty() && line.size() - static_cast<std::size_t>(text.data() - line.data()) > 2;
    if (text.starts_with("/*")) {
      is_open_ = is_open_ || has_third;
      looks_open_ = text.find("*/", 2) == std::string_view::npos;
      return true;
    }
    if (text.starts_with("*/") && has_third) is_open_ = false;
    if (text.find("*/") == std::string_view::npos || !looks_open_) return false;
    looks_open_ = false;
    return true;
  }

  bool hides() const { return is_open_ && looks_open_; }
  std::string fault() const {
    if (is_open_ == looks_open_) return {};
    return is_open_ ? "Pythia takes it as part of a comment, which only a line of */ and a third "
                      "character ends. Write comments with !"
                    : "Pythia reads it, as a comment begins only with /* and a third character. "
                      "Write comments with !";
  }

 private:
  bool is_open_ = false;
  bool looks_open_ = false;
};

bool has_open_brace(std::string_view text) {
  const std::size_t brace = text.find('{');
  return brace < text.find_first_of("!#") && text.find('}', brace) == std::string_view::npos;
}

}  // namespace

std::string Line::subject() const {
  constexpr std::size_t most_shown = 70;
  std::vector<std::string> words;
  std::string_view rest =
      std::string_view(text).substr(0, std::min(text.find_first_of("!#", 1), most_shown));
  while (!trimmed(rest).empty()) words.emplace_back(take_word(rest));
  return fmt::format("{}: {}", origin, printable(join_list(words, " ")));
}

void CardLines::read(std::string_view text, const std::string& name) {
  LineReader lines(text, name);
  BlockComment comment;
  for (std::size_t size = 0; const auto written = lines.next();) {
    size += written->size() + 1;
    if (size > max_card_size)
      lines.fail(fmt::format("a card may have at most {} bytes", max_card_size));
    const std::string_view content = trimmed(*written);
    if (comment.follow(*written) || comment.hides() || content.empty()) continue;
    if (!is_letter(content.front()) && !is_digit(content.front()) && !is_for_antiparticle(content))
      continue;
    Line line{fmt::format("{}:{}", name, lines.line_number()), with_plain_spaces(content),
              comment.fault()};
    while (has_open_brace(line.text) && line.text.size() <= max_line_size) {
      const auto more = lines.next();
      if (!more) lines.fail("the card ends within a list's braces");
      line.text += ' ' + with_plain_spaces(*more);
    }
    if (line.text.size() > max_line_size)
      lines.fail(fmt::format("a line may have at most {} bytes", max_line_size));
    if (lines_.size() == max_lines)
      lines.fail(fmt::format("over the limit of {} commands", max_lines));
    add(std::move(line));
  }
}

void CardLines::add(Line line) {
  std::string words = line.text;
  std::ranges::replace(words, '=', ' ');
  std::string_view rest = words;
  if (lower_case(take_word(rest)) != "include" || !line.fault.empty())
    return lines_.push_back(std::move(line));
  if (++included_ > max_included_cards) {
    throw InputError(
        fmt::format("{}: over the limit of {} included cards. Does a card include itself?",
                    line.origin, max_included_cards));
  }
  const std::string path = beside_card(line.card(), std::string(take_word(rest)));
  if (is_regular_file_at(path)) return read(read_text(path, max_card_size), path);
  line.fault = "there is no such file";
  lines_.push_back(std::move(line));
}

std::string beside_card(const std::string& card, const std::string& path) {
  const std::filesystem::path beside = std::filesystem::path(card).parent_path() / path;
  std::error_code ignored;
  return std::filesystem::exists(beside, ignored) ? beside.string() : path;
}

}  // namespace qtilde::pythia
