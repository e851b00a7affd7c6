"""Jets with FastJet: the cross-section of a Z with at least N anti-kT jets above 30 GeV."""

import awkward as ak
import fastjet
import numpy as np

import qtilde

events = qtilde.Generator("dy", energy=13600, lepton="mu").events(3000)

# Muons and neutrinos leave next to nothing in a calorimeter.
code = abs(events.particles.pdg_id)
visible = events.particles[(code != 12) & (code != 13) & (code != 14) & (code != 16)]

anti_kt = fastjet.JetDefinition(fastjet.antikt_algorithm, 0.4)
jets = fastjet.ClusterSequence(visible, anti_kt).inclusive_jets(min_pt=30)
count = ak.sum(abs(jets.rapidity) < 4.4, axis=1)

for least in range(3):
    weights = events.weight[count >= least] / len(events)
    print(f"Z + {least} or more jets: {ak.sum(weights):.1f} ± {np.sqrt(ak.sum(weights**2)):.1f} pb")
