"""Cards that both programs read: Pythia gives the defaults, the cross-sections and the decays."""

import re

import numpy as np
import pytest
import pythia8mc
from conftest import ROOT
from histories import Sample
from peers import Peer

pytestmark = pytest.mark.slow

EE = "Beams:idA = 11\nBeams:idB = -11\n"
ZH = EE + "Beams:eCM = 240\nHiggsSM:ffbar2HZ = on\n"
BY_INDEX = "".join(
    f"24:{index}:bRatio = {weight}\n24:{index}:meMode = 100\n"
    for index, weight in enumerate([0, 0, 0, 0.1, 0, 0, 0.3, 0.5, 0.1])
)
# With the ratio of our cross-section to Pythia's that the couplings and the order explain, and the
# boson whose channels are compared.
CARDS = {
    "replaced": (ZH + "25:oneChannel 1 .2 100 12 -12\n25:addChannel 1 .1 100 11 -13\n", 0.97, 25),
    # Pythia counts the new weight against its table's 3.74 MeV, and the others against 4.08.
    "added": (ZH + "25:onMode off\n25:addChannel 1 .5 100 2 -2\n", 0.97 * 1.06, 25),
    "computed": (ZH + "25:oneChannel 1 .5 0 5 -5\n25:addChannel 1 .5 0 24 -24\n", 0.97, 25),
    "daughters": (
        ZH + "25:onMode off\n25:onIfMatch 23 23\n23:onMode off\n23:onIfAny 11 5\n",
        0.97,
        23,
    ),
    "indices": (
        EE + "Beams:eCM 200\nWeakDoubleBoson:ffbar2WW on\n24:8:onMode 2\n" + BY_INDEX,
        1,
        -24,
    ),
    "return": (
        EE + "Beams:eCM 160\nWeakSingleBoson:ffbar2gmZ on\n23:onMode off\n23:onIfAny 13 4\n",
        1.04,
        23,
    ),
    "photon": (
        EE + "Beams:eCM 160\nWeakSingleBoson:ffbar2gmZ on\nWeakZ0:gmZmode 1\nPDF:lepton off\n"
        "23:onMode off\n23:onIfAny 15 4\n",
        1,
        23,
    ),
    "tops": (
        EE + "Beams:eCM 500\nTop:ffbar2ttbar(s:gmZ) on\nWeakZ0:gmZmode 2\n24:onMode off\n"
        "24:onIfAny 11 15\n",
        0.97,
        24,
    ),
}


def pythia_with(*lines):
    pythia = pythia8mc.Pythia("", False)
    for line in ("Print:quiet = on", *lines):
        assert pythia.readString(line)
    return pythia


@pytest.mark.parametrize("name", CARDS)
def test_a_card_gives_pythias_cross_section_and_channels(qtilde, tmp_path, name):
    text, ratio, boson = CARDS[name]
    events = 8000
    pythia = pythia_with("PartonLevel:all = off", *text.splitlines())
    assert pythia.init()
    theirs = []
    while len(theirs) < events:
        assert pythia.next()
        record = pythia.process
        for one in (record[i] for i in range(record.size())):
            if one.id() == boson:
                theirs.append(tuple(sorted(record[i].id() for i in one.daughterList())))
    (tmp_path / "a.cmnd").write_text(text)
    sample = Sample(qtilde, "a.cmnd", "-n", events, "--level", "hard", "--matching", "lo")
    # The two programs' branching fractions differ by up to 2% each.
    assert sample.cross_section / (1e9 * pythia.infoPython().sigmaGen()) == pytest.approx(
        ratio, abs=0.05
    )
    ours = sample.channels(boson)
    assert set(ours) == set(theirs)
    for channel, count in ours.items():
        tolerance = 0.01 + 4 * np.sqrt(0.25 / events * 2)
        assert count / ours.total() == pytest.approx(
            theirs.count(channel) / len(theirs), abs=tolerance
        )


def test_the_table_has_pythias_keys_and_defaults(qtilde):
    page = qtilde("settings", "--pythia").stdout
    settings = pythia_with().settings
    found = re.findall(r"`(\w+:[\w:()]+)`(?: \(([^)]*)\))?", page)
    assert len(found) > 200
    retired = ("Main:numberTo", "Main:timesToShow", "Main:show")
    for key, default in found:
        if key.startswith(("N:", "LHAPDF6:", *retired)):
            continue
        if settings.isFlag(key):
            assert not default or settings.flag(key) == (default == "on"), key
        elif settings.isMode(key) or settings.isParm(key):
            value = settings.mode(key) if settings.isMode(key) else settings.parm(key)
            assert not default or value == pytest.approx(float(default)), key
        else:
            assert settings.isWord(key) or settings.isMVec(key), key


def test_the_readme_leads_from_a_card_to_a_delphes_file(qtilde, tmp_path):
    uproot = pytest.importorskip("uproot")
    delphes = Peer("delphes", tmp_path)
    (tmp_path / "delphes").symlink_to(delphes.prefix)
    (tmp_path / "examples").symlink_to(ROOT / "examples")
    readme = (ROOT / "README.md").read_text()
    qtilde(*re.search(r"build/qtilde (run examples/zh.cmnd[^#]*)", readme)[1].split())
    delphes(*re.search(r"DelphesHepMC3 .*", readme)[0].split())
    muons = uproot.open(tmp_path / "zh.root")["Delphes"]["Muon_size"].array()
    assert len(muons) == 1000
    assert np.mean(muons >= 2) > 0.5
