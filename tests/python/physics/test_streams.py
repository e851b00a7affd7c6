"""Which runs share their random numbers."""

import platform
import re
import subprocess
from pathlib import Path

import numpy as np
import pytest

import qtilde

EVENTS = 2000
PROCESSOR_FLAGS = {
    "avx2": {"avx2", "bmi2"},
    "avx512": {"avx512_vbmi2", "avx512dq", "avx512vl", "avx512bw"},
}


def bosons(process, **settings):
    """The rapidity of each event's boson, or the direction of its quark."""
    particles = qtilde.Generator(process, **settings).events(EVENTS, record="history").particles
    if process == "ee":
        return np.asarray(particles[:, 3].costheta)
    return np.asarray(particles[particles.status == 22][:, 0].rapidity)


@pytest.mark.parametrize(
    ("first", "second"),
    [
        (("dy", {}), ("dy", {"lepton": "mu"})),
        (("w+", {}), ("w-", {})),
        (("dy", {}), ("dy", {"mass_range": (66, 120)})),
        (("dy", {}), ("dy", {"beams": "ppbar"})),
        (("ee", {"flavours": "d"}), ("ee", {"flavours": "s"})),
        (("ee", {}), ("ee", {"energy": 91.3})),
    ],
)
def test_different_processes_are_independent(first, second):
    a, b = (bosons(process, level="hard", **settings) for process, settings in (first, second))
    assert abs(np.corrcoef(a, b)[0, 1]) < 4 / np.sqrt(EVENTS)


def test_level_variations_and_tune_leave_the_hard_event_alone():
    def masses(**settings):
        particles = qtilde.Generator("dy", **settings).events(200, record="history").particles
        return np.asarray(particles[particles.status == 22][:, 0].generated_mass)

    other = masses(variations=["scales", "shower"], shower={"pt_min": 1.2}, intrinsic_pt=0.5)
    assert other == pytest.approx(masses(level="hard"), abs=1e-6)


@pytest.mark.parametrize("newer", PROCESSOR_FLAGS)
@pytest.mark.parametrize("process", ["ee", "dy", "ee-zh", "minbias"])
def test_every_instruction_set_gives_the_same_bytes(qtilde, tmp_path, process, newer):
    cpu = Path("/proc/cpuinfo")
    if not (cpu.exists() and PROCESSOR_FLAGS[newer] <= set(cpu.read_text().split())):
        pytest.skip(f"this processor lacks {newer}")
    made = set()
    for instructions in ("baseline", newer):
        outputs = ("-o", "x.hepmc.gz", "-o", "x.yoda", "--force")
        qtilde("run", process, "-n", 1000, *outputs, env={"QTILDE_INSTRUCTIONS": instructions})
        made.add(((tmp_path / "x.hepmc.gz").read_bytes(), (tmp_path / "x.yoda").read_bytes()))
    assert len(made) == 1


def test_an_unknown_instruction_set_is_refused(qtilde):
    result = qtilde("run", "ee", "-n", 1, env={"QTILDE_INSTRUCTIONS": "sse"}, status=2)
    assert "baseline, avx2 or avx512" in result.stderr


@pytest.mark.skipif(platform.machine() != "x86_64", reason="it knows the names of x86-64")
def test_the_program_has_no_fused_multiply_add(binary):
    code = subprocess.run(
        ["objdump", "-d", "--no-show-raw-insn", binary], capture_output=True, check=True
    ).stdout
    assert b"vsqrtpd" in code
    assert re.findall(rb"\tvfn?m(?:add|sub)\w+", code) == []
