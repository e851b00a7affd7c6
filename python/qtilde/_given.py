"""Hard events, partons and particles that the caller holds in arrays."""

import warnings
from collections.abc import Mapping, Sequence
from dataclasses import KW_ONLY, dataclass
from typing import Any

import awkward as ak
import numpy as np
from numpy.typing import NDArray

from . import _core
from ._arrays import Record, event_array, record_kind
from ._errors import InputError
from ._settings import Count, Source, Value, assignments, count, flattened

# The columns of the tables that given_events.cpp reads, with their defaults, if any.
Columns = Mapping[str, float | None]
MOMENTUM: Columns = {"px": None, "py": None, "pz": None}
LHE_EVENT: Columns = {"weight": 1, "scale": 0, "process_id": 1, "alpha_em": 0, "alpha_s": 0}
LHE_PARTICLE: Columns = {
    **dict.fromkeys(("pdg_id", "status", "mother1", "mother2")),
    **{"colour": 0, "anticolour": 0, **MOMENTUM, "E": None, "generated_mass": None},
    **{"lifetime": 0, "helicity": 0},
}
PARTICLE: Columns = {
    **{**MOMENTUM, "E": 0, "generated_mass": 0, "pdg_id": None},
    **{"helicity": 0, "colour": 0, "anticolour": 0},
}
VERTEX: Columns = {"x": 0, "y": 0, "z": 0, "t": 0}
INTEGER_RANGES = {
    **dict.fromkeys(
        ("pdg_id", "status", "mother1", "mother2", "process_id"), (-(2**31), 2**31 - 1)
    ),
    **dict.fromkeys(("colour", "anticolour"), (0, 2**16 - 1)),
    "helicity": (-128, 127),
}


@dataclass(frozen=True, eq=False)
class HardEvents:
    """Another program's hard events, which a `Generator` takes as it would their LHE file.

    `events` is an Awkward array, or a list of dicts, with a list of `particles` in each event. The
    other arguments are those of the file's <init> block, and the text of its <header>.
    """

    events: Any
    _: KW_ONLY
    beams: tuple[int, int]
    energies: tuple[float, float]
    cross_section: float | tuple[float, float] = 0.0
    weight_strategy: int = -4
    pdf_id: int = 0
    header: str = ""


def as_text(sample: HardEvents) -> _core.HardEventText:
    events = ak.Array(sample.events)
    if len(events) == 0 or "particles" not in events.fields:
        raise InputError("the hard events must be one or more records with a list of particles.")
    ends, particles = flat_particles(events["particles"])
    names = events["variations"].fields if "variations" in events.fields else []
    numbers = table(events, LHE_EVENT)
    if names:
        numbers = np.hstack((numbers, table(events["variations"], dict.fromkeys(names))))
    stated = sample.cross_section
    run = _core.LheRun(
        sample.beams,
        sample.energies,
        stated if isinstance(stated, Sequence) else (stated, 0.0),
        sample.weight_strategy,
        sample.pdf_id,
        [] if "<weight " in sample.header else names,
        sample.header,
    )
    texts: list[Any] = [
        ak.to_list(events[name]) if name in events.fields else [] for name in ("attributes", "tags")
    ]
    return _core.HardEventText(run, numbers, ends, table(particles, LHE_PARTICLE), *texts)


class HadronStages:
    """Hadronizes and decays the caller's own partons and particles.

    The keywords are settings, and override the card. Threads may share it, and it can be pickled.
    """

    def __init__(self, card: Source | None = None, /, **settings: Value) -> None:
        self._assignments = (
            [*flattened(settings)]
            if card is None
            else assignments(card, settings, needs_process=False)
        )
        notes: list[str] = []
        self._stages = _core.HadronStages(self._assignments, notes.append)
        for note in notes:
            warnings.warn(note, stacklevel=2)

    def __getstate__(self) -> dict[str, Any]:
        return {"version": 1, "assignments": self._assignments}

    def __setstate__(self, state: dict[str, Any]) -> None:
        self._assignments = state["assignments"]
        self._stages = _core.HadronStages(self._assignments, lambda note: None)

    def hadronize(self, events: Any, *, first: Count, record: Record = "final") -> ak.Array:
        """Turns the partons among the final particles into hadrons, and decays all.

        `events` has a list of particles for each event, or records with one as `particles`. They
        get the numbers from `first` on, which choose their random numbers.
        """
        return self._make(events, True, first, record)

    def decay(self, events: Any, *, first: Count, record: Record = "final") -> ak.Array:
        """As `hadronize`, but a parton is an error."""
        return self._make(events, False, first, record)

    def _make(self, given: Any, takes_partons: bool, first: Count, record: Record) -> ak.Array:
        kind, number, events = record_kind(record), count("first", first, least=0), ak.Array(given)
        has_records = "particles" in events.fields
        lists = events["particles"] if has_records else events
        if "status" in lists.fields:
            lists = lists[lists["status"] == 1]
        ends, particles = flat_particles(lists)
        weights = table(events, {"weight": 1}) if has_records else np.ones((len(events), 1))
        has_vertices = "vertex" in particles.fields
        vertices = (
            table(particles["vertex"], VERTEX) if has_vertices else np.zeros((len(particles), 4))
        )
        rows = np.hstack((table(particles, PARTICLE), vertices))
        return event_array(*self._stages.columns(takes_partons, number, weights, ends, rows, kind))


def flat_particles(lists: ak.Array) -> tuple[NDArray[np.int64], ak.Array]:
    if lists.ndim != 2 or not lists.fields or ak.any(ak.is_none(lists)):
        raise InputError("each event must have a list of particles, and each particle its fields.")
    return np.cumsum(ak.to_numpy(ak.num(lists)), dtype=np.int64), ak.flatten(lists)


def table(records: ak.Array, columns: Columns) -> NDArray[np.float64]:
    rows = np.empty((len(records), len(columns)))
    for i, (name, default) in enumerate(columns.items()):
        rows[:, i] = column(records, name, default)
    return rows


def column(records: ak.Array, name: str, default: float | None) -> Any:
    """Dicts that lack a key leave gaps, which the default fills."""
    is_given = name in records.fields
    if default is None and (not is_given or ak.any(ak.is_none(records[name]))):
        raise InputError(f"the field {name} is missing. There are {', '.join(records.fields)}.")
    if not is_given:
        return default
    values = ak.to_numpy(ak.fill_none(records[name], default or 0, axis=0))
    if values.ndim != 1 or values.dtype.kind not in "iuf":
        raise InputError(f"the field {name} must hold one number for each row.")
    if name in INTEGER_RANGES:
        low, high = INTEGER_RANGES[name]
        values = values.astype(np.float64)
        if not np.all((values == np.floor(values)) & (values >= low) & (values <= high)):
            raise InputError(f"the field {name} must hold whole numbers from {low} to {high}.")
    return values
