"""`qtilde reproduce`, on small samples."""

import csv
import html
import json
import re
import shutil
import subprocess
from xml.etree import ElementTree

import numpy as np
import pytest
from conftest import REFERENCE, ROOT, Command
from web import archive, serve
from yoda_files import assert_same_objects, read_yoda


class Report:
    def __init__(self, path):
        self.folder = path.parent
        self.results = json.loads((self.folder / "results.json").read_text())
        self.source = path.read_text()
        self.figures = re.findall(r"<figure.*?</figure>", self.source, re.S)
        self.text = plain(self.source)

    def rows(self, name):
        with open(self.folder / f"{name}.csv", newline="", encoding="utf-8") as file:
            return list(csv.DictReader(file))

    def row(self, table, *start):
        """The first number in each further cell of the row that starts with these cells."""
        body = re.search(rf"Table {table}\..*?</table>", self.source, re.S)[0]
        for row in re.findall(r"<tr.*?</tr>", body, re.S):
            cells = [plain(cell) for cell in re.findall(r"<t[dh][ >].*?</t[dh]>", row, re.S)]
            if tuple(cells[: len(start)]) == start:
                return [numbers(cell) for cell in cells[len(start) :]]
        raise KeyError(start)


def plain(source):
    return html.unescape(re.sub(r"<[^>]*>", "", source))


def numbers(cell):
    return [float(part) for part in cell.replace("−", "-").split("±")]


def reproduce(qtilde, *options, env=None):
    result = qtilde("reproduce", "-o", "out/paper/", *options, env=env, timeout=1200)
    assert result.stdout.endswith("The report is in out/paper/index.html\n")
    return Report(qtilde.folder / "out/paper/index.html"), result.stderr


@pytest.fixture(scope="module")
def small(binary, tmp_path_factory):
    """The report and the progress of one run with nothing installed."""
    qtilde = Command(binary, tmp_path_factory.mktemp("paper"), tmp_path_factory.mktemp("home"))
    return reproduce(qtilde, "-n", 8000)


def test_it_gives_the_command_that_installs_what_it_left_out(small):
    report, progress = small
    for text in (report.text, progress):
        assert "the MSbar curves use the embedded set" in text
        assert "in the DIS scheme are left out" in text
        assert "qtilde pdf install cteq5d cteq5m" in text
    assert "warning" not in progress


def test_its_tables_are_the_printed_ones(small):
    report, _ = small
    # The closed form of I_J, and the paper's VEGAS figures.
    for table, method, expected, tolerance in (
        (1, "quadrature", (-0.03922993, 0.0339753), 1e-5),
        (4, "quadrature, xg > 10−6", (-0.03989509, 0.0321728), 5e-6),
        (5, "quadrature, xg > 10−6", (-0.0459681, 0.0281315), 5e-6),
    ):
        exact = [cell[0] for cell in report.row(table, "qtilde", method)]
        assert exact == pytest.approx(expected, abs=tolerance)
        counted = report.row(table, "qtilde", method.replace("quadrature", "unweighted events"))
        for (value, error), integral in zip(counted, exact, strict=True):
            assert value == pytest.approx(integral, abs=4 * error)
    ((ratio, error),) = report.row(2, "qtilde", "unweighted events")
    assert ratio == pytest.approx(1.0375606, abs=4 * error)
    assert report.row(3, "qtilde", "expected")[1][0] == pytest.approx(65_433, abs=250)
    totals = [cell[0] for cell in report.row(6, "qtilde", "1 + c1αs/π")]
    assert totals == pytest.approx([1.037700, 1.038968], abs=2e-6)
    with_cut = report.row(7, "qtilde", "ratio, from unweighted events")
    for (value, error), total in zip(with_cut, totals, strict=True):
        assert value == pytest.approx(total, abs=4 * error)


def assert_drell_yan_integrals_agree(integrals):
    ratio = integrals.pop("nlo_over_lo")
    assert len(integrals) == 8 + 1
    # `xsec` agrees with MCFM to about 0.1%, and the quadrature shares none of its formulae.
    assert integrals["sum"]["quadrature"]["value"] == pytest.approx(ratio, abs=5e-4)
    for name, both in integrals.items():
        counted, exact = both["monte_carlo"], both["quadrature"]
        assert counted["error"] < 0.01, name
        error = np.hypot(counted["error"], exact["error"])
        assert counted["value"] == pytest.approx(exact["value"], abs=4 * error), name


def test_the_drell_yan_integrals_agree_and_add_up_to_the_nlo_ratio(small):
    assert_drell_yan_integrals_agree(dict(small[0].results["drell_yan_integrals"]["msbar"]))


