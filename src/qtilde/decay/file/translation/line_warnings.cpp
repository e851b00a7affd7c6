#include "qtilde/decay/file/translation/line_warnings.hpp"

#include <fmt/format.h>

namespace qtilde {

std::vector<std::string> LineWarnings::texts(const Statements& file) const {
  std::multimap<std::size_t, std::string> by_line;
  for (const auto& [text, lines] : lines_) {
    const std::size_t more = lines.size() - 1;
    std::string warning = "warning: " + file.at(*lines.begin(), text);
    if (more > 0)
      warning += fmt::format(" The same holds for {} more line{}.", more, more > 1 ? "s" : "");
    by_line.emplace(*lines.begin(), warning);
  }
  std::vector<std::string> texts;
  texts.reserve(by_line.size());
  for (auto& [line, warning] : by_line) texts.push_back(std::move(warning));
  return texts;
}

}  // namespace qtilde
