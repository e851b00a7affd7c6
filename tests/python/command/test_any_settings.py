"""Every valid request works."""

import json
import re

import pytest
from lhe_samples import gluons_to_quarks, lhe_event, lhe_text
from valid_requests import check_draw, check_request, corner_requests, processes

CORNERS = list(corner_requests())
EVERYDAY_CORNERS = [request for request in CORNERS[:20] if not {"200000", "2e5"} & set(request)]


@pytest.mark.long
@pytest.mark.parametrize(("seed", "process"), list(enumerate(processes())))
def test_drawn_settings_run(qtilde, process, seed):
    check_draw(qtilde, process, seed, 200)


@pytest.mark.parametrize("words", EVERYDAY_CORNERS, ids=" ".join)
def test_corners_run(qtilde, words):
    check_request(qtilde, words, 200, "a.yoda")


def test_an_intrinsic_pt_that_cannot_fit_stops_no_run(qtilde, tmp_path):
    events = [lhe_event(gluons_to_quarks(1, 97.95), 0.1)] * 5
    (tmp_path / "in.lhe").write_text(lhe_text((2212, 2212), 100, events))
    qtilde(
        "run",
        "in.lhe",
        "--level",
        "parton",
        "--intrinsic-pt",
        10,
        "--set",
        "hadron.light_mass=0.325",
    )


def test_the_remnants_of_every_hard_event_can_hadronize(qtilde):
    request = "dy --energy 6.5 --mass-range 2:3 --intrinsic-pt 0 --set hadron.gluon_mass=1.5"
    check_request(qtilde, [*request.split(), "--set", "hadron.strange_mass=0.6"], 3000)


@pytest.mark.parametrize(
    "words",
    [
        "dy --energy 6.5 --mass-range 2:3",
        "w+ --energy 7 --mass-range 2:3 --beams ppbar --matching positive",
        "dy --energy 8 --mass-range 3:8 --matching lo",
    ],
)
def test_near_threshold_the_weights_give_the_stated_cross_section(qtilde, tmp_path, words):
    run = qtilde("run", *words.split(), "--level", "hard", "-n", "200k", "-o", "a.json")
    summary = json.loads((tmp_path / "a.json").read_text())
    stated, events = summary["cross_section_pb"], summary["events"]
    error = summary["mean_weight_error_pb"]
    assert abs(summary["mean_weight_pb"] - stated) < 4 * error + 1e-3 * stated

    xsec = json.loads(qtilde("xsec", *words.split(), "--json").stdout)
    inclusive = xsec["lo_pb" if "lo" in words else "nlo_pb"]
    told = re.search(r"others: (\S+) pb, of (\S+) pb in all", run.stderr).groups()
    assert [float(value) for value in told] == pytest.approx([stated, inclusive], rel=2e-3)
    if "lo" in words:
        # Counting the pairs that were drawn again measures the fraction with room in another way.
        fraction = events / (events + summary["counts"]["hard_retries"])
        assert abs(stated / inclusive - fraction) < 4 * fraction * ((1 - fraction) / events) ** 0.5
    else:
        assert summary["counts"]["emissions_removed"] > 0


def test_a_powheg_event_is_showered_where_its_born_quark_has_no_density(qtilde):
    check_request(
        qtilde, ["dy", "--energy", "100", "--level", "parton", "--matching", "powheg"], 300
    )


@pytest.mark.parametrize(
    ("words", "cause"),
    [
        ("dy --energy 200000 --mass-range 7.19:82.8 --scale pt --mur 0.1 --muf 0.1", "too steeply"),
        ("ee --set ew.width_z=0.01 --set beam.electron_spread=0.05", "covers the Z"),
    ],
)
def test_what_cannot_be_integrated_is_refused(qtilde, words, cause):
    assert cause in qtilde("run", *words.split(), "-n", 1, status=2).stderr


def test_a_negative_cross_section_gets_a_warning(qtilde):
    run = ["run", "dy", "--level", "hard", "-n", 1, "--mass-range"]
    assert "not positive" in qtilde(*run, "12990:13000").stderr
    assert qtilde(*run, "91:92").stderr == ""


@pytest.mark.slow
@pytest.mark.parametrize("seed", range(15, 15 * 6))
@pytest.mark.parametrize("process", processes())
def test_many_drawn_settings_run(qtilde, process, seed):
    check_draw(qtilde, process, seed, 1000)


@pytest.mark.slow
@pytest.mark.parametrize("words", CORNERS, ids=" ".join)
def test_every_corner_runs_in_every_mode(qtilde, words):
    if "50:120" in words and words[-1] == "lo":
        # This set's antiquarks end below the x at which both remnants would have room.
        refused = qtilde("run", *words, "--pdf", "qtilde_evolved_cteq6m", status=2)
        assert "remnants enough energy" in refused.stderr
    check_request(qtilde, words, 300, "a.yoda")
