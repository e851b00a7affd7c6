"""The same hard events through our shower and through Pythia's or Herwig's."""

import re

import numpy as np
import pyhepmc
import pytest
import pythia8mc
from conftest import ROOT
from event_files import momenta, read_lhe
from lhe_samples import RESONANT, write_with_pythia
from peers import Peer

import qtilde as module

POWHEG = ("--matching", "powheg", "--level", "hard", "-o", "hard.lhe")


def pythia_events(path, *settings):
    pythia = pythia8mc.Pythia("", False)
    common = ("Print:quiet = on", "Beams:frameType = 4", f"Beams:LHEF = {path}")
    limits = ("SpaceShower:pTmaxMatch = 1", "TimeShower:pTmaxMatch = 1", "HadronLevel:all = off")
    assert all(map(pythia.readString, (*common, *limits, *settings)))
    assert pythia.init()
    while pythia.next():
        yield pythia.event


def test_pythia_keeps_below_the_scale_of_an_annihilation(qtilde, tmp_path):
    qtilde("run", "ee", "--flavours", "ud", *POWHEG, "-n", 300)
    hard = read_lhe(tmp_path / "hard.lhe")[1]
    assert all(particle.id != 23 for event in hard for particle in event.particles)
    showered = pythia_events(tmp_path / "hard.lhe", "PDF:lepton = off")
    scales = [[p.scale() for p in event if p.statusAbs() == 51] for event in showered]
    assert sum(map(len, scales)) > 1000
    for ours, theirs in zip(hard, scales, strict=True):
        assert max(theirs, default=0) <= ours.eventinfo.scale * 1.0001


def test_a_powheg_file_gives_the_run_in_one_go(qtilde, tmp_path):
    """With its card, and as POWHEG BOX's."""
    qtilde("run", "dy", *POWHEG, "-n", "20k")
    text = (tmp_path / "hard.lhe").read_text().replace("qtilde_card", "other")
    (tmp_path / "box.lhe").write_text(text.replace("<header>", "<!-- POWHEG-BOX-V2 -->\n<header>"))
    spectra = []
    for source in (("dy", "--matching", "powheg", "-n", "20k"), ("hard.lhe",), ("box.lhe",)):
        options = ("--level", "parton", "--underlying-event", "off", "-o", "x.yoda", "--force")
        assert "powheg" in qtilde("run", *source, *options).stdout.lower()
        spectra.append(module.read_yoda(tmp_path / "x.yoda")["/DY_LEPTONS/pt_low"])
    for other in spectra[1:]:
        chi2 = (other.values() - spectra[0].values()) ** 2 / (2 * spectra[0].variances())
        assert chi2.mean() < 1 + 4 * np.sqrt(2 / len(chi2))


@pytest.mark.slow
def test_pythia_gives_the_same_boson_pt(qtilde, tmp_path):
    qtilde("run", "dy", *POWHEG, "-n", "240k")
    quick = ("PartonLevel:MPI = off", "PartonLevel:FSR = off", "Check:event = off")
    coupling = ("SpaceShower:alphaSvalue = 0.1289", "SpaceShower:alphaSorder = 2")
    showered = pythia_events(tmp_path / "hard.lhe", *quick, *coupling)
    theirs = [event[event[5].iBotCopyId()].pT() for event in showered]
    qtilde("run", "hard.lhe", "--level", "parton", "--underlying-event", "off", "-o", "x.hepmc")
    with pyhepmc.open(tmp_path / "x.hepmc") as events:
        ours = [np.hypot(*momenta(e)[e.numpy.particles.pid == 23][0, :2]) for e in events]
    edges = [20, 30, 45, 70, 200]
    # A known difference, at its size. Only events that change their bin add to its error.
    first, second = (np.digitize(pt, edges)[:, None] == [1, 2, 3, 4] for pt in (ours, theirs))
    ratio, error = first.sum(0) / second.sum(0), np.sqrt((first != second).sum(0)) / second.sum(0)
    print("qtilde over Pythia:", ratio, error)
    assert np.all(np.abs(ratio - [0.968, 0.946, 0.969, 0.990]) < 4 * error)
    assert np.delete(ratio, 1) == pytest.approx(1, rel=0.05)


