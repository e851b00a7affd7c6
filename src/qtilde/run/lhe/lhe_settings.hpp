// The settings of a run whose hard events come from a Les Houches file.
#pragma once

#include <span>
#include <string>
#include <vector>

#include "qtilde/core/errors.hpp"
#include "qtilde/io/lhe/header.hpp"
#include "qtilde/settings/card.hpp"
#include "qtilde/settings/settings.hpp"

namespace qtilde {

/// The file's card if it is ours, or else the defaults for its beams; then the cards and options.
/// Without a number of events among them, that number is `until_the_end`. Throws InputError if an
/// option contradicts the hard events.
Settings lhe_settings(const LheHeader& header, const std::string& file,
                      std::span<const Assignment> options, std::vector<Warning>& warnings);

/// The settings as a card, marked so that it is not taken for that of a run in one go.
std::string lhe_card(const LheHeader& header, const Settings& settings, double cross_section);

}  // namespace qtilde
