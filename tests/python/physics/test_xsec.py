"""qtilde xsec, against MCFM."""

import csv
import json
import math

import pytest
from conftest import REFERENCE

PROCESSES = {"Z": "dy", "W+": "w+", "W-": "w-"}
SCALES = {"MZ": "91.1876", "MW": "80.398", "Mll": "mass"}
MCFM_SETTINGS = ("ew.scheme=gmu", "ew.mw=80.398", "ew.width_w=2.1054", "qcd.alphas=0.118")
MCFM_INPUTS = [word for setting in MCFM_SETTINGS for word in ("--set", setting)]
TEVATRON = ("dy", "--beams", "ppbar", "--energy", 1800)


def xsec(qtilde, *args):
    return json.loads(qtilde("xsec", *args, "--json").stdout)


@pytest.fixture
def totals():
    lines = (REFERENCE / "mcfm-total.tsv").read_text().splitlines()
    rows = csv.DictReader((line for line in lines if not line.startswith("#")), delimiter="\t")
    return {row["name"]: row for row in rows if row["cuts"] == "none"}


def test_every_uncut_total_is_within_two_per_mille(qtilde, totals):
    assert len(totals) > 10
    for name, row in totals.items():
        result = xsec(
            qtilde,
            PROCESSES[row["process"]],
            *("--beams", row["beams"], "--energy", row["sqrts"]),
            *("--mass-range", f"{row['Mmin']}:{row['Mmax']}", "--scale", SCALES[row["mu0"]]),
            *("--mur", row["kR"], "--muf", row["kF"], "--pdf", REFERENCE / "pdf/cteq5m"),
            *MCFM_INPUTS,
        )
        assert result["lo_pb"] == pytest.approx(float(row["LO_pb"]), rel=0.002), name
        assert result["nlo_pb"] == pytest.approx(float(row["NLO_pb"]), rel=0.002), name
        assert 0 < result["nlo_error_pb"] < 0.001 * result["nlo_pb"]


def test_the_dis_scheme_gives_its_known_total(qtilde):
    pdf = REFERENCE / "pdf/cteq5d"
    result = xsec(qtilde, *TEVATRON, "--pdf", pdf, "--scheme", "dis", *MCFM_INPUTS)
    assert result["lo_pb"] == pytest.approx(174.68, rel=0.002)
    assert result["nlo_pb"] == pytest.approx(219.74, rel=0.002)


def test_a_scheme_that_contradicts_the_set_is_refused(qtilde):
    refusal = qtilde("xsec", "dy", "--pdf", REFERENCE / "pdf/cteq5d", status=2)
    assert "--scheme dis" in refusal.stderr
    assert "MSbar" in qtilde("xsec", "dy", "--scheme", "dis", status=2).stderr


def test_scale_variations_give_mcfms_points(qtilde, totals):
    options = (*TEVATRON, "--pdf", REFERENCE / "pdf/cteq5m", "--scale", SCALES["MZ"], *MCFM_INPUTS)
    result = xsec(qtilde, *options, "--variations", "scales")
    assert len(result["variations"]) == 6
    for weight, name in (("MUR=2__MUF=2", "z1800_r2_f2"), ("MUR=0.5__MUF=0.5", "z1800_r0.5_f0.5")):
        expected = float(totals[name]["NLO_pb"])
        assert result["variations"][weight]["nlo_pb"] == pytest.approx(expected, rel=0.003)
    highest = max(point["nlo_pb"] for point in result["variations"].values())
    assert result["uncertainties"]["scales"]["nlo_up_pb"] == pytest.approx(
        highest - result["nlo_pb"]
    )


def test_annihilation_prints_both_orders_and_their_uncertainty(qtilde):
    lines = qtilde("xsec", "ee", "--variations", "scales").stdout.splitlines()
    assert [line.split()[0] for line in lines] == ["LO", "NLO", "K"]
    assert "scales +0.4" in lines[1]
    assert 40_500 < xsec(qtilde, "ee")["nlo_pb"] < 42_000


def test_the_photon_or_the_z_can_act_alone(qtilde):
    """4πα²/3s for the photon, and on the peak 12π B²/MZ² for the Z, with B = Γ(ℓℓ)/Γ."""

    def total(current):
        options = (
            "--energy",
            91.1876,
            "--set=ew.scheme=gmu",
            f"--set=ew.neutral_current={current}",
        )
        return json.loads(qtilde("xsec", "ee-ll", *options, "--json").stdout)["lo_pb"]

    gf, mz, mw, pb = 1.16639e-5, 91.1876, 80.3625, 0.3893794e9
    sin2 = 1 - (mw / mz) ** 2
    alpha = 2**0.5 * gf * mw**2 * sin2 / math.pi
    width = gf * mz**3 / (6 * 2**0.5 * math.pi) * (0.25 + (0.5 - 2 * sin2) ** 2)
    assert total("photon") == pytest.approx(4 * math.pi * alpha**2 / (3 * mz**2) * pb, rel=1e-4)
    assert total("z") == pytest.approx(12 * math.pi * (width / 2.4952 / mz) ** 2 * pb, rel=1e-4)
