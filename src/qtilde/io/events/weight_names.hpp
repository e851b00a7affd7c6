#pragma once

#include <string>
#include <vector>

#include "qtilde/core/event.hpp"
#include "qtilde/core/run_info.hpp"

namespace qtilde {

/// The groups, with names that every reader takes (arXiv:2203.08230): any character but a letter, a
/// digit and `= _ . + -` becomes `_`, and a repeated name gets a number. Legal names stay.
std::vector<WeightGroup> with_legal_names(std::vector<WeightGroup> groups);

/// One name with those characters. It may be empty.
std::string legal_weight_name(std::string name);

/// Throws Error unless the event has one variation for each of the run's `names`.
void check_weight_count(const Event& event, std::size_t names);

}  // namespace qtilde
