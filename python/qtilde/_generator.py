import json
import os
import threading
import warnings
from collections.abc import Iterator
from typing import Any, NamedTuple

import awkward as ak

from . import _core
from ._arrays import Record, event_array, record_kind
from ._errors import InputError
from ._given import HardEvents, as_text
from ._settings import Assignment, Count, Sources, Value, count, flattened, refuse, request
from ._vetoes import Veto, raw_veto

RUN_KEYS = ("events", "first_event", "shard", "threads")
LHE_KEYS = ("lhe.cross_section", "lhe.nominal_weight", "lhe.strict", "lhe.allow_unmerged")
MERGING_KEYS = ("merging.scale", "merging.max_jets", "merging.flavours")
VETO_NAMES = ("veto_hard", "veto_showered", "veto_whole")


class Estimate(NamedTuple):
    """An integral and its error."""

    value: float
    error: float


class Statistics(NamedTuple):
    """Of all events so far. A histogram in pb is its weights times cross-section / sum_weights."""

    cross_section: Estimate
    events: int
    sum_weights: float
    sum_squared_weights: float
    counts: dict[str, int]


class Generator:
    """Makes events as Awkward arrays.

    `source` is a process such as "dy", the path of a run card or of an LHE file, a list of them,
    or `HardEvents`. The keywords are the command's settings, and a dict stands for a section:

        Generator("dy", energy=13600, mass_range=(60, 120), ew={"scheme": "gmu"})
        Generator(["w+", "w-"], lepton=["e", "mu"])
        Generator("hard.lhe.gz", seed=2)

    A veto is a function of an `Attempt`, and drops that event by returning True. It sees the hard
    event, the showered one or the whole.

    An event depends only on the settings, the seed and its number. Threads may share a generator.
    It can be pickled. Copies in other processes count on their own, so give each its `first`.
    """

    def __init__(
        self,
        source: Sources | HardEvents,
        /,
        *,
        veto_hard: Veto | None = None,
        veto_showered: Veto | None = None,
        veto_whole: Veto | None = None,
        **settings: Value,
    ) -> None:
        refuse(
            settings,
            ("output", "analysis", "force", "hepmc"),
            "a Generator makes arrays. For files and histograms, call qtilde.run.",
        )
        vetoes = {"veto_hard": veto_hard, "veto_showered": veto_showered, "veto_whole": veto_whole}
        if isinstance(source, HardEvents):
            self._set_up(source, [*flattened(settings)], vetoes)
        else:
            asked = request(source, settings)
            files = [regular_file(name) for name in asked.files()]
            self._set_up(files, asked.assignments(), vetoes)
        for note in self._generator.take_warnings():
            warnings.warn(note, stacklevel=2)

    def _set_up(
        self,
        sample: list[str] | HardEvents,
        assignments: list[Assignment],
        vetoes: dict[str, Veto | None],
    ) -> None:
        self._sample, self._vetoes = sample, vetoes
        # The library only borrows these.
        raw = self._raw_vetoes = tuple(raw_veto(name, vetoes.get(name)) for name in VETO_NAMES)
        if isinstance(sample, HardEvents):
            self._generator = _core.Generator(as_text(sample), assignments, raw)
        elif sample:
            self._generator = _core.Generator(sample, assignments, raw)
        else:
            self._generator = _core.Generator(_core.Settings(assignments), raw)
        settings = self._settings = self._generator.settings()
        self._run = range(*settings.event_range())
        self._next = self._run.start
        self._lock = threading.Lock()
        self._home = this_process()
        pdf = settings.get("pdf")
        is_path = "/" in pdf and os.path.isdir(pdf.rpartition("/")[0])
        self._pdf = os.path.abspath(pdf) if is_path else pdf

    def __getstate__(self) -> dict[str, Any]:
        """Holds every value, so that a copy needs neither the card nor the decay file."""
        of_run = {key: self._settings.get(key) for key in RUN_KEYS + LHE_KEYS + MERGING_KEYS}
        settings = self.settings | of_run | ({"pdf": self._pdf} if self._pdf else {})
        state = {"version": 1, "settings": settings, "next": self._next, "home": self._home}
        if isinstance(self._sample, HardEvents) or any(self._vetoes.values()):
            return state | {"version": 3, "files": self._sample, "vetoes": self._vetoes}
        return state | {"version": 2, "files": self._sample} if self._sample else state

    def __setstate__(self, state: dict[str, Any]) -> None:
        if state["version"] not in (1, 2, 3):
            raise InputError("this generator was pickled by a newer qtilde. Install that one.")
        self._set_up(
            state.get("files", []), [*flattened(state["settings"])], state.get("vetoes", {})
        )
        self._generator.take_warnings()  # the original has given them
        self._next, self._home = state["next"], state["home"]

    @property
    def cross_section(self) -> Estimate:
        """In pb. With hard events from outside or with a veto, it follows the events so far."""
        return self.statistics.cross_section

    @property
    def statistics(self) -> Statistics:
        """The cross-section, with the sums and counts of all events so far."""
        total, events, sum_weights, squares, counts = self._generator.statistics()
        return Statistics(Estimate(*total), events, sum_weights, squares, counts)

    @property
    def settings(self) -> dict[str, Any]:
        """Every setting that shapes the events, defaults included."""
        return dict(json.loads(self._settings.json()))

    def events(
        self, n: Count | None = None, *, first: Count | None = None, record: Record = "final"
    ) -> ak.Array:
        """The next `n` events; by default as many as the command would make.

        With `first`, they start at that number, and the generator's own count does not move.
        `record` chooses the final particles, those with their vertices, or the whole history. Of a
        file, `n` events are read, and a filter may keep fewer.
        """
        kind, numbers = record_kind(record), self._claim(n, first)
        try:
            return self._make(numbers, kind)
        except BaseException:
            with self._lock:
                if first is None and self._next == numbers.stop:
                    self._next = numbers.start
            raise

    def batches(
        self,
        n: Count | None = None,
        size: Count = 10_000,
        *,
        first: Count | None = None,
        record: Record = "final",
    ) -> Iterator[ak.Array]:
        """The same events as `events`, at most `size` at a time, so that memory stays flat."""
        kind, step = record_kind(record), count("size", size)
        numbers = self._claim(n, first)
        return (self._make(numbers[i : i + step], kind) for i in range(0, len(numbers), step))

    def __repr__(self) -> str:
        process, energy, seed = map(self._settings.get, ("process", "energy", "seed"))
        source = "hard events" if isinstance(self._sample, HardEvents) else ", ".join(self._sample)
        return f"<qtilde.Generator: {source or process} at {energy} GeV, seed {seed}>"

    def _claim(self, n: Count | None, first: Count | None) -> range:
        if first is not None:
            return self._numbers(count("first", first, least=0), n)
        if self._home != this_process():
            warnings.warn(
                "this generator is a copy from another process, by fork or pickle, and every such "
                "copy makes the same events. Give each worker its own numbers, as in "
                "events(n, first=worker * n), or a generator with its own seed.",
                stacklevel=3,
            )
        with self._lock:
            numbers, shard = self._numbers(self._next, n), self._settings.get("shard")
            # Going on would repeat the events of the next shard.
            if shard != "0/1" and numbers.stop > self._run.stop:
                left = self._run.stop - numbers.start
                raise InputError(f"shard {shard} has {left} events left, not {len(numbers)}.")
            self._next = numbers.stop
        return numbers

    def _numbers(self, start: int, n: Count | None) -> range:
        if not self._sample:
            return range(start, start + (len(self._run) if n is None else count("n", n)))
        left = max(0, self._run.stop - start)
        size = max(1, left) if n is None else count("n", n)
        if size > left:
            raise InputError(f"the sample has {left} events from number {start} on, not {size}.")
        return range(start, start + size)

    def _make(self, numbers: range, record: _core.Record) -> ak.Array:
        columns = self._generator.columns(numbers.start, len(numbers), record)
        for note in self._generator.take_warnings() if self._sample else ():
            warnings.warn(note, stacklevel=3)
        return event_array(*columns)


def regular_file(name: str) -> str:
    path = os.path.abspath(os.path.expanduser(name))
    if not os.path.isfile(path):
        raise InputError(
            f"{name}: a Generator reads regular files. Save the events in one, or call qtilde.run."
        )
    return path


def this_process() -> tuple[str, int]:
    return os.uname().nodename, os.getpid()
