#!/usr/bin/env python3
"""Measures each command's CPU time and memory at a usual size of its work, and at ten times it."""

import argparse
import os
import re
import subprocess
import tempfile
from collections.abc import Callable
from dataclasses import dataclass
from pathlib import Path

from support.timing import cpu_of_children, finish, peak_megabytes


@dataclass(frozen=True)
class Cost:
    seconds: float
    megabytes: float


@dataclass(frozen=True)
class Bench:
    binary: Path
    folder: Path

    def cost(self, command: str) -> Cost:
        before = cpu_of_children()
        process = subprocess.Popen(
            [self.binary, *command.split(), "--force"],
            cwd=self.folder,
            stdout=subprocess.DEVNULL,
            stderr=subprocess.PIPE,
        )
        megabytes = peak_megabytes(process)
        finish([process])
        return Cost(cpu_of_children() - before, megabytes)


def run_events(bench: Bench, events: int) -> Cost:
    return bench.cost(f"run ee -j 1 -n {events} -o {os.devnull} -o out.yoda")


def shower_file(bench: Bench, events: int) -> Cost:
    bench.cost(f"run ee --level hard -n {events} -o in.lhe.zst")
    return bench.cost("run in.lhe.zst -j 1")


def analyse_file(bench: Bench, events: int) -> Cost:
    bench.cost(f"run ee -n {events} -o in.hepmc.zst")
    return bench.cost("analyse in.hepmc.zst -o out.yoda")


def merge_shards(bench: Bench, shards: int) -> Cost:
    bench.cost(f"run ee -n {100 * shards} --shard 0/{shards} -o 0.yoda")
    text = (bench.folder / "0.yoda").read_text()
    for i in range(shards):
        (bench.folder / f"{i}.yoda").write_text(text.replace('"shards":[0]', f'"shards":[{i}]'))
    return bench.cost(f"merge {' '.join(f'{i}.yoda' for i in range(shards))} -o out.yoda")


def report_bins(bench: Bench, bins: int) -> Cost:
    rows = "".join(f"{i} 0.5 0.5 {1 + i % 7} 0.1 0.1\n" for i in range(bins))
    for name, path in ("in", "/A/a"), ("data", "/REF/A/a"):
        text = f"BEGIN YODA_SCATTER2D_V2 {path}\n---\n{rows}END YODA_SCATTER2D_V2\n"
        (bench.folder / f"{name}.yoda").write_text(text)
    return bench.cost("report in.yoda --data data.yoda -o out.html")


def merge_sample(bench: Bench, events: int) -> Cost:
    card = "<MGRunCard>\n 1 = ickkw\n 20 = xqcut\n 5 = maxjetflavor\n</MGRunCard>"
    for jets, process in enumerate(("dy --matching lo", "z-jet --set decay.z=e")):
        bench.cost(f"run {process} --level hard -n {events // 2} -o {jets}.lhe")
        file = bench.folder / f"{jets}.lhe"
        file.write_text(re.sub("(?s)<qtilde_card.*</qtilde_card>", card, file.read_text()))
    return bench.cost("run 0.lhe 1.lhe -j 1 --level parton --underlying-event off")


def pile_up(bench: Bench, collisions: int) -> Cost:
    return bench.cost(f"run minbias --pileup {collisions} --jets 0.4 -j 1 -n 10 -o out.parquet")


def read_pythia_card(bench: Bench, lines: int) -> Cost:
    edits = "421:onMode = off\n421:onIfAny = 321\n" * (lines // 2)
    (bench.folder / "in.cmnd").write_text(f"SoftQCD:inelastic = on\n{edits}")
    return bench.cost("run in.cmnd -j 1 -n 1000")


def read_decay_file(bench: Bench, blocks: int) -> Cost:
    aliases = "".join(f"Alias psi{i} J/psi\n" for i in range(blocks))
    channels = "".join(f"1 psi{i} K_S0 SVS;\n" for i in range(blocks))
    decays = "".join(f"Decay psi{i}\n1 mu+ mu- VLL;\nEnddecay\n" for i in range(blocks))
    (bench.folder / "in.dec").write_text(f"{aliases}Decay B0\n{channels}Enddecay\n{decays}")
    return bench.cost("run gun --particle B0 --decay-file in.dec -j 1 -n 1000")


def read_slha_file(bench: Bench, particles: int) -> Cost:
    """The Higgs boson decays to pairs of any of them, and they to pairs of muons."""
    ids = range(9_900_101, 9_900_101 + particles)
    tables = "".join(
        f"BLOCK QNUMBERS {i}\n 1 0\n 2 1\n 3 1\n 4 0\nDECAY {i} 1e-6\n 1 2 13 -13\n" for i in ids
    )
    masses = "".join(f" {i} 30\n" for i in ids)
    channels = "".join(f" {1 / particles} 2 {i} {i}\n" for i in ids)
    (bench.folder / "in.slha").write_text(f"{tables}BLOCK MASS\n{masses}DECAY 25 0.004\n{channels}")
    return bench.cost("run ee-zh --slha in.slha -j 1 -n 1000")


# What is measured, and its usual size.
STREAMS: dict[str, tuple[Callable[[Bench, int], Cost], int]] = {
    "`run ee` to HepMC3 and YODA, events": (run_events, 10_000),
    "`run` on an LHE file, events": (shower_file, 10_000),
    "`analyse`, events": (analyse_file, 300),
    "`merge`, shards": (merge_shards, 30),
}
CASES = STREAMS | {
    "`report`, bins": (report_bins, 1000),
    "`run` on a merged sample, events": (merge_sample, 20_000),
    "`--pileup` with jets, collisions": (pile_up, 100),
    "a Pythia card, lines": (read_pythia_card, 200),
    "a decay file, blocks": (read_decay_file, 100),
    "an SLHA file, particles": (read_slha_file, 50),
}


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--binary", type=Path, default=Path("build/qtilde"))
    binary = parser.parse_args().binary.resolve()
    print("| work | size | CPU s | MB | ten times: CPU s | MB |\n|---|---|---|---|---|---|")
    for name, (measure, size) in CASES.items():
        with tempfile.TemporaryDirectory() as folder:
            costs = [measure(Bench(binary, Path(folder)), factor * size) for factor in (1, 10)]
        cells = " | ".join(f"{cost.seconds:.2f} | {cost.megabytes:.0f}" for cost in costs)
        print(f"| {name} | {size} | {cells} |", flush=True)


if __name__ == "__main__":
    main()
