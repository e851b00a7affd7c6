"""Runs every example, and the code in the manual."""

import json
import os
import re
import subprocess
import sys

import numpy as np
import pytest
from conftest import ROOT
from event_files import read_hepmc
from recipes import recipes_of
from yoda_files import assert_same_objects, read_yoda

pytestmark = pytest.mark.ci

EXAMPLES = ROOT / "examples"


@pytest.fixture
def call(qtilde):
    """Runs a program where the `qtilde` fixture runs, with that command on the path."""

    def call(*command, status=0, **variables):
        path = {"PATH": f"{qtilde.path.parent}{os.pathsep}{os.environ['PATH']}"}
        cache = {"MPLBACKEND": "agg", "MPLCONFIGDIR": str(qtilde.path.parent / "matplotlib")}
        env = qtilde.env | path | cache | variables
        result = subprocess.run(
            command, cwd=qtilde.folder, env=env, capture_output=True, text=True, timeout=600
        )
        assert result.returncode == status, result.stderr
        return result.stdout

    return call


def numbers(text):
    return [float(x) for x in re.findall(r"\d+\.\d+", text)]


def test_the_index_names_every_example():
    index = (EXAMPLES / "README.md").read_text()
    files = sorted(EXAMPLES.rglob("[0-9][0-9]_*.*"), key=lambda file: file.name)
    assert [int(file.name[:2]) for file in files] == list(range(1, 23))
    assert all(str(file.relative_to(EXAMPLES)) in index for file in files)


@pytest.mark.parametrize("card", sorted(EXAMPLES.glob("*.toml")), ids=lambda card: card.stem)
def test_cards(qtilde, tmp_path, card):
    qtilde("run", card, "-n", 100 if "pileup" in card.name else 1000)
    (report,) = tmp_path.glob("*.html")
    assert "<svg" in report.read_text()


def test_quark_and_gluon_jets(call, tmp_path):
    quarks, gluons = numbers(call(sys.executable, EXAMPLES / "18_quark_gluon_jets.py"))
    assert 1.4 < gluons / quarks < 9 / 4
    assert (tmp_path / "quark_gluon_jets.parquet").exists() and (
        tmp_path / "multiplicity.png"
    ).exists()


def test_boosted_jets(call, tmp_path):
    top, higgs = numbers(call(sys.executable, EXAMPLES / "19_boosted_jets.py"))
    # The underlying event and the beams' radiation add to a wide jet's mass.
    assert 170 < top < 195 and 120 < higgs < 140
    assert (tmp_path / "jet_mass.png").read_bytes().startswith(b"\x89PNG")


def test_plot(call, tmp_path):
    call(sys.executable, EXAMPLES / "05_plot.py")
    assert (tmp_path / "z_pt.png").read_bytes().startswith(b"\x89PNG")


def test_line_shape(call, tmp_path):
    assert numbers(call(sys.executable, EXAMPLES / "13_line_shape.py")) == [41.4, 30.5]
    assert (tmp_path / "line_shape.png").read_bytes().startswith(b"\x89PNG")


def test_jets(call, qtilde):
    rates = numbers(
        "".join(re.findall("jets: .* ±", call(sys.executable, EXAMPLES / "06_jets.py")))
    )
    total = json.loads(qtilde("xsec", "dy", "--energy", 13600, "--json").stdout)["nlo_pb"]
    assert rates[0] == pytest.approx(total, rel=0.1)
    assert 0.05 < rates[1] / rates[0] < 0.3
    assert rates[2] < rates[1]


def test_embedding(call, binary):
    printed = call(binary.parent / "examples" / "cpp" / "07_embedding")
    assert 20 < float(printed.split()[-1]) < 26  # SLD measured 23.1


