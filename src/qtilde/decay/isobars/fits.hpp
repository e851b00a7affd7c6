// The measured Dalitz plots of charm mesons (docs/decay-files.md#dalitz-plots).
#pragma once

#include <array>

#include "qtilde/decay/isobars/isobar_model.hpp"

namespace qtilde {

/// Null unless there is one for the products in this order. Any neutral kaon stands for the one
/// that the fit has. A model is built at its first use, and lasts for good.
const IsobarModel* find_isobar_model(int parent, std::array<int, 3> products);

}  // namespace qtilde
