"""What compare.py measures: each row is a run of qtilde, and what it is set beside."""

import json
from collections.abc import Callable, Sequence
from dataclasses import dataclass, replace
from pathlib import Path
from tempfile import TemporaryDirectory
from typing import Any, Literal

from . import pdf_copies, python_rate, yardsticks
from .timing import Qtilde

Measure = Callable[[], float]

LEP = ["ee"]
TEVATRON = ["dy", "--beams", "ppbar", "--energy", "1800"]
ISR = ["--isr", "on"]
TAUS = ["ee-ll", "--lepton", "tau"]
NO_SPIN = ["--set", "decay.tau_model=helicity"]
LHC = ["dy", "--beams", "pp", "--energy", "13000"]
JETS = ["jets", "--pt-range", "100:"]
BARE = ["--underlying-event", "off"]
HARD = ["--level", "hard", "-o", "out.lhe"]
ANALYSES = ["-a", "DELPHI_1996_I424112", "-a", "SLD_2004_I630327", "-o", "out.yoda"]
SCAN_ENERGIES = (10, 30, 91.2, 200, 500, 1000, 3000)


@dataclass(frozen=True)
class Row:
    """The ratio is the sum of the `baseline` over `ours`, or its inverse if it is a cost."""

    key: str
    label: str
    ours: Measure
    baseline: Sequence[Measure] = ()
    unit: str = "µs"
    is_cost: bool = False
    module: bool = False  # whether it needs the Python module


