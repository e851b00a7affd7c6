"""cc and bb from pT = 0 on, beside Pythia with the same parton densities and masses."""

import json

import numpy as np
import pytest
import pythia8mc
from conftest import ROOT
from event_files import read_lhe

ALPHAS = 0.2


def observables(pt, mass, rapidity):
    return np.array([pt < 1, np.log(1 + pt), np.log(mass), np.abs(rapidity)], dtype=float)


def pythia_pairs(quark, mass, events):
    pythia = pythia8mc.Pythia("", False)
    settings = (
        *("Print:quiet = on", "PartonLevel:all = off", "Beams:eCM = 13000"),
        f"PDF:pSet = LHAGrid1:{ROOT}/data/pdf/qtilde_ct18nlo_0000.dat",
        *("SigmaProcess:alphaSorder = 0", f"SigmaProcess:alphaSvalue = {ALPHAS}"),
        *(f"{quark}:m0 = {mass}", "PhaseSpace:mHatMin = 0"),
        f"HardQCD:hard{'ccbar' if quark == 4 else 'bbbar'} = on",
    )
    assert all(map(pythia.readString, settings))
    assert pythia.init()
    rows = []
    for _ in range(events):
        assert pythia.next()
        pair = pythia.process[5].p() + pythia.process[6].p()
        rows.append([pythia.process[5].pT(), pair.mCalc(), pair.rap()])
    info = pythia.infoPython()
    return observables(*np.transpose(rows)), 1e9 * info.sigmaGen(), 1e9 * info.sigmaErr()


@pytest.mark.slow
@pytest.mark.parametrize(("process", "quark", "mass"), [("cc", 4, 1.6), ("bb", 5, 5.0)])
def test_the_spectra_are_pythias(qtilde, tmp_path, process, quark, mass):
    count = 40_000
    theirs, total, total_error = pythia_pairs(quark, mass, count)
    qtilde("run", process, "--level", "hard", "-n", count, "-o", "x.lhe")
    events = read_lhe(tmp_path / "x.lhe")[1]
    weights = np.array([e.eventinfo.weight * (ALPHAS / e.eventinfo.aqcd) ** 2 for e in events])
    p = np.array([[[q.px, q.py, q.pz, q.e] for q in e.particles[-2:]] for e in events])
    *_, z, e = p.sum(1).T
    ours = observables(np.hypot(*p[:, 0, :2].T), np.sqrt(e * e - z * z), np.arctanh(z / e))
    assert abs(weights.mean() - total) < 4 * np.hypot(total_error, weights.std() / count**0.5)
    mean = np.average(ours, axis=1, weights=weights)
    variance = np.var((ours - mean[:, None]) * weights / weights.mean(), axis=1) + theirs.var(1)
    pulls = (mean - theirs.mean(1)) / np.sqrt(variance / count)
    assert np.all(np.abs(pulls) < 4), pulls


@pytest.mark.parametrize("words", ["cc", "bb", "jets --pt-range 5:"])
def test_soft_scatters_keep_their_cross_section_beside_harder_ones(qtilde, tmp_path, words):
    def total(level):
        qtilde("run", *words.split(), "--level", level, "-n", 100, "-o", f"{level}.json")
        return json.loads((tmp_path / f"{level}.json").read_text())["cross_section_pb"]

    assert total("hadron") == total("hard")


def test_hard_pairs_are_those_of_jets(qtilde):
    def total(*words):
        options = ("--pt-range", "30:", "--scale", "pt", "--json")
        return json.loads(qtilde("xsec", *words, *options).stdout)["lo_pb"]

    assert total("bb") == pytest.approx(total("jets", "--channels", "bb"), rel=1e-3)
