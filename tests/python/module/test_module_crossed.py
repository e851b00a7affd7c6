"""Each process with all features at once, and with drawn ones, gives the same by every route."""

import gzip
import json
import random
import subprocess

import awkward as ak
import pytest
from valid_requests import processes
from yoda_files import assert_same_objects, read_yoda

import qtilde as qt

pytestmark = [pytest.mark.slow, pytest.mark.filterwarnings("ignore::UserWarning")]

EVENTS = 60
DECAY_FILE = "Decay eta\n1 gamma gamma PHSP;\nEnddecay\n"


def features_of(process):
    """Each is a group of settings that this process takes."""
    has_hadron_beams = not process.startswith("ee") and process != "gun"
    features = [
        {"jets.radius": 0.6, "jets.pt_min": 3},
        {"require": "gamma 1 energy>1", "filter.trials": 300},
        {"decay.edits": "D0 only to K- pi+", "decay.stable": 3122},
        {"decay_file": "a.dec"},
    ]
    if has_hadron_beams:
        features += [{"pileup": 2}, {"beam.energies": "6500:4000"}]
    if process not in ("minbias", "gun"):
        features.append({"variations": "scales,shower"})
    return features


def drawn_settings(process, seed):
    """Seed 0 has all features."""
    rng = random.Random(f"{process} {seed}")
    settings = {"seed": seed, "events": EVENTS}
    settings |= {"gun.particle": "c", "gun.momentum": "20:50"} if process == "gun" else {}
    for feature in features_of(process):
        settings |= feature if seed == 0 or rng.random() < 0.5 else {}
    return settings


def event_lines(path):
    unpack = {".gz": gzip.decompress, ".zst": unzstd}.get(path.suffix, bytes)
    text = unpack(path.read_bytes())
    return text[text.index(b"\nE ") : text.rindex(b"\nHepMC::")]


def unzstd(data):
    return subprocess.check_output(["zstd", "-dc"], input=data)


def run(qtilde, process, settings, outputs, *options):
    chosen = [f"--set={key}={value}" for key, value in settings.items()]
    qtilde("run", process, *chosen, *[f"--output={name}" for name in outputs], *options)


@pytest.mark.parametrize("seed", range(2))
@pytest.mark.parametrize("process", processes())
def test_threads_shards_dask_and_python_agree(qtilde, client, tmp_path, process, seed):
    (tmp_path / "a.dec").write_text(DECAY_FILE)
    settings = drawn_settings(process, seed)
    settings |= {"decay_file": tmp_path / "a.dec"} if "decay_file" in settings else {}
    endings = ("hepmc", "parquet", "yoda", "html", "json")
    run(qtilde, process, settings, [f"whole.{ending}" for ending in endings], "-j", 2)
    events = event_lines(tmp_path / "whole.hepmc")
    columns = ak.from_parquet(tmp_path / "whole.parquet")
    histograms = read_yoda(tmp_path / "whole.yoda")
    summary = json.loads((tmp_path / "whole.json").read_text())
    assert events.count(b"\nE ") == len(columns) == summary["events"] == EVENTS
    assert "<svg" in (tmp_path / "whole.html").read_text()

    for i in range(2):
        outputs = [f"{i}.{ending}" for ending in ("hepmc.gz", "parquet", "yoda.gz", "json")]
        run(qtilde, process, settings, outputs, "-j", 1, "--shard", f"{i}/2")
    qtilde("merge", "0.yoda.gz", "1.yoda.gz", "0.json", "1.json", "-o", "m.yoda", "-o", "m.json")
    assert b"".join(event_lines(tmp_path / f"{i}.hepmc.gz") for i in range(2)) == events
    joined = ak.concatenate([ak.from_parquet(tmp_path / f"{i}.parquet") for i in range(2)])
    assert joined.to_list() == columns.to_list()
    assert_same_objects(read_yoda(tmp_path / "m.yoda"), histograms)
    assert json.loads((tmp_path / "m.json").read_text())["counts"] == summary["counts"]

    folder = tmp_path / "dask"
    qt.distributed.run(
        process, client=client, folder=folder, shards=2, event_format="hepmc.zst", **settings
    )
    assert b"".join(map(event_lines, sorted(folder.glob("*.hepmc.zst")))) == events
    assert_same_objects(read_yoda(folder / "merged.yoda"), histograms)

    made = qt.Generator(process, **settings).events(EVENTS)
    assert made.fields == columns.fields
    assert made.weight.to_list() == columns.weight.to_list()
    assert ak.num(made.particles).to_list() == ak.num(columns.particles).to_list()


@pytest.mark.parametrize("process", [p for p in processes() if p not in ("minbias", "gun")])
def test_a_file_of_hard_events_takes_all_features(qtilde, tmp_path, process):
    (tmp_path / "a.dec").write_text(DECAY_FILE)
    settings = drawn_settings(process, 0)
    hard = {key: settings.pop(key) for key in ("events", "beam.energies") if key in settings}
    run(qtilde, process, hard | {"variations": "scales"}, ["hard.lhe.gz"], "--level", "hard")
    settings["variations"] = "shower"
    run(qtilde, "hard.lhe.gz", settings, ["whole.hepmc", "whole.parquet", "whole.html"], "-j", 2)
    for i in range(2):
        run(qtilde, "hard.lhe.gz", settings, [f"{i}.parquet"], "-j", 1, "--shard", f"{i}/2")
    joined = ak.concatenate([ak.from_parquet(tmp_path / f"{i}.parquet") for i in range(2)])
    assert joined.to_list() == ak.from_parquet(tmp_path / "whole.parquet").to_list()
    assert event_lines(tmp_path / "whole.hepmc").count(b"\nE ") == len(joined) > 0
