"""ee-zh, ee-ww and ee-zz: beside Pythia with the same inputs, and as users run them."""

import json

import numpy as np
import pytest
import pythia8mc
from event_files import hard_events, read_lhe
from lhe_samples import count_conserving_events

import qtilde as module

# Inputs within Pythia's narrow ranges of the mixing angle and of alpha.
MW, MZ, ALPHA = 80.0, 91.1876, 0.00781
SIN2 = 1 - (MW / MZ) ** 2
INPUTS = {
    "ew.mw": MW,
    "ew.sin2_theta": SIN2,
    "ew.gf": float(np.pi * ALPHA / (2**0.5 * MW**2 * SIN2)),
}
# Pythia's switch, the channels in both programs, and the leptons whose angles are compared.
PROCESSES = {
    "ee-zh": ("HiggsSM:ffbar2HZ", {"decay.z": ["mu"], "decay.stable": [25]}, (13, -13)),
    "ee-ww": (
        "WeakDoubleBoson:ffbar2WW",
        {"decay.w_plus": ["mu"], "decay.w_minus": ["mu"]},
        (13, -13),
    ),
    "ee-zz": ("WeakDoubleBoson:ffbar2gmZgmZ", {"decay.z": ["mu"]}, (13, 13)),
}
pytestmark = pytest.mark.filterwarnings("ignore:.*WW fusion")


def pythia_for(process, energy, *more):
    pythia = pythia8mc.Pythia("", False)
    settings = (
        *("Print:quiet = on", "PartonLevel:all = off", "PDF:lepton = off", "WeakZ0:gmZmode = 2"),
        *("Beams:idA = 11", "Beams:idB = -11", f"Beams:eCM = {energy}"),
        *(f"StandardModel:sin2thetaW{bar} = {SIN2}" for bar in ("", "bar")),
        f"StandardModel:alphaEMmZ = {ALPHA}",
        "SigmaProcess:alphaEMorder = -1",
        *(f"24:m0 = {MW}", f"23:m0 = {MZ}", "25:m0 = 125.09", "25:mayDecay = off"),
        *("23:mMin = 12", "24:mMin = 12", f"23:mMax = {MZ + 70}", f"24:mMax = {MW + 70}"),
        f"{PROCESSES[process][0]} = on",
        *more,
    )
    assert all(map(pythia.readString, settings))
    assert pythia.init()
    return pythia


def exact_share(process, pythia):
    """Pythia's ZH takes the Z's own mass for the MZ in the Higgs coupling."""
    return (MZ / pythia.process[6].m()) ** 2 if process == "ee-zh" else 1


def moments(first, second, bosons):
    """Of the two leptons' directions and energies, which show all the decay angles."""
    a, b, v = (
        p[:, :3] / np.linalg.norm(p[:, :3], axis=1)[:, None] for p in (first, second, bosons)
    )
    x, y = (p[:, 3] / bosons[:, 3] for p in (first, second))
    between = (a * b).sum(1)
    return np.array(
        [v[:, 2], v[:, 2] ** 2, a[:, 2], a[:, 2] ** 2, b[:, 2], x, x * x, x * y, between]
    )


@pytest.mark.long
@pytest.mark.parametrize("energy", [240, 365])
@pytest.mark.parametrize("process", PROCESSES)
@pytest.mark.parametrize("events", [4000, pytest.param(60_000, marks=pytest.mark.slow)])
def test_the_angles_are_pythias(process, energy, events):
    muons = [f"{boson}:{line}" for boson in (23, 24) for line in ("onMode = off", "onIfAny = 13")]
    pythia = pythia_for(process, energy, *muons)
    _, channels, (first, second) = PROCESSES[process]
    rows, shares = [], []
    for _ in range(events):
        assert pythia.next()
        shares.append(exact_share(process, pythia))
        record = list(pythia.process)[5:]
        a = next(p for p in record if p.id() == first)
        b = next(p for p in reversed(record) if p.id() == second)
        rows.append([[p.px(), p.py(), p.pz(), p.e()] for p in (a, b, pythia.process[a.mother1()])])
    theirs = moments(*np.array(rows).transpose(1, 0, 2))
    mean = np.average(theirs, axis=1, weights=shares)
    theirs = mean[:, None] + (theirs - mean[:, None]) * shares / np.mean(shares)

    generator = module.Generator(process, energy=energy, level="hard", **channels, **INPUTS)
    particles = generator.events(100_000, record="history").particles
    final = particles[particles.status == 1]
    a, b = final[final.pdg_id == first][:, 0], final[final.pdg_id == second][:, -1]
    boson = particles[a.mother[:, None]][:, 0]
    ours = moments(*(np.array([p.px, p.py, p.pz, p.E], dtype=float).T for p in (a, b, boson)))
    error = np.sqrt(theirs.var(1) / events + ours.var(1) / 100_000)
    assert np.all(np.abs(ours.mean(1) - theirs.mean(1)) < 4 * error), (
        ours.mean(1) - theirs.mean(1)
    ) / error


