// What the reader of a decay file has to tell its user (docs/samples.md#forced-decays).
#pragma once

#include <cstddef>
#include <map>
#include <set>
#include <string>
#include <vector>

#include "qtilde/decay/file/syntax/statements.hpp"

namespace qtilde {

/// The warnings about a decay file. One that holds for many lines is given once.
class LineWarnings {
 public:
  void add(std::size_t line, const std::string& text) { lines_[text].insert(line); }

  /// In the order of their first lines.
  std::vector<std::string> texts(const Statements& file) const;

 private:
  std::map<std::string, std::set<std::size_t>> lines_;
};

}  // namespace qtilde
