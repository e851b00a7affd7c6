#pragma once

#include <algorithm>

#include "qtilde/model/quark_masses.hpp"

namespace qtilde::ee {

/// What hadronization will make of the partons' masses. A flavour is closed until they fit.
struct ConstituentMasses {
  QuarkMasses quarks;
  double gluon = 0;
};

/// The least √s at which a pair of quarks and a gluon can always become hadrons.
inline double flavour_threshold(int quark, const QuarkMasses& masses,
                                const ConstituentMasses& hadrons) {
  constexpr double two_light_quarks = 1;
  constexpr double spare = 0.05;
  return 2 * std::max({masses.of(quark), hadrons.quarks.of(quark), QuarkMasses{}.of(quark)}) +
         std::max(two_light_quarks, hadrons.gluon + spare);
}

}  // namespace qtilde::ee
