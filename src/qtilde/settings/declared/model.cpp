// The settings of the Standard Model.
#include "qtilde/settings/sections.hpp"

namespace qtilde {

void declare_model(Declarations& add, Settings& settings) {
  add.section("QCD");
  add.number("qcd.alphas", settings.hard.alphas, {0, 0.15}, "",
             "αs(MZ) of the hard process; with hadron beams, 0 takes the PDF set's")
      .of_hard_process();
  add.number("qcd.mc", settings.masses.charm, {1.2, 2}, "GeV", "pole mass of the charm quark");
  add.number("qcd.mb", settings.masses.bottom, {4, 5.2}, "GeV", "pole mass of the bottom quark");

  ElectroweakParameters& ew = settings.electroweak;
  add.section("Electroweak");
  add.choice(
      "ew.scheme", ew.scheme,
      {{"effective", ElectroweakScheme::effective}, {"gmu", ElectroweakScheme::gmu}},
      "effective couplings, to compare with data; or all from GF, MW and MZ, for other codes");
  add.choice("ew.neutral_current", ew.neutral_current,
             {{"both", NeutralCurrent::both},
              {"photon", NeutralCurrent::photon},
              {"z", NeutralCurrent::z}},
             "what a Z/γ* holds: both with their interference, or one alone");
  add.number("ew.mz", ew.mz, {50, 200}, "GeV", "mass of the Z");
  add.number("ew.mw", ew.mw, {50, 200}, "GeV", "mass of the W");
  add.number("ew.width_z", ew.width_z, {0.01, 20}, "GeV", "width of the Z");
  add.number("ew.width_w", ew.width_w, {0.01, 20}, "GeV", "width of the W");
  add.number("ew.mh", ew.mh, {20, 1000}, "GeV", "mass of the Higgs boson in our own processes");
  add.number("ew.mtau", ew.mtau, {1.7, 1.795}, "GeV", "mass of the τ lepton");
  add.number("ew.gf", ew.gf, {1e-6, 1e-4}, "GeV^-2", "Fermi constant");
  add.number("ew.sin2_theta", ew.sin2_theta, {0.1, 0.4}, "", "sin²θ of the effective scheme");
  add.number("ew.inverse_alpha", ew.inverse_alpha, {100, 150}, "",
             "1/α(MZ) of the effective scheme");
  add.number("ew.vud", ew.vud, {0, 1}, "", "CKM element for u and d");
  add.number("ew.vus", ew.vus, {0, 1}, "", "CKM element for u and s");
  add.number("ew.vub", ew.vub, {0, 1}, "", "CKM element for u and b");
  add.number("ew.vcd", ew.vcd, {0, 1}, "", "CKM element for c and d");
  add.number("ew.vcs", ew.vcs, {0, 1}, "", "CKM element for c and s");
  add.number("ew.vcb", ew.vcb, {0, 1}, "", "CKM element for c and b");
}

}  // namespace qtilde
