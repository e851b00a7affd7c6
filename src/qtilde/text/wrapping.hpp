// Text for a terminal.
#pragma once

#include <cstddef>
#include <string>
#include <string_view>

namespace qtilde {

inline constexpr std::size_t help_columns = 100;

/// Breaks the text at blanks into lines of at most `columns` characters, of which all but the first
/// follow `indent`. A longer word stays whole.
std::string wrapped(std::string_view text, std::size_t columns, std::string_view indent = {});

}  // namespace qtilde
