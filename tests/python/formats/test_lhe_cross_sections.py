"""The cross-section of a run from files comes from all of its events."""

import json
import math

import pyarrow.parquet
import pytest
from event_files import read_hepmc
from lhe_samples import lepton_pairs, leptons, lhe_event, lhe_text
from peers import Peer
from yoda_files import assert_same_objects, read_yoda

EE = (11, -11)
HARD = ("--level", "hard")
WRONG_START = "the first events gave a cross-section of"


def summary(folder, name="a.json"):
    return json.loads((folder / name).read_text())


def yoda_cross_section(path):
    return read_yoda(path)["/_XSEC"][0][0]


def write_sorted(path, first, second):
    """As many events of one process as the trials take, and then thrice as many of another."""
    events = lepton_pairs(first, 100) + lepton_pairs(second, 300, start=100)
    path.write_text(lhe_text(EE, 500, events))
    return (path, *HARD, "--require", "mu", "--set", "filter.trials=100")


@pytest.mark.parametrize(("first", "second", "expected"), [(13, 11, 0.25), (11, 13, 0.75)])
def test_every_output_has_the_figure_of_all_events(qtilde, tmp_path, first, second, expected):
    request = write_sorted(tmp_path / "in.lhe", first, second)
    outputs = [
        word for end in ("json", "yoda", "hepmc.gz", "parquet") for word in ("-o", f"a.{end}")
    ]
    result = qtilde("run", *request, *outputs)
    assert f"{WRONG_START} 1 pb, but all of this run's give {expected} pb" in result.stderr
    stored = summary(tmp_path)
    footer = pyarrow.parquet.read_metadata(tmp_path / "a.parquet").metadata
    assert [
        stored["cross_section_pb"],
        stored["filter"]["cross_section_pb"],
        yoda_cross_section(tmp_path / "a.yoda"),
        read_hepmc(tmp_path / "a.hepmc.gz")[-1].cross_section.xsec(),
        float(footer[b"cross_section_pb"]),
    ] == pytest.approx([expected] * 5)
    assert stored["cross_section_error_pb"] == pytest.approx(math.sqrt(0.25 * 0.75 / 400))


@pytest.mark.slow
def test_rivet_takes_the_figure_of_the_last_event(qtilde, tmp_path):
    qtilde("run", *write_sorted(tmp_path / "in.lhe", 13, 11), "-o", "a.hepmc.zst")
    Peer("rivet", tmp_path)("sh", "-c", "zstd -dc a.hepmc.zst | rivet -a MC_XS -o r.yoda -")
    block = (tmp_path / "r.yoda").read_text().split("Path: /_XSEC\n")[1].split("END")[0]
    assert float(block.splitlines()[-1].split()[0]) == pytest.approx(0.25)


def test_merged_shards_have_the_figure_of_the_single_run(qtilde, tmp_path):
    request = write_sorted(tmp_path / "in.lhe", 13, 11)
    qtilde("run", *request, "-o", "single.yoda")
    for i in range(3):
        qtilde("run", *request, "--shard", f"{i}/3", "-o", f"{i}.yoda", "-o", f"{i}.json")
    qtilde("merge", "2.yoda", "2.json", "1.yoda", "1.json", "-o", "some.yoda", "-o", "some.json")
    qtilde("merge", "some.yoda", "some.json", "0.yoda", "0.json", "-o", "a.yoda", "-o", "a.json")
    assert summary(tmp_path)["cross_section_pb"] == pytest.approx(0.25)
    assert_same_objects(read_yoda(tmp_path / "a.yoda"), read_yoda(tmp_path / "single.yoda"))


def test_a_filter_that_no_event_passes_is_refused(qtilde, tmp_path):
    request = write_sorted(tmp_path / "in.lhe", 11, 11)
    assert "none of the 400" in qtilde("run", *request, "-o", "a.json", status=2).stderr
    assert not (tmp_path / "a.json").exists()


def test_a_boson_that_comes_late_brings_its_branching_fraction(qtilde, tmp_path):
    p = math.sqrt(250**2 - 125**2)
    rows = leptons(250)
    rows += [(25, 1, 1, 2, 0, 0, sign * p, 0, 0, 125) for sign in (1, -1)]
    events = lepton_pairs(13, 120) + [lhe_event(rows, 500)] * 360
    (tmp_path / "in.lhe").write_text(lhe_text(EE, 500, events))
    result = qtilde("run", "in.lhe", "--set", "decay.higgs=gamma", "-o", "a.json")
    assert "change nothing" not in result.stderr
    assert WRONG_START in result.stderr
    stored = summary(tmp_path)
    assert stored["cross_section_pb"] == pytest.approx(stored["mean_weight_pb"])
    assert stored["cross_section_pb"] == pytest.approx(0.25, abs=1e-4)  # B² is 5e-6


def test_a_filter_does_not_take_unit_weights_for_picobarns(qtilde, tmp_path):
    (tmp_path / "in.lhe").write_text(lhe_text(EE, 500, lepton_pairs(13, 20), cross_section=5))
    result = qtilde("run", "in.lhe", *HARD, "--require", "mu", "-o", "a.json")
    assert "which gives 5.0000" in result.stdout
    assert WRONG_START not in result.stderr
    assert summary(tmp_path)["filter"]["cross_section_pb"] == 5


def test_a_pipe_ends_with_the_figure_of_the_file(qtilde, tmp_path):
    events = lepton_pairs(13, 100, weight=2) + lepton_pairs(11, 300, start=100, weight=6)
    text = lhe_text(EE, 500, events, cross_section=2)
    assert WRONG_START in qtilde("run", "-", *HARD, "-o", "a.json", input=text).stderr
    assert summary(tmp_path)["cross_section_pb"] == pytest.approx(5)
    for i in range(2):
        qtilde("run", "-", *HARD, "-n", 400, "--shard", f"{i}/2", "-o", f"{i}.json", input=text)
    qtilde("merge", "0.json", "1.json", "-o", "b.json")
    assert summary(tmp_path, "b.json")["cross_section_pb"] == pytest.approx(5)
