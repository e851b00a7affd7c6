"""Turns keyword arguments into the text that the library reads from options and cards."""

import os
from collections.abc import Iterable, Iterator, Mapping
from typing import TypeAlias

from . import _core
from ._errors import InputError

Source: TypeAlias = str | os.PathLike[str]
Count: TypeAlias = int | float | str
Value: TypeAlias = "Source | float | bool | Iterable[Source | float] | Mapping[str, Value] | None"
Assignment: TypeAlias = tuple[str, list[str], str]  # key, values, and origin for messages

MOST_EVENTS = 10**15


def assignments(source: Source, settings: Mapping[str, Value]) -> list[Assignment]:
    """A process or a card, then the settings that override it."""
    name = os.fspath(source)
    if is_lhe(source):
        raise InputError(f"{name} is an LHE file, which only qtilde.run takes.")
    first = _core.read_card(name) if is_file(source) else [("process", [name], "")]
    return [*first, *flattened(settings)]


def is_file(source: Source) -> bool:
    """As for the command, a bare word is a process unless only a file can be meant."""
    if not isinstance(source, str) or "." in source or "/" in source:
        return True
    return os.path.isfile(source) and not is_process(source)


def is_lhe(source: Source) -> bool:
    # A pipe cannot be opened twice, so it is taken for a card.
    regular = is_file(source) and os.path.isfile(os.path.expanduser(source))
    return regular and _core.is_lhe(os.fspath(source))


def is_process(name: str) -> bool:
    try:
        _core.Settings([("process", [name], "")])
    except InputError:
        return False
    return True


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
