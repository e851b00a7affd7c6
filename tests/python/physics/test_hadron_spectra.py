"""Identified hadrons at the Z against data, and the tabulated analyses against Rivet."""

import re
import sys

import numpy as np
import pytest
from conftest import ROOT, Command
from peers import Peer

sys.path.insert(0, str(ROOT / "scripts"))

from tuning import yoda  # noqa: E402

DATA = yoda.read(ROOT / "data/measurements.yoda")
# The table, and the range of its variable.
ROWS = {
    "fast tracks": ("DELPHI_1996_I424112/d07-x01-y01", 0.6, 0.7),
    "the fastest tracks": ("DELPHI_1996_I424112/d07-x01-y01", 0.8, 1),
    "soft protons": ("SLD_2004_I630327/d04-x01-y02", 0.016, 0.033),
    "Lambda": ("DELPHI_1996_I424112/d40-x01-y02", 0, 100),
    "eta": ("L3_1992_I336180/d01-x01-y01", 0, 1),
    "the softest K0": ("SLD_1999_I469925/d05-x01-y01", 0, 0.018),
    "f2": ("DELPHI_1996_I424112/d39-x01-y01", 0, 100),
    "K2*": ("DELPHI_1996_I424112/d39-x01-y02", 0, 100),
    # DELPHI's value is three times this world average.
    "Omega": ("PDG_HADRON_MULTIPLICITIES/d50-x01-y03", 0, 100),
}
# Where the model is known to differ: its rate over the measured one.
KNOWN = {"the fastest tracks": 0.60, "the softest K0": 1.28}


@pytest.fixture(scope="module")
def lep(binary, tmp_path_factory):
    folder = tmp_path_factory.mktemp("lep")
    analyses = ",".join({table.partition("/")[0] for table, *_ in ROWS.values()})
    Command(binary, folder, folder)("run", "ee", "-n", "200k", "-a", analyses, "-o", "x.yoda")
    return yoda.read(folder / "x.yoda")


@pytest.mark.long
@pytest.mark.parametrize("row", ROWS)
def test_rates_are_within_two_errors_or_fifteen_per_cent(lep, row):
    table, low, high = ROWS[row]
    ours, data = lep[f"/{table}"], DATA[f"/{table}"]
    centres = (data.low + data.high) / 2
    widths = (data.high - data.low) * ((low < centres) & (centres < high))
    measured = widths @ data.y
    assert measured > 0
    # The errors of neighbouring bins are mostly systematic, and so add linearly.
    allowed = max(2 * widths @ data.error, 0.15 * measured)
    if row in KNOWN:
        measured, allowed = KNOWN[row] * measured, 0.03 * measured
    assert abs(widths @ ours.y - measured) < allowed + (4 if row in KNOWN else 2) * np.linalg.norm(
        widths * ours.error
    )


def events_of(qtilde, tmp_path, *arguments):
    result = qtilde("run", *arguments, "-n", 20, "-o", "x.hepmc", "--force")
    return re.findall("^P .*", (tmp_path / "x.hepmc").read_text(), re.M), result.stderr


@pytest.mark.parametrize("release", ["0.1", "0.2"])
def test_an_old_printed_card_takes_the_current_tune_and_says_so(qtilde, tmp_path, release):
    card = ROOT / f"tests/released/{release}.0/ee.toml"
    untuned = re.sub(
        r"(?m)^(hadron\.|shower\.(alphas|pt_min|recoil)|decay\.gluon_emission).*",
        "",
        card.read_text(),
    )
    (tmp_path / "untuned.toml").write_text(untuned)
    old, warning = events_of(qtilde, tmp_path, card)
    assert f"old tune of qtilde {release}" in warning
    assert (old, "") == events_of(qtilde, tmp_path, "untuned.toml")

    # A changed weight keeps its ratio to the default, and a changed coupling its value.
    doubled = {"0.1": 1.34, "0.2": 1.56}[release]
    coupling = ("--set", "shower.alphas=0.11")
    changed, _ = events_of(qtilde, tmp_path, card, "--set", f"hadron.eta={doubled}", *coupling)
    expected, _ = events_of(qtilde, tmp_path, "untuned.toml", "--set", "hadron.eta=2", *coupling)
    assert changed == expected != old


@pytest.mark.parametrize(
    ("setting", "successor"),
    [("hadron.split_light=0.5", "area_leading"), ("hadron.smearing_light=1", "decay_pt")],
)
def test_a_setting_of_the_earlier_model_acts_and_names_its_successor(
    qtilde, tmp_path, setting, successor
):
    events, warning = events_of(qtilde, tmp_path, "ee", "--set", setting)
    assert f"hadron.{successor}" in warning
    assert events != events_of(qtilde, tmp_path, "ee")[0]


# Prints the values and errors of each of Rivet's tables that has bins.
DUMP = """
import sys, yoda
for path, table in yoda.read(sys.argv[1], unpatterns=["^/RAW", "/_", "TMP"]).items():
    if table.mkScatter().dim() == 2:
        print(path, *(point.y() for point in table.mkScatter().points()))
"""


@pytest.mark.slow
@pytest.mark.parametrize(
    ("run", "pattern"),
    [
        ("ee", r"(?:DELPHI|L3|SLD|PDG)_\w+"),
        ("ee --energy 29", r"HRS_\w+"),
        ("ee --energy 35", r"TASSO_\w+"),
        ("dy --lepton mu --beams ppbar --energy 1960", "CDF_2010_I849042"),
        ("dy --lepton mu --energy 7000", "ATLAS_2014_I1315949"),
        ("dy --lepton mu --energy 13000", "CMS_2017_I1635889"),
    ],
)
def test_rivet_fills_the_same_values(qtilde, tmp_path, run, pattern):
    rivet = Peer("rivet", tmp_path)
    names = ",".join(re.findall(f"^{pattern}", qtilde("data", "list").stdout, re.M))
    qtilde("run", *run.split(), "--matching", "positive", "-n", 2000, "-o", "x.hepmc")
    # Both read the file, whose rounding can take an entry across the edge of a bin.
    qtilde("analyse", "x.hepmc", "-a", names, "-o", "ours.yoda")
    rivet("rivet", "-q", "--histo-interval", 10**8, "-a", names, "-o", "theirs.yoda", "x.hepmc")
    lines = map(str.split, rivet("python", "-c", DUMP, "theirs.yoda").stdout.splitlines())
    theirs = {path: np.nan_to_num(np.array(values, dtype=float)) for path, *values in lines}
    ours = yoda.read(tmp_path / "ours.yoda")
    assert ours
    different = [
        path
        for path, table in ours.items()
        if table.y != pytest.approx(theirs[path], rel=1e-3, abs=1e-9)
    ]
    # Rivet counts the anti-K2* as an f0.
    assert set(different) == {f"/HRS_1986_I18688/d01-x01-y0{y}" for y in (2, 3)} & set(ours)