# Every setting of a sample, but for the tune, with the values that the paper's samples may have.
SHARED = {
    "card_version": "3", "seed": "1", "mur": "1", "variations": "[]",
    "qcd.mc": "1.6", "qcd.mb": "5",
    "ew.scheme": '"effective" "gmu"', "shower.scale_factor": "1", "shower.running": '"two_loop"',
    "shower.correlations": '"all"', "beam.crossing_angle": "0", "require": "[]",
    "decay_file": '""', "decay.forced": "[]", "decay.stable": "[]", "decay.b_mixing": "true",
    "decay.max_radius": "0", "decay.max_z": "0", "slha_file": '""', "decay.slha": "[]",
    "beam.energies": '""', "fsr": "true", "ew.neutral_current": '"both"', "decay.edits": "[]",
}  # fmt: skip
MEANING = {
    '"ee"': SHARED | {
        "energy": "91.2 25", "matching": '"mcatnlo" "mec" "positive" "powheg" "lo"',
        "level": '"hadron" "hard"', "scale": '"mass" "91.1876"', "photons": "true", "isr": "false",
        "heavy_quarks": '"massless" "massive"', "flavours": '"udscb" "uds" "cb" "b"',
        "soft_cut": "0.0001", "qcd.alphas": "0.118", "decay.max_ctau": "100",
        "beam.electron_spread": "0", "beam.positron_spread": "0",
        "beam.electron_polarisation": "0", "beam.positron_polarisation": "0",
    },
    '"dy"': SHARED | {
        "energy": "1800 1960", "matching": '"mcatnlo" "lo"', "level": '"parton" "hard"',
        "scale": '"pt" "mass"', "photons": "false", "lepton": '"e"', "beams": '"ppbar"',
        "mass_range": '"66:116"', "pdf": '"qtilde_evolved_cteq6m"', "scheme": '"msbar"',
        "muf": "1", "qcd.alphas": "0", "underlying_event": "false", "shower.pdf_scale": "0",
        "decay.max_ctau": "10", "pileup": "0",
    },
}  # fmt: skip
# The tune and the constants of nature, and what acts only with a switch that is off above.
FREE = re.compile(
    r"process|events|analysis|intrinsic_pt|(hadron|remnants|underlying|filter|jets)\..*|isr_.*"
    r"|diffraction\..*|pileup_count"
    r"|ew\.(?!scheme|neutral).*|beam\.vertex_.|shower\.(initial_)?(alphas|pt_min)"
    r"|shower\.(recoil|pair_scale|hard_jet_start|jets_keep_momenta)"
    r"|decay\.(w_.*|z.*|higgs.*|gluon_emission|tau_model|accept_phase_space)"
)


def test_no_default_changes_what_the_samples_mean(small):
    """A new setting fails here, until someone decides which value the paper needs."""
    cards = sorted(small[0].folder.glob("*.toml"))
    assert [card.stem for card in cards] == sorted(small[0].results["samples"])
    for card in cards:
        values = dict(re.findall(r"^([\w.]+) = (.*)", card.read_text(), re.M))
        allowed = MEANING[values["process"]]
        for key, value in values.items():
            assert FREE.fullmatch(key) or value in allowed[key].split(), (card.name, key)
        if values["level"] == '"parton"':
            assert values["shower.initial_alphas"] == "0.1257"
        if card.stem.startswith("sample-lep-") and "massive" not in card.stem:
            assert values["heavy_quarks"] == '"massless"'


def test_a_card_makes_its_histograms_again(small, qtilde, tmp_path):
    card = small[0].folder / "sample-z-1800-msbar-pt1.5.toml"
    assert qtilde("run", card, "-o", "again.yoda").stderr == ""
    assert_same_objects(read_yoda(tmp_path / "again.yoda"), read_yoda(card.with_suffix(".yoda")))


def test_every_figure_of_the_paper_but_its_diagrams_is_a_file(small):
    report, _ = small
    figures = sorted(report.folder.glob("*.svg"))
    assert len(figures) == len(report.figures) == 3 + 16 + 12 + 6 + 4 + 1 + 2 + 3 + 6
    numbers = {int(path.name[7:9]) for path in figures if path.name.startswith("figure-")}
    assert numbers == set(range(1, 32)) - {1, 2, 3, 4, 5, 6, 20, 27, 28}
    for path in figures:
        assert ElementTree.parse(path).getroot().tag == "{http://www.w3.org/2000/svg}svg"
        assert report.rows(path.stem)
    curves = {row["curve"] for row in report.rows("figure-09-thrust")}
    assert curves == {"DELPHI data", "MC@NLO", "ME correction", "Positive", "POWHEG", "LO"}
    assert len({row["curve"] for row in report.rows("methods-kaons-b")}) == 3


def test_a_figure_converts_to_pdf(small, tmp_path):
    if not shutil.which("rsvg-convert"):
        pytest.skip("rsvg-convert is not installed")
    for name in ("figure-07-dalitz-massless", "figure-22-z-pt"):
        pdf = subprocess.check_output(
            ["rsvg-convert", "-f", "pdf", small[0].folder / f"{name}.svg"]
        )
        assert pdf.startswith(b"%PDF") and len(pdf) > 10_000


