"""Events as arrays: the pT of muon pairs at the LHC, with and without the NLO correction."""

import awkward as ak
import hist
import matplotlib.pyplot as plt
import mplhep
import numpy as np

import qtilde

EVENTS = 30_000

for matching, label in (("mcatnlo", "NLO + shower"), ("lo", "LO + shower")):
    generator = qtilde.Generator("dy", energy=13600, lepton="mu", matching=matching)
    spectrum = hist.Hist.new.Variable(np.geomspace(1, 200, 21)).Weight()
    for events in generator.batches(EVENTS):
        # Hadrons decay to muons too; take the two hardest.
        muons = events.particles[abs(events.particles.pdg_id) == 13]
        muons = muons[ak.argsort(muons.pt, ascending=False)]
        spectrum.fill((muons[:, 0] + muons[:, 1]).pt, weight=events.weight / EVENTS)
    mplhep.histplot(spectrum, binwnorm=1, flow="none", label=label)

plt.loglog()
plt.xlabel(r"$p_T(\mu\mu)$ [GeV]")
plt.ylabel(r"$d\sigma/dp_T$ [pb/GeV]")
plt.legend(title="pp at 13.6 TeV")
plt.savefig("z_pt.png", dpi=150)
