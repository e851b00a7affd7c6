#pragma once

#include <string_view>

namespace qtilde {

/// The release, as MAJOR.MINOR.PATCH.
std::string_view version();

}  // namespace qtilde
