"""qtilde.distributed, on a Dask cluster of worker processes on this machine."""

import json
import os
import signal
import time
from concurrent.futures import ThreadPoolExecutor

import pytest
from yoda_files import assert_same_objects, read_yoda

qt = pytest.importorskip("qtilde._core") and pytest.importorskip("qtilde")

pytestmark = pytest.mark.ci


def kill_a_busy_worker(client, pids, folder):
    """Returns how many shards were finished by then."""
    deadline = time.monotonic() + 120
    while time.monotonic() < deadline:
        busy = [address for address, tasks in client.processing().items() if tasks]
        if busy and len(list(folder.glob("shard-*.json"))) >= 2:
            os.kill(pids[busy[0]], signal.SIGKILL)
            return len(list(folder.glob("shard-*.json")))
        time.sleep(0.01)
    raise TimeoutError


def test_a_killed_worker_changes_nothing(qtilde, client, tmp_path):
    qtilde("run", "ee", "-n", "60k", "--seed", 7, "-o", "single.yoda", "-o", "single.json")
    folder = tmp_path / "shards"
    pids = client.run(os.getpid)
    with ThreadPoolExecutor(1) as pool:
        finished = pool.submit(kill_a_busy_worker, client, pids, folder)
        result = qt.distributed.run(
            "ee", events="60k", seed=7, client=client, folder=folder, shards=14
        )
    assert finished.result() < 14
    assert not pids.keys() <= client.nthreads().keys()

    assert_same_objects(read_yoda(folder / "merged.yoda"), read_yoda(tmp_path / "single.yoda"))
    single = json.loads((tmp_path / "single.json").read_text())
    for key in ("events", "negative_events", "counts", "card", "complete"):
        assert result.summary[key] == single[key]
    assert result.summary["sum_weights"] == pytest.approx(single["sum_weights"], rel=1e-12)
    assert result.histograms.keys() == qt.read_yoda(tmp_path / "single.yoda").keys()
    assert "<svg" in (folder / "merged.html").read_text()


def event_lines(path):
    text = path.read_text()
    return text[text.index("\nE ") : text.rindex("\nHepMC::")]


def test_a_second_call_makes_only_what_is_missing(qtilde, client, tmp_path):
    def run(**changes):
        options = {"events": 300, "shards": 7, "event_format": "hepmc"} | changes
        return qt.distributed.run("ee", client=client, folder=tmp_path / "shards", **options)

    def stamps():
        return {file.name: file.stat().st_mtime_ns for file in tmp_path.glob("shards/shard-*")}

    first, before = run(), stamps()
    for lost in ("shard-2.json", "shard-5.hepmc"):
        (tmp_path / "shards" / lost).unlink()
    assert run().histograms == first.histograms
    remade = {name.partition(".")[0] for name, _ in stamps().items() - before.items()}
    assert remade == {"shard-2", "shard-5"}

    qtilde("run", "ee", "-n", 300, "-o", "single.hepmc")
    joined = "".join(map(event_lines, sorted(tmp_path.glob("shards/*.hepmc"))))
    assert joined == event_lines(tmp_path / "single.hepmc")

    for change in ({"seed": 2}, {"events": 301}, {"shards": 8}, {"analysis": "EE_SHAPES"}):
        with pytest.raises(qt.InputError, match=f"another run: its {next(iter(change))}"):
            run(**change)


@pytest.mark.parametrize(
    ("mistake", "message"),
    [
        ({"analysis": "DY_LEPTONS"}, "DY_LEPTONS"),
        ({"event_format": "root"}, "hepmc.zst"),
        ({"event_format": "lhe"}, "level='hard'"),
        ({"output": "x.yoda"}, "folder"),
        ({"events": 2}, "shard"),
    ],
)
def test_a_mistake_leaves_no_folder(client, tmp_path, mistake, message):
    with pytest.raises(qt.InputError, match=message):
        qt.distributed.run("ee", client=client, folder=tmp_path / "x", shards=3, **mistake)
    assert not (tmp_path / "x").exists()
