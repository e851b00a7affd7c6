"""Les Houches files of other programs: Pythia's own, and events written out by hand."""

from collections import Counter

import numpy as np
import pyhepmc
import pythia8mc
from event_files import momenta
from particle import PDGID

LHC = ("Beams:eCM = 13000",)
LEP = ("Beams:idA = 11", "Beams:idB = -11")
Z_TO_QUARKS = ("WeakSingleBoson:ffbar2gmZ = on", "23:onMode = off", "23:onIfAny = 1 2 3 4 5")

PYTHIA_PROCESSES = {
    "z-jet": (
        *LHC,
        "WeakBosonAndParton:qqbar2gmZg = on",
        "WeakBosonAndParton:qg2gmZq = on",
        "PhaseSpace:pTHatMin = 20",
        "23:mMax = 200",
    ),
    "w-to-quarks": (
        "Beams:idB = -2212",
        "Beams:eCM = 1960",
        "WeakSingleBoson:ffbar2W = on",
        "24:onMode = off",
        "24:onIfAny = 1 2 3 4",
    ),
    "qcd": (*LHC, "HardQCD:all = on", "PhaseSpace:pTHatMin = 5"),
    "higgs": (*LHC, "HiggsSM:gg2H = on", "HiggsSM:ff2Hff(t:WW) = on"),
    "ee-radiating": (*LEP, "Beams:eCM = 250", *Z_TO_QUARKS, "23:mMin = 11"),
    "ee-ww": (*LEP, "Beams:eCM = 200", "PDF:lepton = off", "WeakDoubleBoson:ffbar2WW = on"),
}

RESONANT = {
    "top-pair": (*LHC, "Top:gg2ttbar = on", "Top:qqbar2ttbar = on"),
    "single-top": (*LHC, "Top:qq2tq(t:W) = on", "Top:ffbar2tqbar(s:W) = on"),
    "tth": (*LHC, "HiggsSM:gg2Httbar = on"),
    "ww": (*LHC, "WeakDoubleBoson:ffbar2WW = on"),
    "zh": (*LHC, "HiggsSM:ffbar2HZ = on"),
    "gg-higgs": (*LHC, "HiggsSM:gg2H = on"),
    "ee-top-pair": (*LEP, "Beams:eCM = 365", "PDF:lepton = off", "Top:ffbar2ttbar(s:gmZ) = on"),
}
UNDECAYED = "ProcessLevel:resonanceDecays = off"


def write_with_pythia(path, settings, events):
    pythia = pythia8mc.Pythia("", False)
    for setting in ("Print:quiet = on", "PartonLevel:all = off", *settings):
        assert pythia.readString(setting)
    assert pythia.init()
    # The bindings give a copy of the run's information, so XSECUP and SCALUP are written as 0.
    info = pythia.infoPython()
    writer = pythia8mc.LHAupFromPYTHIA8(pythia.process, info)
    writer.openLHEF(str(path))
    writer.setInit()
    writer.initLHEF()
    for _ in range(events):
        assert pythia.next()
        writer.setEvent()
        writer.eventLHEF()
    writer.closeLHEF()


def lhe_event(rows, scale, weight=1.0, extra=""):
    """A row is id, status, two mothers, two colours, px, py, pz and the mass."""
    text = f"<event>\n{len(rows)} 1 {weight} {scale} 0.0078 0.118\n"
    for *integers, px, py, pz, mass in rows:
        numbers = (px, py, pz, np.sqrt(px**2 + py**2 + pz**2 + mass**2), mass)
        text += " ".join([*map(str, integers), *(f"{x:.10e}" for x in numbers), "0 9\n"])
    return f"{text}{extra}</event>\n"


def lhe_text(beams, energy, events, cross_section=1.0, header=""):
    return (
        f'<LesHouchesEvents version="3.0">\n<header>\n{header}</header>\n<init>\n'
        f"{beams[0]} {beams[1]} {energy / 2} {energy / 2} 0 0 0 0 -4 1\n"
        f"{cross_section} 0 1 1\n</init>\n{''.join(events)}</LesHouchesEvents>\n"
    )


def leptons(first, second=None):
    """The rows of the incoming e- and e+, by their energies."""
    return [
        (11, -1, 0, 0, 0, 0, 0, 0, first, 0),
        (-11, -1, 0, 0, 0, 0, 0, 0, -(second or first), 0),
    ]


def gluons_to_quarks(quark, mass):
    """The rows of g g → q q̄ with massless quarks, at a pT of 0.3 × the pair's mass."""
    return [
        (21, -1, 0, 0, 501, 502, 0, 0, mass / 2, 0),
        (21, -1, 0, 0, 502, 503, 0, 0, -mass / 2, 0),
        (quark, 1, 1, 2, 501, 0, 0.3 * mass, 0, 0.4 * mass, 0),
        (-quark, 1, 1, 2, 0, 503, -0.3 * mass, 0, -0.4 * mass, 0),
    ]


def lepton_pairs(lepton, count, start=0, weight=1.0):
    """Events of e+ e- → l+ l- at 500 GeV, whose angles follow from their numbers."""
    events = []
    for number in range(start, start + count):
        x, y, z = 200 * np.cos(number), 200 * np.sin(number), 150
        rows = leptons(250)
        rows += [(s * lepton, 1, 1, 2, 0, 0, s * x, s * y, s * z, 0) for s in (1, -1)]
        events.append(lhe_event(rows, 500, weight))
    return events


def count_conserving_events(path):
    """Asserts that each event ends in hadrons with the momentum and charges of what collided."""
    count = 0
    with pyhepmc.open(path) as events:
        for event in events:
            particles = event.numpy.particles
            final = particles.status == 1
            initial = particles.status == 4
            p = momenta(event)
            assert np.abs(p[final].sum(0) - p[initial].sum(0)).max() < 1e-7 * p[initial, 3].max()
            assert not np.isin(
                np.abs(particles.pid[final]), [1, 2, 3, 4, 5, 6, 21, 23, 24, 25]
            ).any()
            assert charges(particles.pid[final]) == charges(particles.pid[initial])
            count += 1
    return count


def charges(ids):
    kinds = [(PDGID(i), n) for i, n in Counter(ids.tolist()).items()]
    baryons = sum(n * (1 if i > 0 else -1) for i, n in kinds if i.is_baryon)
    return sum(n * i.three_charge for i, n in kinds), baryons
