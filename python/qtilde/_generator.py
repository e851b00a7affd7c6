import json
import threading
import warnings
from collections.abc import Iterator
from typing import Any, Literal, NamedTuple

import awkward as ak

from . import _core
from ._arrays import event_array
from ._errors import InputError
from ._settings import Count, Source, Value, assignments, count, refuse

Record = Literal["final", "history"]


class Estimate(NamedTuple):
    """An integral and its error."""

    value: float
    error: float


class Generator:
    """Makes events as Awkward arrays.

    `source` is a process ("ee", "dy", "w+" or "w-") or the path of a run card. The keywords are
    the command's settings, and a dict stands for a section:

        Generator("dy", energy=13600, mass_range=(60, 120), ew={"scheme": "gmu"})

    An event depends only on the settings, the seed and its number. Threads may share a generator.
    """

    def __init__(self, source: Source, /, **settings: Value) -> None:
        refuse(
            settings,
            ("output", "analysis", "force", "hepmc"),
            "a Generator makes arrays. For files and histograms, call qtilde.run.",
        )
        self._settings = _core.Settings(assignments(source, settings))
        self._generator = _core.Generator(self._settings)
        for note in self._generator.notes():
            warnings.warn(note, stacklevel=2)
        self._run = range(*self._settings.event_range())
        self._next = self._run.start
        self._lock = threading.Lock()

    @property
    def cross_section(self) -> Estimate:
        """In pb, integrated at set-up: the expected mean of the events' weights."""
        return Estimate(*self._generator.cross_section())

    @property
    def settings(self) -> dict[str, Any]:
        """Every setting that shapes the events, defaults included."""
        return dict(json.loads(self._settings.json()))

    def events(
        self, n: Count | None = None, *, first: Count | None = None, record: Record = "final"
    ) -> ak.Array:
        """The next `n` events; by default as many as the command would make.

        With `first`, they start at that number, and the generator's own count does not move.
        `record` chooses the final particles or the whole history.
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
        return f"<qtilde.Generator: {process} at {energy} GeV, seed {seed}>"

    def _claim(self, n: Count | None, first: Count | None) -> range:
        size = len(self._run) if n is None else count("n", n)
        if first is not None:
            start = count("first", first, least=0)
            return range(start, start + size)
        with self._lock:
            start, shard = self._next, self._settings.get("shard")
            # Going on would repeat the events of the next shard.
            if shard != "0/1" and start + size > self._run.stop:
                left = self._run.stop - start
                raise InputError(f"shard {shard} has {left} events left, not {size}.")
            self._next += size
        return range(start, start + size)

    def _make(self, numbers: range, record: _core.Record) -> ak.Array:
        columns = self._generator.columns(numbers.start, len(numbers), record)
        return event_array(columns, self._generator.weight_names())


def record_kind(name: str) -> _core.Record:
    if name not in _core.Record.__members__:
        raise InputError(f"record: {name!r} is neither 'final' nor 'history'.")
    return _core.Record[name]
