"""Events whose showers all but never fit."""

import json

import numpy as np
import pytest
from conftest import REFERENCE
from lhe_samples import leptons, lhe_event, lhe_text


@pytest.mark.parametrize("matching", ["mcatnlo", "powheg"])
def test_a_parton_without_density_needs_few_showers(qtilde, matching):
    """The antiquarks have x above 0.7, where this set's density is all but zero. Each attempt to
    shower one takes some 10^4 trials, and the limit on its pT is halved after 2 x 10^5."""
    request = ("w-", "--matching", matching, "--mass-range", "11000:13000", "-n", 40)
    qtilde(
        "run", *request, "--pdf", REFERENCE / "pdf/NNPDF31_nnlo_as_0118", "-o", "a.json", timeout=60
    )
    summary = json.loads((qtilde.folder / "a.json").read_text())
    assert 0 < summary["counts"]["shower_retries"] < 200 * summary["events"]


@pytest.mark.slow
def test_gluons_without_room_for_their_masses_are_refused(qtilde):
    count, energy = 900, 400
    rows = leptons(energy / 2)
    for i in range(count):
        phi = 2 * np.pi * i / count
        px, py = energy / count * np.cos(phi), energy / count * np.sin(phi)
        rows.append((21, 1, 1, 2, 501 + i, 501 + (i + 1) % count, px, py, 0, 0))
    (qtilde.folder / "a.lhe").write_text(lhe_text((11, -11), energy, [lhe_event(rows, energy)]))
    result = qtilde("run", "a.lhe", status=None, timeout=60)
    assert result.returncode > 0
    assert "constituent masses" in result.stderr
