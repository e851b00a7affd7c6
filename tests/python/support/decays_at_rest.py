"""Decays of one particle at rest by a decay file, in EvtGen and in qtilde."""

import functools
import os
import subprocess

import awkward as ak
import numpy as np
from conftest import ROOT
from particle import Particle
from peers import Peer


@functools.cache
def build_evtgen(parent_folder):
    """A function with a row for each final particle: its decay, its id and its momentum."""
    folder = parent_folder / "evtgen"
    folder.mkdir(exist_ok=True)
    prefix = Peer("evtgen", folder).prefix
    source = ROOT / "tests/python/support/evtgen_driver.cpp"
    libraries = (f"-L{prefix}/lib", f"-Wl,-rpath,{prefix}/lib", "-lEvtGenExternal", "-lEvtGen")
    command = ["c++", "-std=c++17", f"-I{prefix}/include", source, *libraries, "-o", "driver"]
    subprocess.run([*command, "-lstdc++"], cwd=folder, check=True)
    environment = os.environ | {"PYTHIA8DATA": f"{prefix}/share/Pythia8/xmldoc"}

    def decays(file, count):
        words = [folder / "driver", file, prefix / "share/EvtGen/evt.pdl", "Signal", str(count)]
        printed = subprocess.check_output(words, env=environment, timeout=600).decode()
        return np.loadtxt(line[5:] for line in printed.splitlines() if line[:5] == "leaf ")

    return decays


def our_decays_at_rest(qtilde, file, parent, count, stable):
    """The same rows from qtilde, and what it printed."""
    mass = Particle.from_pdgid(parent).mass / 1000
    event = f"<event>\n1 1 1 1 0 0\n{parent} 1 0 0 0 0 0 0 0 {mass} {mass} 0 9\n</event>\n"
    head = "<LesHouchesEvents>\n<init>\n11 -11 50 50 0 0 0 0 3 1\n1 0 1 1\n</init>\n"
    (qtilde.folder / "rest.lhe").write_text(head + count * event + "</LesHouchesEvents>\n")
    options = ("--set", "decay.b_mixing=off", "--set", f"decay.stable={stable}", "--photons", "off")
    result = qtilde("run", "rest.lhe", "--decay-file", file, *options, "-o", "rest.parquet")
    particles = ak.from_parquet(qtilde.folder / "rest.parquet").particles
    columns = [ak.flatten(particles[field]) for field in ("pdg_id", "px", "py", "pz", "E")]
    number = np.repeat(np.arange(count), ak.num(particles))
    return np.column_stack([number, *map(ak.to_numpy, columns)]), result.stderr


def mass(p):
    return np.sqrt(p[:, 3] ** 2 - np.sum(p[:, :3] ** 2, axis=1))


def seen_from(frame, p):
    m = mass(frame)
    e = (frame[:, 3] * p[:, 3] - np.sum(frame[:, :3] * p[:, :3], axis=1)) / m
    return np.column_stack(
        [p[:, :3] - ((p[:, 3] + e) / (frame[:, 3] + m))[:, None] * frame[:, :3], e]
    )


def unit(v):
    return v[:, :3] / np.linalg.norm(v[:, :3], axis=1)[:, None]
