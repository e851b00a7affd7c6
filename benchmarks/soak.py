#!/usr/bin/env python3
"""Makes a very long run of the five main processes, and prints its memory and its retries.

The run itself fails on an event that does not balance. This fails if events are missing, if their
weights miss the cross-section, or if memory has grown over that of a short run.
"""

import argparse
import json
import math
import sys
import tempfile
from pathlib import Path

from scaling import Bench

EVENTS = {"ee": 100_000_000} | dict.fromkeys(("dy", "minbias", "jets", "tt"), 10_000_000)
OPTIONS = {"ee": "--isr on", "jets": "--pt-range 100:"}
SHORT_RUN = 10_000
MOST_GROWTH_MB = 2
MOST_PULL = 4
# Minimum bias has one weight and a cross-section without error, so only the sum's rounding is left.
ROUNDING = 1e-9


def soak(bench: Bench, process: str, events: int) -> bool:
    short, long = (
        bench.cost(f"run {process} {OPTIONS.get(process, '')} -j 1 -n {n} -o soak.json")
        for n in (SHORT_RUN, events)
    )
    summary = json.loads((bench.folder / "soak.json").read_text())
    mean, error = summary["mean_weight_pb"], summary["mean_weight_error_pb"]
    total, total_error = summary["cross_section_pb"], summary["cross_section_error_pb"]
    pull = (mean - total) / math.hypot(error, total_error, ROUNDING * total)

    print(f"{process}: {summary['events']} of {events} events in {long.seconds:.0f} s of CPU")
    print(f"  memory: {long.megabytes:.1f} MB; {short.megabytes:.1f} MB for {SHORT_RUN} events")
    print(f"  mean weight / cross-section: {mean / total:.5f} ± {error / total:.5f}")
    print(f"  with the cross-section's own error, that is {pull:+.1f} standard errors from 1")
    for name, count in summary["counts"].items():
        print(f"  {name}: {count}, or {count / events:.2g} an event", flush=True)
    flat = long.megabytes < short.megabytes + MOST_GROWTH_MB
    return bool(summary["events"] == events and flat and abs(pull) < MOST_PULL)


def main() -> None:
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--binary", type=Path, default=Path("build/qtilde"))
    parser.add_argument("--only", choices=EVENTS, help="one process; all by default")
    parser.add_argument("--size", type=float, default=1, help="a factor on the number of events")
    options = parser.parse_args()
    for process in [options.only] if options.only else EVENTS:
        with tempfile.TemporaryDirectory() as folder:
            bench = Bench(options.binary.resolve(), Path(folder))
            if not soak(bench, process, round(options.size * EVENTS[process])):
                sys.exit(f"The soak of {process} failed: see the figures above.")


if __name__ == "__main__":
    main()
