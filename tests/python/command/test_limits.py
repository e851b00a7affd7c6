"""Input beyond a stated limit is refused at once, and large input within them is taken."""

import gzip
import importlib
import json
import os
import resource
from pathlib import Path

import pytest
from report_samples import scatter

pytestmark = pytest.mark.skipif(
    "QTILDE_SANITIZED" in os.environ, reason="a sanitizer cannot run under a cap on memory"
)

MIB = 1 << 20
HEPMC = "HepMC::Asciiv3-START_EVENT_LISTING\n"
LHE = "<LesHouchesEvents>\n<init>\n11 -11 45 45 0 0 0 0 -4 1\n1 0 1 1\n</init>\n<event>\n"
SCATTER = "BEGIN YODA_SCATTER2D_V2 /A/a\n---\n"
COUNTER = "BEGIN YODA_COUNTER_V2 /_EVTCOUNT\nQtilde: {}\n---\n1 1 1\nEND YODA_COUNTER_V2\n"
MANY_WEIGHTS = "".join(f'<weight id="{i}"/>' for i in range(20_001))
SHOWER = "run in"
ANALYSE = "analyse in"
REPORT = "report in"
MERGE = "merge in -o out.json"
PDF = "xsec dy --pdf ./set"
PYTHIA = "run in.cmnd"
DECAYS = "run ee --decay-file in"
SLHA = "run ee-zh --slha in"
INPUT_OF = {PDF: "set/set.info", PYTHIA: "in.cmnd"}
NEUTRALINO = "DECAY 1000023 1\n"
CHANNEL = " 1 2 22 1000022\n"
MANY_MODES = "Decay B0\n" + "1 K+ pi- PHSP;\n" * 1000 + "Enddecay\n"
EMPTY_LHE = LHE.replace("<event>", "</LesHouchesEvents>")


def cap():
    """A program that passes either cap is killed, or exits with status 1."""
    resource.setrlimit(resource.RLIMIT_AS, (500 * MIB, 500 * MIB))
    resource.setrlimit(resource.RLIMIT_CPU, (10, 10))


def numbered(pattern, count):
    return "".join(map(pattern.format, range(count)))


