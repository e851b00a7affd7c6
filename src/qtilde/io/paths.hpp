#pragma once

#include <string>
#include <string_view>

namespace qtilde {

/// Replaces a leading `~` or `~user`, which the shell leaves alone in quotes, cards and after `=`.
std::string expand_home(std::string_view path);

}  // namespace qtilde
