"""Runs qtilde at points in parameter space, and keeps each result so that a scan can resume."""

import hashlib
import json
import shlex
import subprocess
import sys
from collections.abc import Sequence
from dataclasses import dataclass
from pathlib import Path

import numpy as np
from scipy.stats import qmc

from . import yoda
from .yoda import Array, Histogram, TuneError

FORMAT = 1


@dataclass(frozen=True)
class Box:
    """The ranges of the settings that are tuned. Its unit coordinates run from -1 to 1."""

    names: tuple[str, ...]
    low: Array
    high: Array

    def to_unit(self, values: Array) -> Array:
        return 2 * (values - self.low) / (self.high - self.low) - 1

    def from_unit(self, unit: Array) -> Array:
        return self.low + (unit + 1) / 2 * (self.high - self.low)


@dataclass(frozen=True)
class Sample:
    values: Array
    events: int
    histograms: dict[str, Histogram]


def digest(item: object) -> str:
    return hashlib.sha256(json.dumps(item).encode()).hexdigest()[:12]


class Scan:
    """A folder with a JSON file for each finished point, and a YODA file for each of its runs.

    Each of `runs` is the arguments of a `qtilde run`; together they predict all the histograms.
    """

    def __init__(self, folder: Path, binary: str, runs: Sequence[str]) -> None:
        self.folder = folder
        self.binary = binary
        self.runs = list(runs)
        # Points made with other runs or defaults belong to another model, and are passed over.
        self.model = digest([self.runs, self.call("--version"), self.call("settings")])
        folder.mkdir(parents=True, exist_ok=True)

    def call(self, *arguments: str) -> str:
        command = [self.binary, *arguments]
        done = subprocess.run(command, capture_output=True, text=True, check=False)
        if done.returncode != 0:
            raise TuneError(f"{shlex.join(command)} failed:\n{done.stderr.strip()}")
        return done.stdout

    def sample(self, box: Box, points: int, events: int) -> None:
        """Makes those of the box's first `points` quasi-random points that are missing."""
        key = digest([self.model, box.names, list(box.low), list(box.high), events])
        sequence = qmc.Sobol(len(box.names), seed=int(key, 16))
        units = 2 * sequence.random_base2(points.bit_length())[:points] - 1
        for number, unit in enumerate(units):
            record = self.folder / f"{key}-{number:04}.json"
            if not record.exists():
                print(f"point {number + 1} of {points}", file=sys.stderr)
                values = [float(f"{value:.6g}") for value in box.from_unit(unit)]
                self.make(record, dict(zip(box.names, values, strict=True)), events)

    def make(self, record: Path, settings: dict[str, float], events: int) -> None:
        # With a seed for each point the fluctuations average out over the scan.
        seed = int(digest(record.stem), 16)
        options = ["-n", str(events), "--seed", str(seed), "--force"]
        for name, value in settings.items():
            options += ["--set", f"{name}={value}"]
        for run, output in zip(self.runs, self.outputs(record), strict=True):
            self.call("run", *shlex.split(run), *options, "-o", str(output))
        fields = {"format": FORMAT, "model": self.model, "events": events, "settings": settings}
        unfinished = record.with_suffix(".part")
        unfinished.write_text(json.dumps(fields))
        unfinished.replace(record)

    def outputs(self, record: Path) -> list[Path]:
        return [record.with_suffix(f".{run}.yoda.gz") for run in range(len(self.runs))]

    def load(self, names: Sequence[str]) -> list[Sample]:
        """Every finished point with these settings, whichever ranges it was drawn from."""
        samples = []
        for record in sorted(self.folder.glob("*-[0-9]*.json")):
            fields = json.loads(record.read_text())
            if (fields.get("format"), fields.get("model")) != (FORMAT, self.model):
                continue
            if set(fields["settings"]) == set(names):
                values = np.array([fields["settings"][name] for name in names])
                samples.append(Sample(values, fields["events"], self.histograms(record)))
        return samples

    def histograms(self, record: Path) -> dict[str, Histogram]:
        histograms: dict[str, Histogram] = {}
        for output in self.outputs(record):
            more = yoda.read(output)
            if twice := histograms.keys() & more.keys():
                raise TuneError(f"two runs fill {min(twice)}: give each analysis to one run")
            histograms |= more
        return histograms