HERWIG_SHOWER = """
library LesHouches.so
cd /Herwig/EventHandlers
create ThePEG::LesHouchesEventHandler Handler
create ThePEG::LesHouchesFileReader Reader
create ThePEG::Cuts NoCuts
set Reader:FileName hard.lhe
set Reader:Cuts NoCuts
set Reader:InitPDFs 0
set Reader:MomentumTreatment RescaleEnergy
insert Handler:LesHouchesReaders 0 Reader
set Handler:WeightOption VarNegWeight
set Handler:PartonExtractor /Herwig/Partons/PPExtractor
set Handler:CascadeHandler /Herwig/Shower/ShowerHandler
cd /Herwig/Shower
set ShowerHandler:MPIHandler NULL
set ShowerHandler:MaxPtIsMuF Yes
set ShowerHandler:RestrictPhasespace Yes
cd /Herwig/Generators
set EventGenerator:EventHandler /Herwig/EventHandlers/Handler
set EventGenerator:MaxErrors 10000
read snippets/HepMC.in
set /Herwig/Analysis/HepMC:Filename herwig.hepmc
set /Herwig/Analysis/HepMC:PrintEvent 100000
saverun check EventGenerator
"""


def last_copy(particle):
    """Follows a quark or boson through its emissions."""
    while copies := [child for child in particle.children if child.pid == particle.pid]:
        particle = max(copies, key=lambda child: child.momentum.e)
    return particle


def shower_observables(path):
    """The pT of each resonance and of a top pair, and the b's share of its energy."""
    values = {}
    with pyhepmc.open(path) as events:
        for event in events:
            ids = event.numpy.particles.pid
            particles = event.particles
            found = {
                pid: last_copy(particles[np.flatnonzero(ids == pid)[0]])
                for pid in (6, -6, 25, 23, 24, -24)
                if pid in ids
            }
            row = {f"pT of {pid}": p.momentum.pt() for pid, p in found.items()}
            if 25 in found:  # Herwig leaves a lone Higgs boson at rest, and moves its products
                first, second = (last_copy(p).momentum for p in found[25].children)
                row["pT of 25"] = (first + second).pt()
            if 6 in found:
                top = found[6].momentum
                row["pT of the pair"] = (top + found[-6].momentum).pt()
                (b,) = (last_copy(p).momentum for p in found[6].children if p.pid == 5)
                product = top.e * b.e - top.px * b.px - top.py * b.py - top.pz * b.pz
                row["x of the b"] = 2 * product / (top.m2() - 80.4**2)
            for name, value in row.items():
                values.setdefault(name, []).append(value)
    return {name: np.array(sample) for name, sample in values.items()}


@pytest.mark.slow
@pytest.mark.parametrize(
    ("name", "decays"),
    [
        ("top-pair", ("6:onMode = off", "6:onIfAny = 5", "24:onMode = off", "24:onIfAny = 11")),
        ("ww", ("24:onMode = off", "24:onIfAny = 11")),
        ("zh", ("23:onMode = off", "23:onIfAny = 11", "25:onMode = off", "25:onIfMatch = 22 22")),
        ("gg-higgs", ("25:onMode = off", "25:onIfMatch = 22 22")),
    ],
)
def test_herwig_gives_the_same_partons(qtilde, tmp_path, name, decays):
    herwig = Peer("herwig", tmp_path)
    events = 3000
    path = tmp_path / "hard.lhe"
    write_with_pythia(path, RESONANT[name] + decays, events + 100)
    # Pythia's bindings leave the cross-section and the scale at zero.
    text = re.sub(r"(<event>\n(?:\s*\S+){3})\s+\S+", r"\1 125", path.read_text())
    path.write_text(re.sub(r"(<init>\n.*\n)\s*\S+\s+\S+", r"\1 1 0", text))
    environment = herwig.pdf_environment(ROOT / "data/pdf")
    (tmp_path / "check.in").write_text(HERWIG_SHOWER)
    herwig("Herwig", "read", "check.in", env=environment)
    herwig("Herwig", "run", "check.run", "-N", events, env=environment)
    qtilde(
        "run", path, "-n", events, "--level", "parton", "--underlying-event", "off", "-o", "x.hepmc"
    )
    ours, theirs = (shower_observables(tmp_path / f"{one}.hepmc") for one in ("x", "herwig"))
    assert ours
    for key, sample in ours.items():
        first, second = (np.quantile(s, [0.25, 0.5, 0.75]) for s in (sample, theirs[key]))
        print(name, key, first / second, sample.mean() / theirs[key].mean())
    for key, sample in ours.items():
        error = sample.std() * np.sqrt(2 / events)
        assert abs(sample.mean() - theirs[key].mean()) < 0.1 * theirs[key].mean() + 2 * error, key
