"""Every valid request works."""

import pytest
from valid_requests import check_request, corner_requests, draw_request

CORNERS = list(corner_requests())
EVERYDAY_CORNERS = [request for request in CORNERS[:20] if not {"200000", "2e5"} & set(request)]


@pytest.mark.parametrize("seed", range(0, 48, 7))
def test_drawn_settings_run(qtilde, seed):
    check_request(qtilde, draw_request(qtilde, seed), 200)


@pytest.mark.parametrize("words", EVERYDAY_CORNERS, ids=" ".join)
def test_corners_run(qtilde, words):
    check_request(qtilde, words, 200, "a.yoda")


@pytest.mark.slow
@pytest.mark.parametrize("seed", range(48, 48 * 11))
def test_many_drawn_settings_run(qtilde, seed):
    check_request(qtilde, draw_request(qtilde, seed), 1000)


@pytest.mark.slow
@pytest.mark.parametrize("words", CORNERS, ids=" ".join)
def test_every_corner_runs_in_every_mode(qtilde, words):
    check_request(qtilde, words, 300, "a.yoda")