def dots(report, name):
    rows = [row for row in report.rows(name) if row["kind"] == "event"]
    x, y = (np.array([float(row[axis]) for row in rows]) for axis in "xy")
    assert len(rows) > 50
    return x, y, np.array(["negative" in row["label"] for row in rows])


def test_the_drawn_events_are_negative_in_the_papers_jet_regions(small):
    x, y, negative = dots(small[0], "figure-07-dalitz-massless")
    in_jet = [(1 - a) * (a + b - 1) > b * b * (1 - b) for a, b in ((x, y), (y, x))]
    assert np.array_equal(negative, in_jet[0] | in_jet[1])

    s, t, negative = dots(small[0], "figure-17-annihilation-s-t")
    u = 1 - s - t
    # The densities of a heavy quark near its threshold can turn the sign.
    assert np.mean(negative == ((s * t / u < 1) | (s * u / t < 1))) > 0.97
    s, t, negative = dots(small[0], "figure-18-compton-s-t")
    assert np.mean(negative == (s * t / (1 - s - t) < 1)) > 0.95


def scan_directly(qtilde, events, env, *options):
    """The minimum of a parabola through χ², from runs and reports as a user would make them."""
    values = [1.0, 1.4, 1.8]
    run = "dy --beams ppbar --energy 1800 --scale pt --level parton --photons off --seed 7"
    run += " --set shower.initial_alphas=0.1257"
    for value in values:
        outputs = ("-a", "CDF_2000_I505738", "-n", events, "-o", f"{value}.yoda")
        choices = ("--intrinsic-pt", value, "--underlying-event", "off", *options)
        qtilde("run", *run.split(), *choices, *outputs, env=env)
    report = json.loads(qtilde("report", *(f"{v}.yoda" for v in values), "--json").stdout)
    chi2 = [
        figure["chi2_per_bin_no_floor"]
        for prediction in report["predictions"]
        for figure in prediction["histograms"].values()
    ]
    a, b, _ = np.polyfit(values, chi2, 2)
    return -b / (2 * a)


@pytest.mark.slow
def test_with_the_papers_sets_it_has_both_schemes_and_the_fit_of_a_direct_scan(qtilde):
    env = {"LHAPDF_DATA_PATH": REFERENCE / "pdf"}
    report, progress = reproduce(qtilde, env=env)
    assert "left out" not in report.text and "warning" not in progress
    for name in ("figure-22-z-pt", "figure-23-z-rapidity", "figure-23-positron-rapidity"):
        assert {"MSbar", "DIS", "LO"} <= {row["curve"].split(",")[0] for row in report.rows(name)}
    for integrals in report.results["drell_yan_integrals"].values():
        assert_drell_yan_integrals_agree(integrals)
    direct = scan_directly(qtilde, "500k", env, "--pdf", "cteq5m")
    assert report.results["intrinsic_pt_gev"] == pytest.approx(direct, abs=0.2)
    assert direct == pytest.approx(1.4, abs=0.1)


@pytest.mark.long
def test_install_fetches_the_missing_sets(qtilde):
    embedded = {path.name: path.read_bytes() for path in (ROOT / "data/pdf").glob("*cteq6m*")}
    files = {
        name.replace("qtilde_evolved_cteq6m", "cteq5d"): re.sub(
            rb"(?i)(Scheme:) MSbar", rb"\1 DIS", data
        )
        for name, data in embedded.items()
    }
    with serve({}) as url:
        env = {"QTILDE_PDF_URL": url, "no_proxy": "*"}
        assert "--url" in qtilde("reproduce", "-o", "a", "--install", env=env, status=2).stderr
    with serve({"/cteq5d.tar.gz": archive(files)}) as url:
        report, progress = reproduce(qtilde, "-n", 100, "--install", "--url", url, env=env)
    assert report.results["pdf"] == {"msbar": "qtilde_evolved_cteq6m", "dis": "cteq5d"}
    assert "left out" not in report.text and "pdf install cteq5m" in progress
    integrals = report.results["drell_yan_integrals"]["dis"]
    assert integrals["sum"]["quadrature"]["value"] == pytest.approx(
        integrals["nlo_over_lo"], abs=5e-4
    )


@pytest.mark.long
def test_an_existing_report_is_refused_before_any_work(qtilde):
    (qtilde.folder / "paper").mkdir()
    (qtilde.folder / "paper/index.html").write_text("mine")
    refusal = qtilde("reproduce", "-o", "paper", status=2).stderr
    assert "--force" in refusal
    assert "events" not in refusal
    assert (qtilde.folder / "paper/index.html").read_text() == "mine"
    qtilde("reproduce", "-o", "paper", "-n", 100, "--force")
    assert "Table 7" in (qtilde.folder / "paper/index.html").read_text()


def test_bad_options_are_refused(qtilde):
    (qtilde.folder / "file").write_text("")
    assert "cannot make the folder" in qtilde("reproduce", "-o", "file", status=2).stderr
    assert "--events" in qtilde("reproduce", "-o", "paper", "-n", 0, status=2).stderr
    assert not (qtilde.folder / "paper").exists()
