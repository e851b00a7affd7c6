"""`qtilde run hard.lhe` on our own files: the matching, the options, counts and pipes."""

import gzip
import json

import numpy as np
import pytest
from conftest import REFERENCE
from event_files import PROCESSES, read_hepmc
from yoda_files import read_yoda

EE = PROCESSES["ee"].options
Z = PROCESSES["z"].options


def hard_file(qtilde, process, events, *options, name="hard.lhe"):
    qtilde("run", *process, "--level", "hard", "-n", events, "-o", name, *options)
    return qtilde.folder / name


def summary(qtilde, name="out.json"):
    return json.loads((qtilde.folder / name).read_text())


def pull(qtilde, first, second, path):
    """The difference of two samples' means, over its error if they were independent."""
    means, variances = [], []
    for name in (first, second):
        w, w2, wx, wx2, _ = read_yoda(qtilde.folder / name)["/RAW" + path][0]
        means.append(wx / w)
        variances.append((wx2 / w - (wx / w) ** 2) * w2 / w**2)
    return (means[0] - means[1]) / np.sqrt(sum(variances))


def chi2_excess(qtilde, first, second, path):
    """By how many of its standard deviations χ² lies above the number of bins."""
    a, b = (np.array(read_yoda(qtilde.folder / n)["/RAW" + path][3:]) for n in (first, second))
    filled = a[:, 6] + b[:, 6] > 40
    terms = (a[filled, 2] - b[filled, 2]) ** 2 / (a[filled, 3] + b[filled, 3])
    return (terms.sum() - len(terms)) / np.sqrt(2 * len(terms))


@pytest.mark.long
@pytest.mark.parametrize("matching", ["mcatnlo", "positive"])
@pytest.mark.parametrize(
    ("process", "analysis", "histograms"),
    [
        (EE, "EE_SHAPES", ["one_minus_thrust", "wide_broadening", "cos_thrust_axis"]),
        (Z, "DY_LEPTONS", ["pt", "rapidity", "lepton_pt", "cos_theta_cs", "phi_cs"]),
    ],
    ids=["ee", "z"],
)
@pytest.mark.parametrize("events", [20_000, pytest.param(400_000, marks=pytest.mark.slow)])
def test_a_run_through_a_file_agrees_with_one_in_one_go(
    qtilde, process, analysis, histograms, matching, events
):
    options = (*process, "--matching", matching)
    hard_file(qtilde, options, events)
    qtilde("run", "hard.lhe", "--level", "parton", "-o", "two.yoda")
    qtilde("run", *options, "--level", "parton", "-n", events, "--seed", 2, "-o", "one.yoda")
    for name in histograms:
        path = f"/{analysis}/{name}"
        assert abs(pull(qtilde, "one.yoda", "two.yoda", path)) < 4, name
        assert chi2_excess(qtilde, "one.yoda", "two.yoda", path) < 4, name


def test_without_its_card_a_positive_file_loses_its_veto(qtilde):
    """Shows that the comparison above can tell."""
    text = hard_file(qtilde, EE, 40_000, "--matching", "positive").read_text()
    (qtilde.folder / "bare.lhe").write_text(text.replace("qtilde_card", "other_card"))
    for name in ("hard", "bare"):
        qtilde("run", f"{name}.lhe", "--level", "parton", "-o", f"{name}.yoda")
    assert pull(qtilde, "bare.yoda", "hard.yoda", "/EE_SHAPES/one_minus_thrust") > 4


def test_the_whole_file_is_run_with_its_settings_and_weights(qtilde):
    options = ("--variations", "scales", "--set", "shower.pt_min=1.5", "-o", "hard.hepmc")
    hard_file(qtilde, Z, 300, *options, name="hard.lhe.gz")
    qtilde("run", "hard.lhe.gz", "--variations", "shower", "-o", "out.hepmc", "-o", "out.json")
    result = summary(qtilde)
    assert (result["events"], result["run"]["events"], result["complete"]) == (300, 300, True)
    assert result["settings"]["shower.pt_min"] == 1.5
    assert result["settings"]["level"] == "hadron"
    hard, showered = (read_hepmc(qtilde.folder / name) for name in ("hard.hepmc", "out.hepmc"))
    for before, after in zip(hard, showered, strict=True):
        assert after.weights[:-2] == pytest.approx(before.weights, rel=1e-10)
    assert list(result["sum_variations"])[-2:] == [
        name for name in showered[0].run_info.weight_names if "SHOWER" in name
    ]


