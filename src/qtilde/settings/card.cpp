#include "qtilde/settings/card.hpp"

#include <fmt/format.h>
#include <toml++/toml.h>

#include <algorithm>
#include <filesystem>
#include <map>
#include <utility>

#include "qtilde/core/errors.hpp"
#include "qtilde/io/stream/input_stream.hpp"
#include "qtilde/settings/old_cards.hpp"
#include "qtilde/text/words.hpp"

namespace qtilde {
namespace {

/// Word processors put these for straight quotes.
std::string_view without_curly_quotes(std::string_view value) {
  for (const std::string_view quote : {"“", "”", "‘", "’", "„"}) {
    if (value.starts_with(quote)) value.remove_prefix(quote.size());
    if (value.ends_with(quote)) value.remove_suffix(quote.size());
  }
  return value;
}

/// Quotes a bare value, so that `13.6 TeV`, `100k` and `True` reach the setting, which knows what
/// to make of them. Comments go where that is safe, as they may be in any encoding.
std::string with_quoted_value(std::string_view line) {
  line = trimmed(line);
  const std::size_t mark = line.find_first_of("=#\"'");
  if (mark == std::string_view::npos) return std::string(line);
  if (line[mark] == '#') return std::string(line.substr(0, mark));
  if (line[mark] != '=') return std::string(line);
  std::string key(trimmed(line.substr(0, mark)));
  if (key.find('+') != std::string::npos) key = toml_string(key);  // as in w+.mass_range
  const std::string_view value = trimmed(line.substr(mark + 1));
  if (value.find_first_of("\"'[{") == 0) return fmt::format("{} = {}", key, value);
  const std::string_view bare = without_curly_quotes(trimmed(value.substr(0, value.find('#'))));
  return fmt::format("{} = {}", key, bare.empty() ? "" : toml_string(bare));
}

toml::table parse_tolerant_toml(std::string_view text, const std::string& name) {
  std::string strict;
  std::ptrdiff_t dots = 0;
  LineReader lines(text, name);
  while (const auto written = lines.next()) {
    if (strict.size() + written->size() > 8 * max_card_size) lines.fail("this is no run card");
    const std::string line = with_quoted_value(*written);
    strict += line + '\n';
    // A list of texts, such as the lines of a decay file, holds no key.
    const bool is_list =
        (line.starts_with("decay.forced = [\"") || line.starts_with("decay.slha = [\"") ||
         line.starts_with("decay.edits = [\"")) &&
        line.find('{') == std::string::npos;
    if (!is_list) dots += std::ranges::count(line, '.');
  }
  // toml++ recurses once for each part of a dotted key, without a bound of its own.
  constexpr int max_dots = 2000;
  if (dots > max_dots) {
    throw InputError(
        fmt::format("{}: over the limit of {} dots. A key has at most one.", name, max_dots));
  }
  try {
    return toml::parse(strict);
  } catch (const toml::parse_error& error) {
    throw InputError(fmt::format("{}:{}: {}. A run card is UTF-8 text, in lines of KEY = VALUE.",
                                 name, error.source().begin.line, error.description()));
  }
}

class CardWalker {
 public:
  explicit CardWalker(std::string name) : name_(std::move(name)) {}

  std::vector<Assignment> walk(const toml::table& card) {
    for (const auto& [key, node] : card) {
      if (const toml::table* section = node.as_table()) {
        for (const auto& [inner, value] : *section) {
          add(fmt::format("{}.{}", key.str(), inner.str()), value);
        }
      } else {
        add(key.str(), node);
      }
    }
    std::vector<Assignment> assignments;
    for (auto& [line, assignment] : by_line_) assignments.push_back(std::move(assignment));
    if (version_ < 3) assignments.push_back(pdf_of_version_2(version_at_));
    if (version_ == 1) {
      const auto implied = implied_by_version_1(assignments, version_at_);
      assignments.insert(assignments.begin(), implied.begin(), implied.end());
    }
    return assignments;
  }

 private:
  void add(std::string_view key, const toml::node& node) {
    const std::size_t line = node.source().begin.line;
    Assignment assignment{normal_key(key), {}, fmt::format("{}:{}", name_, line)};
    if (const auto [other, is_new] = lines_.emplace(assignment.key, line); !is_new) {
      throw InputError(fmt::format("{}: {} is also set on line {}. Keep one of the two.",
                                   assignment.origin, assignment.key, other->second));
    }
    if (const toml::array* list = node.as_array()) {
      for (const toml::node& item : *list) assignment.values.push_back(text_of(item, assignment));
    } else {
      assignment.values.push_back(text_of(node, assignment));
    }
    if (assignment.key == "decay_file" || assignment.key == "slha_file")
      look_beside_card(assignment.values);
    if (assignment.key == "card_version") {
      check_version(assignment);
    } else {
      by_line_.emplace(line, std::move(assignment));
    }
  }

  /// A card and its decay file or SLHA file travel together.
  void look_beside_card(std::vector<std::string>& paths) const {
    for (std::string& path : paths) {
      const std::filesystem::path beside = std::filesystem::path(name_).parent_path() / path;
      if (std::error_code ignored; std::filesystem::is_regular_file(beside, ignored)) path = beside;
    }
  }

  static std::string text_of(const toml::node& node, const Assignment& assignment) {
    if (node.is_string()) return node.as_string()->get();
    if (node.is_integer()) return fmt::format("{}", node.as_integer()->get());
    if (node.is_floating_point()) return fmt::format("{}", node.as_floating_point()->get());
    if (node.is_boolean()) return fmt::format("{}", node.as_boolean()->get());
    throw InputError(fmt::format("{}: {} must be a number, a word, or a list of them.",
                                 assignment.origin, assignment.key));
  }

  void check_version(const Assignment& version) {
    version_at_ = version.origin;
    for (version_ = 1; version_ <= card_version; ++version_) {
      if (version.values == std::vector{std::to_string(version_)}) return;
    }
    throw InputError(
        fmt::format("{}: this qtilde reads cards with card_version = 1 to {}. A newer card needs a "
                    "newer qtilde.",
                    version.origin, card_version));
  }

  std::string name_;
  int version_ = card_version;
  std::string version_at_;
  std::map<std::string, std::size_t> lines_;
  std::multimap<std::size_t, Assignment> by_line_;
};

}  // namespace

std::vector<Assignment> parse_card(std::string_view text, const std::string& name) {
  if (text.size() > max_card_size) {
    throw InputError(fmt::format("{}: a run card may have at most {} bytes.", name, max_card_size));
  }
  return CardWalker(name).walk(parse_tolerant_toml(text, name));
}

std::vector<Assignment> read_card(const std::string& path) {
  return parse_card(read_text(path, max_card_size), path);
}

std::string normal_key(std::string_view key) {
  std::string normal = lower_case(trimmed(key));
  std::ranges::replace_if(normal, [](char c) { return c == '-' || c == ' '; }, '_');
  return normal;
}

std::string toml_string(std::string_view text) {
  std::string quoted = "\"";
  for (const char c : text) {
    if (static_cast<unsigned char>(c) < 0x20 || c == 0x7f) {
      quoted += fmt::format("\\u{:04x}", static_cast<int>(c));
      continue;
    }
    if (c == '"' || c == '\\') quoted += '\\';
    quoted += c;
  }
  return quoted + '"';
}

}  // namespace qtilde
