#include "qtilde/core/version.hpp"

namespace qtilde {

std::string_view version() { return QTILDE_VERSION; }

}  // namespace qtilde
