"""What the tests of event files share: the runs, and other people's readers."""

import json
from dataclasses import dataclass

import awkward as ak
import numpy as np
import pyhepmc
import pylhe
import pytest


@dataclass(frozen=True)
class Process:
    options: tuple
    beams: tuple
    energy: float


PROCESSES = {
    "ee": Process(("ee",), (11, -11), 91.2),
    "z": Process(("dy", "--beams", "ppbar", "--energy", 1800), (2212, -2212), 1800),
    "w": Process(("w+", "--lepton", "tau"), (2212, 2212), 13000),
}

each_process = pytest.mark.parametrize(
    "process",
    [
        pytest.param(process, id=name, marks=[pytest.mark.slow] if name == "w" else [])
        for name, process in PROCESSES.items()
    ],
)


def write(qtilde, process, name, events, *options):
    """Returns the file's path. The summary goes beside it, as NAME.json."""
    level = ("--level", "hard") if ".lhe" in name else ()
    outputs = ("-o", name, "-o", f"{name}.json")
    qtilde("run", *process.options, *level, "-n", events, *outputs, *options)
    return qtilde.folder / name


def read_hepmc(path):
    with pyhepmc.open(path) as events:
        return list(events)


def read_lhe(path):
    file = pylhe.LHEFile.fromfile(path)
    return file.init, list(file.events)


def momenta(event):
    """One row of px, py, pz, E for each particle of a HepMC3 event."""
    particles = event.numpy.particles
    return np.column_stack([particles.px, particles.py, particles.pz, particles.e])


def card_of(event):
    attribute = event.run_info.attributes["qtilde_card"]
    return attribute if isinstance(attribute, str) else attribute.astype(str)


def hard_events(qtilde, process, count, settings):
    """The particles of each event with its history, and the cross-section in pb."""
    options = [f"--set={key}={value}" for key, value in settings.items()]
    outputs = ("--set=parquet.record=history", "-o", "hard.parquet", "-o", "hard.json")
    qtilde("run", process, "--level", "hard", "-n", count, *options, *outputs)
    summary = json.loads((qtilde.folder / "hard.json").read_text())
    return ak.from_parquet(qtilde.folder / "hard.parquet").particles, summary["cross_section_pb"]
