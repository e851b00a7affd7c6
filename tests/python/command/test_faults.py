"""Every way in which a run can end early."""

import contextlib
import ctypes
import gzip
import json
import os
import re
import resource
import signal
import subprocess
import sys
import time
from functools import partial

import pytest
from lhe_samples import gluons_to_quarks, leptons, lhe_event, lhe_text

FOOTER = "HepMC::Asciiv3-END_EVENT_LISTING"


def count_events(text):
    return len(re.findall(r"^E ", text, flags=re.M))


def names_in(folder):
    return sorted(path.name for path in folder.iterdir())


@contextlib.contextmanager
def endless_run(qtilde, *options):
    """A run that has begun to write events, as its standard output shows."""
    with qtilde.start("run", "ee", "-n", "1G", "-j", 2, "-o", "-", *options) as process:
        try:
            assert any(line.startswith(b"E ") for line in process.stdout)
            yield process
        finally:
            process.kill()


def test_an_existing_file_is_kept_unless_forced(qtilde, tmp_path):
    (tmp_path / "a.hepmc").write_text("precious")
    run = ["run", "ee", "-n", 5, "-o", "a.json", "-o", "a.hepmc"]
    assert "--force" in qtilde(*run, status=2).stderr
    assert names_in(tmp_path) == ["a.hepmc"]
    assert (tmp_path / "a.hepmc").read_text() == "precious"
    qtilde(*run, "--force")
    assert count_events((tmp_path / "a.hepmc").read_text()) == 5


@pytest.mark.parametrize("number", [signal.SIGINT, signal.SIGTERM, signal.SIGXCPU])
def test_a_signal_leaves_valid_partial_files(qtilde, tmp_path, number):
    (tmp_path / "a.json").write_text("earlier")
    with endless_run(qtilde, "-o", "a.hepmc.gz", "-o", "a.json", "-o", "a.yoda", "--force") as run:
        run.send_signal(number)
        run.send_signal(number)  # as `timeout` does
        message = run.communicate(timeout=60)[1].decode()
    assert run.returncode == 128 + number
    assert names_in(tmp_path) == [
        "a.json",
        "a.partial.hepmc.gz",
        "a.partial.json",
        "a.partial.yoda",
    ]
    assert (tmp_path / "a.json").read_text() == "earlier"

    summary = json.loads((tmp_path / "a.partial.json").read_text())
    assert not summary["complete"]
    assert f"interrupted after {summary['events']} events" in message
    # They are the files of a run that asked for so many events, normalisation and all.
    whole = qtilde("run", "ee", "-n", summary["events"], "-o", "-", "-o", "b.yoda").stdout
    assert gzip.decompress((tmp_path / "a.partial.hepmc.gz").read_bytes()).decode() == whole
    partial, complete = (
        re.findall(r"^[-\d].*", (tmp_path / name).read_text(), flags=re.M)
        for name in ("a.partial.yoda", "b.yoda")
    )
    assert partial == complete != []


@pytest.mark.parametrize("number", [signal.SIGTERM, signal.SIGXCPU])
def test_a_later_signal_ends_a_run_at_once_unless_it_is_sigxcpu(qtilde, tmp_path, number):
    with endless_run(qtilde, "-o", "a.json") as run:
        run.send_signal(number)
        # A slow reader keeps the run busy with its last block.
        for _ in range(6):
            time.sleep(0.2)
            run.stdout.read(20_000)
        run.send_signal(number)
        run.communicate(timeout=60)
    assert run.returncode == 128 + number
    assert (tmp_path / "a.partial.json").exists() == (number == signal.SIGXCPU)


def test_a_kill_leaves_nothing_that_looks_complete(qtilde, tmp_path):
    (tmp_path / "a.hepmc").write_text("earlier")
    with endless_run(qtilde, "-o", "a.hepmc", "-o", "b.hepmc", "--force"):
        pass
    assert [name for name in names_in(tmp_path) if not name.startswith(".")] == ["a.hepmc"]
    assert (tmp_path / "a.hepmc").read_text() == "earlier"


@pytest.mark.parametrize("last", ["b.hepmc", "b.html"])
def test_a_full_disk_leaves_no_output_and_earlier_files_intact(qtilde, tmp_path, last):
    (tmp_path / "a.json").write_text("earlier")
    result = qtilde(
        *("run", "ee", "-n", 1000, "-o", "a.json", "-o", last, "--force"),
        status=1,
        preexec_fn=lambda: resource.setrlimit(resource.RLIMIT_FSIZE, (10_000, 10_000)),
    )
    assert last in result.stderr
    assert names_in(tmp_path) == ["a.json"]
    assert (tmp_path / "a.json").read_text() == "earlier"


@pytest.mark.skipif(not os.path.exists("/dev/full"), reason="there is no /dev/full")
@pytest.mark.parametrize("command", ["run ee -n 5 -o -", "settings"])
def test_a_full_standard_output_is_an_error(qtilde, command):
    with open("/dev/full", "wb") as full, qtilde.start(*command.split(), stdout=full) as run:
        assert b"standard output" in run.stderr.read()
    assert run.returncode == 1


