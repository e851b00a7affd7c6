"""Jets, photons and bosons with a jet, through the command."""

import json
import math

import awkward as ak
import pytest
from event_files import read_hepmc
from peers import Peer
from yoda_files import read_yoda


def summary_of(qtilde, *words):
    qtilde("run", *words, "-j", 1, "-o", "summary.json", "--force")
    return json.loads((qtilde.folder / "summary.json").read_text())


@pytest.mark.parametrize(
    ("words", "cause"),
    [
        ("jets --pt-range 50:50", "is empty"),
        ("bb --energy 30", "below the threshold"),
        (
            "jets --pt-range 4:",
            "from a pT of 5 GeV on, so 4 GeV is too low. Raise LO, or run minbias",
        ),
        ("photon-jet --pt-range :50", "from a pT of 5 GeV"),
        ("jets --pt-range 7TeV:", "at most 6495 GeV"),
        ("z-jet --energy 100 --pt-range 30:", "at most 20.8 GeV"),
        ("jets --pt-range 100", "is not LO:HI"),
        ("jets --channels q", "Choose from gg, qg, qq, cc, bb"),
        ("photon-pair --channels g", "has no meaning"),
        ("w-jet --channels b", "every CKM element"),
        ("dy --pt-bias 2", "has no meaning"),
        ("jets --require jet:charge>0", "no charge"),
    ],
)
def test_an_impossible_request_names_the_limit(qtilde, words, cause):
    assert cause in qtilde("run", *words.split(), status=2).stderr


def test_jets_that_no_file_can_hold_get_a_warning(qtilde):
    run = qtilde("run", "ee", "-n", 1, "--jets", 0.4, "-o", "a.hepmc")
    assert "only .parquet holds jets" in run.stderr


@pytest.mark.long
def test_a_weights_sum_is_the_cross_section_at_its_scale(qtilde):
    words = ["z-jet", "--pt-range", "50:", "--variations", "scales"]
    summary = summary_of(qtilde, *words, "--level", "hard", "-n", "50k")
    xsec = json.loads(qtilde("xsec", *words, "--json").stdout)
    assert "nlo_pb" not in xsec and len(xsec["variations"]) == 6
    for name, total in summary["sum_variations"].items():
        # A ratio to the nominal weight spreads by less than 0.1.
        assert total / 50_000 == pytest.approx(
            xsec["variations"][name]["lo_pb"], rel=4 * 0.1 / 50_000**0.5
        )
    moved = json.loads(qtilde("xsec", *words[:3], "--mur", 2, "--json").stdout)
    assert moved["lo_pb"] == pytest.approx(xsec["variations"]["MUR=2__MUF=1"]["lo_pb"], rel=2e-3)


def test_a_boson_decays_by_its_measured_fractions(qtilde):
    def total(process, *choices):
        options = [f"--set=decay.{choice}" for choice in choices]
        narrow = ["--mass-range", "90:92"] if process == "z-jet" else []
        return json.loads(qtilde("xsec", process, *narrow, *options, "--json").stdout)["lo_pb"]

    # The PDG's, to 1% for the photon and the b's mass.
    assert total("z-jet", "z=nu") / total("z-jet") == pytest.approx(0.2, rel=0.01)
    assert total("z-jet", "z=mu") / total("z-jet") == pytest.approx(0.03366, rel=0.01)
    assert total("w-jet", "w_plus=e", "w_minus=e") / total("w-jet") == pytest.approx(
        0.1086, rel=1e-3
    )


def test_slices_share_no_random_numbers(qtilde, tmp_path):
    angles = []
    for limits in ("100:200", "200:400"):
        qtilde(
            "run",
            "jets",
            "--pt-range",
            limits,
            "--level",
            "hard",
            "-n",
            50,
            "-o",
            "a.parquet",
            "--force",
        )
        first = ak.from_parquet(tmp_path / "a.parquet").particles[:, 0]
        angles.append({round(math.atan2(p.py, p.px), 5) for p in first})
    assert not angles[0] & angles[1]


BIASED = ["jets", "--energy", 7000, "--pt-range", "20:", "--pt-bias", 4]


@pytest.mark.long
def test_a_biased_run_is_normalised_by_its_number_of_events(qtilde, tmp_path):
    summary = summary_of(qtilde, *BIASED, "-n", 300, "-o", "a.hepmc", "-o", "a.yoda")
    events = read_hepmc(tmp_path / "a.hepmc")
    assert events[-1].cross_section.xsec() == pytest.approx(summary["mean_weight_pb"])
    assert events[0].cross_section.xsec() == pytest.approx(summary["cross_section_pb"])
    for shard in (0, 1):
        qtilde("run", *BIASED, "-n", 300, "--shard", f"{shard}/2", "-o", f"{shard}.yoda")
    qtilde("merge", "0.yoda", "1.yoda", "-o", "merged.yoda")
    for name in ("a.yoda", "merged.yoda"):
        total = read_yoda(tmp_path / name)["/JETS/jets"][0][0]
        assert total == pytest.approx(summary["mean_weight_pb"], rel=1e-5)


@pytest.mark.long
def test_a_file_of_our_jets_loses_the_events_with_a_harder_scatter(qtilde):
    words = ["jets", "--pt-range", "12:"]
    whole = summary_of(qtilde, *words, "--level", "hard", "-n", 3000, "-o", "a.lhe")
    direct = summary_of(qtilde, *words, "--level", "parton", "-n", 1)
    showered = summary_of(qtilde, "a.lhe", "--level", "parton")
    error = math.hypot(direct["cross_section_error_pb"], showered["cross_section_error_pb"])
    assert abs(showered["cross_section_pb"] - direct["cross_section_pb"]) < 4 * error
    assert showered["cross_section_pb"] < 0.95 * whole["cross_section_pb"]
    assert showered["events"] + showered["counts"]["events_vetoed"] == 3000


@pytest.mark.slow
@pytest.mark.parametrize(
    ("words", "analysis"),
    [(BIASED, "ATLAS_2011_I929691"), (["minbias", "--energy", 900], "ATLAS_2010_I882098")],
)
def test_our_measurements_equal_rivets(qtilde, tmp_path, words, analysis):
    rivet = Peer("rivet", tmp_path)
    qtilde("run", *words, "-n", 1000, "-j", 1, "-a", analysis, "-o", "a.hepmc", "-o", "ours.yoda")
    rivet("rivet", "-q", "-a", analysis, "-o", "theirs.yoda", "a.hepmc")
    script = """
import json, yoda
print(json.dumps([{path: [p.y() for p in table.mkScatter().points()]
    for path, table in yoda.read(name, patterns="^/ATLAS.*/d").items()}
    for name in ("ours.yoda", "theirs.yoda")]))
"""
    ours, theirs = json.loads(rivet("python", "-c", script).stdout)
    assert len(ours) >= 8
    for path, values in ours.items():
        expected = [0 if math.isnan(value) else value for value in theirs[path]]
        assert values == pytest.approx(expected, rel=1e-3, abs=1e-9), path
