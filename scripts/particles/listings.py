"""Branching fractions from the `pdg` package, found by their products."""

import re
import warnings

import pdg

# The PDG's spelling and ours, in the order in which they are replaced.
SPELLINGS = [
    (r"\^|\(\)|\((892|2007|2010|958|1020|1S|1P)\)", ""),
    (r"([KD])bar(\*?)", r"\1\2~"),
    (r"nubar_(\w+)", r"nu_\1~"),
    (r"lepton", "l"),
    (r"D_s", "Ds"),
    (r"K_1", "K1"),
    (r"(?<!\S)([2-9]) ?([a-zA-Z]\S*)", lambda match: " ".join([match[2]] * int(match[1]))),
]


def key_of(description: str) -> tuple[str, ...]:
    for pattern, replacement in SPELLINGS:
        description = re.sub(pattern, replacement, description)  # type: ignore[call-overload]
    return tuple(sorted(description.split()))


class Listings:
    """The measured fractions of each parent, in per cent. Upper limits are left out."""

    def __init__(self) -> None:
        warnings.filterwarnings("ignore", module="pdg")
        self._api = pdg.connect()
        self._modes: dict[int, dict[tuple[str, ...], float]] = {}
        self.edition = str(self._api.edition)
        self.citation = re.sub(r"</?i>", "", self._api.citation)

    def fraction(self, parent: int, products: str) -> float | None:
        if parent not in self._modes:
            self._modes[parent] = self._read(parent)
        return self._modes[parent].get(key_of(products))

    def _read(self, parent: int) -> dict[tuple[str, ...], float]:
        modes: dict[tuple[str, ...], float] = {}
        for mode in self._api.get_particle_by_mcid(parent).branching_fractions():
            summary = mode.best_summary()
            if summary is not None and summary.value and not summary.is_upper_limit:
                modes.setdefault(key_of(mode.description.split("-->", 1)[1]), 100 * summary.value)
        return modes
