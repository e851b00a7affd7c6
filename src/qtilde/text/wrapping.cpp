#include "qtilde/text/wrapping.hpp"

#include "qtilde/text/unicode.hpp"
#include "qtilde/text/words.hpp"

namespace qtilde {

std::string wrapped(std::string_view text, std::size_t columns, std::string_view indent) {
  std::string lines(take_word(text));
  std::size_t used = code_points(lines).size();
  for (std::string_view word = take_word(text); !word.empty(); word = take_word(text)) {
    const std::size_t length = code_points(word).size();
    const bool fits = used + 1 + length <= columns;
    fits ? lines.append(" ") : lines.append("\n").append(indent);
    used = fits ? used + 1 + length : length;
    lines += word;
  }
  return lines;
}

}  // namespace qtilde
