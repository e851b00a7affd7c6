// The cross-section of a Les Houches sample, whose headers and weights may disagree.
#pragma once

#include <string>
#include <vector>

#include "qtilde/core/errors.hpp"
#include "qtilde/io/lhe/parser.hpp"
#include "qtilde/run/threads/totals.hpp"

namespace qtilde {

/// What a pass over the events, or over the first of them, has found.
struct LheSurvey {
  std::uint64_t events = 0;
  bool complete = false;  ///< whether those are all
  Totals stated;          ///< of XWGTUP
  double sum_nominal = 0;
  std::vector<SamplePart> parts;

  void add(const LheBlock& block, LheParser& parser);
};

struct LheNormalisation {
  Estimate cross_section;
  bool rests_on_weights = false;  ///< if so, more events would make it better
  std::vector<Warning> warnings;
};

/// XSECUP where the weights bear it out or cannot tell, and else their mean, as Pythia has it.
/// `name` stands for the sample in the notes.
LheNormalisation normalise_lhe(const LheHeader& header, const LheSurvey& survey,
                               const std::string& name);

}  // namespace qtilde
