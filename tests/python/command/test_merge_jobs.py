"""Independent jobs merge, and those that share hard events do not."""

import json
from pathlib import Path

import pytest
from lhe_samples import lepton_pairs, lhe_text
from yoda_files import assert_same_objects, read_yoda

EMBEDDED = Path(__file__).resolve().parents[3] / "data/pdf"
HARD = ("--level", "hard")


def job(qtilde, name, *request):
    files = [f"{name}.yoda", f"{name}.json"]
    qtilde("run", *request, "-o", files[0], "-o", files[1])
    return files


def write(path, events, cross_section=1.0):
    path.write_text(lhe_text((11, -11), 500, events, cross_section))


def test_jobs_with_different_seeds_add_up(qtilde, tmp_path):
    plans = [("--seed", 1, "-n", 30), ("--seed", 2, "-n", 50), ("--first-event", 30, "-n", 20)]
    files = [job(qtilde, i, "ee", *plan) for i, plan in enumerate(plans)]
    assert "2 jobs" in qtilde("merge", *files[0], *files[1], "-o", "a.yoda", "-o", "a.json").stdout
    qtilde("merge", "a.yoda", "a.json", *files[2], "-o", "b.yoda", "-o", "b.json")
    assert json.loads((tmp_path / "b.json").read_text())["events"] == 100
    whole = job(qtilde, "whole", "ee", "-n", 50)
    qtilde("merge", whole[0], "1.yoda", "-o", "c.yoda")
    assert_same_objects(read_yoda(tmp_path / "b.yoda"), read_yoda(tmp_path / "c.yoda"))
    assert "repeated" in qtilde("merge", "a.json", "1.json", "-o", "x.json", status=2).stderr
    assert "count twice" in qtilde("merge", "a.yoda", whole[0], "-o", "x.yoda", status=2).stderr


def test_a_job_for_each_file_is_the_run_of_all_files(qtilde, tmp_path):
    # The jobs differ in size, cross-section and the filter's efficiency.
    write(tmp_path / "a.lhe", lepton_pairs(13, 10) + lepton_pairs(11, 30, 10), 1.0)
    write(tmp_path / "b.lhe", lepton_pairs(13, 50, 40) + lepton_pairs(11, 10, 90), 1.01)
    options = (*HARD, "--require", "mu")
    files = [file for name in "ab" for file in job(qtilde, name, f"{name}.lhe", *options)]
    assert qtilde("merge", *files, "-o", "all.yoda", "-o", "all.json").stderr == ""
    assert json.loads((tmp_path / "all.json").read_text())["cross_section_pb"] == pytest.approx(
        1.006 * 0.6
    )
    job(qtilde, "one", "a.lhe", "b.lhe", *options)
    merged, single = (
        {path: rows for path, rows in read_yoda(tmp_path / name).items() if path.startswith("/EE")}
        for name in ("all.yoda", "one.yoda")
    )
    assert merged
    assert_same_objects(merged, single)


def test_jobs_of_different_processes_are_merged_with_a_warning(qtilde, tmp_path):
    for name, start, pb in ("a", 0, 2), ("b", 5, 7):
        write(tmp_path / f"{name}.lhe", lepton_pairs(13, 5, start, weight=pb), pb)
        job(qtilde, name, f"{name}.lhe", *HARD)
    assert "not one sample" in qtilde("merge", "a.json", "b.json", "-o", "x.json").stderr


def test_runs_that_share_a_file_are_refused(qtilde, tmp_path):
    write(tmp_path / "a.lhe", lepton_pairs(13, 10))
    write(tmp_path / "b.lhe", lepton_pairs(13, 10, 10))
    write(tmp_path / "edited.lhe", lepton_pairs(13, 9, 10) + lepton_pairs(11, 1))
    job(qtilde, "first", "a.lhe", "b.lhe", *HARD, "--shard", "0/2")
    for i, (request, message) in enumerate(
        [
            (("b.lhe", "a.lhe"), "another order"),
            (("a.lhe", "edited.lhe"), "differ later"),
            (("a.lhe", "b.lhe", "--seed", 2), "count twice"),
        ]
    ):
        job(qtilde, i, *request, *HARD, "--shard", "1/2")
        for end in "yoda", "json":
            result = qtilde("merge", f"first.{end}", f"{i}.{end}", "-o", f"x.{end}", status=2)
            assert message in result.stderr


def test_lhe_jobs_without_fingerprints_are_merged_with_a_warning(qtilde, tmp_path):
    for seed in 1, 2:
        write(tmp_path / f"{seed}.lhe", lepton_pairs(13, 5, 5 * seed))
        job(qtilde, seed, f"{seed}.lhe", *HARD, "--seed", seed)
        summary = json.loads((tmp_path / f"{seed}.json").read_text())
        del summary["pdf_fingerprint"], summary["run"]["jobs"], summary["run"]["input"]
        (tmp_path / f"{seed}.json").write_text(json.dumps(summary))
    assert "too old" in qtilde("merge", "1.json", "2.json", "-o", "x.json").stderr
    assert json.loads((tmp_path / "x.json").read_text())["events"] == 10


def test_histograms_and_summaries_must_be_of_the_same_jobs(qtilde):
    for name, option in ("a", ()), ("b", ("--seed", 2)), ("c", ("--energy", 90)):
        job(qtilde, name, "ee", "-n", 2, *option)
    for summary in "b.json", "c.json":
        result = qtilde("merge", "a.yoda", summary, "-o", "x.yoda", "-o", "x.json", status=2)
        assert "another run" in result.stderr


def test_two_pdf_sets_of_one_name_are_told_apart(qtilde, tmp_path):
    info, grid = (path.read_text() for path in sorted(EMBEDDED.glob("qtilde_evolved*")))
    rows = grid.splitlines(keepends=True)
    changed = "".join([*rows[:500], rows[501], *rows[501:]])
    for folder, text in ("one", grid), ("copy", grid), ("other", changed):
        (tmp_path / folder / "set").mkdir(parents=True)
        (tmp_path / folder / "set/set.info").write_text(info)
        (tmp_path / folder / "set/set_0000.dat").write_text(text)
    for i, folder in enumerate(["one", "copy", "other"]):
        job(
            qtilde,
            folder,
            "dy",
            *HARD,
            "--matching",
            "lo",
            "-n",
            3,
            "--shard",
            f"{i}/3",
            "--pdf",
            f"{folder}/set",
        )
    qtilde("merge", "one.yoda", "copy.yoda", "-o", "x.yoda")
    for end in "yoda", "json":
        result = qtilde("merge", f"one.{end}", f"other.{end}", "-o", f"y.{end}", status=2)
        assert "a PDF set with the fingerprint" in result.stderr


def test_the_report_names_the_missing_shards_of_any_job(qtilde):
    qtilde("run", "ee", "-n", 20, "-o", "1.yoda")
    qtilde("run", "ee", "-n", 20, "--seed", 2, "--shard", "0/4", "-o", "2.yoda")
    qtilde("merge", "1.yoda", "2.yoda", "-o", "all.yoda")
    qtilde("report", "all.yoda", "-o", "all.html")
    assert "4 shards" in (qtilde.folder / "all.html").read_text()
