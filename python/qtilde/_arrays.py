"""Wraps the library's flat columns in an Awkward array, without copying a particle."""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from typing import Any, Literal

import awkward as ak
import numpy as np
import vector.backends.awkward
from awkward.contents import Content, IndexedArray, ListOffsetArray, NumpyArray, RecordArray
from numpy.typing import NDArray

from . import _core
from ._errors import InputError

Record = Literal["final", "vertices", "history"]
# Whose rows it has, its record or "", its name, NumPy's type code, and its bytes.
Field = tuple[str, str, str, str, NDArray[np.uint8]]


@dataclass(frozen=True)
class VectorFunction:
    """Stands for one of `vector`'s lambdas, which pickle refuses. Stored pickles name the class."""

    key: Any

    def __call__(self, *args: Any, **keywords: Any) -> Any:
        return vector.backends.awkward.behavior[self.key](*args, **keywords)


MOMENTUM_BEHAVIOR = {
    key: value if isinstance(value, type) else VectorFunction(key)
    for key, value in vector.backends.awkward.behavior.items()
}


def event_array(fields: Sequence[Field], ends: NDArray[Any], origins: NDArray[Any]) -> ak.Array:
    # 64-bit integers arrive as NumPy's longlong, for which Awkward lacks some kernels.
    offsets = ak.index.Index64(np.concatenate(([0], ends.view("int64"))))
    particles = leaves(fields, "particle")
    if positions := leaves(fields, "vertex", "vertex"):
        index = ak.index.Index64(origins.view("int64"))
        particles["vertex"] = IndexedArray(index, record(positions, "Vector4D"))
    events = leaves(fields, "event")
    for group in dict.fromkeys(group for rows, group, *_ in fields if rows == "event" and group):
        events[group] = record(leaves(fields, "event", group))
    events["particles"] = ListOffsetArray(offsets, record(particles, "Momentum4D"))
    if jets := leaves(fields, "jet"):
        lists = leaves(fields, "jet lists")
        jets["constituents"] = in_lists(lists["constituents"], lists["sizes"])
        events["jets"] = in_lists(record(jets, "Momentum4D"), lists["counts"])
    return ak.Array(record(events), behavior=MOMENTUM_BEHAVIOR)


def in_lists(content: Content, sizes: Content) -> Content:
    ends = np.cumsum(ak.to_numpy(sizes), dtype="int64")
    return ListOffsetArray(ak.index.Index64(np.concatenate(([0], ends))), content)


def leaves(fields: Sequence[Field], rows: str, group: str = "") -> dict[str, Content]:
    return {
        name: NumpyArray(data.view(code))
        for whose, within, name, code, data in fields
        if (whose, within) == (rows, group)
    }


def record(fields: Mapping[str, Content], kind: str | None = None) -> Content:
    parameters = {"__record__": kind} if kind else None
    return RecordArray(list(fields.values()), list(fields), parameters=parameters)


def record_kind(name: str) -> _core.Record:
    if name not in _core.Record.__members__:
        raise InputError(f"record: {name!r} is not 'final', 'vertices' or 'history'.")
    return _core.Record[name]