@pytest.mark.parametrize(
    ("options", "message"),
    [
        (("--energy", 100), "energy = 100 contradicts the hard events of hard.lhe"),
        (("--matching", "lo"), 'made with matching = "mcatnlo"'),
        (("--set", "qcd.mb=4.5"), "qcd.mb = 4.5 contradicts"),
        (("--variations", "scales"), "only shower can be added"),
        (("-n", 11), "holds 10 events, but the run needs 11"),
        (("-n", "1e15"), "does not hold so many"),
        (("--first-event", 10), "holds 10 events"),
        (("--level", "hard", "-o", "again.lhe"), "not written as one again"),
    ],
)
def test_an_impossible_request_leaves_no_output(qtilde, options, message):
    hard_file(qtilde, EE, 10)
    assert message in qtilde("run", "hard.lhe", *options, "-o", "out.hepmc", status=2).stderr
    assert [path.name for path in qtilde.folder.iterdir()] == ["hard.lhe"]


def test_options_that_agree_with_the_file_are_taken(qtilde):
    hard_file(qtilde, EE, 10)
    qtilde("run", "hard.lhe", "--energy", 91.2, "--seed", 5, "-n", 7, "-o", "out.json")
    assert (summary(qtilde)["events"], summary(qtilde)["settings"]["seed"]) == (7, 5)


def test_the_pdf_may_be_given_again_as_a_folder(qtilde):
    hard_file(qtilde, Z, 10, "--pdf", REFERENCE / "pdf/cteq5m")
    assert "'cteq5m' is not installed" in qtilde("run", "hard.lhe", status=2).stderr
    qtilde("run", "hard.lhe", "--pdf", REFERENCE / "pdf/cteq5m")
    other = qtilde("run", "hard.lhe", "--pdf", REFERENCE / "pdf/cteq6m", status=2)
    assert "contradicts" in other.stderr


@pytest.mark.parametrize("events", [256, 300])
def test_pipes_any_name_threads_and_shards_give_the_same_events(qtilde, events):
    text = hard_file(qtilde, EE, events).read_bytes()
    (qtilde.folder / "events.dat").write_bytes(gzip.compress(b"\n" + text))

    def showered(*arguments, **options):
        written = qtilde("run", *arguments, "-o", "-", text=False, **options).stdout
        return written[written.index(b"\nE ") : written.index(b"\nHepMC::Asciiv3-END")]

    expected = showered("hard.lhe", "-j", 1)
    assert showered("events.dat", "-j", 2) == expected
    assert showered("-", "-o", "out.json", input=gzip.compress(text)) == expected
    assert summary(qtilde)["run"]["events"] == events
    assert b"".join(showered("hard.lhe", "--shard", f"{i}/3") for i in range(3)) == expected


def test_a_bad_event_leaves_the_others_of_its_block_as_they_were(qtilde):
    parts = hard_file(qtilde, EE, 200).read_text().split("<event>")
    parts[151] = "\nno numbers" + parts[151]
    (qtilde.folder / "bad.lhe").write_text("<event>".join(parts))
    whole, damaged = (
        [
            event.partition("\nU ")[2]
            for event in qtilde("run", name, "-o", "-").stdout.split("\nE ")
        ]
        for name in ("hard.lhe", "bad.lhe")
    )
    assert len(damaged) == 200
    assert damaged[1:-1] == whole[1:151] + whole[152:-1]


def test_a_pipe_that_ends_early_is_an_error(qtilde):
    text = hard_file(qtilde, EE, 300).read_text()
    short = qtilde("run", "-", "-n", 301, "-o", "out.hepmc", input=text, status=2)
    assert "holds 300 events, but the run needs 301" in short.stderr
    cut = qtilde("run", "-", "-o", "out.hepmc", input=text[: len(text) * 9 // 10], status=2)
    assert "truncated" in cut.stderr
    assert "with -n" in qtilde("run", "-", "--shard", "0/2", input=text, status=2).stderr
    assert [path.name for path in qtilde.folder.iterdir()] == ["hard.lhe"]


def test_two_files_of_one_sample_do_not_share_their_showers(qtilde):
    sizes = []
    for shard in (0, 1):
        hard_file(qtilde, EE, 1000, "--flavours", "u", "--shard", f"{shard}/2", "--force")
        qtilde("run", "hard.lhe", "--level", "parton", "-o", f"{shard}.hepmc")
        sizes.append([len(e.particles) for e in read_hepmc(qtilde.folder / f"{shard}.hepmc")])
    assert abs(np.corrcoef(sizes)[0, 1]) < 4 / np.sqrt(500)


def test_only_run_takes_a_file(qtilde):
    hard_file(qtilde, EE, 1)
    assert "only 'qtilde run'" in qtilde("xsec", "hard.lhe", status=2).stderr