@pytest.mark.slow
@pytest.mark.parametrize("energy", [240, 365])
@pytest.mark.parametrize("process", PROCESSES)
def test_the_totals_are_pythias(process, energy):
    pythia = pythia_for(process, energy)
    share = np.mean([exact_share(process, pythia) for _ in range(60_000) if pythia.next()])
    widths = {
        f"ew.width_{name}": pythia.particleData.mWidth(i) for name, i in (("z", 23), ("w", 24))
    }
    ours = module.Generator(process, energy=energy, **widths, **INPUTS)
    theirs = 1e9 * share * pythia.infoPython().sigmaGen()
    print(process, energy, ours.cross_section.value / theirs)
    assert ours.cross_section.value == pytest.approx(theirs, rel=0.01)


@pytest.mark.parametrize(
    ("energy", "channels", "events"),
    [
        (160, "mu", 4000),
        *(
            pytest.param(energy, channels, 60_000, marks=pytest.mark.slow)
            for energy, channels in [(125, "mu"), (240, "mu"), (365, "mu"), (240, "nu")]
        ),
    ],
)
def test_virtual_photons_are_pythias(qtilde, energy, channels, events):
    """Pythia's muons have half the asymmetry off the peak, which the next test holds instead."""
    ids = {"mu": "13", "nu": "12 14 16"}[channels]
    lines = ("WeakZ0:gmZmode = 0", "23:mMin = 10", "23:mMax = 0", "23:onMode = off")
    pythia = pythia_for("ee-zz", energy, *lines, f"23:onIfAny = {ids}")
    rows = []
    for _ in range(events):
        assert pythia.next()
        rows.append([[p.px(), p.py(), p.pz(), p.e()] for p in list(pythia.process)[-4:]])

    width = {"ew.width_z": pythia.particleData.mWidth(23)}
    chosen = {"virtual_photons": "on", "decay.z": channels, "energy": energy, "ew.scheme": "gmu"}
    p, total = hard_events(qtilde, "ee-zz", 100_000, chosen | INPUTS | width)
    p = p[:, -4:]
    momenta = np.array([p.px, p.py, p.pz, p.E], dtype=float).transpose(1, 2, 0)

    def observables(four):
        bosons = four[:, ::2] + four[:, 1::2]
        masses = np.sqrt(bosons**2 @ [-1, -1, -1, 1])
        angles = moments(four[:, 0], four[:, 2], bosons[:, 0])
        return np.array([np.log(masses.min(1)), masses.min(1), masses.max(1), angles[1], angles[3]])

    ours, theirs = observables(momenta), observables(np.array(rows))
    pulls = (ours.mean(1) - theirs.mean(1)) / np.sqrt(theirs.var(1) / events + ours.var(1) / 1e5)
    info = pythia.infoPython()
    ratio = total / (1e9 * info.sigmaGen())
    assert np.all(np.abs(pulls) < 4), pulls
    assert abs(ratio - 1) < 0.01 + 4 * info.sigmaErr() / info.sigmaGen()


def test_beside_a_collinear_photon_the_muons_have_the_born_asymmetry(qtilde):
    chosen = {"virtual_photons": "on", "virtual_least_mass": 2, "decay.z": "mu", "energy": 365}
    p, _ = hard_events(qtilde, "ee-zz", 40_000, chosen | INPUTS | {"ew.scheme": "gmu"})
    four = np.array([p.px[:, -4:], p.py[:, -4:], p.pz[:, -4:], p.E[:, -4:]], dtype=float)
    for mu, antimu, light in ((0, 1, slice(2, 4)), (2, 3, slice(0, 2))):
        x, y, z, e = four[..., light].sum(2)
        s = (365 - e) ** 2 - x * x - y * y - z * z
        kept = (e * e - z * z < 15**2) & (s > 120**2)
        (z1, e1), (z2, e2) = four[2:, kept, mu], four[2:, kept, antimu]
        cosine = 2 * (z1 * e2 - z2 * e1) / s[kept]  # in the pair's rest frame
        pole = s[kept] / (s[kept] - MZ**2) / (SIN2 * (1 - SIN2))
        left, right = SIN2 - 0.5, SIN2
        same = (1 + left**2 * pole) ** 2 + (1 + right**2 * pole) ** 2
        opposite = 2 * (1 + left * right * pole) ** 2
        excess = cosine - (same - opposite) / (same + opposite) / 2
        assert abs(excess.mean()) < 4 * excess.std() / np.sqrt(kept.sum()) < 0.08


