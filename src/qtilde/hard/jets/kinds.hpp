// The 2 → 2 processes with jets, photons and weak bosons (docs/jets.md#processes).
#pragma once

#include "qtilde/hard/process_kind.hpp"

namespace qtilde::jets {

ProcessKind qcd_kind();
/// A pair of charm or bottom quarks, from pT = 0 on.
ProcessKind heavy_pair_kind(int quark);
ProcessKind photon_jet_kind();
ProcessKind photon_pair_kind();
/// `boson` is the PDG number of the Z, which stands for Z/γ*, or of the W, for both its charges.
ProcessKind boson_jet_kind(int boson);

}  // namespace qtilde::jets
