// The settings of the parton shower.
#include "qtilde/run/settings/declarations.hpp"

namespace qtilde {

void declare_shower(Declarations& add, Settings& settings) {
  ShowerParameters& p = settings.shower;
  add.section("Shower");
  add.number("shower.alphas", p.alphas, {0.001, 0.14}, "", "αs(MZ) of the shower");
  add.number("shower.pt_min", p.pt_min, {0.4, 5}, "GeV", "least pT of a final-state branching");
}

}  // namespace qtilde
