"""Whole event records, for tests that follow decays."""

import json
from collections import Counter

import awkward as ak
import numpy as np


class Sample:
    """The particles of a run in flat arrays. `mother` points into them, and is -1 for none."""

    def __init__(self, qtilde, *arguments):
        outputs = ("--set=parquet.record=history", "-o", "run.parquet", "-o", "run.json")
        self.notes = qtilde("run", *arguments, *outputs, "--force", "-j", 1).stderr
        summary = json.loads((qtilde.folder / "run.json").read_text())
        self.cross_section = summary["cross_section_pb"]
        events = ak.from_parquet(qtilde.folder / "run.parquet")
        self.weights = events.weight.to_numpy()
        sizes = ak.num(events.particles).to_numpy()
        self.event = np.repeat(np.arange(len(sizes)), sizes)
        flat = ak.flatten(events.particles)
        self.id, self.status = flat.pdg_id.to_numpy(), flat.status.to_numpy()
        self.mass = flat.generated_mass.to_numpy()
        self.p = np.column_stack([flat[name].to_numpy() for name in ("px", "py", "pz", "E")])
        self.vertex = np.column_stack([flat.vertex[name].to_numpy() for name in "xyzt"])
        mother = flat.mother.to_numpy()
        self.mother = np.where(mother < 0, -1, mother + (np.cumsum(sizes) - sizes)[self.event])

    def decays(self, pdg_id):
        """The children of each such particle, by its place. A later copy stands for an earlier."""
        children = {i: [] for i in np.flatnonzero(self.id == pdg_id)}
        for i in np.flatnonzero((self.mother >= 0) & (self.id[self.mother] == pdg_id)):
            children[self.mother[i]].append(i)
        return {i: own for i, own in children.items() if pdg_id not in self.id[own]}

    def channel(self, children):
        """Without photons that were radiated."""
        ids = sorted(map(int, self.id[children]))
        others = [one for one in ids if one != 22]
        return tuple(others if len(others) > 1 else ids)

    def channels(self, pdg_id):
        return Counter(map(self.channel, self.decays(pdg_id).values()))

    def channels_by_event(self, *pdg_ids):
        found = [[] for _ in self.weights]
        for pdg_id in pdg_ids:
            for i, children in self.decays(pdg_id).items():
                found[self.event[i]].append(self.channel(children))
        return found


def mass_of(p):
    return np.sqrt(np.maximum(0, p[..., 3] ** 2 - np.sum(p[..., :3] ** 2, axis=-1)))


def assert_fraction(count, total, expected):
    """Within 4.5 standard deviations."""
    assert total > 0
    assert abs(count / total - expected) <= 4.5 * np.sqrt(expected * (1 - expected) / total)
