"""Top pairs, Higgs bosons and boson pairs at NLO, through the command."""

import json
import math

import awkward as ak
import numpy as np
import pytest
import pythia8mc
import uproot
from event_files import read_lhe
from peers import Peer
from yoda_files import read_yoda

PROCESSES = ("tt", "ggh", "w+h", "w-h", "zh", "ww", "w+z", "w-z", "zz")
ANALYSES = {"tt": "TOP_PAIRS", "ggh": "HIGGS", "w+h": "HIGGS", "w-h": "HIGGS", "zh": "HIGGS"}


def summary_of(qtilde, *words):
    qtilde("run", *words, "-j", 1, "-o", "summary.json", "--force")
    return json.loads((qtilde.folder / "summary.json").read_text())


def mean_and_total(histogram):
    """Of a raw histogram, whose first row has Σw, Σw² and Σwx of all entries."""
    total, _, moment, *_ = histogram[0]
    return moment / total, total


@pytest.mark.parametrize(
    ("words", "cause"),
    [
        ("tt --matching mcatnlo", "powheg, lo"),
        ("ggh --pt-range 200:", "has no pT in the Born process. For boosted Higgs bosons, run zh"),
        ("ggh --pt-bias 2", "run zh"),
        ("ggh --set ew.mh=400", "below 2 qcd.mt = 345 GeV"),
        ("tt --energy 350", "below the threshold of 365 GeV"),
        ("tt --pt-range 7TeV:", "at most 6492.7 GeV"),
        ("tt --scheme dis", "only msbar"),
        ("tt --set nlo.damping=1", "at least 10 GeV"),
        ("tt --set qcd.mt=100 --set ew.mw=90", "too little room"),
        ("tt --leptons 2 --set decay.w_plus=hadrons", "no channel with that many leptons"),
        ("ww --leptons 1 --set decay.stable=24", "keeps 24 undecayed"),
        ("zz --leptons 2", "has no meaning"),
        ("ww --set ew.mw=100", "below ew.mz"),
        ("ww --set ew.mz=200", "too light to decay to two W bosons"),
        ("w+h --set ew.vud=0 --set ew.vus=0 --set ew.vcd=0 --set ew.vcs=0", "every CKM element"),
    ],
)
def test_an_impossible_request_names_the_limit(qtilde, words, cause):
    assert cause in qtilde("run", *words.split(), status=2).stderr


def test_the_strong_coupling_acts_on_a_born_term_that_has_it(qtilde):
    words = ["--matching", "lo", "--mur", 2, "--level", "hard", "-n", 1]
    assert qtilde("run", "ggh", *words).stderr == ""
    assert "mur has no effect" in qtilde("run", "w+h", *words).stderr


def test_boosted_top_quarks_are_told_of_the_scale_that_suits_them(qtilde):
    run = qtilde("run", "tt", "--pt-range", "500:", "--level", "hard", "-n", 1)
    assert "Use --scale pt" in run.stderr


@pytest.mark.parametrize("process", PROCESSES)
def test_the_default_analysis_sees_every_event(qtilde, tmp_path, process):
    words = [process, "--matching", "lo", "-n", 100, "-o", "a.yoda", "-o", "a.html"]
    summary = summary_of(qtilde, *words)
    name = ANALYSES.get(process, "BOSON_PAIRS")
    histograms = read_yoda(tmp_path / "a.yoda")
    for one in ("pt", "jets") if process == "ggh" else ("pt", "pair_mass", "jets"):
        _, total = mean_and_total(histograms[f"/RAW/{name}/{one}"])
        assert total == pytest.approx(summary["sum_weights"], rel=1e-5)
    assert "Number of b jets" in (tmp_path / "a.html").read_text()
    if process == "tt":
        assert 1.4 < mean_and_total(histograms["/RAW/TOP_PAIRS/b_jets"])[0] < 2
        assert mean_and_total(histograms["/RAW/TOP_PAIRS/mass"])[0] == pytest.approx(172.5, abs=1.5)


def test_chosen_channels_scale_the_cross_section(qtilde):
    whole = json.loads(qtilde("xsec", "ggh", "--json").stdout)
    chosen = ["--set", "decay.higgs=zz", "--set", "decay.z=e,mu"]
    part = json.loads(qtilde("xsec", "ggh", "--json", *chosen).stdout)
    for order in ("lo_pb", "nlo_pb"):
        assert part[order] / whole[order] == pytest.approx(0.02641 * (2 * 0.033658) ** 2)
    run = summary_of(qtilde, "ggh", "-n", 1, *chosen)
    error = math.hypot(run["cross_section_error_pb"], part["nlo_error_pb"])
    assert run["cross_section_pb"] == pytest.approx(part["nlo_pb"], abs=4 * error)


@pytest.mark.long
def test_our_lhe_file_is_showered_below_its_scale_by_us_and_by_pythia(qtilde, tmp_path):
    qtilde("run", "tt", "--level", "hard", "-n", 100, "-j", 1, "-o", "a.lhe")
    for event in read_lhe(tmp_path / "a.lhe")[1]:
        products = [p for p in event.particles if p.mother1 == 1]
        if len(products) == 3:
            emitted = products[2]
            assert event.eventinfo.scale == pytest.approx(math.hypot(emitted.px, emitted.py))
    again = summary_of(qtilde, "a.lhe")
    assert again["events"] == 100 and again["counts"]["events_skipped"] == 0

    pythia = pythia8mc.Pythia("", False)
    settings = ("Print:quiet = on", "Beams:frameType = 4", f"Beams:LHEF = {tmp_path / 'a.lhe'}")
    assert all(map(pythia.readString, (*settings, "PartonLevel:MPI = off"))) and pythia.init()
    assert sum(pythia.next() for _ in range(100)) == 100


