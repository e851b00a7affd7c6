#include "qtilde/settings/pythia/values.hpp"

#include <fmt/format.h>

#include <algorithm>
#include <array>
#include <charconv>
#include <cmath>
#include <limits>
#include <string>
#include <type_traits>

#include "qtilde/core/errors.hpp"
#include "qtilde/text/numbers.hpp"
#include "qtilde/text/words.hpp"

namespace qtilde::pythia {
namespace {

constexpr std::size_t max_list_size = 100;

bool is_one_of(std::string_view word, std::initializer_list<std::string_view> words) {
  return std::ranges::count(words, lower_case(word)) > 0;
}

bool starts_comment(std::string_view text) {
  return text.find_first_of("!#%") == 0 || text.starts_with("//");
}

/// Whether a number looks the same with this stuck to its end.
bool is_harmless_ending(std::string_view ending) {
  return ending.empty() || starts_comment(ending) || is_one_of(ending, {";", "gev", "mm"});
}

template <class Number>
Number take_leading(std::string_view& rest, std::string_view advice) {
  const std::string_view word = take_word(rest);
  if (word.empty() || starts_comment(word)) throw InputError("it lacks its value");
  const std::string_view digits = without_plus_sign(word);
  constexpr double largest = std::is_integral_v<Number> ? std::numeric_limits<int>::max() : 1e15;
  Number value{};
  const char* const begin = digits.data();
  const auto [stop, error] = std::from_chars(begin, begin + digits.size(), value);
  if (error != std::errc{} || !(std::abs(static_cast<double>(value)) <= largest))
    throw InputError(fmt::format("'{}' is no number that Pythia can read", word));
  std::string_view ending = digits.substr(static_cast<std::size_t>(stop - begin));
  // A whole number may end in a point and zeros.
  if (ending.starts_with('.'))
    ending.remove_prefix(std::min(ending.find_first_not_of('0', 1), ending.size()));
  if (starts_comment(ending)) rest = {};
  if (is_harmless_ending(ending) || (ending == "," && !has_number(rest))) return value;
  throw InputError(fmt::format("Pythia reads '{}' as {}. {}", word, value, advice));
}

}  // namespace

bool is_true(std::string_view word) { return is_one_of(word, {"on", "yes", "true", "ok", "1"}); }

bool take_flag(std::string_view& rest) {
  const std::string_view word = take_word(rest);
  if (word.empty() || starts_comment(word)) throw InputError("it lacks its value");
  if (is_true(word)) return true;
  const std::string_view stem = word.substr(0, word.find_first_of("!#%/;,"));
  if (is_one_of(stem, {"off", "no", "false", "0"})) return false;
  throw InputError(
      fmt::format("Pythia reads '{}' as off. Write on or off, and a blank after it", word));
}

int take_integer(std::string_view& rest) {
  return take_leading<int>(rest, "Write plain digits, and blanks between particles");
}

double take_number(std::string_view& rest) {
  return take_leading<double>(rest, "Write it in GeV or mm, with a point and no comma");
}

bool has_number(std::string_view rest) {
  const std::string_view word = take_word(rest);
  const std::size_t digit = word.find_first_of("0123456789");
  return digit != std::string_view::npos && word.find_first_not_of("+-.") == digit;
}

std::vector<int> take_particles(std::string_view& rest) {
  std::vector<int> ids;
  do {
    if (ids.size() == max_list_size)
      throw InputError(fmt::format("it names over {} particles", max_list_size));
    ids.push_back(take_integer(rest));
  } while (has_number(rest));
  if (std::string_view tail = trimmed(rest);
      tail.starts_with(',') || (is_one_of(take_word(tail), {"and", "or"}) && has_number(tail)))
    throw InputError(
        fmt::format("Pythia ends the list at {}. Put only blanks between particles", ids.back()));
  std::erase(ids, 0);
  if (ids.empty()) throw InputError("it names no particle");
  return ids;
}

std::vector<int> take_list(std::string_view& rest) {
  rest = trimmed(rest);
  std::string_view items;
  if (rest.starts_with('{')) {
    const std::size_t end = rest.find('}');
    if (end == std::string_view::npos) throw InputError("its brace is never closed");
    items = rest.substr(1, end - 1);
    rest.remove_prefix(end + 1);
  } else {
    items = take_word(rest);
    if (has_number(rest) || trimmed(rest).starts_with(','))
      throw InputError("Pythia ends the list at the first blank. Write it as 11,-11 or {11, -11}");
  }
  std::vector<int> ids;
  for (const std::string& item : split_list(items, ',')) {
    if (ids.size() == max_list_size)
      throw InputError(fmt::format("it has over {} items", max_list_size));
    std::string_view text = item;
    ids.push_back(take_integer(text));
    if (has_number(text))
      throw InputError("Pythia drops an item that follows a blank. Put commas between them");
  }
  return ids;
}

void check_tail(std::string_view rest) {
  const std::string_view next = take_word(rest);
  const bool is_group_of_digits =
      next.size() >= 3 && parse_integer<unsigned>(next.substr(0, 3)) && !next.starts_with('+');
  const std::string_view unit = next.substr(0, next.find_first_of("!#,.;/"));
  if (is_group_of_digits || is_one_of(unit, {"tev", "mev", "kev", "cm", "m", "um", "µm", "nm", "ps",
                                             "ns", "k", "*", "^", "million"}))
    throw InputError(fmt::format(
        "Pythia drops the '{}' after the number. Write one number, in GeV or mm", next));
}

}  // namespace qtilde::pythia
