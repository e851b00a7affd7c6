"""ee-tt: its spins against traces of Dirac matrices, and its total against Pythia."""

import numpy as np
import pytest
import pythia8mc
from event_files import hard_events
from lhe_samples import count_conserving_events

MT, MW, MZ, GF = 172.5, 80.0, 91.1876, 1.1664e-5
SIN2 = 1 - (MW / MZ) ** 2
INPUTS = {"ew.scheme": "gmu", "ew.mw": MW, "ew.mz": MZ, "ew.gf": GF, "qcd.mt": MT}

ONE, ZERO = np.eye(2), np.zeros((2, 2))
PAULI = np.array([[[0, 1], [1, 0]], [[0, -1j], [1j, 0]], [[1, 0], [0, -1]]])
GAMMA = np.array(
    [*(np.block([[ZERO, s], [-s, ZERO]]) for s in PAULI), np.block([[ZERO, ONE], [ONE, ZERO]])]
)
METRIC = np.array([-1, -1, -1, 1])
GAMMA5 = np.diag([-1, -1, 1, 1])
LEFT, RIGHT = (np.eye(4) - GAMMA5) / 2, (np.eye(4) + GAMMA5) / 2


def slash(p):
    return np.tensordot(p * METRIC, GAMMA, 1)


def boosted(p, frame):
    """From the rest frame of `frame` to the one in which it is given."""
    m = np.sqrt(frame**2 @ METRIC)
    e = np.sum(frame * p, axis=1) / m
    return np.c_[p[:, :3] + ((p[:, 3] + e) / (frame[:, 3] + m))[:, None] * frame[:, :3], e]


def unit(v):
    return v[:, :3] / np.linalg.norm(v[:, :3], axis=1)[:, None]


def rate(energy, hand, top, plus, minus):
    """For these directions of the top, and of the two leptons in their tops' rest frames."""
    s, half = energy**2, np.full(len(top), energy / 2)
    t, tbar = (np.c_[sign * np.sqrt(s / 4 - MT**2) * top, half] for sign in (1, -1))
    to_z = ((hand is LEFT) * -0.5 + SIN2) * s / (s - MZ**2) / (SIN2 * (1 - SIN2))
    couplings = -2 / 3 * np.eye(4) + to_z * (0.5 * LEFT - 2 / 3 * SIN2 * np.eye(4))
    # A positive lepton follows its top's spin, and a negative one opposes it.
    made, antimade = (
        (slash(p) + sign * MT * np.eye(4))
        @ (np.eye(4) + GAMMA5 @ slash(boosted(np.c_[sign * lepton, 0 * half], p)))
        for p, lepton, sign in ((t, plus, 1), (tbar, minus, -1))
    )
    electron, positron = (slash(np.array([0, 0, z, 1])) for z in (1, -1))
    beams = np.einsum("mij,nji->mn", positron @ GAMMA @ hand @ electron, GAMMA)
    vertex = METRIC[:, None, None] * GAMMA @ couplings
    contracted = np.tensordot(beams, vertex, 1)
    return sum(
        np.einsum("eij,eji->e", made @ vertex[m], antimade @ contracted[m]).real for m in range(4)
    )


def moments(top, plus, minus):
    along = [np.sum(top * lepton, axis=1) for lepton in (plus, minus)]
    singles = [top[:, 2], top[:, 2] ** 2, plus[:, 2], minus[:, 2], *along]
    pairs = [np.sum(plus * minus, axis=1), plus[:, 2] * minus[:, 2], along[0] * along[1]]
    return np.array([*singles, *pairs, along[0] * minus[:, 2]])


@pytest.mark.parametrize(("energy", "polarisation"), [(365, 0), (700, 0.8)])
def test_the_leptons_show_the_spins_of_both_tops(qtilde, energy, polarisation):
    count = 30_000
    directions = [unit(v) for v in np.random.default_rng(1).normal(size=(3, count, 3))]
    weights = (1 - polarisation) * rate(energy, LEFT, *directions)
    weights += (1 + polarisation) * rate(energy, RIGHT, *directions)
    exact = np.average(moments(*directions), axis=1, weights=weights)
    variance = np.var((moments(*directions) - exact[:, None]) * weights / weights.mean(), axis=1)

    chosen = {"decay.w_plus": "e", "decay.w_minus": "mu", "energy": energy}
    chosen["beam.electron_polarisation"] = polarisation
    particles, _ = hard_events(qtilde, "ee-tt", count, chosen | INPUTS)
    t, tbar, plus, minus = (
        np.array([p.px, p.py, p.pz, p.E], dtype=float).T
        for p in (particles[particles.pdg_id == one][:, -1] for one in (6, -6, -11, 13))
    )
    ours = moments(unit(t), unit(boosted(plus, t * METRIC)), unit(boosted(minus, tbar * METRIC)))
    pulls = (ours.mean(1) - exact) / np.sqrt((variance + ours.var(1)) / count)
    assert np.all(np.abs(pulls) < 4), pulls


@pytest.mark.parametrize("energy", [365, 1000])
def test_the_total_is_pythias(qtilde, energy):
    pythia = pythia8mc.Pythia("", False)
    settings = (
        *("Print:quiet = on", "PartonLevel:all = off", "PDF:lepton = off"),
        *("Beams:idA = 11", "Beams:idB = -11", f"Beams:eCM = {energy}"),
        *(f"StandardModel:sin2thetaW{bar} = {SIN2}" for bar in ("", "bar")),
        "SigmaProcess:alphaEMorder = -1",
        *(f"6:m0 = {MT}", f"23:m0 = {MZ}", "PhaseSpace:useBreitWigners = off"),
        *("ProcessLevel:resonanceDecays = off", "Top:ffbar2ttbar(s:gmZ) = on"),
    )
    assert all(map(pythia.readString, settings))
    assert pythia.init()
    assert all(pythia.next() for _ in range(20_000))
    info = pythia.infoPython()
    gf = float(np.pi * info.alphaEM() / (2**0.5 * MW**2 * SIN2))
    _, ours = hard_events(qtilde, "ee-tt", 1, INPUTS | {"ew.gf": gf, "energy": energy})
    theirs = 1e9 * info.sigmaGen() / (1 + info.alphaS() / np.pi)  # without its QCD factor
    assert ours == pytest.approx(theirs, abs=4e9 * info.sigmaErr())


def test_whole_events_in_one_go_and_through_a_file(qtilde, tmp_path):
    beams = ("--isr", "on", "--set", "beam.electron_spread=0.002", "--leptons", 1)
    assert qtilde("run", "ee-tt", *beams, "-n", 200, "-o", "one.hepmc").stderr == ""
    qtilde("run", "ee-tt", *beams, "-n", 200, "--level", "hard", "-o", "x.lhe")
    assert qtilde("run", "x.lhe", "-o", "two.hepmc").stderr == ""
    for name in ("one", "two"):
        assert count_conserving_events(tmp_path / f"{name}.hepmc") == 200


def test_the_threshold_is_refused_or_warned_of(qtilde):
    assert "lower qcd.mt" in qtilde("run", "ee-tt", "--energy", 345, status=2).stderr
    assert "near the threshold" in qtilde("run", "ee-tt", "--energy", 350, "-n", 20).stderr


def test_the_decays_balance_at_the_largest_boost(qtilde):
    light = ("--set", "qcd.mt=100", "--set", "ew.mw=50", "--set", "beam.electron_spread=0.1")
    qtilde(
        "run", "ee-tt", "--energy", 200_000, "--isr", "on", *light, "--level", "hard", "-n", "20k"
    )