def test_threads_and_shards_give_the_same_events(qtilde):
    words = ["run", "w+h", "--variations", "scales,shower", "-n", 300, "-o", "-"]
    whole = qtilde(*words, "-j", 2).stdout.split("\nE ")
    last = qtilde(*words, "-j", 1, "--shard", "2/3").stdout.split("\nE ")

    def particles(event):
        return [line for line in event.splitlines() if line.startswith(("P ", "W "))]

    assert len(last) == 101 and list(map(particles, last[1:])) == list(map(particles, whole[201:]))


@pytest.mark.slow
@pytest.mark.parametrize("beams", ["pp", "ppbar --energy 1960"])
@pytest.mark.parametrize("process", PROCESSES)
def test_whole_events_have_few_negative_weights_and_keep_their_bounds(qtilde, process, beams):
    summary = summary_of(qtilde, process, "--beams", *beams.split(), "-n", "20k")
    assert summary["negative_fraction"] < 0.01
    assert summary["counts"]["shower_above_bound"] < 20
    # Beside a lone Higgs boson, the jet of a soft emission often outgrows the energy that it has.
    assert summary["counts"]["shower_retries"] < 20_000 * (0.09 if process == "ggh" else 0.015)
    error = math.hypot(summary["mean_weight_error_pb"], 2 * summary["cross_section_error_pb"])
    assert summary["mean_weight_pb"] == pytest.approx(summary["cross_section_pb"], abs=4 * error)


@pytest.mark.slow
def test_boosted_top_quarks_have_few_negative_weights_at_their_own_scale(qtilde):
    words = ["tt", "--pt-range", "500:", "--level", "hard", "-n", "20k"]
    for more, fraction in (([], 0.126), (["--scale", "pt"], 0.01)):
        found = summary_of(qtilde, *words, *more)["negative_fraction"]
        assert found == pytest.approx(fraction, abs=4 * math.sqrt(fraction / 10_000))


@pytest.mark.slow
def test_the_measurement_of_top_pairs_equals_rivets(qtilde, tmp_path):
    rivet, analysis = Peer("rivet", tmp_path), "CMS_2018_I1662081"
    qtilde("run", "tt", "-n", 1000, "-j", 1, "-a", analysis, "-o", "a.hepmc", "-o", "ours.yoda")
    rivet("rivet", "-q", "-a", analysis, "-o", "theirs.yoda", "a.hepmc")
    script = """
import json, yoda
print(json.dumps([{path: [p.y() for p in table.mkScatter().points()]
    for path, table in yoda.read(name, patterns="^/CMS.*/d").items()}
    for name in ("ours.yoda", "theirs.yoda")]))
"""
    ours, theirs = json.loads(rivet("python", "-c", script).stdout)
    assert len(ours) == 14
    for path, values in ours.items():
        expected = [0 if math.isnan(value) else value for value in theirs[path]]
        assert values == pytest.approx(expected, rel=1e-3, abs=1e-9), path


def write_pythias_top_pairs(path, events):
    """The final particles and the b, c and τ that Delphes labels jets by, as HepMC3."""
    pythia = pythia8mc.Pythia("", False)
    settings = ("Print:quiet = on", "ParticleDecays:limitTau0 = on", "Beams:eCM = 13000")
    assert all(map(pythia.readString, (*settings, "Top:gg2ttbar = on", "Top:qqbar2ttbar = on")))
    assert pythia.init()
    with open(path, "w") as file:
        file.write("HepMC::Version 3.02.06\nHepMC::Asciiv3-START_EVENT_LISTING\n")
        for number in range(events):
            while not pythia.next():
                pass
            kept = [p for p in pythia.event if p.isFinal() or p.idAbs() in (4, 5, 21)]
            file.write(f"E {number} 0 {len(kept)}\nU GEV MM\nW 1\n")
            for i, p in enumerate(kept, 1):
                momentum = f"{p.px()} {p.py()} {p.pz()} {p.e()} {p.m()}"
                file.write(f"P {i} 0 {p.id()} {momentum} {p.statusHepMC()}\n")
        file.write("HepMC::Asciiv3-END_EVENT_LISTING\n")


@pytest.mark.slow
def test_delphes_finds_as_many_jets_and_b_jets_as_in_pythias_top_pairs(qtilde, tmp_path):
    delphes, events = Peer("delphes", tmp_path), 1500
    qtilde("run", "tt", "-n", events, "-j", 1, "-o", "ours.hepmc")
    write_pythias_top_pairs(tmp_path / "theirs.hepmc", events)
    means = {}
    for name in ("ours", "theirs"):
        card = delphes.prefix / "cards/delphes_card_CMS.tcl"
        delphes("DelphesHepMC3", card, f"{name}.root", f"{name}.hepmc")
        tags = uproot.open(tmp_path / f"{name}.root")["Delphes"]["Jet.BTag"].array()
        assert len(tags) == events
        means[name] = np.array([ak.mean(ak.num(tags)), ak.mean(ak.sum(tags & 1, axis=1))])
    print(means)
    assert means["ours"] == pytest.approx(means["theirs"], rel=0.1)
