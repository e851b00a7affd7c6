"""`qtilde report` on the command line."""

import json

import pytest
from conftest import REFERENCE
from report_samples import MARKUP, THRUST, awkward, scatter, spectra


@pytest.fixture
def files(tmp_path):
    (tmp_path / "a.yoda").write_text(scatter(THRUST, [0, 1], [90], error=0))
    (tmp_path / "data.yoda").write_text(scatter("/REF" + THRUST, [0, 1], [80], error=3 / 80))
    return tmp_path


def test_peers_have_their_known_chi2(qtilde):
    peers = [
        REFERENCE / "peers" / f"{name}-ee91.yoda.gz" for name in ("pythia-8.312", "herwig-7.2.3")
    ]
    output = qtilde("report", *peers, "--json").stdout
    pythia, herwig = json.loads(output)["predictions"]
    assert pythia["label"] == "pythia-8.312-ee91"
    for group, bins, figures in (
        ("event shapes", 272, (0.73, 1.03)),
        ("spectra", 464, (1.67, 2.21)),
        ("identified multiplicities", 25, (2.83, 2.24)),
    ):
        for peer, figure in zip((pythia, herwig), figures, strict=True):
            assert peer["groups"][group]["bins"] == bins
            assert peer["groups"][group]["chi2_per_bin"] == pytest.approx(figure, abs=0.005)


def test_json_has_both_floors(qtilde, files):
    result = qtilde("report", "a.yoda", "--data", "data.yoda", "--json", "-l", MARKUP)
    (prediction,) = json.loads(result.stdout)["predictions"]
    expected = pytest.approx({"bins": 1, "chi2_per_bin": 4, "chi2_per_bin_no_floor": 100 / 9})
    assert prediction["label"] == MARKUP
    assert prediction["groups"] == {"event shapes": expected}
    assert prediction["histograms"] == {THRUST: expected}


def test_terminal_table_names_the_curves(qtilde, files):
    for folder in "xy":
        (files / folder).mkdir()
        (files / folder / "b.yoda").write_text((files / "a.yoda").read_text())
    result = qtilde("report", "-l", "Ours", "a.yoda", "x/b.yoda", "y/b.yoda", "--data", "data.yoda")
    *_, headings, row = (line.split() for line in result.stdout.splitlines())
    assert headings == ["Bins", *["Ours", "x/b.yoda", "y/b.yoda"] * 2]
    assert row == ["event", "shapes", "1", *["4.00"] * 3, *["11.11"] * 3]


def test_the_plots_have_data_with_nothing_installed(qtilde, files):
    result = qtilde("report", "a.yoda", "-o", "a.html")
    html = (files / "a.html").read_text()
    assert "<svg" in html and "Z. Phys. C73" in html
    assert result.stderr == ""


def test_an_existing_report_needs_force_and_gets_the_same_bytes(qtilde, files):
    (files / "a.yoda").write_text(spectra() + awkward())
    qtilde("report", "a.yoda", "-o", "first.html")
    (files / "a.html").write_text("mine")
    assert "--force" in qtilde("report", "a.yoda", "-o", "a.html", status=2).stderr
    assert (files / "a.html").read_text() == "mine"
    qtilde("report", "a.yoda", "-o", "a.html", "--force")
    assert (files / "a.html").read_bytes() == (files / "first.html").read_bytes()


@pytest.mark.parametrize(
    ("arguments", "message"),
    [
        (["absent.yoda", "-o", "out.html"], "absent.yoda"),
        (["data.yoda", "-o", "out.html"], "--data"),
        (["a.yoda", "--data", "a.yoda", "-o", "out.html"], "no measurement"),
        (["a.yoda", "-l", "x", "-l", "y", "-o", "out.html"], "more labels"),
        (["a.yoda", "-o", "out.pdf"], ".html"),
        (["a.yoda", "-o", "absent/out.html"], "absent"),
    ],
)
def test_bad_requests_leave_no_output(qtilde, files, arguments, message):
    assert message in qtilde("report", *arguments, status=2).stderr
    assert sorted(path.name for path in files.iterdir()) == ["a.yoda", "data.yoda"]


def test_no_two_rows_of_the_table_have_one_title(qtilde):
    printed = qtilde("run", "ee", "--energy", 29, "-n", 100, "-a", "HRS_1985_I201482").stdout
    titles = [line.split("  ")[1] for line in printed.splitlines() if line.startswith("  HRS")]
    assert len(set(titles)) == len(titles) > 10