def test_a_closed_pipe_ends_the_run_quietly(qtilde, tmp_path):
    with endless_run(qtilde, "-o", "a.json") as run:
        run.stdout.close()
        assert run.stderr.read() == b""
        assert run.wait(timeout=60) == 128 + signal.SIGPIPE
    assert names_in(tmp_path) == []


@pytest.mark.parametrize("name", ["pipe.hepmc", "pipe"])
def test_a_named_pipe_works_as_output(qtilde, tmp_path, name):
    os.mkfifo(tmp_path / name)
    with qtilde.start("run", "ee", "-n", 300, "-o", name) as run:
        text = (tmp_path / name).read_text()
        assert run.wait(timeout=60) == 0
    assert count_events(text) == 300
    assert text.rstrip().endswith(FOOTER)
    assert (tmp_path / name).is_fifo()


def test_a_closed_standard_stream_does_not_become_an_output(qtilde, tmp_path):
    run = ["run", "ee", "-n", 3, "-a", "DELPHI_1996_S3430090"]  # with a note on standard error
    whole = qtilde(*run, "-o", "-").stdout
    for stream, status in (1, 1), (2, 0):
        qtilde(*run, "-o", f"{stream}.hepmc", status=status, preexec_fn=partial(os.close, stream))
        assert (tmp_path / f"{stream}.hepmc").read_text() == whole


def obey_permissions():
    """On Linux, root gives up its right to write anywhere, for the program that it starts next."""
    if sys.platform == "linux":
        pr_capbset_drop, cap_dac_override = 24, 1
        ctypes.CDLL(None).prctl(pr_capbset_drop, cap_dac_override, 0, 0, 0)


@pytest.mark.parametrize("command", ["run ee", "analyse in", "merge in"])
@pytest.mark.parametrize("output", ["file/a.yoda", "folder.yoda", "locked/a.yoda"])
def test_a_place_that_cannot_be_written_is_refused(qtilde, tmp_path, command, output):
    (tmp_path / "file").touch()
    (tmp_path / "folder.yoda").mkdir()
    (tmp_path / "locked").mkdir(mode=0o555)
    if output.startswith("locked"):
        probe = subprocess.run(["test", "-w", tmp_path / "locked"], preexec_fn=obey_permissions)
        if probe.returncode == 0:
            pytest.skip("this user writes to any folder")
    words = [*command.split(), "-o", output, "--force"]
    message = qtilde(*words, status=2, preexec_fn=obey_permissions).stderr
    assert f"cannot write {output}" in message


@pytest.mark.long
def test_a_failed_event_is_named_and_replayed_by_its_advice(qtilde, tmp_path):
    # The partons of the last event leave the remnants of the protons no energy.
    events = [lhe_event(gluons_to_quarks(1, mass), 0.1) for mass in [20] * 130 + [99.99]]
    (tmp_path / "in.lhe").write_text(lhe_text((2212, 2212), 100, events))
    run = ["run", "in.lhe", "--seed", 77, "--level", "parton", "--set", "lhe.strict=true"]
    cause, advice, kept = qtilde(*run, "-o", "a.hepmc", status=1).stderr.splitlines()[-3:]
    assert "event 130 of seed 77 failed" in cause
    assert "128 events are kept in a.partial.hepmc" in kept
    assert count_events((tmp_path / "a.partial.hepmc").read_text()) == 128
    assert names_in(tmp_path) == ["a.partial.hepmc", "in.lhe"]
    assert cause in qtilde(*run, *advice.split("add: ")[1].split(), status=1).stderr


def test_fault_7_the_seed_governs_each_stage(qtilde, tmp_path):
    def events_of(seed, *request):
        text = qtilde("run", *request, "--seed", seed, "-n", 5, "-o", "-").stdout
        return [re.findall(r"^P .*", event, flags=re.M) for event in text.split("\nE ")[1:]]

    def fixed_pair(name, product, mass, colour, scale):
        rows = leptons(45)
        p = (45**2 - mass**2) ** 0.5
        rows.append((product, 1, 1, 2, colour, 0, p, 0, 0, mass))
        rows.append((-product, 1, 1, 2, 0, colour, -p, 0, 0, mass))
        (tmp_path / name).write_text(lhe_text((11, -11), 90, [lhe_event(rows, scale)] * 5))
        return name

    # In each request, one stage alone is left to chance.
    for request in [
        ("ee", "--level", "hard"),
        (fixed_pair("shower.lhe", 1, 0, 501, 90), "--level", "parton"),
        (fixed_pair("hadrons.lhe", 1, 0, 501, 0.1), "--set", "decay.max_ctau=0"),
        (fixed_pair("decays.lhe", 15, 1.777, 0, 0.1),),
    ]:
        first = events_of(1, *request)
        assert events_of(1, *request) == first
        assert events_of(2, *request) != first, request
