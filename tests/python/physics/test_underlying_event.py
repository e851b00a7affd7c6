"""Whole hadron collisions: the option, the data, and extreme beams."""

import json
import sys

import awkward as ak
import numpy as np
import pytest
from conftest import ROOT

import qtilde as module

sys.path.insert(0, str(ROOT / "scripts"))

from tuning import yoda  # noqa: E402

DATA = yoda.read(ROOT / "data/measurements.yoda")
Z = ("dy", "--lepton", "mu", "--mass-range", "60:120", "--matching", "positive")
# The beams, and the tables of N and of the sum of pT, toward the Z and transverse to it.
MEANS = {
    "CDF_2010_I849042": ("--beams ppbar --energy 1960", [(1, 1), (1, 2), (3, 1), (3, 2)]),
    "ATLAS_2014_I1315949": ("--energy 7000", [(72, 1), (73, 1), (67, 1), (68, 1)]),
    "CMS_2017_I1635889": ("--energy 13000", [(1, 1), (2, 1), (4, 1), (5, 1)]),
}


# The Tevatron's activity is too high, by these factors in the four ranges of the Z's pT.
KNOWN_RATIOS = {"CDF_2010_I849042": (1.07, 1.07, 1.17, 1.28)}


def check_range(ours, data, low, high, tolerance, expected=1):
    """Compares the means over the bins in a range."""
    centres = (data.low + data.high) / 2
    chosen = (low <= centres) & (centres < high) & (ours.error > 0)
    assert chosen.any()
    ratio = np.mean(ours.y[chosen] / data.y[chosen])
    own_error = np.linalg.norm(ours.error[chosen] / data.y[chosen]) / chosen.sum()
    assert (
        abs(ratio - expected)
        < max(tolerance, np.mean(data.error[chosen] / data.y[chosen])) + 4 * own_error
    )


@pytest.mark.long
@pytest.mark.parametrize("events", ["20k", pytest.param("600k", marks=pytest.mark.slow)])
@pytest.mark.parametrize("analysis", MEANS)
def test_the_activity_is_the_measured_one(qtilde, tmp_path, analysis, events):
    beams, tables = MEANS[analysis]
    qtilde("run", *Z, *beams.split(), "-n", events, "-a", analysis, "-o", "x.yoda")
    ours = yoda.read(tmp_path / "x.yoda")
    ranges = [(0, 10, 0.05), (10, 30, 0.05), (30, 60, 0.1), (60, 100, 0.1)]
    for d, y in tables:
        path = f"/{analysis}/d{d:02}-x01-y{y:02}"
        for i, limits in enumerate(ranges[: 2 if events == "20k" else 4]):
            check_range(ours[path], DATA[path], *limits, KNOWN_RATIOS.get(analysis, [1] * 4)[i])
    for d in (116, 117) if "ATLAS" in analysis else ():
        path = f"/{analysis}/d{d}-x01-y01"
        for low, high in ((1, 5), (5, 12), (12, 25)):
            check_range(ours[path], DATA[path], low, high, 0.04)


def test_it_is_on_by_default_and_can_be_told_apart():
    whole = module.Generator("dy").events(2000, record="history").particles
    bare = module.Generator("dy", underlying_event=False).events(2000, record="history").particles
    counts = [ak.to_numpy(ak.sum(one.status == 1, axis=1)) for one in (whole, bare)]
    error = np.hypot(*(n.std() / n.mean() for n in counts)) / np.sqrt(2000)
    assert counts[0].mean() / counts[1].mean() > 2.5 * (1 - 4 * error)
    assert 0.7 < ak.mean(whole.pdg_id[whole.status == 31] == 21) < 1
    assert ak.sum(whole.status == 31) > 10 * len(whole)
    assert ak.sum(bare.status == 31) == 0


def test_a_file_gets_it_too_unless_its_card_is_old(qtilde, tmp_path):
    qtilde("run", "dy", "--level", "hard", "-n", 20, "-o", "new.lhe")
    text = (tmp_path / "new.lhe").read_text().replace("card_version = 3", "card_version = 1")
    (tmp_path / "old.lhe").write_text(text.replace("underlying_event = true", ""))

    def has_scatters(*arguments):
        lines = qtilde("run", *arguments, "--level", "parton", "-o", "-").stdout.splitlines()
        return any(line.startswith("P") and line.endswith(" 31") for line in lines)

    assert has_scatters("new.lhe")
    assert not has_scatters("new.lhe", "--underlying-event", "off")
    assert not has_scatters("old.lhe")
    assert has_scatters("old.lhe", "--underlying-event", "on")


def test_leptons_have_none_and_untuned_energies_are_named(qtilde):
    refusal = qtilde("run", "ee", "--underlying-event", "on", status=2).stderr
    assert "underlying_event has no meaning" in refusal
    assert "extrapolation" in qtilde("run", "dy", "--energy", 630, "-n", 1).stderr
    assert qtilde("run", "dy", "--energy", 630, "-n", 1, "--underlying-event", "off").stderr == ""


def test_threads_do_not_change_the_events(qtilde):
    one, two = (qtilde("run", "dy", "-n", 300, "-j", j, "-o", "-").stdout for j in (1, 2))
    assert one == two


@pytest.mark.parametrize("events", [1000, pytest.param(100_000, marks=pytest.mark.slow)])
@pytest.mark.parametrize(
    "run",
    [
        "--energy 38.8 --mass-range 4:20",
        "--energy 630 --beams ppbar",
        "--energy 100000",
        "--energy 13000 --mass-range 3000:13000",
    ],
)
def test_extreme_collisions_conserve_everything(qtilde, tmp_path, run, events):
    """The generator checks every event, and stops at the first that fails."""
    qtilde("run", "dy", *run.split(), "-n", events, "-o", "x.json")
    summary = json.loads((tmp_path / "x.json").read_text())
    assert (summary["events"], summary["complete"]) == (events, True)
    assert summary["counts"]["scatters_dropped"] < 0.2 * events
