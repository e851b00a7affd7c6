#include "qtilde/text/spelling.hpp"

#include <algorithm>
#include <cstddef>
#include <numeric>
#include <utility>
#include <vector>

#include "qtilde/text/words.hpp"

namespace qtilde {
namespace {

/// No name has over 100 letters.
std::string as_compared(std::string_view word) { return lower_case(word.substr(0, 100)); }

/// Insertions, deletions, changes and swaps of neighbours.
std::size_t edit_distance(std::string_view a, std::string_view b) {
  std::vector<std::size_t> row(b.size() + 1);
  std::iota(row.begin(), row.end(), 0);
  std::vector<std::size_t> last = row;
  std::vector<std::size_t> before_last = row;
  for (std::size_t i = 1; i <= a.size(); ++i) {
    std::swap(before_last, last);
    std::swap(last, row);
    row[0] = i;
    for (std::size_t j = 1; j <= b.size(); ++j) {
      row[j] = std::min({last[j] + 1, row[j - 1] + 1, last[j - 1] + (a[i - 1] != b[j - 1])});
      if (i > 1 && j > 1 && a[i - 1] == b[j - 2] && a[i - 2] == b[j - 1]) {
        row[j] = std::min(row[j], before_last[j - 2] + 1);
      }
    }
  }
  return row.back();
}

/// No fewer edits lead from one to the other, and counting letters is far quicker.
std::size_t letters_missing(std::string_view word, std::string name) {
  std::size_t missing = 0;
  for (const char letter : word) {
    const std::size_t at = name.find(letter);
    if (at == std::string::npos) {
      ++missing;
    } else {
      name[at] = '\0';
    }
  }
  return missing;
}

/// The edits, which count as one if the word is a part of the name, and then all of them.
std::pair<std::size_t, std::size_t> remoteness(std::string_view word, std::string_view name) {
  const std::string typed = as_compared(word);
  const std::string lower = lower_case(name);
  const std::size_t edits = edit_distance(typed, lower);
  const bool is_part = typed.size() > 2 && lower.find(typed) != std::string::npos;
  return {is_part ? std::min<std::size_t>(edits, 1) : edits, edits};
}

}  // namespace

std::string nearest_name(std::string_view word, std::span<const std::string> names) {
  return *std::ranges::min_element(names, {},
                                   [&](const std::string& name) { return remoteness(word, name); });
}

std::optional<std::string> near_name(std::string_view word, std::span<const std::string> names) {
  std::string_view letters = word.substr(word.rfind('.') + 1);
  letters.remove_prefix(std::min(letters.find_first_not_of('-'), letters.size()));
  const std::size_t slips =
      letters.size() < 2 ? 0 : std::min<std::size_t>((letters.size() + 2) / 3, 3);
  const std::string typed = as_compared(word);
  std::vector<std::string> candidates;
  for (const std::string& name : names) {
    if (letters_missing(typed, lower_case(name)) <= slips) candidates.push_back(name);
  }
  if (candidates.empty()) return std::nullopt;
  std::string name = nearest_name(word, candidates);
  if (remoteness(word, name).first > slips) return std::nullopt;
  return name;
}

std::string suggestion(std::string_view word, std::span<const std::string> names) {
  const std::optional<std::string> name = near_name(word, names);
  return name ? ". The nearest is " + *name : "";
}

}  // namespace qtilde
