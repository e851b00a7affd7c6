#!/usr/bin/env python3
"""Measures what a shard of qtilde.distributed.run costs besides its events.

Each shard has a single event, and one local worker makes them all. The difference between runs of
few and of many shards leaves out what is done only once.
"""

import statistics
import time
from pathlib import Path
from tempfile import TemporaryDirectory

from distributed import Client, LocalCluster

import qtilde

RUNS = {"ee": "EE_SHAPES", "dy": "DY_LEPTONS"}
FEW, MANY, ROUNDS = 2, 22, 3


def measure(client: Client, process: str, shards: int) -> tuple[float, float, float]:
    """Seconds to make the shards, seconds to merge them, and their bytes."""
    with TemporaryDirectory() as folder:
        start = time.perf_counter()
        qtilde.distributed.run(
            process,
            client=client,
            folder=folder,
            shards=shards,
            events=shards,
            analysis=RUNS[process],
        )
        made = time.perf_counter()
        stems = [str(file.with_suffix("")) for file in Path(folder).glob("shard-*.json")]
        qtilde._core.merge(stems, f"{folder}/again")
        merging = time.perf_counter() - made
        size = sum(file.stat().st_size for file in Path(folder).glob("shard-*"))
    return made - start - merging, merging, size


def per_shard(client: Client, process: str) -> list[float]:
    few, many = measure(client, process, FEW), measure(client, process, MANY)
    return [(b - a) / (MANY - FEW) for a, b in zip(few, many, strict=True)]


def main() -> None:
    cluster = LocalCluster(
        n_workers=1, threads_per_worker=1, host="127.0.0.1", dashboard_address=None
    )
    print("| run | on the worker | merging | files |\n|---|---|---|---|")
    with cluster, Client(cluster) as client:
        measure(client, "ee", 1)  # the worker imports qtilde
        for process, analysis in RUNS.items():
            rounds = [per_shard(client, process) for _ in range(ROUNDS)]
            making, merging, size = map(statistics.median, zip(*rounds, strict=True))
            figures = f"{1e3 * making:.0f} ms | {1e3 * merging:.1f} ms | {size / 1e3:.0f} kB"
            print(f"| `{process}`, `{analysis}` | {figures} |")


if __name__ == "__main__":
    main()