@dataclass(frozen=True)
class Bench:
    """Makes measurements whose numbers of events are scaled by `size`."""

    qtilde: Qtilde
    size: float
    many_members: Path | None = None  # a PDF set
    released: Path | None = None  # an earlier qtilde
    merged: Path | None = None  # an MLM sample

    def count(self, events: int) -> int:
        return max(10, round(events * self.size))

    def cpu(self, options: Sequence[str], events: int) -> Measure:
        return lambda: self.qtilde.per_event(options, self.count(events)).cpu

    def wall(self, options: Sequence[str], events: int, copies: int = 1) -> Measure:
        return lambda: self.qtilde.per_event(options, self.count(events), copies).wall

    def start_up(self, options: Sequence[str]) -> Measure:
        return lambda: self.qtilde.run(options, 1).cpu

    def released_start_up(self, options: Sequence[str]) -> list[Measure]:
        if self.released is None:
            return []
        return [replace(self, qtilde=replace(self.qtilde, binary=self.released)).start_up(options)]

    def memory(self, options: Sequence[str], events: int) -> Measure:
        return lambda: self.qtilde.megabytes(options, self.count(events))

    def python(
        self, process: str, events: int, record: Literal["final", "history"], arrays: int = 1
    ) -> Measure:
        count = self.count(events)
        return lambda: python_rate.per_event(process, count, record, max(1, count // arrays))

    def pythia(self, settings: tuple[str, ...], events: int = 2000) -> Measure:
        return lambda: yardsticks.pythia(settings, self.count(events))

    def top_pairs(self, events: int) -> tuple[Measure, list[Measure]]:
        """Both programs take the same file to hadrons."""

        def file() -> Path:
            return yardsticks.top_pair_file(self.count(events) + 1)

        def theirs() -> float:
            return yardsticks.pythia_on_file(file(), self.count(events // 50))

        return lambda: self.cpu([str(file())], events)(), [theirs]

    def library_writer(self) -> Measure:
        return lambda: yardsticks.library_writer(self.qtilde, self.count(1000))


def main_rows(bench: Bench) -> list[Row]:
    """The table of docs/performance.md. Each baseline is timed anew, just before its row."""

    def versus(label: str, options: list[str], events: int, *theirs: Any) -> Row:
        return Row("main", label, bench.cpu(options, events), [bench.pythia(*theirs)])

    def cost(ending: str) -> Row:
        ours = bench.cpu([*LEP, "-o", f"out{ending}"], 20_000)
        label = f"e+e- to {ending}, over no output"
        return Row("main", label, ours, [bench.cpu(LEP, 40_000)], is_cost=True)

    def history(label: str, arrays: int) -> Row:
        ours = bench.python("ee", 30_000, "history", arrays)
        return Row("main", label, ours, [bench.cpu(LEP, 40_000)], module=True)

    def memory(events: int) -> Measure:
        return bench.memory([*LEP, "-o", "-"], events)

    higgs = yardsticks.boson_pair("HiggsSM:ffbar2HZ")
    no_spin = (*yardsticks.with_isr("15"), "TauDecays:mode = 0")
    whole = yardsticks.drell_yan(2212, 13000, underlying=True)
    bare = yardsticks.drell_yan(2212, 13000)
    start_up = bench.start_up(LHC), bench.released_start_up(LHC)
    many, few = f"{bench.count(10**7):.0e}", f"{bench.count(10**5):.0e}"
    return [
        versus("e+e- at 91.2 GeV", LEP, 40_000, yardsticks.annihilation(91.2)),
        versus("the same with ISR", LEP + ISR, 40_000, yardsticks.with_isr("1 2 3 4 5")),
        versus("tau pairs with ISR", TAUS + ISR, 100_000, yardsticks.with_isr("15"), 60),
        versus("the same without spin correlations", TAUS + ISR + NO_SPIN, 100_000, no_spin, 8000),
        versus("ZH at 240 GeV", ["ee-zh"], 15_000, higgs, 400),
        versus("Drell-Yan at 13 TeV", LHC, 8000, whole, 150),
        versus("the same without underlying event", LHC + BARE, 15_000, bare, 800),
        Row("main", "a top pair file at 13 TeV", *bench.top_pairs(3000)),
        *map(cost, (".html", ".hepmc.zst", ".parquet")),
        history("e+e- in Python, whole history, one array", 1),
        history("the same in 30 batches", 30),
        Row("main", "start-up of Drell-Yan, over --released", *start_up, "ms", True),
        Row(
            "main", f"memory, {many} events over {few}", memory(10**7), [memory(10**5)], "MB", True
        ),
    ]


def file_rows(bench: Bench) -> list[Row]:
    lep = [bench.pythia(yardsticks.annihilation(91.2))]
    written = [*lep, bench.library_writer()]

    def to(name: str) -> Measure:
        return bench.cpu([*LEP, "-o", name], 20_000)

    return [
        Row("hepmc", "e+e- to .hepmc", to("out.hepmc"), written),
        Row("zst", "e+e- to .hepmc.zst", to("out.hepmc.zst"), written),
        Row("gz", "e+e- to .hepmc.gz", to("out.hepmc.gz"), written),
        Row("analyses", "e+e- with DELPHI and SLD", bench.cpu(LEP + ANALYSES, 30_000), lep),
        Row("lhe-ee", "hard e+e- to .lhe", bench.cpu(LEP + HARD, 400_000), lep),
        Row("lhe-dy", "hard Drell-Yan to .lhe", bench.cpu(LHC + HARD, 400_000), lep),
    ]


def released_rows(bench: Bench) -> list[Row]:
    """Each output beside the same run of --released."""
    if bench.released is None:
        return []
    earlier = replace(bench, qtilde=replace(bench.qtilde, binary=bench.released))

    def to(ending: str) -> Row:
        options = [*LEP, "-o", f"out{ending}"]
        label = f"e+e- to {ending}, beside --released"
        return Row("released", label, bench.cpu(options, 40_000), [earlier.cpu(options, 20_000)])

    return [to(ending) for ending in (".html", ".parquet", ".hepmc.zst")]


def process_rows(bench: Bench) -> list[Row]:
    tevatron = [bench.pythia(yardsticks.drell_yan(-2212, 1800))]
    ww = [bench.pythia(yardsticks.boson_pair("WeakDoubleBoson:ffbar2WW"))]
    zz = [bench.pythia(yardsticks.boson_pair("WeakDoubleBoson:ffbar2gmZgmZ"))]
    without = [bench.cpu([*LEP, "--photons", "off"], 100_000)]
    return [
        Row("dy", "bare Drell-Yan at 1.8 TeV", bench.cpu(TEVATRON + BARE, 30_000), tevatron),
        Row("pairs", "WW at 240 GeV", bench.cpu(["ee-ww"], 30_000), ww),
        Row("pairs", "ZZ at 240 GeV", bench.cpu(["ee-zz"], 30_000), zz),
        Row("photons", "e+e-, --photons on", bench.cpu(LEP, 100_000), without, is_cost=True),
    ]


def minimum_bias_rows(bench: Bench) -> list[Row]:
    """A crossing stands beside as many single collisions."""
    crossing = ["minbias", "--pileup", "199", "--set", "pileup_count=fixed"]
    single = bench.cpu(["minbias"], 20_000)
    theirs = bench.pythia(yardsticks.INELASTIC, 400)
    per_collision = bench.cpu(crossing, 100)
    many, few = (bench.memory([*crossing, "-o", "-"], events) for events in (1000, 100))
    return [
        Row("minbias", "minimum bias at 13 TeV", single, [theirs]),
        Row(
            "minbias",
            "a collision among 200",
            lambda: per_collision() / 200,
            [single],
            is_cost=True,
        ),
        Row("minbias", "memory with pile-up, 10 times the events", many, [few], "MB", True),
    ]


def nlo_rows(bench: Bench) -> list[Row]:
    """Pythia's top pairs are of leading order."""
    theirs = bench.pythia(yardsticks.TOPS, 150)
    return [
        Row("nlo", "top pairs at NLO at 13 TeV", bench.cpu(["tt"], 20_000), [theirs]),
        Row("nlo", "start-up of top pairs", bench.start_up(["tt"]), unit="ms"),
    ]


def jet_rows(bench: Bench) -> list[Row]:
    theirs = bench.pythia(yardsticks.JETS, 150)
    return [
        Row("jets", "jets above 100 GeV at 13 TeV", bench.cpu(JETS, 8000), [theirs]),
        Row("jets", "start-up of jets", bench.start_up(JETS), unit="ms"),
    ]


def merged_rows(bench: Bench) -> list[Row]:
    """For each event that is kept. Both programs take the same file to hadrons."""
    file = bench.merged

    def ours() -> float:
        options = [str(file), "--merging-scale", "30"]
        with TemporaryDirectory() as folder:
            summary = Path(folder) / "summary.json"
            seconds = bench.cpu([*options, "-o", str(summary), "--force"], 7000)()
            return float(seconds * bench.count(7000) / json.loads(summary.read_text())["events"])

    def theirs() -> float:
        assert file is not None
        return yardsticks.pythia_with_mlm(file, bench.count(150))

    return [Row("merged", "an MLM sample at 13 TeV", ours, [theirs])]


def powheg_rows(bench: Bench) -> list[Row]:
    """Beside mcatnlo."""
    rows = []
    for label, run, events in (
        ("e+e-", LEP, 100_000),
        ("Drell-Yan", LHC, 20_000),
        ("hard e+e- to .lhe", LEP + HARD, 400_000),
        ("hard Drell-Yan to .lhe", LHC + HARD, 200_000),
    ):
        ours, plain = bench.cpu([*run, "--matching", "powheg"], events), bench.cpu(run, events)
        rows.append(Row("powheg", f"{label}, --matching powheg", ours, [plain], is_cost=True))
    return rows


def python_rows(bench: Bench) -> list[Row]:
    """Beside the command with no output."""
    rows = []
    for label, options in (("e+e-", LEP), ("Drell-Yan", LHC)):
        command = [bench.cpu(options, 30_000)]
        final = bench.python(options[0], 30_000, "final")
        history = bench.python(options[0], 30_000, "history")
        rows += [
            Row("python", f"{label} in Python, final particles", final, command, module=True),
            Row("python", f"{label} in Python, whole history", history, command, module=True),
        ]
    return rows


def thread_rows(bench: Bench) -> list[Row]:
    bare = bench.wall([*LEP, "-j", "2"], 200_000), [bench.wall(LEP, 100_000)]
    rows = [Row("threads", "two threads, no output", *bare)]
    for ending in (".hepmc", ".hepmc.zst"):
        options = [*LEP, "-o", f"out{ending}"]
        one = [bench.wall(options, 30_000)]
        threads = bench.wall([*options, "-j", "2"], 30_000)
        processes = bench.wall(options, 15_000, copies=2)
        rows += [
            Row("threads", f"two threads to {ending}", threads, one),
            Row("threads", f"two processes to {ending}", processes, one),
        ]
    return rows


def stage_rows(bench: Bench) -> list[Row]:
    """The runs end after the hard process, the shower and the decays."""
    return [
        Row("stages", f"{process}, --level {level}", bench.cpu([*run, "--level", level], events))
        for process, run in (("e+e-", LEP), ("1.8 TeV", TEVATRON), ("13 TeV", LHC))
        for level, events in (("hard", 200_000), ("parton", 50_000), ("hadron", 20_000))
    ]


def option_rows(bench: Bench) -> list[Row]:
    """Each option beside the same run without it."""
    rows = []
    for process, run, events in (("e+e-", LEP, 50_000), ("Drell-Yan", LHC, 20_000)):
        plain = [bench.cpu(run, events)]
        for option, value in (
            ("--matching", "positive"),
            ("--variations", "scales"),
            ("--variations", "shower"),
        ):
            ours = bench.cpu([*run, option, value], events)
            label = f"{process}, {option} {value}"
            rows.append(Row("options", label, ours, plain, is_cost=True))
    return rows


def member_rows(bench: Bench) -> list[Row]:
    nominal = [*LHC, "--pdf", str(bench.many_members)]
    varied = [*nominal, "--variations", "pdf"]
    label = f"{pdf_copies.MEMBERS} PDF members"
    # The start-up takes seconds, and its jitter needs many events to drown in.
    ours, plain = bench.cpu(varied, 100_000), [bench.cpu(nominal, 30_000)]
    return [
        Row("members", f"Drell-Yan, {label}", ours, plain, is_cost=True),
        Row("members", f"start-up, {label}", bench.start_up(varied), unit="s"),
    ]


def footprint_rows(bench: Bench) -> list[Row]:
    return [
        Row("start-ee", "start-up, e+e-", bench.start_up(LEP), unit="ms"),
        Row("start-ee", "start-up, e+e- with ISR", bench.start_up(LEP + ISR), unit="ms"),
        Row("start-dy", "start-up, Drell-Yan", bench.start_up(LHC), unit="ms"),
        *(
            Row(key, f"memory, {bench.count(n)} {label}", bench.memory(run, n), unit="MB")
            for key, label, run, n in (
                ("memory-ee", "e+e- events", LEP, 10**6),
                ("memory-ee", "e+e- events to .hepmc.gz", [*LEP, "-o", "out.hepmc.gz"], 10**4),
                ("memory-dy", "Drell-Yan events", LHC, 10**5),
            )
        ),
    ]


def scan_rows(bench: Bench) -> list[Row]:
    return [
        Row(
            "scan",
            f"e+e- at {energy} GeV",
            bench.cpu([*LEP, "--energy", str(energy)], 20_000),
            [bench.pythia(yardsticks.annihilation(energy), 1000)],
        )
        for energy in SCAN_ENERGIES
    ]


def all_rows(bench: Bench) -> list[Row]:
    groups = (
        main_rows,
        file_rows,
        released_rows,
        process_rows,
        minimum_bias_rows,
        jet_rows,
        nlo_rows,
        merged_rows,
        powheg_rows,
        python_rows,
        thread_rows,
        footprint_rows,
        stage_rows,
        scan_rows,
        option_rows,
        member_rows,
    )
    return [row for group in groups for row in group(bench)]
