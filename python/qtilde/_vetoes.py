"""A function of the caller's that sees an event and may drop it."""

from collections.abc import Callable
from typing import Any, NamedTuple, TypeAlias

import numpy as np
from numpy.typing import NDArray

from ._errors import InputError

REALS = ("px", "py", "pz", "E", "generated_mass", "x", "y", "z", "t")
INTEGERS = ("pdg_id", "status", "mother", "second_mother", "colour", "anticolour", "helicity")
# As VetoParticle in vetoes.cpp has it.
VETO_PARTICLE = np.dtype(
    [(name, "f8") for name in REALS] + [(name, "i4") for name in INTEGERS], align=True
)


class Attempt(NamedTuple):
    """What a veto sees. `particles` is a structured NumPy array of the whole history so far."""

    number: int
    weight: float
    scale: float
    process_id: int
    particles: NDArray[Any]


Veto: TypeAlias = Callable[[Attempt], object]
RawVeto: TypeAlias = Callable[[int, float, float, int, bytes], bool]


def raw_veto(name: str, veto: Veto | None) -> RawVeto | None:
    if veto is None:
        return None
    if not callable(veto):
        raise InputError(f"{name} must be a function of one event, which returns True to drop it.")

    def call(number: int, weight: float, scale: float, process_id: int, rows: bytes) -> bool:
        verdict = veto(
            Attempt(number, weight, scale, process_id, np.frombuffer(rows, VETO_PARTICLE))
        )
        if verdict is None:
            raise InputError(f"{name} returned None. Return True to drop the event, or False.")
        return bool(verdict)

    return call
