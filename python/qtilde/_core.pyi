import enum
from collections.abc import Callable, Sequence
from typing import Any, TypeAlias, overload

import numpy as np
from numpy.typing import NDArray

_Assignment: TypeAlias = tuple[str, list[str], str]
_Field: TypeAlias = tuple[str, str, str, str, NDArray[np.uint8]]
_Plots: TypeAlias = dict[str, tuple[str, str, NDArray[np.float64]]]
_Columns: TypeAlias = tuple[list[_Field], NDArray[Any], NDArray[Any]]
_Table: TypeAlias = NDArray[np.float64]
_Vetoes: TypeAlias = tuple[Callable[[int, float, float, int, bytes], bool] | None, ...]

version: str

class Record(enum.Enum):
    history = 0
    final = 1
    vertices = 2

class Settings:
    def __init__(self, assignments: Sequence[_Assignment], /) -> None: ...
    def get(self, key: str, /) -> str: ...
    def json(self) -> str: ...
    def event_range(self) -> tuple[int, int]: ...

class Request:
    def __init__(
        self, words: Sequence[str], options: Sequence[_Assignment], needs_process: bool, /
    ) -> None: ...
    def assignments(self) -> list[_Assignment]: ...
    def files(self) -> list[str]: ...

class LheRun:
    def __init__(
        self,
        beams: Sequence[int],
        energies: Sequence[float],
        cross_section: Sequence[float],
        weight_strategy: int,
        pdf_id: int,
        weight_names: Sequence[str],
        header: str,
        /,
    ) -> None: ...

class HardEventText:
    def __init__(
        self,
        run: LheRun,
        events: _Table,
        ends: NDArray[np.int64],
        particles: _Table,
        attributes: Sequence[str],
        tags: Sequence[str],
        /,
    ) -> None: ...

class HadronStages:
    def __init__(self, settings: Sequence[_Assignment], warn: Callable[[str], None], /) -> None: ...
    def columns(
        self,
        takes_partons: bool,
        first: int,
        weights: _Table,
        ends: NDArray[np.int64],
        particles: _Table,
        record: Record,
        /,
    ) -> _Columns: ...

class Generator:
    @overload
    def __init__(self, settings: Settings, vetoes: _Vetoes, /) -> None: ...
    @overload
    def __init__(
        self, files: Sequence[str], options: Sequence[_Assignment], vetoes: _Vetoes, /
    ) -> None: ...
    @overload
    def __init__(
        self, sample: HardEventText, options: Sequence[_Assignment], vetoes: _Vetoes, /
    ) -> None: ...
    def settings(self) -> Settings: ...
    def columns(self, first: int, count: int, record: Record, /) -> _Columns: ...
    def statistics(self) -> tuple[tuple[float, float], int, float, float, dict[str, int]]: ...
    def take_warnings(self) -> list[str]: ...

def parse_count(text: str, low: float, high: float, /) -> int: ...
def run(settings: Settings, warn: Callable[[str], None], /) -> tuple[str, _Plots]: ...
def run_lhe(request: Request, warn: Callable[[str], None], /) -> tuple[str, _Plots]: ...
def merge(stems: Sequence[str], merged: str, /) -> tuple[str, _Plots]: ...
def read_yoda(path: str, /) -> _Plots: ...
def cross_sections(settings: Settings, warn: Callable[[str], None], /) -> str: ...
