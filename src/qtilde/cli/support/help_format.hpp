#pragma once

#include <CLI/CLI.hpp>
#include <string>

#include "qtilde/text/wrapping.hpp"

namespace qtilde {

/// Keeps the descriptions of options within the terminal's width.
class HelpFormat final : public CLI::Formatter {
 public:
  std::string make_option_desc(const CLI::Option* option) const override {
    return wrapped(option->get_description(), help_columns - get_column_width());
  }
};

}  // namespace qtilde
