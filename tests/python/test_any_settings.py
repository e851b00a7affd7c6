"""Every valid request works."""

import pytest
from lhe_samples import gluons_to_quarks, lhe_event, lhe_text
from valid_requests import check_draw, check_request, corner_requests

CORNERS = list(corner_requests())
EVERYDAY_CORNERS = [request for request in CORNERS[:20] if not {"200000", "2e5"} & set(request)]


@pytest.mark.parametrize("seed", [0, 20, 28, 40, 46])
def test_drawn_settings_run(qtilde, seed):
    check_draw(qtilde, seed, 200)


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


def test_a_negative_cross_section_gets_a_warning(qtilde):
    run = ["run", "dy", "--level", "hard", "-n", 1, "--mass-range"]
    assert "not positive" in qtilde(*run, "12990:13000").stderr
    assert qtilde(*run, "91:92").stderr == ""


@pytest.mark.slow
@pytest.mark.parametrize("seed", range(48, 48 * 11))
def test_many_drawn_settings_run(qtilde, seed):
    check_draw(qtilde, seed, 1000)


@pytest.mark.slow
@pytest.mark.parametrize("words", CORNERS, ids=" ".join)
def test_every_corner_runs_in_every_mode(qtilde, words):
    check_request(qtilde, words, 300, "a.yoda")