@pytest.mark.long
@pytest.mark.parametrize("process", PROCESSES)
def test_whole_events_in_one_go_and_through_a_file(qtilde, tmp_path, process):
    beams = ("--isr", "on", "--set", "beam.electron_spread=0.002")
    assert qtilde("run", process, *beams, "-n", 200, "-o", "one.hepmc").stderr == ""
    qtilde("run", process, *beams, "-n", 200, "--level", "hard", "-o", "x.lhe")
    assert qtilde("run", "x.lhe", "-o", "two.hepmc").stderr == ""
    for name in ("one", "two"):
        assert count_conserving_events(tmp_path / f"{name}.hepmc") == 200


def test_the_cross_section_follows_the_channels(qtilde, tmp_path):
    def total(*options):
        qtilde("run", "ee-zh", "-n", 50, *options, "-o", "x.json", "--force")
        summary = json.loads((tmp_path / "x.json").read_text())
        assert summary["mean_weight_pb"] == pytest.approx(summary["cross_section_pb"])
        return summary["cross_section_pb"]

    chosen = total("--set", "decay.z=nu", "--set", "decay.higgs=b")
    assert chosen / total() == pytest.approx(0.2 * 0.5809)
    assert "below the threshold" in qtilde("run", "ee-zh", "--energy", 91.2, status=2).stderr
    assert "fusion" in qtilde("run", "ee-zh", "--energy", 365, "-n", 1).stderr


def test_free_daughters_leave_every_decay_of_the_higgs_boson_open(qtilde, tmp_path):
    def total(*options):
        result = qtilde("xsec", "ee-zh", *options, "--json")
        return json.loads(result.stdout)["lo_pb"], result.stderr

    muons, free = ("--set", "decay.z=mu"), ("--set", "decay.higgs_daughters=free")
    to_muons = 0.033658
    closed = 0.02641 * (1 - to_muons**2) + 0.001541 * (1 - to_muons)
    whole, _ = total()
    assert total(*muons, *free) == (pytest.approx(whole * to_muons), "")
    biased, warning = total(*muons)
    assert biased == pytest.approx(whole * to_muons * (1 - closed))
    assert "closes 2.79%" in warning
    assert "decay.higgs_daughters=free" in warning
    for harmless in ("decay.higgs=b,ww", "decay.stable=25"):
        assert total(*muons, "--set", harmless)[1] == ""

    only_zz = ("--set", "decay.higgs=zz", "--level", "hard")
    qtilde("run", "ee-zh", *muons, *free, *only_zz, "-n", 500, "-o", "x.lhe")
    products = np.array([[p.id for p in e.particles[-4:]] for e in read_lhe(tmp_path / "x.lhe")[1]])
    hadronic = np.mean(abs(products[:, ::2]) < 6)
    assert hadronic == pytest.approx(0.699, abs=4 * np.sqrt(0.699 * 0.301 / 1000))


def test_the_lightest_quark_pair_of_a_higgs_boson_finds_its_hadrons(qtilde):
    """With leptons from the other bosons, no parton can lend it energy."""
    channels = ("--set", "decay.higgs=zz", "--set", "decay.z=nu,s")
    assert "100000" in qtilde("run", "ee-zh", *channels, "-n", "100k").stdout


@pytest.mark.parametrize("process", ["ggh", "zh", "ee-zh", "gun --particle H"])
def test_a_higgs_boson_too_light_for_its_decays_is_refused(qtilde, process):
    request = ("run", *process.split(), "-n", 20, "--set=decay.higgs=zz", "--set=decay.z=b")
    assert "too light" in qtilde(*request, "--set=ew.mh=20", status=2).stderr
    qtilde(*request, "--set=ew.mh=22")
