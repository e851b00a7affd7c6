#!/usr/bin/env python3
"""Times qtilde beside Pythia, and prints the medians and their ratios as a Markdown table.

Every round takes each measurement once, so that a drift in the machine's speed hits both programs
alike. Needs the packages pythia8mc and pyhepmc.
"""

import argparse
import platform
import statistics
import sys
from collections.abc import Sequence
from importlib.metadata import version
from importlib.util import find_spec
from pathlib import Path
from tempfile import TemporaryDirectory

from support import pdf_copies
from support.rows import Bench, Measure, Row, all_rows
from support.timing import Qtilde, RunFailed

Samples = dict[Measure, list[float]]

UNITS = {"µs": 1e-6, "ms": 1e-3, "s": 1.0, "MB": 1.0}


def take_rounds(rows: Sequence[Row], rounds: int) -> Samples:
    samples: Samples = {}
    for round_number in range(rounds):
        print(f"round {round_number + 1} of {rounds}", file=sys.stderr)
        for row in rows:
            if row.unit == "MB" and round_number > 0:
                continue  # memory does not drift, and takes long to measure
            for measure in (*row.baseline, row.ours):
                taken = samples.setdefault(measure, [])
                if len(taken) == round_number:
                    taken.append(measure())
    return samples


def rounded(value: float) -> str:
    """Three digits, without an exponent."""
    return f"{float(f'{value:.3g}'):g}"


def ratio_cells(row: Row, samples: Samples) -> tuple[str, str]:
    """The ratio of the medians, with the error and the quartiles of the rounds' ratios."""
    baselines = map(sum, zip(*(samples[measure] for measure in row.baseline), strict=True))
    ratios = [
        ours / theirs if row.is_cost else theirs / ours
        for ours, theirs in zip(samples[row.ours], baselines, strict=False)
        if ours > 0 and theirs > 0
    ]
    own = statistics.median(samples[row.ours])
    baseline = sum(statistics.median(samples[measure]) for measure in row.baseline)
    if not (ratios and own > 0 and baseline > 0):
        return "", ""
    ratio = rounded(own / baseline if row.is_cost else baseline / own)
    if len(ratios) < 3:
        return ratio, ""
    low, median, high = statistics.quantiles(ratios)
    # If they are normal, σ is 0.741 of the quartiles' distance, and the median has 1.253 σ/√n.
    error = 0.929 * (high - low) / len(ratios) ** 0.5
    return f"{ratio} ± {error / median:.0%}", f"{rounded(low)} to {rounded(high)}"


def print_table(rows: Sequence[Row], samples: Samples) -> None:
    print("| run | qtilde | baseline | ratio | middle half of the rounds |\n|---|---|---|---|---|")
    for row in rows:
        ours, *parts = (
            f"{statistics.median(samples[measure]) / UNITS[row.unit]:.1f}"
            for measure in (row.ours, *row.baseline)
        )
        baseline = f"{' + '.join(parts)} {row.unit}" if parts else ""
        ratio, spread = ratio_cells(row, samples)
        print(f"| {row.label} | {ours} {row.unit} | {baseline} | {ratio} | {spread} |")


def processor() -> str:
    lines = Path("/proc/cpuinfo").read_text().splitlines()
    names = (line.partition(":")[2].strip() for line in lines if line.startswith("model name"))
    return next(names, platform.machine())


def main() -> None:
    built = Path(__file__).resolve().parents[1] / "build" / "qtilde"
    keys = list(
        dict.fromkeys(row.key for row in all_rows(Bench(Qtilde(built, None), 1, released=built)))
    )
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument(
        "rows", nargs="*", help=f"any of {', '.join(keys)}, or all; main by default"
    )
    parser.add_argument("--size", type=float, default=1, help="a factor on every number of events")
    parser.add_argument("--rounds", type=int, default=36)
    parser.add_argument("--binary", type=Path, default=built)
    parser.add_argument(
        "--released", type=Path, help="an earlier qtilde, to compare start-ups and outputs"
    )
    parser.add_argument(
        "--merged", type=Path, help="an LHE file of over 7000 MLM events, with up to two jets"
    )
    parser.add_argument("--scratch", type=Path, help="a folder with 1 GB free, for the output")
    parser.add_argument(
        "--pdf",
        default="CT18NLO",
        help="a set, as a folder or in LHAPDF_DATA_PATH, whose members the row 'members' repeats",
    )
    arguments = parser.parse_args()
    if unknown := set(arguments.rows) - {*keys, "all"}:
        parser.error(f"no row is called {min(unknown)}; there are {', '.join(keys)}")
    if arguments.rounds < 1 or not arguments.size > 0:
        parser.error("--rounds and --size must be positive")
    for binary in filter(None, (arguments.binary, arguments.released)):
        if not binary.is_file():
            parser.error(f"{binary} is missing; build it first")

    qtilde = Qtilde(arguments.binary.resolve(), arguments.scratch)
    wanted = set(keys if "all" in arguments.rows else arguments.rows or ["main"])
    source = pdf_copies.find_set(arguments.pdf)
    if source is None and "members" in wanted:
        print(f"no row 'members': --pdf {arguments.pdf} is not found", file=sys.stderr)
        wanted.remove("members")
    if arguments.merged is None and "merged" in wanted:
        print("no row 'merged': it needs --merged", file=sys.stderr)
        wanted.remove("merged")
    has_module = find_spec("qtilde") is not None
    if not has_module:
        print("no rows for Python: they need `pip install .`", file=sys.stderr)
    try:
        with TemporaryDirectory(dir=arguments.scratch) as folder:
            members = pdf_copies.repeat_members(source, Path(folder)) if source else None
            released = arguments.released and arguments.released.resolve()
            merged = arguments.merged and arguments.merged.resolve()
            rows = all_rows(Bench(qtilde, arguments.size, members, released, merged))
            rows = [row for row in rows if row.key in wanted and (has_module or not row.module)]
            samples = take_rounds(rows, arguments.rounds)
    except RunFailed as failure:
        sys.exit(f"a run failed: {failure}")
    print(
        f"{processor()}; pythia8mc {version('pythia8mc')}, pyhepmc {version('pyhepmc')}; medians "
        f"of {arguments.rounds} rounds.\nCPU time an event on one core, start-up apart, beside "
        "Pythia (+ the HepMC3 library's writer).\nTwo threads or processes: wall time, beside one "
        "thread. Options: their time over that without them. Python: beside the command.\n"
    )
    print_table(rows, samples)


if __name__ == "__main__":
    main()
