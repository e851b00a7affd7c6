#pragma once

#include <array>
#include <string_view>

namespace qtilde {

/// The `combine` attribute of a weight group, for each value of `Combination`.
inline constexpr std::array<std::string_view, 4> lhe_combination_names{"envelope", "hessian",
                                                                       "symmhessian", "replicas"};

}  // namespace qtilde
