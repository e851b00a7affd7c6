"""Turns keyword arguments into the text that the library reads from options and cards."""

import os
from collections.abc import Iterable, Iterator, Mapping, Sequence
from typing import TypeAlias

from . import _core
from ._errors import InputError

Source: TypeAlias = str | os.PathLike[str]
Sources: TypeAlias = Source | Sequence[Source]
Count: TypeAlias = int | float | str
Value: TypeAlias = "Source | float | bool | Iterable[Source | float] | Mapping[str, Value] | None"
Assignment: TypeAlias = tuple[str, list[str], str]  # key, values, and origin for messages

MOST_EVENTS = 10**15


def request(
    source: Sources, settings: Mapping[str, Value], needs_process: bool = True
) -> _core.Request:
    """Processes, cards and LHE files, as the command takes them, then the settings."""
    if not isinstance(source, str | os.PathLike | Iterable):
        raise InputError(
            f"{type(source).__name__} is no process or path. Only Generator takes HardEvents."
        )
    several = [source] if isinstance(source, str | os.PathLike) else list(source)
    if not several:
        raise InputError("the list of processes or LHE files is empty.")
    return _core.Request([word(one) for one in several], [*flattened(settings)], needs_process)


def word(source: Source) -> str:
    """A path is a file, even if a process has its name."""
    name = os.fspath(source)
    is_bare = not isinstance(source, str) and "." not in name and "/" not in name
    return os.path.join(".", name) if is_bare else name


def assignments(
    source: Sources, settings: Mapping[str, Value], needs_process: bool = True
) -> list[Assignment]:
    """Of processes of ours."""
    asked = request(source, settings, needs_process)
    if asked.files():
        raise InputError(f"{asked.files()[0]} is an LHE file, which only run and Generator take.")
    return asked.assignments()


def flattened(settings: Mapping[str, Value], section: str = "") -> Iterator[Assignment]:
    for key, value in settings.items():
        if value is None:
            continue
        if isinstance(value, Mapping):
            yield from flattened(value, f"{section}{key}.")
        elif isinstance(value, Iterable) and not isinstance(value, str | bytes):
            yield section + key, [text(item) for item in value], ""
        else:
            yield section + key, [text(value)], ""


def text(value: object) -> str:
    return os.fsdecode(value) if isinstance(value, os.PathLike | bytes) else str(value)


def count(name: str, value: Count, least: int = 1) -> int:
    """Also 1e6 and "100k"."""
    try:
        return _core.parse_count(str(value), least, MOST_EVENTS)
    except InputError as error:
        raise InputError(f"{name}: {error}.") from None


def refuse(settings: Mapping[str, Value], keys: Iterable[str], advice: str) -> None:
    """For keyword arguments that would have no effect. A card may hold them for the command."""
    for key, _, _ in flattened(settings):
        if key.lower().partition(".")[0] in keys:
            raise InputError(f"{key}: {advice}")