def test_converted_events_are_those_of_the_commands_file(call, qtilde, binary, tmp_path):
    call(binary.parent / "examples" / "cpp" / "08_hepmc3")
    qtilde("run", "dy", "--energy", 13600, "--variations", "scales", "-n", 100, "-o", "x.hepmc")
    converted, written = read_hepmc(tmp_path / "z.hepmc"), read_hepmc(tmp_path / "x.hepmc")
    assert converted[0].run_info.weight_names == written[0].run_info.weight_names
    for ours, theirs in zip(converted, written, strict=True):
        assert ours.event_number == theirs.event_number
        assert ours.weights == pytest.approx(theirs.weights)
        assert ours.cross_section.xsec() == pytest.approx(theirs.cross_section.xsec())
        assert ours.pdf_info.x1 == pytest.approx(theirs.pdf_info.x1)
        assert set(ours.attributes) == set(theirs.attributes)
        for field in ("pid", "status", "px", "py", "pz", "e", "generated_mass"):
            a, b = (getattr(event.numpy.particles, field) for event in (ours, theirs))
            np.testing.assert_allclose(a, b, rtol=0, atol=1e-3)
    for ours, theirs in zip(converted[:5], written, strict=False):
        for a, b in zip(ours.particles[2:], theirs.particles[2:], strict=True):
            assert {parent.id for parent in a.parents} == {parent.id for parent in b.parents}
            assert set(a.attributes) == set(b.attributes)
            where = list(b.production_vertex.position)
            assert list(a.production_vertex.position) == pytest.approx(where, abs=1e-5)


def test_the_examples_of_steering_against_the_installed_package(call, binary, tmp_path):
    call("cmake", "--install", binary.parent, "--prefix", tmp_path / "prefix")
    source = tmp_path / "prefix/share/doc/qtilde/examples/cpp"
    call("cmake", "-S", source, "-B", "build", f"-DCMAKE_PREFIX_PATH={tmp_path / 'prefix'}")
    names = ("20_hard_events", "21_single_stages", "22_veto")
    call("cmake", "--build", "build", "--parallel", "2", "--target", *names)
    hard, stages, veto = (call(tmp_path / "build" / name) for name in names)
    assert "event 500: the colour line" in hard and "1999 events of 7100 pb" in hard
    assert 18.5 < numbers(hard)[-1] < 21.5  # SLD measured 20.0 for light quarks
    # 100 GeV × (1 + 2 m²/M²)/3, and 2000 decays with an rms of 24 GeV.
    assert numbers(stages)[-1] == pytest.approx(33.7, abs=4 * 24 / 2000**0.5)
    assert veto.startswith("2000 events") and 0.4 < numbers(veto)[-1] < 0.55


def test_dask(call, tmp_path):
    assert "50000 events" in call(sys.executable, EXAMPLES / "09_dask.py")
    assert (tmp_path / "lep" / "merged.html").is_file()


def test_slurm(call, qtilde, tmp_path):
    def task(index):
        script = (EXAMPLES / "10_slurm.sh", "3", "lep run", "ee", "-n", "900")
        call(*script, SLURM_ARRAY_TASK_ID=str(index), SLURM_CPUS_PER_TASK="2")

    folder = tmp_path / "lep run"
    task(0)
    stamp = (folder / "shard-0.yoda").stat().st_mtime_ns
    (folder / "shard-1.partial.yoda").write_text("left by a task that ran out of time")
    for index in range(3):
        task(index)
    assert (folder / "shard-0.yoda").stat().st_mtime_ns == stamp
    qtilde("merge", *folder.glob("shard-*"), "-o", "all.yoda", "-o", "all.json")
    qtilde("run", "ee", "-n", 900, "-o", "single.yoda")
    assert_same_objects(read_yoda(tmp_path / "all.yoda"), read_yoda(tmp_path / "single.yoda"))
    call(EXAMPLES / "10_slurm.sh", "3", "x", "ee", status=2, SLURM_ARRAY_TASK_ID="")


def test_the_picture_of_the_jet_regions(call, tmp_path):
    call(sys.executable, ROOT / "scripts/draw_jet_regions.py", "-o", "jets.png")
    assert (tmp_path / "jets.png").read_bytes().startswith(b"\x89PNG")


def test_python_page(call, tmp_path):
    call(sys.executable, "-c", recipes_of("python.md"))
    assert {"z.parquet", "z.root", "lep.html"} <= {file.name for file in tmp_path.iterdir()}


def test_tutorial(call, tmp_path):
    call(sys.executable, "-c", recipes_of("tutorial.md"))
    pages = {"thrust.html", "thrust.png", "delphi.html", "hadronization_500.html", "bands.html"}
    assert pages <= {file.name for file in tmp_path.iterdir()}