def bomb(start, piece):
    """A small file that unpacks to `start` and then 2 GiB of `piece`."""
    member = gzip.compress((piece * (MIB // len(piece))).encode())
    return gzip.compress(start.encode()) + member * 2048


@pytest.mark.parametrize(
    ("command", "start", "piece", "message"),
    [
        (ANALYSE, "", "x", "limit of 16 MiB"),
        (ANALYSE, "", "a log file\n", "limit of 1000000 lines"),
        (ANALYSE, f"{HEPMC}E 0 1 100001\n", "P\n", "limit of 100000"),
        (ANALYSE, f"{HEPMC}E 0 1 2\n", "V -1 0 [1]\n", "over 100000 particles or vertices"),
        (ANALYSE, f"{HEPMC}E 0 1 2\n", f"W{' 1' * 20_001}\n", "over 20000 weights"),
        (SHOWER, "", "seed = 1\n", "limit of 524288 bytes"),
        (SHOWER, "<LesHouchesEvents>\n", "x" * 999 + "\n", "within 64 MiB"),
        (SHOWER, LHE, "x" * 999 + "\n", "limit of 16 MiB"),
        (REPORT, SCATTER, "0 0 0 0 0 0\n", "limit of 1000000 rows"),
        (REPORT, "", f"BEGIN YODA_COUNTER /{'a' * 1000}\n", "limit of 1000 bytes"),
        (MERGE, HEPMC, "E 0 1 2\n", "is this a YODA file?"),
        (MERGE, "{", " " * 999 + "\n", "limit of 16777216 bytes"),
        (PYTHIA, "", "! a comment\n", "limit of 524288 bytes"),
        (DECAYS, "", "# a comment\n", "limit of 4194304 bytes"),
        (SLHA, NEUTRALINO, CHANNEL, "limit of 4194304 bytes"),
        (SHOWER, f"<LesHouchesEvents>\n<slha>\n{NEUTRALINO}", CHANNEL, "100000 decay channels"),
    ],
    ids=lambda value: value[:24],
)
def test_endless_input_is_refused(qtilde, tmp_path, command, start, piece, message):
    (tmp_path / INPUT_OF.get(command, "in")).write_bytes(bomb(start, piece))
    assert message in qtilde(*command.split(), status=2, preexec_fn=cap).stderr


@pytest.mark.parametrize(
    ("command", "text", "message"),
    [
        (SHOWER, "a = " + "[" * 60_000, "depth of 256"),
        (SHOWER, "a." * 32_000 + "a = 1", "limit of 2000 dots"),
        (SHOWER, f"{LHE}1001 1 1 1 1 1\n</event>\n</LesHouchesEvents>\n", "must be 1 to 1000"),
        (SHOWER, LHE.replace("<init>", MANY_WEIGHTS + "<init>"), "20000 weights"),
        (MERGE, '{"a":' + "[" * MIB, "nested beyond the limit of 16"),
        (MERGE, json.dumps(dict.fromkeys(range(100_000), 1)), "limit of 25000 entries"),
        (MERGE, '{"a":[' + "{}," * MIB, "limit of 25000 entries"),
        (REPORT, COUNTER.format("[" * 15 * MIB), "nested beyond the limit of 16"),
        (PDF, "- " * 100_000, "nested beyond the limit"),
        (PDF, "#" * 2 * MIB, "limit of 1 MiB"),
        (PYTHIA, "HardQCD:all = on\n" * 5001, "limit of 5000 commands"),
        (PYTHIA, "23:onIfAny =" + " 11" * 4000, "at most 10000 bytes"),
        (PYTHIA, "HardQCD:all = on\n23:onIfAny =" + " 11" * 101, "over 100 particles"),
        (PYTHIA, "HardQCD:all = on\n" + "411:onMode = off\n" * 2001, "limit of 2000 edits"),
        (PYTHIA, "include = in.cmnd\n" * 1000, "limit of 20 included cards"),
        (SHOWER, 'process = "ee"\ndecay.edits = [' + '"D0 open",' * 2001 + "]", "2000 edits"),
        (DECAYS, "Decay B0\n" + "1 K+ pi- PHSP;\n" * 20_000, "limit of 204800 bytes"),
        (DECAYS, numbered("Alias my{0} B0\nDecay my{0}\nEnddecay\n", 2001), "2000 blocks"),
        (
            DECAYS,
            MANY_MODES + numbered("Alias my{0} B0\nCopyDecay my{0} B0\n", 40),
            "30000 channels",
        ),
        (SLHA, "BLOCK MASS\n" + numbered(" 90{0:05} 1\n", 10_001), "10000 particles"),
        (SLHA, NEUTRALINO + CHANNEL * 100_001, "100000 decay channels"),
        (SHOWER, EMPTY_LHE * 100_001, "100000 joined files"),
    ],
    ids=lambda value: value[:24],
)
def test_deep_or_wide_input_is_refused(qtilde, tmp_path, command, text, message):
    (tmp_path / "set").mkdir()
    (tmp_path / INPUT_OF.get(command, "in")).write_text(text)
    assert message in qtilde(*command.split(), status=2, preexec_fn=cap).stderr


def test_too_many_threads_for_the_job_are_named(qtilde, tmp_path):
    result = qtilde("run", "ee", "-n", "1M", "-j", 1024, "-o", "a.json", status=1, preexec_fn=cap)
    assert "cannot start 1024 threads" in result.stderr
    assert not list(tmp_path.iterdir())


@pytest.mark.slow
def test_chi2_of_many_bins_fits_under_the_cap(qtilde, tmp_path):
    bins = 100_000
    (tmp_path / "in").write_text(scatter("/A/a", range(bins + 1), [1 + i % 2 for i in range(bins)]))
    (tmp_path / "data").write_text((tmp_path / "in").read_text().replace("/A/a", "/REF/A/a"))
    result = qtilde("report", "in", "--data", "data", "--json", preexec_fn=cap)
    figures = json.loads(result.stdout)["predictions"][0]["histograms"]["/A/a"]
    assert (figures["bins"], figures["chi2_per_bin"]) == (bins, 0)


@pytest.mark.slow
def test_memory_is_flat_at_ten_times_the_usual_size(binary, tmp_path, monkeypatch):
    monkeypatch.syspath_prepend(Path(__file__).parents[3] / "benchmarks")
    scaling = importlib.import_module("scaling")
    bench = scaling.Bench(binary, tmp_path)
    for name, (measure, size) in scaling.STREAMS.items():
        usual, large = (measure(bench, factor * size).megabytes for factor in (1, 10))
        assert 0 < large < usual + 5, name
